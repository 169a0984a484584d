package solve

import (
	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// From fewCounted dimensions a polytope may take long to count, and from manyCounted its cones mostly outnumber the
// states of its automaton.
const fewCounted, manyCounted = 7, 13

// Count returns the number of members, or nil if they are infinitely many.
func (x *Set) Count(m *limit.Meter) (*exact.Int, error) {
	return x.count.get(func() (*exact.Int, error) {
		var ofWords, ofTable, ofPaths, ofCells, ofBox *exact.Int
		var err error
		winner := x.route(plan.Count, plan.Barvinok).Race(m, x.Offer(plan.Offers{
			plan.Words: func(t *task.Task) bool {
				var g *words.Graph
				if g, err = x.graphOfWords(t.Meter()); err == nil && g.IsFinite() {
					ofWords = new(g.Count(t.Meter()))
				}
				return true
			},
			plan.Table: func(t *task.Task) bool {
				points, ok := x.Points(t.Meter())
				ofTable = new(exact.NewInt(len(points)))
				return ok
			},
			plan.Automaton: func(t *task.Task) bool {
				ofPaths = x.countPaths(t)
				return true
			},
			plan.Barvinok: func(t *task.Task) (isAnswer bool) {
				ofCells, isAnswer = x.countCells(t)
				return isAnswer
			},
			plan.Listing: func(t *task.Task) bool {
				if f := x.counted(t.Meter()); f != nil {
					ofBox = direct.Count(t.Meter(), f.vars, f.formula)
				}
				return ofBox != nil
			},
		}))
		counts := map[plan.Method]*exact.Int{
			plan.Words: ofWords, plan.Table: ofTable, plan.Automaton: ofPaths, plan.Barvinok: ofCells,
			plan.Listing: ofBox,
		}
		return counts[winner], err
	})
}

func (x *Set) countCells(t *task.Task) (_ *exact.Int, isKnown bool) {
	const raySteps = 1 << 18 // for a look at the whole, as a piece that is finite may take long
	f := x.counted(t.Meter())
	if f == nil {
		return nil, false
	}
	isBounded := true
	if len(f.vars) >= fewCounted && f.formula.Any(func(g *formula.Formula) bool { return g.Kind == formula.Or }) {
		t.Meter().Try(raySteps, func(m *limit.Meter) { isBounded = !isUnbounded(m, f.oracle(), len(f.vars)) })
	}
	if !isBounded {
		return nil, true
	}
	share := func(dim int) { t.SetStride(int64(min(1+dim/manyCounted*dim, longestStride))) }
	return symbolic.Count(f.Simplifier, f.vars, f.formula, share), true
}

// countPaths multiplies the counts of the independent parts.
func (x *Set) countPaths(t *task.Task) *exact.Int {
	if x.Set.Base != 0 { // a ray of an automaton that was read costs far less than making that deterministic
		a := x.newAttempt(plan.Automaton)
		if a.resume(t); isUnbounded(a.Meter, a.region(), len(x.Vars)) {
			return nil
		}
	}
	a := x.newAttempt(plan.Automaton)
	a.begin(t.Meter(), asItIs(x))
	product, isFinite := exact.NewInt(1), true
	for _, p := range a.Split(a.problem) {
		t.SetStride(automatonStride(p.Formula))
		factor, ok := members.Count(a.Meter, a.minimal(p.Problem))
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
