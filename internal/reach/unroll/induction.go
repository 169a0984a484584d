package unroll

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/search"
)

// Induct returns an invariant that proves a system safe by k-induction (Sheeran, Singh and Stålmarck 2000), or nil if
// it finds none. It may assume a known invariant, which has no quantifier and may be nil.
//
// It unrolls from any state, until no run of that length ends in its first bad state. Then the states that lead to a
// bad one do so in fewer steps, and finitely many projections cover them. The rest are inductive.
func Induct(s *step.System, known []*formula.Set) []*formula.Set {
	safe := make([]*formula.Formula, len(s.Places))
	u := newUnrolling(s)
	u.last = map[int]*stop{}
	for l, p := range s.Places {
		if safe[l] = s.True; known != nil {
			safe[l] = s.Read(l, known[l])
		}
		start := &stop{values: map[*formula.Var]step.Value{}}
		for _, v := range p.Vars {
			start.values[v] = s.Own(v)
		}
		start.isReached, u.last[l] = s.And(p.Given, safe[l]), start
	}
	for length := 0; ; length++ {
		s.Meter.Enter(&phase)
		s.Meter.Count(length)
		isBad := anyOf(s, u.violations())
		if u.oracle.Satisfy(s.Meter, isBad) == nil {
			return withoutPredecessors(s, safe)
		}
		u.oracle.Require(s.Meter, s.Not(isBad))
		if !u.extend() && len(u.last) > 0 {
			return nil
		}
	}
}

// withoutPredecessors returns the states of some inductive formulas that lead to no bad one, or nil if an initial does.
func withoutPredecessors(s *step.System, safe []*formula.Formula) []*formula.Set {
	type goal struct {
		step *step.Step
		into *formula.Formula
	}
	var queue []goal
	oracles := map[*step.Step]*search.Oracle{}
	for _, t := range s.Steps {
		oracles[t] = search.New(s.Simplifier, simplify.Problem{Formula: s.And(t.Guard, s.Source(t).Given)})
		if t.Rule.To == model.Outside {
			queue = append(queue, goal{t, s.True})
		}
	}
	for len(queue) > 0 {
		t, assumed := queue[0].step, []*formula.Formula{s.After(queue[0].step, queue[0].into)}
		if t.Rule.From != model.Outside {
			assumed = append(assumed, safe[t.Rule.From])
		}
		point := oracles[t].Satisfy(s.Meter, assumed...)
		switch {
		case point == nil:
			queue = queue[1:]
			continue
		case t.Rule.From == model.Outside:
			return nil
		}
		doomed := s.Before(t, queue[0].into, point)
		safe[t.Rule.From] = s.And(safe[t.Rule.From], s.Not(doomed))
		for _, earlier := range s.Places[t.Rule.From].Incoming {
			queue = append(queue, goal{earlier, doomed})
		}
	}
	sets := make([]*formula.Set, len(safe))
	for l, f := range safe {
		sets[l] = s.Write(l, s.And(f.Operands(formula.And)...))
	}
	return sets
}
