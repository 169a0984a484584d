// Package unroll looks for a run to a bad state among those of one length after another (Biere, Cimatti, Clarke and
// Zhu 1999), and for a proof by induction over that length.
package unroll

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "unrolling the rules", Unit: "steps"}

// mostAtoms keeps an unrolling to about 100 MB. Runs that take more are for the methods that fold loops.
const mostAtoms = 1 << 15

// A stop is a location after some number of rules.
type stop struct {
	isReached *formula.Formula
	values    map[*formula.Var]step.Value // of its live variables
	arrivals  []arrival
}

// An arrival is a copy of a step.
type arrival struct {
	*step.Step
	*step.Copier
	from    *stop // or nil for Outside
	isTaken *formula.Formula
}

// An unrolling is all the runs of some length, as one formula.
type unrolling struct {
	*step.System
	oracle  *search.Oracle
	last    map[int]*stop // by location
	targets map[int][]int // of the steps from each location
	bad     []*step.Step
}

func newUnrolling(s *step.System) *unrolling {
	u := &unrolling{System: s, targets: map[int][]int{}}
	u.oracle = search.New(s.Simplifier, simplify.Problem{Formula: s.True})
	for _, t := range s.Steps {
		if t.Rule.To == model.Outside {
			u.bad = append(u.bad, t)
		} else {
			u.targets[t.Rule.From] = append(u.targets[t.Rule.From], t.Rule.To)
		}
	}
	return u
}

// arrivals returns a copy of each of some steps that can come next.
func (u *unrolling) arrivals(steps []*step.Step) (z []arrival) {
	u.Meter.Spend(limit.LookupCost * len(steps))
	for _, t := range steps {
		a := arrival{Step: t, from: u.last[t.Rule.From]}
		if a.from == nil {
			continue
		}
		a.Copier = step.NewCopier(u.Builder, func(v *formula.Var) step.Value {
			if value, isState := a.from.values[v]; isState {
				return value
			}
			return u.Twin(v)
		})
		if a.isTaken = u.And(a.from.isReached, a.Formula(t.Guard)); !a.isTaken.IsFalse() {
			z = append(z, a)
		}
	}
	return z
}

// extend makes the runs one rule longer, and reports whether it is worth going on.
func (u *unrolling) extend() bool {
	next := map[int]*stop{}
	var some []*formula.Formula
	var targets []int
	for l := range u.last {
		targets = append(targets, u.targets[l]...)
	}
	slices.Sort(targets)
	for _, l := range slices.Compact(targets) {
		p := u.Places[l]
		s := &stop{values: map[*formula.Var]step.Value{}, arrivals: u.arrivals(p.Incoming)}
		for _, i := range p.Live {
			switch v := p.Vars[i]; len(s.arrivals) {
			case 0:
			case 1:
				s.values[v] = s.arrivals[0].Value(s.arrivals[0].Next[i])
			default:
				s.values[v] = u.Twin(v)
				for k, a := range s.arrivals {
					s.arrivals[k].isTaken = u.And(a.isTaken, u.Same(s.values[v], a.Value(a.Next[i])))
				}
			}
		}
		if s.arrivals != nil {
			s.isReached = anyOf(u.System, s.arrivals)
			next[l], some = s, append(some, s.isReached)
		}
	}
	u.last = next
	u.oracle.Require(u.Meter, u.Or(some...))
	if len(next) == 1 {
		for _, s := range next {
			s.isReached = u.True
		}
	}
	return len(next) > 0 && u.oracle.Size() < mostAtoms
}

// violations returns a copy of each bad rule that can come next.
func (u *unrolling) violations() []arrival { return u.arrivals(u.bad) }

// anyOf returns "one of these is taken".
func anyOf(s *step.System, arrivals []arrival) *formula.Formula {
	return s.Or(lists.Map(arrivals, func(a arrival) *formula.Formula { return a.isTaken })...)
}

// violation returns a run that one bad rule ends, or nil.
func (u *unrolling) violation() []step.Firing {
	bad := u.violations()
	isBad := anyOf(u.System, bad)
	values := u.oracle.Satisfy(u.Meter, isBad)
	if values == nil {
		u.oracle.Require(u.Meter, u.Not(isBad))
		return nil
	}
	point := formula.Evaluator(values)
	var path []arrival
	for arrivals := bad; len(arrivals) > 0; arrivals = path[len(path)-1].from.arrivals {
		path = append(path, arrivals[slices.IndexFunc(arrivals, func(a arrival) bool { return point.Holds(a.isTaken) })])
	}
	var run []step.Firing
	var state []exact.Rat
	for _, a := range slices.Backward(path) {
		run = append(run, u.Fire(a.Step, state, func(v *formula.Var) exact.Rat { return a.Var(v).At(point) }))
		state = run[len(run)-1].State
	}
	return run
}

// Run returns a shortest run to a bad state, or nil if the runs come to an end first, or grow too long.
func Run(s *step.System) []step.Firing {
	u := newUnrolling(s)
	u.last = map[int]*stop{model.Outside: {isReached: s.True}}
	for length := 0; ; length++ {
		s.Meter.Enter(&phase)
		s.Meter.Count(length)
		if run := u.violation(); run != nil || !u.extend() {
			return run
		}
	}
}
