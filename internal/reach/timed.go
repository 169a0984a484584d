package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// askedColumns returns the parameters of a network, and the real whose best value it asks for.
func askedColumns(n *network.Network) []int {
	columns := n.Parameters()
	if n.Question == nil {
		return nil
	} else if q := n.Question; q.Best != nil && !slices.Contains(columns, q.Best.Real) {
		columns = append(columns, q.Best.Real)
	}
	return columns
}

// checkSteps is what the check of a network's invariant may take. Its zones can be far too many for search.
const checkSteps = 1 << 21

// RunTimed decides the question of a network, and finds its unsafe parameters. A limit is no error: it is in the
// result, with what was proved by then.
func RunTimed(m *limit.Meter, n *network.Network, options Options) *Result {
	r := &Result{Model: &model.Model{HasBad: n.Question != nil}, options: options}
	r.Stopped = m.Run(func() {
		found := compete(m, n, options, nil, func(found *finish) {
			m.As("replay", func(m *limit.Meter) { r.setTimedTrace(m, found) })
			if r.options.OnVerdict != nil && !r.HasError {
				r.options.OnVerdict(r)
				r.options.OnVerdict = nil
			}
		})
		if r.timed = found; found.safe != nil {
			m.TryAs("check", checkSteps, func(m *limit.Meter) { r.confirmTimed(m) })
			r.IsSafe, r.IsVacuous = n.Question != nil, initial(m, n) == nil
			r.HasCounters = found.graph.HasCounters
		}
		if askedColumns(n) != nil && !r.HasError {
			r.Parameters = found.parameters(m, n)
		}
	})
	return r
}

// confirmTimed checks the invariant against the network as it was read.
func (r *Result) confirmTimed(m *limit.Meter) {
	m.Enter(&checking)
	states, sets := r.TimedInvariant(m)
	unfolded, _ := check.Unfolded(m, r.timed.graph.Network, states) // they are its own
	if obligations, err := check.Inductive(m, unfolded, sets, true); err != nil || !areMet(m, obligations) {
		panic(&limit.Fault{Message: "the invariant that was found does not prove the model safe"})
	}
}

// TimedInvariant returns some discrete states of a network that is safe, and a set of its columns for each, which no
// move leads out of.
func (r *Result) TimedInvariant(m *limit.Meter) (states []string, sets []*formula.Set) {
	s, g := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch), r.timed.graph
	vars := lists.Map(g.Columns, func(*formula.Var) *formula.Var { return s.NewVar(true) })
	for _, at := range g.Places {
		if holds := symbolic.Eliminate(s, r.timed.safe(s.Builder, at, formula.Terms(vars))); !holds.IsFalse() {
			states = append(states, g.Text(at.State))
			sets = append(sets, formula.NewSet(automaton.DefaultNames(at.Dim), vars, holds))
		}
	}
	return states, sets
}
