// Package project eliminates existential quantifiers around one solution.
//
// A model-based projection of ∃y. f(x, y) at a solution (x₀, y₀) is a formula in x that holds at x₀
// and implies ∃y. f (Komuravelli, Gurfinkel and Chaki 2014). It is that one of the cases of a full
// elimination in which the solution lies, so it is no larger than f, and f has finitely many.
package project

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Model gives the values of the variables that have no definition.
type Model = func(*formula.Var) exact.Rat

// Project returns a projection of ∃vars. f, for a Boolean combination of linear atoms that holds in a model.
// Both may have defined variables.
func Project(b *formula.Builder, vars []*formula.Var, f *formula.Formula, model Model) *formula.Formula {
	return newProjection(b, model).project(vars, f)
}

func (p *projection) project(vars []*formula.Var, f *formula.Formula) *formula.Formula {
	for _, v := range vars {
		p.bound[v] = true
	}
	p.take(p.instance(f))
	for _, isReal := range []bool{true, false} {
		for v := p.next(isReal); v != nil; v = p.next(isReal) {
			p.eliminate(v)
		}
	}
	return p.And(append(p.kept, p.atoms...)...)
}

// Implicant returns a conjunction of comparisons other than ≠ that holds in a model of a formula, and implies it.
// Its terms may have floors, and no conditional.
func Implicant(b *formula.Builder, f *formula.Formula, model Model) *formula.Formula {
	p := newProjection(b, model)
	p.isImplicant = true
	p.take(f)
	return b.And(p.atoms...)
}

func newProjection(b *formula.Builder, model Model) *projection {
	p := &projection{
		Builder: b, model: model, bound: map[*formula.Var]bool{}, values: map[*formula.Var]exact.Rat{},
		lowered: map[*formula.Var]formula.Term{}, isTaken: map[*formula.Formula]bool{},
	}
	p.evaluation = formula.Evaluator(p.value)
	return p
}

type projection struct {
	*formula.Builder
	model       Model
	bound       map[*formula.Var]bool         // the variables to eliminate, and the defined ones that depend on them
	values      map[*formula.Var]exact.Rat    // of those made here
	lowered     map[*formula.Var]formula.Term // of the defined variables that are bound
	evaluation  *formula.Evaluation
	isImplicant bool // every variable counts as bound, and floors stay floors
	isTaken     map[*formula.Formula]bool
	descent     Descent // its value is 0 unless there is a goal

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
	if p.isImplicant {
		return true
	}
	isBound, isKnown := p.bound[v]
	if !isKnown && v.Def != nil {
		isBound = p.hasBound(v.Def.Then) || p.hasBound(v.Def.Else) || v.Def.If != nil && !p.isFree(v.Def.If)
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
	}
	hasDefined := false
	f.Walk(func(g *formula.Formula) bool {
		p.Meter.Spend(limit.NodeCost)
		for i := 0; g.IsLinear() && i < len(g.Free()); i++ {
			v := g.Free()[i]
			atomsOf[v] = append(atomsOf[v], g)
			hasDefined = hasDefined || v.Def != nil && p.isBound(v)
			if !p.isBound(v) || p.isInGoal(v) {
				link(v)
			}
		}
		return true
	})
	if hasDefined { // it would keep its variables
		return f
	}
	for i := 0; i < len(linked); i++ {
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

func (p *projection) isFree(f *formula.Formula) bool {
	return !slices.ContainsFunc(f.Free(), p.isBound)
}

// take gathers true subformulas of a true formula that imply it, with as few bound variables as come to hand.
func (p *projection) take(f *formula.Formula) {
	if p.isTaken[f] {
		return
	}
	p.isTaken[f] = true
	p.Meter.Spend(limit.NodeCost * (1 + len(f.Args)))
	switch {
	case p.isFree(f):
		p.kept = append(p.kept, f)
	case f.Kind == formula.And:
		for _, arg := range f.Args {
			p.take(arg)
		}
	case f.Kind == formula.Or:
		isCheap := func(g *formula.Formula) bool { return p.isTaken[g] || p.isFree(g) && p.evaluation.Holds(g) }
		i := slices.IndexFunc(f.Args, isCheap)
		if i < 0 {
			i = slices.IndexFunc(f.Args, p.evaluation.Holds)
		}
		p.take(f.Args[i])
	default:
		p.addAtom(f)
	}
}

// addAtom adds the convex part of an atom in which the model lies.
func (p *projection) addAtom(f *formula.Formula) {
	t := f.Difference().Replace(p.lower)
	switch {
	case f.Kind == formula.Compare && f.Rel == formula.NotEqual && p.hasBound(t):
		p.add(p.Sign(t.Scale(exact.NewRat(t.At(p.value).Sign())), formula.Greater))
	case f.Kind == formula.Compare:
		p.add(p.Sign(t, f.Rel))
	case !f.Negated && !t.HasReal() && !p.isImplicant:
		p.add(p.Multiple(t, f.Modulus))
	default:
		quotient := t.Scale(exact.NewInt(1).Over(f.Modulus))
		rel := formula.Equal
		if f.Negated {
			rel = formula.Greater
		}
		p.add(p.Compare(quotient, rel, p.floor(quotient)))
	}
}

// lower returns a term of plain variables in place of a defined one that depends on bound ones.
// Of a conditional it takes the branch of the model.
func (p *projection) lower(v *formula.Var) formula.Term {
	if v.Def == nil || !p.isBound(v) {
		return v.Term()
	}
	t, isKnown := p.lowered[v]
	switch def := v.Def; {
	case isKnown:
		return t
	case def.If == nil:
		t = p.floor(def.Then.Replace(p.lower))
	case p.evaluation.Holds(def.If):
		p.take(def.If)
		t = def.Then.Replace(p.lower)
	default:
		p.take(p.Not(def.If))
		t = def.Else.Replace(p.lower)
	}
	p.lowered[v] = t
	return t
}

// floor returns a new bound variable that the atoms make ⌊t⌋.
func (p *projection) floor(t formula.Term) formula.Term {
	if p.isImplicant {
		return p.Floor(t)
	}
	v := p.newInteger(t.At(p.value).Floor().Rat())
	p.add(p.Compare(v.Term(), formula.LessEq, t))
	p.add(p.Compare(t, formula.Less, v.Term().Plus(exact.NewRat(1))))
	return v.Term()
}

func (p *projection) add(f *formula.Formula) {
	if !f.IsTrue() && !slices.Contains(p.atoms, f) {
		p.atoms = append(p.atoms, f)
	}
}
