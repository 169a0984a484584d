// Package pdr decides whether a bad state is reachable by property-directed reachability (Bradley 2011), with
// model-based projection for its predecessors (Komuravelli, Gurfinkel and Chaki 2014).
//
// Frame k holds every state that at most k rules lead to. It is the lemmas of level k and above, each of which rules
// out a cube of states. A cube that leads to a bad state is traced back, until it meets an initial rule, which gives a
// run, or until the frame before has no predecessor of it, which gives a lemma. Where no lemma is left at a level, the
// frames above are inductive.
package pdr

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "looking for an invariant or a run", Unit: "frames"}

// A cube is a conjunction of atoms on the state of a location.
type cube []*formula.Formula

// A lemma says that no state of a cube is in the frames up to a level.
type lemma struct {
	cube
	level int
}

// forever is the level of a lemma that holds in all reachable states.
const forever = math.MaxInt

// An Engine works on one system.
type Engine struct {
	*step.System
	// Run is one to a bad state, or nil, once Solve has returned.
	Run []step.Firing

	depth   int
	lemmas  [][]*lemma // by location
	solvers map[*step.Step]*solver
	levels  []*formula.Formula // the flag that switches on the lemmas of each
	guesses
}

// New returns the engine of a system.
func New(s *step.System) *Engine {
	return &Engine{System: s, lemmas: make([][]*lemma, len(s.Places)), solvers: map[*step.Step]*solver{}}
}

// Solve works until it has a run, or else lemmas that prove the system safe.
func (e *Engine) Solve() {
	e.start = e.Meter.Spent()
	for e.depth = 1; ; e.depth++ {
		e.Meter.Enter(&phase)
		e.Meter.Count(e.depth)
		for _, t := range e.Steps {
			if t.Rule.To == model.Outside && !e.exclude(t) {
				return
			}
		}
		if e.propagate() {
			return
		}
	}
}

// learn adds the lemma of a cube that is blocked at a level, as high as it holds, and returns that level.
func (e *Engine) learn(location int, c cube, level int) int {
	for ; level < e.depth; level++ {
		t, _, core := e.entry(location, c, level+1)
		if t != nil {
			break
		}
		c = core
	}
	e.add(location, &lemma{c, level})
	return level
}

// add adds a lemma, in place of those that it makes needless.
func (e *Engine) add(location int, l *lemma) {
	e.Meter.Spend(limit.LookupCost * len(e.lemmas[location]))
	isWeaker := func(old *lemma) bool { return old.level <= l.level && old.isIn(l.cube) }
	e.lemmas[location] = append(slices.DeleteFunc(e.lemmas[location], isWeaker), l)
	for _, t := range e.Steps {
		if s := e.solvers[t]; s != nil && t.Rule.From == location {
			e.tell(s, l)
		}
	}
}

// propagate raises each lemma that the frame at its level keeps, and reports whether some level is then empty.
func (e *Engine) propagate() bool {
	for level := 1; level <= e.depth; level++ {
		isEmpty := true
		for location := range e.lemmas {
			for _, l := range slices.Clone(e.lemmas[location]) {
				if l.level != level || !slices.Contains(e.lemmas[location], l) {
					continue
				}
				if t, _, core := e.entry(location, l.cube, level+1); t == nil {
					e.add(location, &lemma{core, level + 1})
				} else {
					isEmpty = false
				}
			}
		}
		if isEmpty {
			for _, l := range slices.Concat(e.lemmas...) {
				if l.level > level {
					l.level = forever
				}
			}
			return true
		}
	}
	return false
}

// Invariant returns the states of each location that the lemmas which hold forever allow. They are inductive.
func (e *Engine) Invariant() []*formula.Set {
	sets := make([]*formula.Set, len(e.lemmas))
	for location, lemmas := range e.lemmas {
		var clauses []*formula.Formula
		for _, l := range lemmas {
			if l.level == forever {
				clauses = append(clauses, e.Not(e.And(l.cube...)))
			}
		}
		sets[location] = e.Write(location, e.And(clauses...))
	}
	return sets
}
