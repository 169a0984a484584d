package reach

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A splitter cuts one rule into convex pieces.
type splitter struct {
	*simplify.Simplifier
	rule   *model.Rule
	x, y   []*formula.Var // the states before and after
	seen   map[*formula.Formula]bool
	pieces []*piece
	err    error
}

// split returns the pieces of a rule.
func split(m *limit.Meter, system *model.Model, rule *model.Rule) ([]*piece, error) {
	b := formula.NewBuilder(m)
	s := &splitter{
		Simplifier: simplify.New(b, simplify.AllRules, simplify.ForSearch), rule: rule,
		x: newVars(b, system.Dim(rule.From)), y: newVars(b, system.Dim(rule.To)), seen: map[*formula.Formula]bool{},
	}
	f := b.And(b.Import(rule.Relation, formula.Terms(slices.Concat(s.x, s.y))), s.domain(system))
	f, isExistential := s.Existential(s.Formula(s.Lower(f)))
	if !isExistential {
		return nil, fmt.Errorf("the rule %s has a universal quantifier that cannot be eliminated", rule.Name)
	}
	s.visit(f)
	return s.pieces, s.err
}

// domain returns what every state of the rule's source is known to satisfy, where that saves cases.
func (s *splitter) domain(system *model.Model) *formula.Formula {
	var bounds []*formula.Formula
	for i, v := range s.x {
		if l := system.Locations[s.rule.From]; l.Bools != nil && l.Bools[i] {
			bounds = append(bounds, s.Sign(v.Term(), formula.GreaterEq), s.Sign(v.Term().Plus(exact.NewRat(-1)), formula.LessEq))
		}
	}
	return s.And(bounds...)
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

// locals returns the free variables of f that are in neither state.
func (s *splitter) locals(f *formula.Formula) []*formula.Var {
	return slices.DeleteFunc(slices.Clone(f.Free()), func(v *formula.Var) bool { return slices.Contains(s.x, v) || slices.Contains(s.y, v) })
}

// alternatives returns the cases of a disjunction or a disequality, and nil for any other formula.
func (s *splitter) alternatives(f *formula.Formula) []*formula.Formula {
	switch {
	case f.Kind == formula.Or:
		return f.Args
	case f.Kind == formula.Compare && f.Rel == formula.NotEqual:
		return []*formula.Formula{s.Bounded(f.Form, formula.Less, f.Bound), s.Bounded(f.Form, formula.Greater, f.Bound)}
	}
	return nil
}

// visit adds the pieces of a formula. After each choice the simplifier propagates what that implies, and
// a branch whose atoms have no solution ends. So Boolean control flow costs its paths, and not its product.
func (s *splitter) visit(f *formula.Formula) {
	f = s.Formula(s.Exists(s.locals(f), f))
	if f.IsFalse() || s.seen[f] {
		return
	}
	s.seen[f] = true
	conjuncts := s.opened(f)
	atoms := slices.DeleteFunc(slices.Clone(conjuncts), func(g *formula.Formula) bool { return s.alternatives(g) != nil })
	i := slices.IndexFunc(conjuncts, func(g *formula.Formula) bool { return s.alternatives(g) != nil })
	if slices.ContainsFunc(s.And(atoms...).Free(), func(v *formula.Var) bool { return v.Real }) && i < 0 {
		s.err = fmt.Errorf("the rule %s has a real variable that cannot be eliminated", s.rule.Name)
		return
	}
	p := s.convex(slices.DeleteFunc(atoms, func(g *formula.Formula) bool { return g.Form.HasReal() }))
	switch {
	case p == nil || !p.isFeasible(s.Meter, p.width()-1):
		return
	case i < 0:
		s.pieces = append(s.pieces, p)
		return
	}
	choices := s.alternatives(conjuncts[i])
	conjuncts = slices.Delete(conjuncts, i, i+1)
	for _, choice := range choices {
		s.visit(s.And(append(slices.Clip(conjuncts), choice)...))
		if isBound := choice.Kind == formula.Compare && len(choice.Free()) == 1 && choice.Rel != formula.Equal; isBound {
			conjuncts = append(conjuncts, s.Not(choice))
		}
	}
}

// convex returns the piece of some atoms on integers, or nil if they are plainly false. At first the whole
// next state is among the inputs, and a congruence has an input for its quotient.
func (s *splitter) convex(atoms []*formula.Formula) *piece {
	var rows []*formula.Formula
	for _, f := range atoms {
		if f.Kind == formula.Compare {
			rows = append(rows, f)
			continue
		}
		rest := f.Difference().Sub(s.NewVar(false).Term().Scale(f.Modulus.Rat()))
		if f.Negated {
			rows = append(rows, s.Sign(rest, formula.Greater), s.Compare(rest, formula.Less, formula.Constant(f.Modulus.Rat())))
		} else {
			rows = append(rows, s.Sign(rest, formula.Equal))
		}
	}
	vars := slices.Concat(s.x, s.y)
	for _, f := range rows {
		vars = append(vars, f.Free()...)
	}
	vars = formula.Distinct(vars)
	p := &piece{from: s.rule.From, to: s.rule.To, sources: len(s.x), inputs: len(vars) - len(s.x), rule: s.rule}
	s.Meter.Spend(limit.ItemCost * len(vars) * (len(rows) + len(s.y)))
	for i := range s.y {
		p.update = append(p.update, exact.Unit(p.width(), len(s.x)+i))
	}
	for _, f := range rows {
		row := f.Row(vars)
		if f.Rel == formula.GreaterEq {
			row = row.Neg()
		}
		if !p.require(row, f.Rel == formula.Equal) {
			return nil
		}
	}
	return p.solved()
}

// solved returns p without the inputs that an equality gives as whole functions of the others, or nil if it is plainly false.
func (p *piece) solved() *piece {
	z := *p
	all := slices.Concat(p.equalities, p.inequalities, p.update)
	equalities, inequalities := all[:len(p.equalities)], all[len(p.equalities):len(all)-len(p.update)]
	for column := p.sources; column < p.width()-1; column++ {
		i := slices.IndexFunc(equalities, func(row exact.Vec) bool { return row[column].Abs().IsOne() })
		if i < 0 {
			continue
		}
		equation := equalities[i]
		for k, row := range all {
			if !row[column].IsZero() {
				all[k] = row.Minus(row[column].Mul(equation[column]), equation)
			}
		}
	}
	var kept []int
	for column := range p.width() {
		if column < p.sources || column == p.width()-1 || slices.ContainsFunc(all, func(row exact.Vec) bool { return !row[column].IsZero() }) {
			kept = append(kept, column)
		}
	}
	narrowed := func(row exact.Vec) exact.Vec { return mapped(kept, func(column int) exact.Int { return row[column] }) }
	z.inputs, z.guard, z.update = len(kept)-1-p.sources, guard{}, mapped(all[len(all)-len(p.update):], narrowed)
	if !z.include(guard{equalities, inequalities}, narrowed) {
		return nil
	}
	return &z
}

func mapped[X, Y any](list []X, change func(X) Y) []Y {
	z := make([]Y, len(list))
	for i, x := range list {
		z[i] = change(x)
	}
	return z
}
