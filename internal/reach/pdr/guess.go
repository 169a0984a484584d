package pdr

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
)

// guessAfter is the steps in which most proofs are found without a guess.
const guessAfter = 1 << 20

// guesses are the exchange of lemmas with other methods. Whatever is guessed is only a candidate.
type guesses struct {
	// Offered is a set without quantifiers for each location, or nil. Another may set it while the engine rests.
	Offered []*formula.Set
	// Known is the latest invariant, or nil. Another may read it while the engine rests.
	Known []*formula.Set

	start      int64 // of the work, in steps
	hasGuessed bool
}

// guess adopts what has been offered, and once the proof takes long, the equations and the signs that all states have.
func (e *Engine) guess() {
	candidates := make([][]*formula.Formula, len(e.Places))
	switch offered := e.Offered; {
	case offered != nil:
		e.Offered = nil
		for l, set := range offered {
			candidates[l] = e.Read(l, set).Operands(formula.And)
		}
	case !e.hasGuessed && e.Meter.Spent()-e.start > guessAfter:
		e.hasGuessed = true
		candidates = e.equations()
		for l := range candidates {
			for _, t := range e.numbers(l) {
				candidates[l] = append(candidates[l], e.Sign(t, formula.GreaterEq))
			}
		}
	default:
		return
	}
	e.weaken(candidates)
	for l, formulas := range candidates {
		for _, f := range formulas {
			e.add(l, &lemma{cube{e.Not(f)}, forever})
		}
	}
	e.Known = e.Invariant()
}

// numbers returns the live variables of a location that are no Booleans.
func (e *Engine) numbers(location int) (terms []formula.Term) {
	p := e.Places[location]
	for _, i := range p.Live {
		if p.Values[i].Truth == nil {
			terms = append(terms, p.Values[i].Term)
		}
	}
	return terms
}

// escape returns a step that leads out of some formulas for each location, and the point at which it does; or nil. It
// begins where the last call has ended.
func (e *Engine) escape(formulas [][]*formula.Formula, next *int) (*step.Step, *formula.Evaluation) {
	for range e.Steps {
		if t := e.Steps[*next%len(e.Steps)]; t.Rule.To != model.Outside {
			assumed := []*formula.Formula{e.Not(e.After(t, e.And(formulas[t.Rule.To]...)))}
			if t.Rule.From != model.Outside {
				assumed = append(assumed, formulas[t.Rule.From]...)
			}
			if !slices.Contains(assumed, e.False) {
				if point := e.solverOf(t).Satisfy(e.Meter, assumed...); point != nil {
					return t, formula.Evaluator(point)
				}
			}
		}
		*next++
	}
	return nil, nil
}

// weaken drops each candidate that some step violates, until none does (Flanagan and Leino 2001).
func (e *Engine) weaken(candidates [][]*formula.Formula) {
	next := 0
	for t, point := e.escape(candidates, &next); t != nil; t, point = e.escape(candidates, &next) {
		holds := func(f *formula.Formula) bool { return point.Holds(e.After(t, f)) }
		candidates[t.Rule.To] = lists.Filter(candidates[t.Rule.To], holds)
	}
}

// equations returns the strongest that are inductive. Each state outside them adds a dimension (Reps, Sagiv and Yorsh
// 2004).
func (e *Engine) equations() [][]*formula.Formula {
	formulas := slices.Repeat([][]*formula.Formula{{e.False}}, len(e.Places))
	spans, next := map[int]*affine.Span{}, 0
	for t, point := e.escape(formulas, &next); t != nil; t, point = e.escape(formulas, &next) {
		l, terms := t.Rule.To, e.numbers(t.Rule.To)
		if spans[l] == nil {
			spans[l] = affine.NewSpan(make([]bool, len(terms)))
		}
		spans[l].AddMember(lists.Map(terms, func(x formula.Term) exact.Rat {
			i, _ := e.Places[l].Index(x.AsVar())
			return t.Next[i].At(point)
		}))
		formulas[l] = spans[l].Hull(e.Meter).Atoms(e.Builder, terms)
	}
	return formulas
}
