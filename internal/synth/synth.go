// Package synth finds a formula without quantifiers for a set, as short as it can, or proves that there is none.
//
// A formula of linear arithmetic loses its quantifiers in package symbolic. The set of an automaton is taken apart
// in package peel and learned in package learn, by turns, while package refute looks for a proof that neither can
// succeed. Whatever is found, learn tries to say more briefly, and symbolic prunes.
package synth

import (
	"errors"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/symbolic"
	"github.com/autohull/autohull/internal/synth/learn"
)

// A Verdict is a formula for a set, or else the reason why it has none.
type Verdict struct {
	Formula    *formula.Set
	Refutation *Refutation
}

// Formula returns the same set, as a Boolean combination of comparisons and congruences, whose terms may have
// floors, and the conditionals that the set had. If it finds none, the error is a *limit.Error.
func Formula(s *solve.Solver, set *formula.Set) (*formula.Set, error) {
	if err := solve.InBase(set, "formula"); err != nil {
		return nil, err
	}
	v, err := find(s, set, false)
	switch {
	case err != nil:
		return nil, err
	case v.Refutation != nil:
		return nil, &limit.Error{Reason: "the set has no formula: " + v.Refutation.String()}
	}
	return v.Formula, nil
}

// Definable decides whether a set of integer vectors has a formula. In one and two variables it ends
// only with a verdict or at a limit of the meter. In more, it may give up with a *limit.Error.
func Definable(s *solve.Solver, set *formula.Set) (*Verdict, error) {
	if err := solve.InBase(set, "definable"); err != nil {
		return nil, err
	}
	set, err := s.Integers(set)
	if err != nil {
		return nil, err
	}
	return find(s, set, true)
}

func find(s *solve.Solver, set *formula.Set, mustDecide bool) (*Verdict, error) {
	if set.Formula.DependsOnBase() {
		// An automaton of reals may well hold only integers, and more can be done with those.
		switch integers, err := s.Integers(set); {
		case err == nil:
			set = integers
		case errors.Is(err, limit.ErrReached):
			return nil, err
		}
	}
	return limit.Do(s.Meter, func() (*Verdict, error) {
		w := &writer{Simplifier: simplify.New(formula.NewBuilder(s.Meter), simplify.AllRules, simplify.ForAutomata), names: set.Names}
		for _, sort := range set.Sorts {
			w.vars = append(w.vars, w.NewVar(sort == automaton.Real))
		}
		var members *dfa.DFA
		build := func() { members = w.compile(s.BaseOf(set), w.Unfolded(w.Lower(w.Import(set, formula.Terms(w.vars))))) }
		f := s.Linearized(w.Simplifier, set, w.vars)
		if f.DependsOnBase() || s.Via == solve.Automaton {
			build()
			return w.fromAutomaton(members, mustDecide)
		}
		var plain *formula.Formula
		eliminate := func() { plain = symbolic.Prune(w.Simplifier, symbolic.Eliminate(w.Simplifier, f)) }
		if !set.Formula.DependsOnBase() {
			eliminate()
		}
		// The cases of a few powers may be harder than their automaton, or the other way round.
		for steps := firstTurn; plain == nil && !w.try(steps, eliminate); steps *= 2 {
			if w.try(steps, build) {
				return w.fromAutomaton(members, mustDecide)
			}
		}
		return w.shortened(plain, countDefined(f)), nil
	})
}

// firstTurn is the steps that each gets at first.
const firstTurn = 1 << 24

// A writer looks for the formula of one set.
type writer struct {
	*simplify.Simplifier
	names []string
	vars  []*formula.Var
}

// shorteningSteps is what the search for a shorter formula may take, once there is one.
const shorteningSteps = 1 << 25

// shortened returns the verdict for a formula without quantifiers, whose input had so many defined variables.
func (w *writer) shortened(f *formula.Formula, given int) *Verdict {
	w.Meter.Enter(&shortening)
	if !isPlain(f) {
		if shorter := w.learn(f, true, shorteningSteps); shorter.Length().Comparisons < f.Length().Comparisons {
			f = shorter
		}
	}
	// A floor that the user did not write is as hard to read as a comparison.
	if floors := countDefined(f) - given; floors > 0 {
		plainer, length := w.learn(f, false, shorteningSteps/8), f.Length()
		if plainer != nil && plainer.Length().Comparisons <= length.Comparisons+floors && plainer.Length().Intricacy <= length.Intricacy {
			f = plainer
		}
	}
	return w.verdict(f)
}

// learn returns the shortest equivalent of f that the learner finds in so many steps. Unless
// it may start from f itself and its floors, that may be nil.
func (w *writer) learn(f *formula.Formula, mayCopy bool, steps int) *formula.Formula {
	l := learn.New(w.Builder, w.vars, &learn.FormulaTeacher{Simplifier: w.Simplifier, Vars: w.vars, Formula: f, HidesFloors: !mayCopy})
	if mayCopy {
		l.Offer(f)
	}
	w.try(steps, func() {
		for !l.IsOver() {
			l.Round()
		}
	})
	return l.Best
}

func countDefined(f *formula.Formula) (n int) {
	f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		if v.Def != nil {
			n++
		}
	})
	return n
}

var shortening = limit.Phase{Name: "looking for a shorter formula"}

// isPlain reports whether a formula is a conjunction of inequalities and equations, which has nothing to gain from other pieces.
func isPlain(f *formula.Formula) bool {
	return !f.Any(func(g *formula.Formula) bool {
		return g.Kind == formula.Or || g.Kind == formula.Congruent || g.Rel == formula.NotEqual
	})
}

func (w *writer) verdict(f *formula.Formula) *Verdict {
	if !isPlain(f) {
		f = symbolic.Prune(w.Simplifier, symbolic.Factor(w.Builder, f))
	}
	return &Verdict{Formula: formula.NewSet(w.names, w.vars, f)}
}

// try gives some work with the builder so many steps, and reports whether they sufficed.
func (w *writer) try(steps int, work func()) bool {
	outer := w.Meter
	defer func() { w.Meter = outer }()
	return outer.Try(steps, func(m *limit.Meter) {
		w.Meter = m
		work()
	})
}
