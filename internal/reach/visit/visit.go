// Package visit visits every reachable state of a system, one by one and breadth first. If they are few, that gives
// the exact sets at once, however large the constants that an automaton of a loop would have to count through.
package visit

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/lp/enumerate"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// mostNumbers bounds the coordinates of all states together, each counted with a few more, as all are kept.
const mostNumbers, stateOverhead = 1 << 21, 8

var phase = limit.Phase{Name: "visiting the states of the model", Unit: "states"}

// A Result is all the reachable states.
type Result struct {
	States    []*dfa.DFA          // by location
	Violation []transition.Firing // a shortest run to a bad state and on to Outside, or nil
}

// A state has the firing that first led to it.
type state struct {
	by          *transition.Transition
	inputs, now exact.Vec
	before      int // its index
}

type place struct {
	location int
	state    string
}

type visitor struct {
	meter   *limit.Meter
	states  []state // the first is the one of Outside
	seen    map[place]bool
	numbers int
	bad     *state
}

// Run returns the reachable states, or nil if they are too many.
func Run(m *limit.Meter, s *transition.System) *Result {
	m.Enter(&phase)
	leaving := map[int][]*transition.Transition{}
	for _, t := range s.Transitions {
		leaving[t.From] = append(leaving[t.From], t)
	}
	v := &visitor{meter: m, states: []state{{by: &transition.Transition{To: model.Outside}}}, seen: map[place]bool{}}
	for i := 0; i < len(v.states); i++ {
		m.Count(i)
		for _, t := range leaving[v.states[i].by.To] {
			if !v.follow(i, t) {
				return nil
			}
		}
	}
	points := make([][]exact.Vec, len(s.Locations))
	for _, x := range v.states[1:] {
		points[x.by.To] = append(points[x.by.To], x.now)
	}
	r := new(Result)
	for l := range points {
		r.States = append(r.States, dfa.FromPoints(m, s.Base, s.Dim(l), points[l]))
	}
	for x := v.bad; x != nil && x != &v.states[0]; x = &v.states[x.before] {
		firing := transition.Firing{Transition: x.by, X: v.states[x.before].now, U: x.inputs, Next: x.now}
		r.Violation = append(r.Violation, firing)
	}
	slices.Reverse(r.Violation)
	return r
}

// follow adds the states that a transition leads to from the i-th, and reports false if they are too many.
func (v *visitor) follow(i int, t *transition.Transition) bool {
	x := v.states[i].now
	v.meter.Spend(limit.NodeCost + limit.ScanCost((t.Dim+1)*(len(t.Equalities)+len(t.Inequalities))))
	switch {
	case t.To == model.Outside && v.bad != nil || t.IsDisabled(x):
		return true
	case t.Inputs() == 0:
		return v.fire(i, t, nil)
	case t.To == model.Outside:
		u := t.InputsBetween(v.meter, x, nil)
		return u == nil || v.fire(i, t, u)
	}
	choices := &cell.Cell{Dim: t.Inputs()}
	for row, rel := range t.Rows() {
		v.meter.Spend(limit.NodeCost + len(row))
		choices.Append(row[t.Parameters:t.Dim].With(x.Dot(row).Add(row.Last())), rel)
	}
	var search *enumerate.Search
	if box := enumerate.Box(v.meter, choices); box != nil {
		search = enumerate.New(v.meter, choices, box, nil, nil)
	}
	if search == nil {
		return false
	}
	hasRoom := true
	search.Visit(0, func(u exact.Vec) bool {
		hasRoom = v.fire(i, t, slices.Clone(u.Linear()))
		return !hasRoom
	})
	return hasRoom
}

// fire adds the state that a transition leads to, if it is enabled, and reports whether there is room for more.
func (v *visitor) fire(i int, t *transition.Transition, u exact.Vec) bool {
	next, isEnabled := t.Fire(v.states[i].now, u)
	v.meter.Spend(8*limit.NodeCost + limit.ScanCost((t.Dim+1)*len(next)))
	switch key := (place{t.To, next.Key()}); {
	case !isEnabled || v.seen[key]:
	case t.To == model.Outside:
		v.bad = &state{t, u, next, i}
	default:
		v.seen[key] = true
		v.states = append(v.states, state{t, u, next, i})
		v.numbers += stateOverhead + len(key.state)/4 + len(next)
	}
	return v.numbers < mostNumbers
}
