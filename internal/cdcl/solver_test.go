package cdcl

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

// atMost is the theory in which at most so many variables but the first are true. It notices only now and then.
type atMost struct {
	solver *Solver
	most   int
}

func (a *atMost) Assert([]Lit) ([]Lit, bool) {
	var chosen, open []Lit
	for v := Var(1); int(v) < len(a.solver.vars); v++ {
		if a.solver.IsTrue(v.Lit(true)) {
			chosen = append(chosen, v.Lit(true))
		} else if a.solver.IsOpen(v.Lit(true)) {
			open = append(open, v.Lit(false))
		}
	}
	if len(chosen) == a.most && len(open)%2 == 1 {
		a.solver.Imply(open[0], chosen)
	}
	return chosen, len(chosen) <= a.most || len(open)%3 != 0
}

func (*atMost) Push()                        {}
func (*atMost) Pop(int)                      {}
func (*atMost) Prefer(_ Var, last bool) bool { return last }

func newSolver(vars, most int) *Solver {
	theory := &atMost{most: most}
	theory.solver = New(limit.None(), theory)
	for range vars {
		theory.solver.NewVar(true)
	}
	return theory.solver
}

// Each solution is excluded by a clause that is added while it stands, so they can be counted.
func TestSolutionsAgreeWithEnumeration(t *testing.T) {
	const vars = 9
	r := rand.New(rand.NewPCG(1, 0))
	someLit := func() Lit { return Var(1 + r.IntN(vars)).Lit(r.IntN(2) == 0) }
	for range 300 {
		most := 2 + r.IntN(vars)
		s, assumed := newSolver(vars, most), []Lit{someLit(), someLit()}
		clauses := [][]Lit{assumed[:1], assumed[1:]}
		for range r.IntN(30) {
			clauses = append(clauses, []Lit{someLit(), someLit(), someLit()})
			s.Add(clauses[len(clauses)-1]...)
		}
		isSolution := func(isTrue func(Lit) bool) bool {
			count := 0
			for v := Var(1); v <= vars; v++ {
				if isTrue(v.Lit(true)) {
					count++
				}
			}
			return count <= most && !slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, isTrue) })
		}
		want := 0
		for bits := range 1 << vars {
			if isSolution(func(l Lit) bool { return (bits>>(l.Var()-1)&1 == 1) == l.IsPositive() }) {
				want++
			}
		}
		for ; s.Solve(assumed); want-- {
			if !isSolution(s.IsTrue) {
				t.Fatalf("%v is no solution of %v", s.trail, clauses)
			}
			var other []Lit
			for _, l := range s.trail {
				other = append(other, l.Not())
			}
			s.Add(other...)
		}
		if want != 0 {
			t.Fatalf("%d solutions of %v were missed", want, clauses)
		}
	}
}

// It takes enough conflicts for clauses to be forgotten.
func TestPigeonsNeedAsManyHoles(t *testing.T) {
	const holes = 8
	for pigeons, want := range map[int]bool{holes: true, holes + 1: false} {
		s := newSolver(pigeons*holes, pigeons*holes)
		in := func(pigeon, hole int) Lit { return Var(1 + pigeon*holes + hole).Lit(true) }
		for pigeon := range pigeons {
			var somewhere []Lit
			for hole := range holes {
				somewhere = append(somewhere, in(pigeon, hole))
				for other := range pigeon {
					s.Add(in(pigeon, hole).Not(), in(other, hole).Not())
				}
			}
			s.Add(somewhere...)
		}
		if got := s.Solve(nil); got != want || !want && s.capacity == firstCapacity {
			t.Errorf("%d pigeons: got %v after %d conflicts", pigeons, got, s.Conflicts)
		}
	}
}
