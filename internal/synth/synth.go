// Package synth finds a formula without quantifiers for a set, as short as it can, or proves that there is none.
//
// A formula of linear arithmetic loses its quantifiers in package symbolic. The set of an automaton is taken apart
// in package peel and learned in package learn, side by side, while package refute looks for a proof that neither can
// succeed. Whatever is found, learn tries to say more briefly, and symbolic prunes.
package synth

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth/learn"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Verdict is a formula for a set, or else the reason why it has none.
type Verdict struct {
	Formula    *formula.Set
	Refutation *Refutation
}

// Formula returns the same set, as a Boolean combination of comparisons and congruences, whose terms may have
// floors, and the conditionals that the set had. If there is none, the error is a *limit.Error, and if
// it finds none, that is a limit of the meter.
func Formula(m *limit.Meter, set *solve.Set) (*formula.Set, error) {
	if err := set.InBase("formula"); err != nil {
		return nil, err
	}
	v := find(m, set, false)
	if v.Refutation != nil {
		return nil, &limit.Error{Reason: "the set has no formula: " + v.Refutation.String()}
	}
	return v.Formula, nil
}

// Definable decides whether a set of integer vectors has a formula. In one and two variables it ends
// only with a verdict or at a limit of the meter. In more, it may give up, which is such a limit.
func Definable(m *limit.Meter, set *solve.Set) (*Verdict, error) {
	if err := set.InBase("definable"); err != nil {
		return nil, err
	}
	set, err := set.Integers(m)
	if err != nil {
		return nil, err
	}
	return find(m, set, true), nil
}

func find(m *limit.Meter, set *solve.Set, mustDecide bool) *Verdict {
	if set.Formula.DependsOnBase() {
		// An automaton of reals may well hold only integers, and more can be done with those.
		if integers, err := set.Integers(m); err == nil {
			set = integers
		}
	}
	var (
		eliminator, compiler *writer
		plain                *formula.Formula
		floors               int // that the input has
		members              *dfa.DFA
	)
	offers := plan.Offers{}
	if set.Options.Via != solve.Automaton {
		offers[plan.Elimination] = func(t *task.Task) bool {
			w := newWriter(t.Meter(), set.Names, set.Sorts)
			f := set.Linearized(w.Simplifier, w.vars)
			if f.DependsOnBase() {
				return false
			}
			eliminator, floors = w, countDefined(f)
			plain = symbolic.Prune(w.Simplifier, symbolic.Eliminate(w.Simplifier, f))
			return true
		}
	}
	// The cases of a few powers may be harder than their automaton, or the other way round.
	if set.Options.Via == solve.Automaton || set.Formula.DependsOnBase() {
		offers[plan.Automaton] = func(t *task.Task) bool {
			w := newWriter(t.Meter(), set.Names, set.Sorts)
			compiler = w
			f := w.Unfolded(w.Lower(w.Import(set.Set, formula.Terms(w.vars))))
			members = compile.DFA(w.Meter, set.Base(), w.Formula(f), w.vars)
			return true
		}
	}
	if plan.Formula.Race(m, offers) == plan.Automaton {
		compiler.Meter = m
		return compiler.recover(members, mustDecide)
	}
	eliminator.Meter = m
	return eliminator.shortened(plain, floors)
}

// A writer looks for the formula of one set.
type writer struct {
	*simplify.Simplifier
	names []string
	sorts []automaton.Sort
	vars  []*formula.Var
}

func newWriter(m *limit.Meter, names []string, sorts []automaton.Sort) *writer {
	s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForAutomata)
	vars := lists.Map(sorts, func(sort automaton.Sort) *formula.Var { return s.NewVar(sort == automaton.Real) })
	return &writer{s, names, sorts, vars}
}

func (w *writer) isWhole() bool { return !slices.Contains(w.sorts, automaton.Real) }

// shorteningSteps is what the search for a shorter formula may take, once there is one.
const shorteningSteps = 1 << 25

// mostShortened is the most comparisons of a formula whose pieces the learner gets through in that.
const mostShortened = 1000

// mostIntervals is the most comparisons with which intervals read better than floors that the user did not write.
const mostIntervals = 100

// shortened returns the verdict for a formula without quantifiers, whose input had so many defined variables.
func (w *writer) shortened(f *formula.Formula, given int) *Verdict {
	w.Meter.Enter(&shortening)
	longest := mostIntervals
	if countDefined(f) <= given {
		longest = f.Length().Comparisons
	}
	if !w.isWhole() {
		if v := w.linedUp(f, longest); v != nil {
			return v
		}
	}
	if f.Length().Comparisons > mostShortened {
		return w.verdict(f)
	}
	if !isPlain(f) {
		if shorter := w.learn(f, true, shorteningSteps); shorter.Length().Comparisons < f.Length().Comparisons {
			f = shorter
		}
	}
	// A floor that the user did not write is as hard to read as a comparison.
	if floors := countDefined(f) - given; floors > 0 {
		plainer := cmp.Or(w.learn(f, false, shorteningSteps/8), f)
		if x, y := plainer.Length(), f.Length(); x.Comparisons <= y.Comparisons+floors && x.Intricacy <= y.Intricacy {
			f = plainer
		}
	}
	if w.isWhole() && hasNestedFloors(f) { // one floor often says more briefly what integers a set has
		if v := w.linedUp(f, longest); v != nil {
			return v
		}
	}
	return w.verdict(f)
}

// learn returns the shortest equivalent of f that the learner finds in so many steps. Unless
// it may start from f itself and its floors, that may be nil.
func (w *writer) learn(f *formula.Formula, mayCopy bool, steps int) *formula.Formula {
	teacher := &learn.FormulaTeacher{Simplifier: w.Simplifier, Vars: w.vars, Formula: f, HidesFloors: !mayCopy}
	l := learn.New(w.Builder, w.vars, teacher)
	if mayCopy {
		l.Offer(f)
	}
	w.improve(l, steps)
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

// isPlain reports whether a formula is a conjunction of inequalities and equations, which other pieces cannot better.
func isPlain(f *formula.Formula) bool {
	return !f.Any(func(g *formula.Formula) bool {
		return g.Kind == formula.Or || g.Kind == formula.Congruent || g.Rel == formula.NotEqual
	})
}

func (w *writer) verdict(f *formula.Formula) *Verdict {
	if !isPlain(f) {
		pruned := symbolic.Prune(w.Simplifier, symbolic.Factor(w.Builder, f))
		if pruned != f && w.isEquivalent(f, pruned) {
			f = pruned
		}
	}
	return &Verdict{Formula: formula.NewSet(w.names, w.vars, f)}
}

// isEquivalent reports whether a pruned formula has been shown to have the set of the one before, within a budget.
func (w *writer) isEquivalent(f, pruned *formula.Formula) bool {
	set := func(f *formula.Formula) *solve.Set {
		return solve.Options{}.Prepare(formula.NewSet(automaton.DefaultNames(len(w.vars)), w.vars, f))
	}
	return w.Meter.TryAs("check", comparingSteps, func(m *limit.Meter) {
		if difference, err := set(f).Distinguish(m, set(pruned)); difference != nil || err != nil {
			panic(&limit.Fault{Message: "pruning has changed the set of the formula"})
		}
	})
}

// comparingSteps is what that may take.
const comparingSteps = 1 << 28

// improve gives a learner so many steps to find a shorter formula.
func (w *writer) improve(l *learn.Learner, steps int) {
	outer := w.Meter
	defer func() { w.Meter = outer }()
	outer.TryAs("shortening", steps, func(m *limit.Meter) {
		w.Meter = m
		for !l.IsOver() {
			m.Enter(&shortening)
			l.Round()
		}
	})
}
