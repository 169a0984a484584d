package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

var checking = limit.Phase{Name: "checking the invariant"}

// areMet reports whether the solvers find each of some sets to be empty, or not, as is claimed.
func areMet(m *limit.Meter, obligations []check.Obligation) bool {
	return !slices.ContainsFunc(obligations, func(o check.Obligation) bool {
		member, err := solve.Options{}.Prepare(o.Set).Member(m)
		return err != nil || o.IsEmpty != (member == nil)
	})
}

// confirmSafety gives the verdict that a method has found, once its sets have been checked against the rules as they
// were read. So no splitting, merging or slicing is taken on trust.
func (r *Result) confirmSafety(m *limit.Meter) {
	m.Enter(&checking)
	sets := r.Inductive(m)
	obligations, err := check.Inductive(m, r.Model, sets, true)
	if err != nil || !areMet(m, obligations) {
		panic(&limit.Fault{Message: "the invariant that was found does not prove the model safe"})
	}
	r.IsSafe = true
}

// Inductive returns a set for each location that holds the reachable states, and that no rule leads out of: the one
// that proves the model safe, if any does. They may have quantifiers, or be automata. It returns nil if it knows none.
func (r *Result) Inductive(m *limit.Meter) (sets []*formula.Set) {
	r = new(*r)
	switch {
	case r.invariant.Proves(), r.invariant != nil && !r.IsExact && !r.isSliceExact:
		for l, location := range r.Locations {
			b := formula.NewBuilder(m)
			vars := b.NewIntegers(r.Dim(l))
			sets = append(sets, formula.NewSet(location.Variables, vars, r.invariant.On(b, l, formula.Terms(vars))))
		}
		return sets
	case r.IsExact:
	case r.isSliceExact:
		r.states, r.all = r.sliced, nil
	default:
		return nil
	}
	return lists.Map(lists.Indices(len(r.Locations)), func(l int) *formula.Set { return r.States(m, l) })
}
