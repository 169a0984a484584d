package pdr

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// An obligation is a cube of states that lead to a bad one, and that is to be ruled out of a frame.
type obligation struct {
	cube
	location, level int
	step            *step.Step  // that leads on from here
	next            *obligation // into which it leads, or nil for a bad state
}

// exclude rules out of the last frame the states in which a bad rule holds, or else finds a run and reports false.
func (e *Engine) exclude(bad *step.Step) bool {
	for {
		e.guess()
		point, _ := e.leads(bad, e.depth, nil, false)
		switch {
		case point == nil:
			return true
		case bad.Rule.From == model.Outside:
			e.replay(bad, nil)
			return false
		}
		goal := &obligation{cube: e.predecessor(bad, nil, point), location: bad.Rule.From, level: e.depth, step: bad}
		if !e.block(goal) {
			return false
		}
	}
}

// block discharges an obligation and all that it leads back to, or else finds a run and reports false.
//
// One that has been blocked comes back at a higher level. So runs that are longer than the frames are found too.
func (e *Engine) block(goal *obligation) bool {
	queue := []*obligation{goal} // the lowest level last, and within that the latest
	push := func(o *obligation) {
		i, _ := slices.BinarySearchFunc(queue, o.level-1, func(x *obligation, level int) int { return level - x.level })
		queue = slices.Insert(queue, i, o)
	}
	for len(queue) > 0 {
		e.guess()
		o := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		level := e.blockedUpTo(o)
		if level < o.level {
			t, point, core := e.entry(o.location, o.cube, o.level)
			switch {
			case t == nil:
				level = e.learn(o.location, e.generalized(o.location, core, o.level), o.level)
			case t.Rule.From == model.Outside:
				e.replay(t, o)
				return false
			default:
				push(o)
				push(&obligation{e.predecessor(t, o.cube, point), t.Rule.From, o.level - 1, t, o})
				continue
			}
		}
		if level < e.depth {
			o.level = level + 1
			push(o)
		}
	}
	return true
}

// blockedUpTo returns the highest level of a lemma that plainly rules out the cube of an obligation, or 0.
func (e *Engine) blockedUpTo(o *obligation) (level int) {
	e.Meter.Spend(limit.LookupCost * len(e.lemmas[o.location]))
	for _, l := range e.lemmas[o.location] {
		if l.level > level && o.isIn(l.cube) {
			level = l.level
		}
	}
	return level
}

// replay finds the run that takes an initial step into a chain of obligations. Each state of a cube has a successor in
// the next.
func (e *Engine) replay(t *step.Step, o *obligation) {
	var state []exact.Rat
	for {
		source, goal := e.Source(t), t.Guard
		if o != nil {
			goal = e.And(goal, e.After(t, e.And(o.cube...)))
		}
		c := step.NewCopier(e.Builder, func(v *formula.Var) step.Value {
			if i, isState := source.Index(v); isState {
				return e.Constant(v, state[i])
			}
			return e.Own(v)
		})
		point := formula.Evaluator(search.New(e.Simplifier, simplify.Problem{Formula: c.Formula(goal)}).Satisfy(e.Meter))
		e.Run = append(e.Run, e.Fire(t, state, func(v *formula.Var) exact.Rat { return e.Own(v).At(point) }))
		if o == nil {
			return
		}
		state, t, o = e.Run[len(e.Run)-1].State, o.step, o.next
	}
}
