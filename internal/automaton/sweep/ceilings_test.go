package sweep

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// someRows returns constraints of every size, each with a bound near the true one if there is one.
func someRows(r *rand.Rand, g *automaton.Graph, count int) (rows []exact.Vec) {
	for range count {
		c, size := make(exact.Vec, g.Dim), int64(1)<<[]int{2, 2, 8, 12, 13, 14, 15, 30, 44, 45, 46, 58, 62}[r.IntN(13)]
		for i := range c {
			c[i] = exact.NewInt(r.Int64N(size) - size*3/4)
		}
		bound := exact.NewRat(r.Int64N(size) - size/2)
		if best := New(g).Furthest(limit.None(), c, nil); best != nil && polyhedron.IsPoint(best) {
			bound = polyhedron.Height(c, best).Sub(exact.NewRat(r.IntN(3) - 1))
		}
		rows = append(rows, polyhedron.AtMost(c, bound))
	}
	return rows
}

// The vector kernel divides by multiplying, so it is tried on every number that it can meet.
func TestVectorsDivideAsThePlainKernelDoes(t *testing.T) {
	if !hasVectors {
		t.Skip("this processor has only the plain kernel")
	}
	for base := 2; base <= laneBase; base++ {
		c := &ceilings{
			first: []int32{0, 1}, edges: []automaton.Edge{{To: 1}}, begins: []bool{true}, used: Lanes,
			weights: make([]vector, 1), values: make([]vector, 2), divider: newDivider(base),
		}
		for n := -laneBound; n <= laneBound; n += Lanes {
			for lane := range Lanes {
				c.values[1][lane] = int16(min(n+lane, laneBound))
			}
			got, want := make([]vector, 1), make([]vector, 1)
			if c.renewVectors(0, 1, got) != c.renew(0, 1, want) || got[0] != want[0] {
				t.Fatalf("%v over %d: got %v, want %v", c.values[1], base, got, want)
			}
		}
	}
}

// checkEdges checks in exact numbers that no edge leads above some bounds, so an overflow would show.
func checkEdges(t *testing.T, g *automaton.Graph, row exact.Vec, bound func(state) exact.Rat) {
	t.Helper()
	for q := range state(g.Len()) {
		for _, e := range g.Out(q) {
			l, y := g.Letters[e.Letter], bound(q)
			if l.BeginsRow() {
				y = y.Mul(exact.NewRat(g.Base))
			} else if isPoint(l) {
				y = y.Add(row.Last().Rat())
			}
			for i := range l.Digits {
				c := row[l.Track+i]
				y = y.Add(c.Mul(exact.NewInt(l.Worth(l.Best(i, c.Sign())))).Rat())
			}
			if y.Cmp(bound(e.To)) > 0 {
				t.Fatalf("%v on %+v: the bound %v of state %d leads above %v", row, *g, bound(q), q, bound(e.To))
			}
		}
	}
}

func TestBothKernelsGiveTheSameCeilings(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	known := 0
	for range 400 {
		g := random.Chain(r, []int{2, 2, 3, 10, laneBase}[r.IntN(5)], 1+r.IntN(3), 30).Graph
		if r.IntN(2) == 0 {
			g = random.Automaton(r).Graph
		}
		if g.IsEmpty() {
			continue
		}
		rows, plain := someRows(r, g, 1+r.IntN(Lanes)), New(g)
		plain.vectors = false
		var fast, slow ceilings
		lanes := fast.sweep(m, New(g), rows)
		if slow.sweep(m, plain, rows); !slices.Equal(fast.values, slow.values) {
			t.Fatalf("the kernels differ for %v on %+v", rows, *g)
		}
		for i, c := range lanes {
			if !c.isKnown() {
				continue
			}
			known++
			unit := timesPower(exact.NewInt(1), max(c.exponent, 0)).Over(timesPower(exact.NewInt(1), max(-c.exponent, 0)))
			checkEdges(t, g, rows[i], func(q state) exact.Rat { return unit.Mul(exact.NewRat(int(c.values[q][c.lane]))) })
		}
	}
	if known < 1000 {
		t.Errorf("only %d questions had ceilings", known)
	}
}

func TestWhatIsConfirmedHasAProof(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), limit.New(t.Context(), limit.Settings{Threads: 1})
	proofs := 0
	for range 400 {
		g := someAutomaton(r).Graph
		if g.IsEmpty() {
			continue
		}
		o, rows := New(g), someRows(r, g, 8)
		o.Record = func(_ *limit.Meter, row exact.Vec, bound func(state) exact.Int) {
			proofs++
			checkEdges(t, g, row, func(q state) exact.Rat { return bound(q).Rat() })
			if slices.ContainsFunc(g.Initial, func(q state) bool { return bound(q).Sign() < 0 }) {
				t.Fatalf("%v on %+v: an initial bound is negative", row, *g)
			}
		}
		for i, a := range o.Settle(m, r.IntN(2), rows) {
			if a.Generator != nil && rows[i].Dot(a.Generator).Sign() <= 0 {
				t.Fatalf("%v is not beyond %v", a.Generator, rows[i])
			}
		}
	}
	if proofs < 300 {
		t.Errorf("only %d constraints held", proofs)
	}
}
