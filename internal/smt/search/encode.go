package search

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An encoder turns formulas into clauses and columns. The literal of a formula implies it, and the
// converse is said only where its negation is encoded too (Plaisted and Greenbaum 1986).
type encoder struct {
	*theory
	simplifier *simplify.Simplifier

	columnOf   map[*formula.Var]simplex.Var
	forms      map[*formula.Form]simplex.Var
	remainders map[remainder]simplex.Var
	lits       map[*formula.Formula]cdcl.Lit

	gates    []gate       // by literal
	required [][]cdcl.Lit // the clauses that make up the formula
	isConvex bool         // they are all atoms
}

// A gate says what a literal that is no atom stands for.
type gate struct {
	kind  formula.Kind // And, Or, Exists for a universal quantifier, or Truth if the literal says nothing
	args  []cdcl.Lit
	block *block
}

type remainder struct {
	form    *formula.Form
	modulus string
}

func newEncoder(s *simplify.Simplifier) *encoder {
	return &encoder{
		theory: newTheory(s.Meter), simplifier: s, isConvex: true,
		columnOf: map[*formula.Var]simplex.Var{}, forms: map[*formula.Form]simplex.Var{},
		remainders: map[remainder]simplex.Var{}, lits: map[*formula.Formula]cdcl.Lit{},
	}
}

// spread starts the variables that must differ from many others at values that do. From one value, each pair of them
// would take a pivot. There must be no bounds yet.
func (e *encoder) spread(f *formula.Formula) {
	const many = 8
	rivals, spread := map[*formula.Var]int{}, 0
	for _, atom := range f.Operands(formula.And) {
		for _, m := range atom.Monomials() {
			if atom.Rel != formula.NotEqual || len(atom.Monomials()) == 1 {
				break
			}
			rivals[m.Var]++
			if rivals[m.Var] == many {
				e.lp.Suggest(e.column(m.Var), &simplex.Value{Real: exact.NewRat(spread)})
				spread++
			}
		}
	}
}

// require adds a formula whose quantifiers are all universal.
func (e *encoder) require(f *formula.Formula) {
	for _, conjunct := range f.Parts(formula.And) {
		switch {
		case conjunct.Kind == formula.And:
			e.require(conjunct)
		case conjunct.IsLinear():
			kind, lits := e.compare(conjunct)
			if kind == formula.Or {
				e.requireOne(lits...)
				continue
			}
			for _, l := range lits {
				e.requireOne(l)
			}
		default:
			e.requireOne(e.all(conjunct.Parts(formula.Or))...)
		}
	}
}

func (e *encoder) requireOne(clause ...cdcl.Lit) {
	e.sat.Add(clause...)
	e.required = append(e.required, clause)
	e.isConvex = e.isConvex && len(clause) == 1 && e.atoms[clause[0].Var()].column != none
}

func (e *encoder) all(formulas []*formula.Formula) []cdcl.Lit {
	lits := make([]cdcl.Lit, len(formulas))
	for i, f := range formulas {
		lits[i] = e.lit(f)
	}
	return lits
}

// lit returns the literal of a formula whose quantifiers are all universal.
func (e *encoder) lit(f *formula.Formula) cdcl.Lit {
	l, isKnown := e.lits[f]
	if isKnown {
		return l
	}
	e.sat.Meter.Spend(limit.AtomCost)
	g := gate{kind: f.Kind}
	switch f.Kind {
	case formula.Truth:
		return cdcl.True.Var().Lit(f.IsTrue())
	case formula.And, formula.Or:
		g.args = e.all(f.Args)
	case formula.Exists:
		g.block = e.newBlock(f)
	default:
		g.kind, g.args = e.compare(f)
	}
	if len(g.args) == 1 {
		l = g.args[0]
	} else {
		l = e.newGate(f, g)
	}
	e.lits[f] = l
	return l
}

func (e *encoder) newGate(f *formula.Formula, g gate) cdcl.Lit {
	opposite, isKnown := e.lits[e.simplifier.Not(f)]
	l := opposite.Not()
	if !isKnown {
		l = e.newBoolean(true)
	}
	e.defineGate(l, g, func(int) {})
	return l
}

// defineGate adds the clauses by which a literal implies its gate, and calls before with the index of each.
func (e *encoder) defineGate(l cdcl.Lit, g gate, before func(int)) {
	e.gates = append(e.gates, make([]gate, 2*len(e.atoms)-len(e.gates))...)
	e.gates[l] = g
	if g.kind == formula.Or {
		before(0)
		e.sat.Add(append(slices.Clip(g.args), l.Not())...)
		return
	}
	for i, arg := range g.args {
		before(i)
		e.sat.Add(l.Not(), arg)
	}
}

// compare returns a linear atom as a conjunction or a disjunction of one or two bounds.
func (e *encoder) compare(f *formula.Formula) (formula.Kind, []cdcl.Lit) {
	var v simplex.Var
	rel := f.Rel
	if f.Kind == formula.Congruent {
		v, rel = e.remainder(f), formula.Equal
		if f.Negated {
			rel = formula.NotEqual
		}
	} else {
		v = e.form(f.Form)
	}
	atMost := func(isStrict bool) cdcl.Lit { return e.bound(v, f.Bound, isStrict) }
	switch rel {
	case formula.Equal:
		return formula.And, []cdcl.Lit{atMost(false), atMost(true).Not()}
	case formula.NotEqual:
		return formula.Or, []cdcl.Lit{atMost(true), atMost(false).Not()}
	case formula.Less, formula.LessEq:
		return formula.And, []cdcl.Lit{atMost(rel == formula.Less)}
	}
	return formula.And, []cdcl.Lit{atMost(rel == formula.GreaterEq).Not()}
}

// bound is atMost for an atom of the formula, which every assignment must decide.
func (e *encoder) bound(v simplex.Var, bound exact.Rat, isStrict bool) cdcl.Lit {
	l := e.atMost(v, bound, isStrict)
	e.sat.Require(l.Var())
	e.atoms[l.Var()].isGiven = true
	return l
}

// column returns that of a variable. A condition in its definition must have no quantifier.
func (e *encoder) column(v *formula.Var) simplex.Var {
	c, isKnown := e.columnOf[v]
	if isKnown {
		return c
	}
	c = e.newColumn(!v.Real)
	e.columnOf[v] = c
	switch s, def := e.simplifier, v.Def; {
	case def == nil:
	case def.If == nil:
		excess := def.Then.Sub(v.Term())
		e.require(s.And(s.Sign(excess, formula.GreaterEq), s.Sign(excess.Plus(exact.NewRat(-1)), formula.Less)))
	default:
		is := func(t formula.Term) *formula.Formula { return s.Compare(v.Term(), formula.Equal, t) }
		e.require(s.And(s.Implies(def.If, is(def.Then)), s.Or(def.If, is(def.Else))))
	}
	return c
}

// terms returns a term with whole coefficients as a form of columns, without its constant.
func (e *encoder) terms(t formula.Term) []simplex.Term {
	e.sat.Meter.Spend(limit.TermCost * len(t.Monomials))
	form := make([]simplex.Term, len(t.Monomials), len(t.Monomials)+1)
	for i, m := range t.Monomials {
		form[i] = simplex.Term{Var: e.column(m.Var), Coef: m.Coef.Num()}
	}
	return form
}

func (e *encoder) form(form *formula.Form) simplex.Var {
	if v := form.AsVar(); v != nil {
		return e.column(v)
	}
	terms := e.terms(form.Term) // the definition of a floor may have this very form
	c, isKnown := e.forms[form]
	if !isKnown {
		c = e.define(terms)
		e.forms[form] = c
	}
	return c
}

// remainder returns the column of the form of a congruence, less the multiple of the modulus that is next below it.
func (e *encoder) remainder(f *formula.Formula) simplex.Var {
	key := remainder{f.Form, f.Modulus.String()}
	c, isKnown := e.remainders[key]
	if !isKnown {
		c = e.define(append(e.terms(f.Form.Term), simplex.Term{Var: e.newColumn(true), Coef: f.Modulus.Neg()}))
		e.remainders[key] = c
		e.requireOne(e.bound(c, exact.Rat{}, true).Not())
		e.requireOne(e.bound(c, f.Modulus.Rat(), true))
	}
	return c
}
