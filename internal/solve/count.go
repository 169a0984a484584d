package solve

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// fewCounted is the number of variables from which the cones of a polytope soon outnumber the states of its automaton.
const fewCounted = 7

// Count returns the number of members of a set, or nil if they are infinitely many.
func (s *Solver) Count(set *formula.Set) (*exact.Int, error) {
	if set.System != nil {
		return askWords(s, set, func(g *words.Graph) (*exact.Int, error) {
			if !g.IsFinite() {
				return nil, nil
			}
			return new(g.Count(s.Meter)), nil
		})
	}
	if set.Base != 0 { // a ray costs far less than making an automaton deterministic
		isUnbounded, err := ask(s, set, always, (*attempt).isUnbounded)
		if isUnbounded || err != nil {
			return nil, err
		}
	}
	return limit.Do(s.Meter, func() (*exact.Int, error) {
		if points, ok := s.points(set); ok {
			return new(exact.NewInt(len(points))), nil
		}
		var counts []*exact.Int
		var runners []task.Method
		enter := func(handicap int, count func(m *limit.Meter) (_ *exact.Int, isKnown bool)) {
			i := len(counts)
			counts, runners = append(counts, nil), append(runners, task.Method{Delay: int64(i) << 22, Stride: int64(1 + handicap), Work: func(t *task.Task) bool {
				result, isKnown := count(t.Meter())
				if !isKnown {
					return false
				}
				counts[i] = result
				return true
			}})
		}
		byCells := func(m *limit.Meter) (*exact.Int, bool) { return s.countCells(m, set) }
		if s.Via == Search {
			enter(0, byCells)
		}
		enter(0, func(m *limit.Meter) (*exact.Int, bool) {
			return s.begin(m, set, asItIs(set), simplify.ForAutomata).countPaths(), true
		})
		if s.Via == Auto && bySearch.isWanted(s, set) {
			enter(min(len(set.Vars)/fewCounted*len(set.Vars), greatestHandicap), byCells)
		}
		return counts[s.run(runners)], nil
	})
}

func (s *Solver) countCells(m *limit.Meter, set *formula.Set) (_ *exact.Int, isKnown bool) {
	f := s.eliminated(m, set)
	if f == nil || !f.isBounded() {
		return nil, f != nil
	}
	return symbolic.Count(f.Simplifier, f.vars, f.formula), true
}

func (a *attempt) countPaths() *exact.Int {
	product, isFinite := exact.NewInt(1), true
	for _, p := range a.Split(a.problem) {
		factor, ok := members.Count(a.Meter, a.minimal(p))
		if ok && factor.IsZero() {
			return &factor
		}
		product, isFinite = product.Mul(factor), isFinite && ok
	}
	if !isFinite {
		return nil
	}
	return &product
}

// minimal returns the minimal automaton of a problem whose outputs are its variables.
func (a *attempt) minimal(p simplify.Problem) *automaton.Graph {
	g := compile.Minimal(a.Meter, a.base, p.Formula, p.Vars())
	a.solver.Stats.add(Stats{Compiled: true, States: g.Len(), Edges: len(g.Edges)})
	return g
}

func (a *attempt) isUnbounded() bool {
	return isUnbounded(a.Meter, a.region(a.problem), len(a.problem.Outputs))
}

func isUnbounded(m *limit.Meter, oracle query.Oracle, dim int) bool {
	for i := range dim {
		for _, c := range []exact.Vec{exact.Unit(dim, i), exact.Unit(dim, i).Neg()} {
			if g := oracle.Furthest(m, c, nil); g == nil || !polyhedron.IsPoint(g) {
				return g != nil
			}
		}
	}
	return false
}
