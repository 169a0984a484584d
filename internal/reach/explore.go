package reach

import (
	"cmp"
	"slices"
	"sort"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

var exploring = limit.Phase{Name: "exploring the model", Unit: "rounds"}

// An explorer grows a set of reachable states at each location, by the pieces of a system and by
// loops that it learns. Every piece joins only states that a run joins. So the sets never exceed the
// reachable ones, whatever is guessed, and they are those once the system's own pieces add nothing.
type explorer struct {
	*system
	meter *limit.Meter
	base  int

	versions     [][]*version // by location, from Outside on; each holds the one before
	own, learned []*mover
	bad          []*mover
	round        int
	recent       []*version // of this round
	learner

	violation []link // a run to a bad state and on to Outside, once one is known
}

// A version is the states of a location at one time, with where the new ones came from.
type version struct {
	location         int
	previous, states *dfa.DFA
	by               *piece
	source           int // the version of that piece's source
}

// A mover applies a piece.
type mover struct {
	*piece
	relation relation // once needed
	done     int      // the latest version of its source that it has been applied to
	idle     int      // how many times running it has added nothing
}

func newExplorer(s *system, base int) *explorer {
	e := &explorer{system: s, base: base, learner: newLearner()}
	for l := model.Outside; l < len(s.Locations); l++ {
		e.versions = append(e.versions, []*version{{location: l, states: dfa.Constant(base, false)}})
	}
	e.versions[0] = append(e.versions[0], &version{location: model.Outside, states: dfa.Constant(base, true)})
	for _, p := range s.pieces {
		d, isTranslation := p.shift()
		switch {
		case p.to == model.Outside:
			e.bad = append(e.bad, &mover{piece: p})
		case isTranslation && d.IsZero():
		case isTranslation:
			e.own = append(e.own, &mover{piece: cmp.Or(p.repeated(d, make(exact.Vec, p.inputs)), p)})
		default:
			e.own = append(e.own, &mover{piece: p})
		}
	}
	return e
}

func (e *explorer) history(location int) []*version { return e.versions[location+1] }

// states returns the states that have been reached at a location so far.
func (e *explorer) states(location int) *dfa.DFA {
	versions := e.history(location)
	return versions[len(versions)-1].states
}

func (e *explorer) isPending(v *mover) bool { return v.done < len(e.history(v.from))-1 }

// run explores until the sets are closed, or if that is enough until they have a bad state.
func (e *explorer) run(m *limit.Meter, isBadEnough bool) (isClosed bool) {
	const checkEvery = 16       // pieces of a long round
	const patience, rest = 2, 4 // a learned loop that was idle so often is tried only once in so many rounds
	e.meter = m
	for ; !isBadEnough || e.violation == nil; e.round++ {
		e.recent = nil
		for i, v := range e.own {
			e.apply(v)
			if i%checkEvery == checkEvery-1 {
				e.check()
			}
		}
		e.check()
		if !slices.ContainsFunc(e.own, e.isPending) {
			return true
		}
		for _, v := range e.learned {
			if v.idle < patience || e.round%rest == 0 {
				e.apply(v)
			}
		}
		e.learn()
	}
	return false
}

// next returns the image of the latest states under a piece, or nil if it has had those.
func (e *explorer) next(v *mover) *dfa.DFA {
	if !e.isPending(v) {
		return nil
	}
	if v.relation == nil {
		v.relation = v.piece.relation(e.meter, e.base)
	}
	e.meter.Enter(&exploring)
	image := v.relation.image(e.meter, e.states(v.from))
	e.meter.Count(e.round)
	v.done = len(e.history(v.from)) - 1
	return image
}

// isNew reports whether some of these states of a location are.
func (e *explorer) isNew(location int, states *dfa.DFA) bool {
	return dfa.Common(e.meter, states, dfa.Not(e.states(location)), e.Dim(location)) != nil
}

func (e *explorer) apply(v *mover) {
	image := e.next(v)
	if image == nil {
		return
	}
	v.idle++
	if e.isNew(v.to, image) {
		z := &version{v.to, e.states(v.to), dfa.Or(e.meter, e.states(v.to), image), v.piece, v.done}
		e.versions[v.to+1], e.recent, v.idle = append(e.history(v.to), z), append(e.recent, z), 0
		if v.loop != nil && v.inputs == 1 { // more turns of it would add nothing
			v.done++
		}
	}
}

// check looks for a bad state among those so far.
func (e *explorer) check() {
	for _, v := range e.bad {
		if e.violation != nil {
			return
		}
		if image := e.next(v); image != nil && !image.IsEmpty() {
			x, u := v.before(e.meter, e.states(v.from), nil)
			e.violation = append(e.runTo(v.from, x, -1), link{v.piece, x, u, nil})
		}
	}
}

// A link is one use of a piece in a run.
type link struct {
	*piece
	x, u, next exact.Vec
}

// runTo returns a run to one of the states so far, from the start or of so many pieces if that is not negative.
func (e *explorer) runTo(location int, state exact.Vec, length int) (run []link) {
	for location != model.Outside && len(run) != length {
		versions := e.history(location)
		v := versions[sort.Search(len(versions), func(i int) bool { return versions[i].states.Contains(e.meter, state) })]
		x, u := v.by.before(e.meter, e.history(v.by.from)[v.source].states, state)
		run, location, state = append(run, link{v.by, x, u, state}), v.by.from, x
	}
	slices.Reverse(run)
	return run
}

// completed returns the states of every location, given those of the ones that are kept.
func (s *system) completed(m *limit.Meter, base int, kept []*dfa.DFA) []*dfa.DFA {
	all := slices.Clone(kept)
	for _, l := range s.merged {
		for _, p := range s.into[l] {
			source := dfa.Constant(base, true)
			if p.from != model.Outside {
				source = all[p.from]
			}
			all[l] = dfa.Or(m, all[l], p.relation(m, base).image(m, source))
		}
	}
	return all
}

// used returns the pieces that have added states, the learned ones first.
func (e *explorer) used() []*piece {
	return mapped(slices.Concat(e.learned, e.own), func(v *mover) *piece { return v.piece })
}

// snapshot returns the states so far, by location.
func (e *explorer) snapshot() []*dfa.DFA {
	all := make([]*dfa.DFA, len(e.Locations))
	for l := range all {
		all[l] = e.states(l)
	}
	return all
}
