package pdr

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
)

// A solver has the guard of one step, and the lemmas of its source.
type solver struct {
	*search.Oracle
	levels int // whose flags it has chained
	most   int // the size from which it is made afresh, as each question leaves atoms that the next must decide
}

// level returns the flag of one.
func (e *Engine) level(k int) *formula.Formula {
	for len(e.levels) <= k {
		e.levels = append(e.levels, e.Flag(e.NewVar(false)))
	}
	return e.levels[k]
}

func (e *Engine) solverOf(t *step.Step) *solver {
	const leastRoom = 150
	s := e.solvers[t]
	if s == nil || s.Size() > s.most {
		s = &solver{Oracle: search.New(e.Simplifier, simplify.Problem{Formula: e.And(t.Guard, e.Source(t).Given)})}
		for i := 0; t.Rule.From != model.Outside && i < len(e.lemmas[t.Rule.From]); i++ {
			e.tell(s, e.lemmas[t.Rule.From][i])
		}
		s.most, e.solvers[t] = 2*s.Size()+leastRoom, s
	}
	for ; s.levels <= e.depth; s.levels++ {
		s.Require(e.Meter, e.Implies(e.level(s.levels), e.level(s.levels+1)))
	}
	return s
}

func (e *Engine) tell(s *solver, l *lemma) {
	clause := lists.Map(l.cube, e.Not)
	if l.level != forever {
		clause = append(clause, e.Not(e.level(l.level)))
	}
	s.Require(e.Meter, e.Or(clause...))
}

// leads returns a point at which a step leads from a frame into a cube, or else the part of the cube that it cannot
// lead into. If it is relative, it starts outside the cube.
func (e *Engine) leads(t *step.Step, frame int, c cube, isRelative bool) (point project.Model, core cube) {
	if frame == 0 && t.Rule.From != model.Outside {
		return nil, nil
	}
	var assumed []*formula.Formula
	if frame != forever && t.Rule.From != model.Outside {
		assumed = append(assumed, e.level(frame))
	}
	after := lists.Map(c, func(f *formula.Formula) *formula.Formula { return e.After(t, f) })
	if assumed = append(assumed, after...); isRelative {
		assumed = append(assumed, e.Not(e.And(c...)))
	}
	s := e.solverOf(t)
	if point = s.Satisfy(e.Meter, assumed...); point != nil {
		return point, nil
	}
	needed := s.Core(assumed)
	for i, f := range c {
		if k := slices.Index(needed, after[i]); k >= 0 {
			core, needed = append(core, f), slices.DeleteFunc(needed, func(g *formula.Formula) bool { return g == after[i] })
		}
	}
	return nil, core
}

// entry returns a step that leads into a cube from the frame below a level, and a point at which it does. Otherwise
// the cube is blocked, and it returns a part of that which is too.
func (e *Engine) entry(location int, c cube, level int) (*step.Step, project.Model, cube) {
	var needed cube
	if level != forever {
		level--
	}
	for _, isInitial := range []bool{true, false} {
		for _, t := range e.Places[location].Incoming {
			if (t.Rule.From == model.Outside) != isInitial {
				continue
			}
			point, core := e.leads(t, level, c, t.Rule.From == location)
			if point != nil {
				return t, point, nil
			}
			needed = append(needed, core...)
		}
	}
	return nil, nil, lists.Filter(c, func(f *formula.Formula) bool { return slices.Contains(needed, f) })
}

// predecessor returns a cube around a point, from all of whose states a step leads into another cube.
func (e *Engine) predecessor(t *step.Step, into cube, point project.Model) cube {
	return e.cubeOf(e.Before(t, e.And(into...), point))
}
