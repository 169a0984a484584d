// Package closure takes the images under some transitions on formulas, until they add nothing. It learns no loops, and
// each image costs an elimination. But large constants cost nothing, where an automaton would count through them.
package closure

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Result is all the states that the transitions reach.
type Result struct {
	Sets      []*formula.Set      // by location, without quantifiers
	Violation []transition.Firing // a run to a bad state and on to Outside, or nil
}

// A piece is some states of a location, each of which a transition leads to from an earlier piece.
type piece struct {
	*formula.Set
	by     *transition.Transition
	before *piece
}

func (p *piece) holds(b *formula.Builder, state []formula.Term) *formula.Formula {
	return b.Import(p.Set, state)
}

// Run returns what some transitions of a model reach, or nil if that has more than so many pieces.
func Run(m *limit.Meter, source *model.Model, transitions []*transition.Transition, most int) *Result {
	s, r := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch), new(Result)
	for l, location := range source.Locations {
		r.Sets = append(r.Sets, formula.NewSet(location.Variables, s.NewIntegers(source.Dim(l)), s.False))
	}
	pieces := []*piece{{Set: formula.NewSet(nil, nil, s.True), by: &transition.Transition{To: model.Outside}}}
	for i := 0; i < len(pieces); i++ {
		if len(pieces) > most {
			return nil
		}
		p := pieces[i]
		for t := range transition.Leaving(p.by.To, transitions) {
			if t.To == model.Outside {
				if r.Violation == nil {
					r.Violation = p.runThrough(m, t)
				}
				continue
			}
			known := r.Sets[t.To]
			image := t.Post(s.Builder, p.holds, formula.Terms(known.Vars))
			for _, f := range symbolic.Eliminate(s, s.Formula(s.Lower(image))).Parts(formula.Or) {
				if search.New(s, simplify.Problem{Formula: s.And(f, s.Not(known.Formula))}).Satisfy(m) != nil {
					known.Formula = s.Or(known.Formula, f)
					pieces = append(pieces, &piece{formula.NewSet(nil, known.Vars, f), t, p})
				}
			}
		}
	}
	return r
}

// runThrough returns a run that ends with a transition from p to Outside, or nil if there is none.
func (p *piece) runThrough(m *limit.Meter, t *transition.Transition) (run []transition.Firing) {
	for next := exact.Vec(nil); p != nil; p, t = p.before, p.by {
		firing := t.FiringFrom(m, p.holds, next)
		if firing == nil {
			return nil
		}
		run, next = append(run, *firing), firing.X
	}
	slices.Reverse(run)
	return run
}
