package transition

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A splitter cuts one rule into cells by propagation, which always ends. The walk of package symbolic needs a search,
// which need not, and on cells in its order some explorations take several times the steps.
type splitter struct {
	*simplify.Simplifier
	rule        *model.Rule
	states      []*formula.Var // the source, and then the target
	dim         int            // of the source
	seen        map[*formula.Formula]bool
	transitions []*Transition
	err         error
}

// split returns the transitions of a rule.
func split(m *limit.Meter, source *model.Model, rule *model.Rule) ([]*Transition, error) {
	b := formula.NewBuilder(m)
	s := &splitter{rule: rule, dim: source.Dim(rule.From), seen: map[*formula.Formula]bool{}}
	s.Simplifier = simplify.New(b, simplify.AllRules, simplify.ForSearch)
	s.states = b.NewIntegers(s.dim + source.Dim(rule.To))
	terms := formula.Terms(s.states)
	relation := b.Import(rule.Relation, terms)
	var domain []*formula.Formula // what every state of the source satisfies, where that saves cases
	for i, x := range terms[:s.dim] {
		if bools := source.Locations[rule.From].Bools; bools != nil && bools[i] {
			domain = append(domain, b.Sign(x, formula.GreaterEq), b.Sign(x.Plus(exact.NewRat(-1)), formula.LessEq))
		}
	}
	f, isExistential := s.Existential(s.Formula(s.Lower(b.And(relation, b.And(domain...)))))
	if !isExistential {
		return nil, fmt.Errorf("the rule %s has a universal quantifier that cannot be eliminated", rule.Name)
	}
	s.visit(f)
	return s.transitions, s.err
}

// opened returns the conjuncts of f, with the quantifiers among them taken off.
func (s *splitter) opened(f *formula.Formula) (conjuncts []*formula.Formula) {
	for _, g := range f.Parts(formula.And) {
		if g.Kind != formula.Exists {
			conjuncts = append(conjuncts, g)
			continue
		}
		fresh := map[*formula.Var]formula.Term{} // as quantifiers side by side may bind the same variable
		for _, v := range g.Vars {
			fresh[v] = s.NewVar(v.Real).Term()
		}
		conjuncts = append(conjuncts, s.opened(s.Substitute(g.Args[0], fresh))...)
	}
	return conjuncts
}

func isChoice(f *formula.Formula) bool {
	return f.Kind == formula.Or || f.Kind == formula.Compare && f.Rel == formula.NotEqual
}

// visit adds the transitions of a formula. After each choice the simplifier propagates what that implies, and
// a branch whose atoms have no solution ends. So Boolean control flow costs its paths, and not its product.
func (s *splitter) visit(f *formula.Formula) {
	isState := func(v *formula.Var) bool { return slices.Contains(s.states, v) }
	f = s.Formula(s.Exists(slices.DeleteFunc(slices.Clone(f.Free()), isState), f))
	if f.IsFalse() || s.seen[f] {
		return
	}
	s.seen[f] = true
	conjuncts := s.opened(f)
	i := slices.IndexFunc(conjuncts, isChoice)
	atoms := slices.DeleteFunc(slices.Clone(conjuncts), func(g *formula.Formula) bool {
		return isChoice(g) || g.Form.HasReal()
	})
	if i < 0 && len(atoms) < len(conjuncts) {
		s.err = fmt.Errorf("the rule %s has a real variable that cannot be eliminated", s.rule.Name)
		return
	}
	switch t := s.transition(atoms); {
	case t == nil:
		return
	case i < 0:
		s.transitions = append(s.transitions, t)
		return
	}
	choice := conjuncts[i]
	cases := choice.Args
	if choice.Kind == formula.Compare {
		for _, rel := range []formula.Relation{formula.Less, formula.Greater} {
			cases = append(cases, s.Bounded(choice.Form, rel, choice.Bound))
		}
	}
	conjuncts = slices.Delete(conjuncts, i, i+1)
	for _, g := range cases {
		s.visit(s.And(append(slices.Clip(conjuncts), g)...))
		if isBound := g.Kind == formula.Compare && len(g.Free()) == 1 && g.Rel != formula.Equal; isBound {
			conjuncts = append(conjuncts, s.Not(g))
		}
	}
}

// transition returns that of some atoms on integers, or nil if it is infeasible. At first the whole next state is
// among the inputs.
func (s *splitter) transition(atoms []*formula.Formula) *Transition {
	guard, _ := formula.CellOf(s.Meter, s.states, atoms)
	guard.Parameters = s.dim
	var update []exact.Vec
	for column := s.dim; column < len(s.states); column++ {
		update = append(update, exact.Unit(guard.Dim+1, column))
	}
	s.Meter.Spend(limit.ItemCost * guard.Dim * (len(atoms) + len(update)))
	guard, update = guard.Solved(update)
	if guard == nil || !IsFeasible(s.Meter, guard) {
		return nil
	}
	return &Transition{From: s.rule.From, To: s.rule.To, Cell: guard, Update: update, Rule: s.rule}
}
