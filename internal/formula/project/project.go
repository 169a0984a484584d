// Package project eliminates existential quantifiers around one solution.
//
// A model-based projection of ∃y. f(x, y) at a solution (x₀, y₀) is a formula in x that holds at x₀
// and implies ∃y. f (Komuravelli, Gurfinkel and Chaki 2014). It is that one of the cases of a full
// elimination in which the solution lies, so it is no larger than f, and f has finitely many.
package project

import (
	"slices"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// Project returns a projection of ∃vars. f, for a Boolean combination of linear atoms that holds in a model.
// Both may have floors, and no other defined variable.
func Project(b *formula.Builder, vars []*formula.Var, f *formula.Formula, model func(*formula.Var) exact.Rat) *formula.Formula {
	p := &projection{Builder: b, model: model, bound: map[*formula.Var]bool{}, values: map[*formula.Var]exact.Rat{}, twins: map[*formula.Var]*formula.Var{}}
	for _, v := range vars {
		p.bound[v] = true
	}
	p.implicant(p.instance(f))
	for _, isReal := range []bool{true, false} {
		for v := p.next(isReal); v != nil; v = p.next(isReal) {
			p.eliminate(v)
		}
	}
	return b.And(append(p.kept, p.atoms...)...)
}

type projection struct {
	*formula.Builder
	model  func(*formula.Var) exact.Rat
	bound  map[*formula.Var]bool      // the variables to eliminate, and the floors that depend on them
	values map[*formula.Var]exact.Rat // of those made here
	twins  map[*formula.Var]*formula.Var

	kept  []*formula.Formula // conjuncts with no bound variable
	atoms []*formula.Formula // the others: comparisons but ≠, and congruences of integers that are not negated
}

func (p *projection) value(v *formula.Var) exact.Rat {
	if x, isMade := p.values[v]; isMade {
		return x
	}
	return p.model(v)
}

func (p *projection) newInteger(value exact.Rat) *formula.Var {
	v := p.NewVar(false)
	p.bound[v], p.values[v] = true, value
	return v
}

func (p *projection) isBound(v *formula.Var) bool {
	isBound, isKnown := p.bound[v]
	if !isKnown && v.Def != nil {
		isBound = p.hasBound(v.Def.Then)
		p.bound[v] = isBound
	}
	return isBound
}

func (p *projection) hasBound(t formula.Term) bool {
	return slices.ContainsFunc(t.Monomials, func(m formula.Monomial) bool { return p.isBound(m.Var) })
}

// instance gives their values to the bound variables that no chain of atoms links to a free one. They
// make finitely many different formulas, and each covers all the ways in which the rest can then hold.
func (p *projection) instance(f *formula.Formula) *formula.Formula {
	atomsOf := map[*formula.Var][]*formula.Formula{}
	var linked []*formula.Var
	isLinked := map[*formula.Var]bool{}
	link := func(v *formula.Var) {
		if !isLinked[v] {
			isLinked[v], linked = true, append(linked, v)
		}
		for i := 0; v.Def != nil && i < len(v.Def.Then.Monomials); i++ {
			linked = append(linked, v.Def.Then.Monomials[i].Var)
		}
	}
	f.Walk(func(g *formula.Formula) bool {
		p.Meter.Spend(limit.NodeCost)
		for i := 0; g.IsLinear() && i < len(g.Free()); i++ {
			v := g.Free()[i]
			atomsOf[v] = append(atomsOf[v], g)
			if v.Def != nil || !p.isBound(v) {
				link(v)
			}
		}
		return true
	})
	for i := 0; i < len(linked); i++ {
		link(linked[i])
		for _, g := range atomsOf[linked[i]] {
			for _, v := range g.Free() {
				link(v)
			}
		}
		delete(atomsOf, linked[i])
	}
	values := map[*formula.Var]formula.Term{}
	for v := range atomsOf {
		values[v] = formula.Constant(p.value(v))
	}
	return p.Substitute(f, values)
}

// implicant gathers true parts of f that imply it, with as few bound variables as come to hand.
func (p *projection) implicant(f *formula.Formula) {
	holds, isTaken := formula.Evaluator(p.value).Holds, map[*formula.Formula]bool{}
	isFree := func(g *formula.Formula) bool { return !slices.ContainsFunc(g.Free(), p.isBound) }
	var take func(g *formula.Formula)
	take = func(g *formula.Formula) {
		if isTaken[g] {
			return
		}
		isTaken[g] = true
		p.Meter.Spend(limit.NodeCost * (1 + len(g.Args)))
		switch {
		case isFree(g):
			p.kept = append(p.kept, g)
		case g.Kind == formula.And:
			for _, arg := range g.Args {
				take(arg)
			}
		case g.Kind == formula.Or:
			i := slices.IndexFunc(g.Args, func(arg *formula.Formula) bool { return isTaken[arg] || isFree(arg) && holds(arg) })
			if i < 0 {
				i = slices.IndexFunc(g.Args, holds)
			}
			take(g.Args[i])
		default:
			p.addAtom(g)
		}
	}
	take(f)
}

// addAtom adds the convex part of an atom in which the model lies.
func (p *projection) addAtom(f *formula.Formula) {
	t := f.Difference().Replace(p.twin)
	switch {
	case f.Kind == formula.Compare && f.Rel == formula.NotEqual:
		p.add(p.Sign(t.Scale(exact.NewRat(t.At(p.value).Sign())), formula.Greater))
	case f.Kind == formula.Compare:
		p.add(p.Sign(t, f.Rel))
	case !f.Negated && !t.HasReal():
		p.add(p.Multiple(t, f.Modulus))
	default:
		quotient := t.Scale(exact.NewInt(1).Over(f.Modulus))
		rel := formula.Equal
		if f.Negated {
			rel = formula.Greater
		}
		p.add(p.Compare(quotient, rel, p.floor(quotient).Term()))
	}
}

// twin returns a plain variable in place of a floor that depends on bound ones.
func (p *projection) twin(v *formula.Var) formula.Term {
	if v.Def == nil || !p.isBound(v) {
		return v.Term()
	}
	if p.twins[v] == nil {
		p.twins[v] = p.floor(v.Def.Then.Replace(p.twin))
	}
	return p.twins[v].Term()
}

// floor returns a new bound variable that the atoms make ⌊t⌋.
func (p *projection) floor(t formula.Term) *formula.Var {
	v := p.newInteger(t.At(p.value).Floor().Rat())
	p.add(p.Compare(v.Term(), formula.LessEq, t))
	p.add(p.Compare(t, formula.Less, v.Term().Plus(exact.NewRat(1))))
	return v
}

func (p *projection) add(f *formula.Formula) {
	if !f.IsTrue() && !slices.Contains(p.atoms, f) {
		p.atoms = append(p.atoms, f)
	}
}
