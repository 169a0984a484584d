package reach

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task"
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
	var holds bool
	if closed := r.closedStates(); closed != nil && !r.invariant.Proves() && !r.areProof {
		holds = closed.isClosed(m)
	} else {
		obligations, err := check.Inductive(m, r.Model, r.Inductive(m), true)
		holds = err == nil && areMet(m, obligations)
	}
	if !holds {
		panic(&limit.Fault{Message: "the invariant that was found does not prove the model safe"})
	}
	r.IsSafe = true
}

// closedStates returns the result that has automata which no rule leads out of, or nil.
func (r *Result) closedStates() *Result {
	switch {
	case r.IsExact && r.formulas == nil:
		return r
	case r.IsExact || !r.isSliceExact:
		return nil
	}
	z := *r
	z.states, z.all = r.sliced, nil
	return &z
}

// isClosed is [check.Inductive] on the automata as they are, with each next value beside the old.
func (r *Result) isClosed(m *limit.Meter) bool {
	if r.all == nil {
		r.all = r.system.Completed(m, r.states)
	}
	at := func(location int, isSource bool) *dfa.DFA {
		if location == model.Outside {
			return dfa.Constant(r.options.Base, isSource)
		}
		return r.all[location]
	}
	escapes := make([]bool, len(r.Rules))
	task.Each(m, len(r.Rules), func(m *limit.Meter, i int) {
		rule := &r.Rules[i]
		escapes[i] = r.system.Escapes(m, rule, at(rule.From, true), at(rule.To, false))
	})
	return !slices.Contains(escapes, true)
}

// Inductive returns a set for each location that holds the reachable states, and that no rule leads out of: the one
// that proves the model safe, if any does. They may have quantifiers, or be automata. It returns nil if it knows none.
func (r *Result) Inductive(m *limit.Meter) []*formula.Set {
	at := func(l int) *formula.Set {
		b := formula.NewBuilder(m)
		vars := b.NewIntegers(r.Dim(l))
		return formula.NewSet(r.Locations[l].Variables, vars, r.invariant.On(b, l, formula.Terms(vars)))
	}
	switch closed := cmp.Or(r.closedStates(), r); {
	case r.areProof:
		return r.lemmas
	case r.invariant.Proves():
	case r.IsExact || r.isSliceExact:
		at = func(l int) *formula.Set { return closed.States(m, l) }
	case r.invariant == nil:
		return r.lemmas
	}
	return lists.Map(lists.Indices(len(r.Locations)), at)
}
