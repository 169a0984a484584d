package reach

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/reach/closure"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Each way to definitions has a part of the budget, as none need end.
const recoverySteps, retracingSteps, inductionSteps = Budget / 16, Budget / 2, Budget / 4

// Definitions are a quantifier-free formula for each location, which together are inductive.
type Definitions struct {
	Sets    []*formula.Set
	IsExact bool // they are the reachable sets, and not an over-approximation
	IsProof bool // they have no bad state
}

// Invariant returns the formulas of the best invariant that is known, or nil if there is none.
func (r *Result) Invariant(m *limit.Meter) *Definitions {
	switch {
	case r.areProof || r.invariant == nil && r.lemmas != nil:
		return &Definitions{Sets: r.lemmas, IsProof: r.areProof}
	case r.invariant == nil:
		return nil
	}
	v := r.invariant.Simplified(m)
	d := &Definitions{IsProof: v.Proves()}
	for l, location := range r.Locations {
		b := formula.NewBuilder(m)
		vars := b.NewIntegers(r.Dim(l))
		f := eliminated(b, v.On(b, l, formula.Terms(vars)))
		if f == nil {
			return nil
		}
		d.Sets = append(d.Sets, formula.NewSet(location.Variables, vars, f))
	}
	return d
}

// eliminated returns an existential formula without its quantifiers, at almost any price, or nil.
func eliminated(b *formula.Builder, f *formula.Formula) *formula.Formula {
	s := simplify.New(b, simplify.AllRules, simplify.ForSearch)
	outside, _ := s.Existential(s.Formula(b.Not(f)))
	if outside.Any(func(g *formula.Formula) bool { return g.Kind == formula.Exists }) {
		return nil
	}
	return b.Not(outside)
}

// Define returns the best definitions that it can find: for a safe model those that prove it, and the
// exact sets if their formulas come cheaply. It returns nil if it finds none.
//
// For sets that are closed under the rules, it races the ways to formulas. An invariant will do in place of those
// sets if it proves as much.
func (r *Result) Define(m *limit.Meter) *Definitions {
	d := r.define(m)
	for l := 0; d != nil && l < len(r.Locations); l++ {
		if inlined := r.Locations[l].Inlined; inlined != nil && !d.IsExact {
			d.Sets = slices.Clone(d.Sets)
			d.Sets[l] = solve.Options{}.Prepare(inlined).Eliminated(m, math.MaxInt).Set
		}
	}
	return d
}

func (r *Result) define(m *limit.Meter) *Definitions {
	r = new(*r)
	switch {
	case r.formulas != nil:
		return &Definitions{Sets: r.formulas, IsExact: true, IsProof: r.IsSafe}
	case r.IsExact:
	case r.areProof:
		return r.Invariant(m)
	case r.isSliceExact && !r.invariant.Proves():
		r.states, r.all = r.sliced, nil
	default:
		return r.Invariant(m)
	}
	var recovered, retraced []*formula.Set
	attempt := r.attempt()
	attempt.Sliced = nil
	attempt.NeedsProof = r.IsSafe && !r.invariant.Proves()
	winner := plan.Define.Race(m, plan.Offers{
		plan.Recovery: func(t *task.Task) bool {
			own := *r // in which it may complete the sets
			t.Meter().Try(recoverySteps, func(m *limit.Meter) { recovered = own.recovered(m) })
			return recovered != nil
		},
		plan.Retracing: func(t *task.Task) bool {
			t.Meter().Try(retracingSteps, func(m *limit.Meter) { retraced = r.retraced(m) })
			return retraced != nil
		},
		plan.Induction: func(t *task.Task) bool {
			t.Meter().Try(inductionSteps, attempt.Run)
			return attempt.Invariant != nil && !attempt.NeedsProof
		},
	})
	switch winner {
	case plan.Recovery:
		return &Definitions{Sets: recovered, IsExact: r.IsExact, IsProof: r.IsSafe}
	case plan.Retracing:
		return &Definitions{Sets: retraced, IsExact: r.IsExact, IsProof: r.IsSafe}
	}
	r.invariant = attempt.Invariant
	return r.Invariant(m)
}

// recovered returns a formula for the states of each location from its automaton, or nil.
func (r *Result) recovered(m *limit.Meter) (sets []*formula.Set) {
	for l := range r.Locations {
		states := solve.Options{Via: solve.Automaton}.Prepare(r.States(m, l))
		set, err := limit.Do(m, func() (*formula.Set, error) { return synth.Formula(m, states) })
		if err != nil {
			m.Poll() // to unwind if the time is up; otherwise the search has found none
			return nil
		}
		sets = append(sets, set)
	}
	return sets
}

// retraced returns a formula for the states of each location by taking the transitions that gave them again, or nil.
func (r *Result) retraced(m *limit.Meter) []*formula.Set {
	if closed := r.closed(m, r.closure, math.MaxInt); closed != nil {
		return closed.Sets
	}
	return nil
}

// closed returns what some transitions between the locations that are kept reach at all locations, or nil.
func (r *Result) closed(m *limit.Meter, transitions []*transition.Transition, most int) *closure.Result {
	return closure.Run(m, r.Model, slices.Concat(transitions, slices.Concat(r.system.Into...)), most)
}
