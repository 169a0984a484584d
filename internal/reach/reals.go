package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/pieces"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// reals are the methods of an analysis that find the exact sets of a model with real variables.
type reals struct {
	explorers map[*task.Task]*pieces.Explorer
	exploring []*task.Task
	limiting  *task.Task        // or nil
	hulls     [][]*pieces.Piece // that it has found
}

func (a *analysis) startReals() {
	a.explorers = map[*task.Task]*pieces.Explorer{}
	for _, method := range []plan.Method{plan.Polyhedra, plan.Cycles} {
		e := &pieces.Explorer{Accelerates: method == plan.Cycles, IsForVerdict: a.options.Goal == Verdict}
		t := a.schedule.Add(plan.Wide.Task(method, func(t *task.Task) bool {
			g := flow.NewRuled(t.Meter(), a.Model)
			if g != nil {
				e.Graph = g
				e.Run(t.Meter())
			}
			return g != nil
		}))
		a.explorers[t], a.exploring = e, append(a.exploring, t)
	}
	if a.options.Goal == Everything || a.options.Goal == Hulls {
		a.limiting = a.schedule.Add(plan.Wide.Task(plan.Limits, func(t *task.Task) bool {
			if g := flow.NewRuled(t.Meter(), a.Model); g != nil {
				a.hulls = pieces.Hulls(t.Meter(), g)
			}
			return false
		}))
	}
}

// takeReals records what the winner of a round has found, or else any path to a bad state.
func (a *analysis) takeReals(m *limit.Meter, winner *task.Task) {
	for _, t := range a.exploring {
		if e := a.explorers[t]; (winner == nil || winner == t) && e.Violation != nil && a.Trace == nil {
			m.As("replay", func(m *limit.Meter) { a.Run, a.Trace = traceOfPath(m, a.Model, e.Graph.Root(), e.Violation) })
		}
	}
	if winner == nil && a.limiting != nil && a.limiting.IsDone() && a.hulls != nil && !a.HasExactHull {
		a.takeHulls(m)
	}
	e := a.explorers[winner]
	if e == nil || e.Violation != nil && e.IsForVerdict {
		return
	}
	for l, location := range a.Locations {
		s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
		vars := a.NewState(s.Builder, l)
		states := pieces.Union(s.Builder, pieces.At(e.Reached, &flow.Place{Number: l}), formula.Terms(vars))
		a.formulas = append(a.formulas, formula.NewSet(location.Variables, vars, symbolic.Eliminate(s, s.Formula(states))))
	}
	a.IsExact, a.HasExactHull, a.areProof, a.Hulls = true, true, false, nil
	if e.Violation == nil && a.canBeSafe() && !a.IsSafe {
		m.As("check", a.confirmSafety)
	}
}

func (a *analysis) takeHulls(m *limit.Meter) {
	hulls := lists.Map(a.Locations, func(l model.Location) *polyhedron.Polyhedron {
		return polyhedron.Empty(len(l.Variables))
	})
	for _, p := range slices.Concat(a.hulls...) {
		hulls[p.Place.Number] = polyhedron.FromConstraints(m, p.Dim(), p.Flat, p.Facets)
	}
	a.limiting.Credit()
	a.Hulls, a.HasExactHull = hulls, true
}

// hullAsSet returns the hull at a location, as a set of reals.
func (r *Result) hullAsSet(m *limit.Meter, location int) *formula.Set {
	b, names := formula.NewBuilder(m), r.Locations[location].Variables
	vars := lists.Map(names, func(string) *formula.Var { return b.NewVar(true) })
	return formula.NewSet(names, vars, b.Within(&r.Hulls[location].System, formula.Terms(vars)))
}
