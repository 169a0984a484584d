// Package reach computes the reachable states of a counter system, and what follows from them.
//
// Its engines work on the system of package transition. Package explore grows automata of reachable states, which are
// the reachable sets if they come to be closed under the rules. That need not happen, so beside it package induction
// guesses invariants from them, and package probe looks for a bad state. Packages visit and closure find the sets
// without automata, where large constants make those dear.
//
// The cases of a rule with many Booleans are too many for that system. Packages pdr and unroll work on the rules as
// package step has them, by search alone. They give verdicts, and as an oracle also bounds and hulls.
package reach

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/reach/induction"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Goal says when to stop.
type Goal uint8

// The goals.
const (
	Everything Goal = iota // the sets, their hulls and the verdict
	Sets                   // the exact sets
	Hulls                  // states whose hulls are the exact ones
	Verdict                // on the bad states
	Proof                  // of safety, or else the exact sets
)

// Options say what is wanted, and at what price.
type Options struct {
	Goal        Goal
	Base        int  // of the automata
	IsUnbounded bool // the work has no budget, as the meter has a time limit

	// OnVerdict, if not nil, is called once a verdict is known, unless that ends the work.
	OnVerdict func(*Result)
	// Outlook, if not nil, says when a part of the states of a location will do in place of the goal.
	Outlook *Outlook

	budget int64 // or 0 for Budget
}

// Budget is the steps after which the exploration ends. Invariants may take as many, and the hulls as many again.
const Budget = 1 << 29

// A Result is what has been proved.
type Result struct {
	*model.Model
	IsExact      bool // [Result.States] gives all the reachable states
	HasExactHull bool // the states that it gives have the hulls of the reachable ones
	// Hulls and Lattices are by location, and exact. Each may be nil, and for a network so may the hull of a location.
	Hulls    []*polyhedron.Polyhedron
	Lattices []*affine.Hull

	// Part is such a part, or nil.
	Part *formula.Set

	IsSafe bool         // no bad state is reachable
	Trace  []Step       // to a bad state, or nil
	Run    []check.Move // the same, as it was replayed

	HasError    bool        // the trace ends in an error of the model, and not in a bad state
	IsVacuous   bool        // a network is safe, as it has no initial state
	Parameters  *Parameters // of a network, or nil
	HasCounters bool        // the run or the invariant of a network has those as columns

	Stopped *limit.Error // what ended the work before all was known, or nil

	options      Options
	timed        *finish // of a network
	system       *transition.System
	states       []*dfa.DFA     // by location that is kept
	formulas     []*formula.Set // by location, if the exact sets were found as such; then there are no automata
	all          []*dfa.DFA     // by location, once needed
	sliced       []*dfa.DFA     // those of the sliced system, or nil
	isSliceExact bool
	closure      []*transition.Transition // whose images have given the exact sets, or else the exact sliced ones
	lemmas       []*formula.Set           // by location, an invariant that search has found, or nil
	areProof     bool                     // those have no bad state
	invariant    *induction.Invariant     // the best so far, or nil
}

// HasVerdict reports whether it is known if a bad state is reachable.
func (r *Result) HasVerdict() bool { return r.IsSafe || r.Trace != nil }

// HasInvariant reports whether an inductive invariant is known, other than the exact sets.
func (r *Result) HasInvariant() bool { return r.invariant != nil || r.lemmas != nil }

// Run explores a model. A limit is no error: it is in the result, with what was proved by then.
func Run(m *limit.Meter, source *model.Model, options Options) (*Result, error) {
	options.budget = cmp.Or(options.budget, Budget)
	r := &Result{Model: source, options: options}
	var err error
	r.Stopped = m.Run(func() {
		if err = r.explore(m); r.IsExact && options.Goal == Everything {
			r.bounded(m, r.describe)
		}
	})
	return r, err
}

// bounded does some work within the budget.
func (r *Result) bounded(m *limit.Meter, work func(*limit.Meter)) {
	if r.options.IsUnbounded {
		work(m)
	} else if !m.Try(int(r.options.budget), work) {
		m.Stop(outOfBudget(""))
	}
}

func outOfBudget(phase string) *limit.Error {
	const advice = "with --timeout it goes on for that long"
	return &limit.Error{Reason: "the budget of work was spent", Phase: phase, Advice: advice}
}

// canBeSafe reports whether there is a question of safety, and the rules have all the bad states.
func (r *Result) canBeSafe() bool { return (r.HasBad || r.options.Goal == Verdict) && !r.HasUnreadBad }

func (r *Result) needsVerdict() bool { return (r.HasBad || r.canBeSafe()) && !r.HasVerdict() }

func (r *Result) isEnough() bool {
	goal := r.options.Goal
	return r.IsExact || r.Part != nil ||
		goal == Verdict && r.HasVerdict() || goal == Hulls && r.HasExactHull || goal == Proof && r.IsSafe
}

// attempt returns one at an invariant from the states so far.
func (r *Result) attempt() *induction.Attempt {
	return &induction.Attempt{
		System: r.system, States: r.states, Sliced: r.sliced, Invariant: r.invariant,
		NeedsProof: r.canBeSafe() && !r.HasVerdict(), NeedsHull: r.options.Goal != Verdict && !r.HasExactHull,
	}
}

// describe finds the lattices and the hulls of the exact sets.
func (r *Result) describe(m *limit.Meter) {
	if r.formulas != nil {
		r.describeFormulas(m)
		return
	}
	if r.all == nil {
		r.all = r.system.Completed(m, r.states)
	}
	lattices := make([]*affine.Hull, len(r.all))
	for l, states := range r.all {
		lattices[l] = transition.Lattice(m, r.system.Graph(m, l, states))
	}
	r.Lattices = lattices
	r.Hulls = r.system.Hulls(m, r.all)
}

func (r *Result) describeFormulas(m *limit.Meter) {
	var lattices []*affine.Hull
	var hulls []*polyhedron.Polyhedron
	for _, states := range r.formulas {
		set := solve.Options{Base: r.options.Base}.Prepare(states)
		lattice, _ := set.Affine(m) // only a set in number systems has an error
		hull, _ := set.Hull(m)
		lattices, hulls = append(lattices, lattice), append(hulls, hull)
	}
	r.Lattices, r.Hulls = lattices, hulls
}

// States returns the states that are known to be reachable at a location. The exploration must have begun.
// Where only the hull of real states is known, it returns that.
func (r *Result) States(m *limit.Meter, location int) *formula.Set {
	l, sort := r.Locations[location], automaton.Integer
	if l.Natural {
		sort = automaton.Natural
	}
	if r.formulas != nil {
		set := *r.formulas[location]
		if !r.HasReals() {
			set.Sorts = slices.Repeat([]automaton.Sort{sort}, len(set.Vars))
		}
		return &set
	}
	if r.HasReals() {
		return r.hullAsSet(m, location)
	}
	states := r.states[location]
	if !r.system.IsKept(location) {
		if r.all == nil {
			r.all = r.system.Completed(m, r.states)
		}
		states = r.all[location]
	}
	a := automaton.Named(r.system.Graph(m, location, states), sort)
	a.Names = l.Variables
	return formula.NewBuilder(m).FromAutomaton(a)
}
