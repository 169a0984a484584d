// Package explore grows an automaton of reachable states at each location, by the transitions of a system and by
// loops that it learns. Those join only states that a run joins. So the sets never exceed the reachable ones,
// whatever is guessed, and they are those once the system's own transitions add nothing.
package explore

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// Phase names the work of this package.
var Phase = limit.Phase{Name: "exploring the model", Unit: "rounds"}

// An Explorer is one exploration.
type Explorer struct {
	*transition.System
	Violation []transition.Firing // a run to a bad state and on to Outside, once one is known

	meter             *limit.Meter
	iterates          map[int][]*iterate // by location; each holds the one before
	own, learned, bad []*operator
	operators         int // how many have been made
	round             int
	recent            []*iterate // of this round
	learner
}

// An iterate is the states of a location at one time, with where the new ones came from.
type iterate struct {
	previous, states *dfa.DFA
	by               *transition.Transition
	source           *dfa.DFA
}

// An operator takes the images under a transition.
type operator struct {
	*transition.Transition
	relation transition.Relation // once needed
	done     int                 // the latest iterate of its source that it has been applied to
	idle     int                 // how many times running it has added nothing
}

// New returns an explorer that has yet to take a step.
func New(s *transition.System) *Explorer {
	e := &Explorer{System: s, iterates: map[int][]*iterate{}}
	e.learner = learner{random: rand.New(rand.NewPCG(1, 0)), tried: map[string]bool{}}
	for l := model.Outside; l < len(s.Locations); l++ {
		e.iterates[l] = []*iterate{{states: dfa.Constant(s.Base, false)}}
	}
	e.iterates[model.Outside] = append(e.iterates[model.Outside], &iterate{states: dfa.Constant(s.Base, true)})
	for _, t := range s.WithLoops() {
		if t.To == model.Outside {
			e.bad = append(e.bad, e.newOperator(t))
		} else {
			e.own = append(e.own, e.newOperator(t))
		}
	}
	return e
}

func (e *Explorer) newOperator(t *transition.Transition) *operator {
	op := &operator{Transition: new(*t)}
	op.Number = e.operators
	e.operators++
	return op
}

func (e *Explorer) latest(location int) int { return len(e.iterates[location]) - 1 }

// states returns those that have been reached at a location so far.
func (e *Explorer) states(location int) *dfa.DFA {
	return e.iterates[location][e.latest(location)].states
}

func (e *Explorer) isPending(op *operator) bool { return op.done < e.latest(op.From) }

// Run explores until the sets are closed, or if that is enough until they have a bad state.
func (e *Explorer) Run(m *limit.Meter, isBadEnough bool) (isClosed bool) {
	const checkEvery = 16       // images, so that a bad state does not wait for the end of a long round
	const patience, rest = 2, 4 // a learned loop that was idle so often is tried only once in so many rounds
	e.meter = m
	for ; !isBadEnough || e.Violation == nil; e.round++ {
		e.recent = nil
		for i, op := range e.own {
			e.apply(op)
			if (i+1)%checkEvery == 0 {
				e.check()
			}
		}
		e.check()
		if !slices.ContainsFunc(e.own, e.isPending) {
			return true
		}
		for _, op := range e.learned {
			if op.idle < patience || e.round%rest == 0 {
				e.apply(op)
			}
		}
		e.learn()
	}
	return false
}

// image returns that of the latest states.
func (e *Explorer) image(op *operator) *dfa.DFA {
	if op.relation == nil {
		op.relation = e.Compile(e.meter, op.Transition)
	}
	e.meter.Enter(&Phase)
	image := op.relation.Image(e.meter, e.states(op.From))
	e.meter.Count(e.round)
	op.done = e.latest(op.From)
	return image
}

// isNew reports whether some of these states of a location are.
func (e *Explorer) isNew(location int, states *dfa.DFA) bool {
	return dfa.Common(e.meter, states, dfa.Not(e.states(location)), e.Dim(location)) != nil
}

func (e *Explorer) apply(op *operator) {
	if !e.isPending(op) {
		return
	}
	op.idle++
	if image := e.image(op); e.isNew(op.To, image) {
		z := &iterate{previous: e.states(op.To), by: op.Transition, source: e.states(op.From)}
		z.states = dfa.Or(e.meter, z.previous, image)
		e.iterates[op.To] = append(e.iterates[op.To], z)
		e.recent = append(e.recent, z)
		op.idle = 0
		if op.Loop != nil && op.Inputs() == 1 { // more turns of it would add nothing
			op.done++
		}
	}
}

// check looks for a bad state among those so far.
func (e *Explorer) check() {
	for _, op := range e.bad {
		if e.Violation == nil && e.isPending(op) && !e.image(op).IsEmpty() {
			last := e.Before(e.meter, op.Transition, e.states(op.From), nil)
			e.Violation = append(e.runTo(op.From, last.X, math.MaxInt), last)
		}
	}
}

// runTo returns the end of a run to one of the states so far, of at most some length.
func (e *Explorer) runTo(location int, state exact.Vec, length int) (run []transition.Firing) {
	for location != model.Outside && len(run) < length {
		all := e.iterates[location]
		first := all[sort.Search(len(all), func(i int) bool { return all[i].states.Contains(e.meter, state) })]
		firing := e.Before(e.meter, first.by, first.source, state)
		run = append(run, firing)
		location, state = firing.From, firing.X
	}
	slices.Reverse(run)
	return run
}

// Used returns the transitions that have added states, the learned ones first.
func (e *Explorer) Used() (used []*transition.Transition) {
	for _, op := range slices.Concat(e.learned, e.own) {
		used = append(used, op.Transition)
	}
	return used
}

// Snapshot returns the states so far, by location.
func (e *Explorer) Snapshot() (all []*dfa.DFA) {
	for l := range e.Locations {
		all = append(all, e.states(l))
	}
	return all
}
