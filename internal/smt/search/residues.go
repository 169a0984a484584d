package search

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

// Under some equations, a whole form may take only values that are far apart. Its bounds then move to the next of those
// (Griggio 2012). That settles arithmetic modulo a word, along which branching would walk. The simplifier sees as much
// beforehand, so only a search that goes without it, for a proof, looks for this.

// A combination is a sum of defined columns, with its form in the plain ones.
type combination struct {
	terms []simplex.Term
	form  map[simplex.Var]exact.Int
	pivot simplex.Var // of an equation: a column whose coefficient is ±1
}

// reduced returns a multiple of a column, less the multiples of some equations that cancel their pivots.
func (o *Oracle) reduced(v simplex.Var, sign exact.Int, equations []combination) combination {
	z := combination{terms: []simplex.Term{{Var: v, Coef: sign}}, form: map[simplex.Var]exact.Int{}, pivot: none}
	o.sat.Meter.Spend(limit.LookupCost * (len(o.formOf(v)) + len(equations)))
	for _, t := range o.formOf(v) {
		z.form[t.Var] = t.Coef.Mul(sign)
	}
	for _, e := range equations {
		times := z.form[e.pivot].Mul(e.form[e.pivot]).Neg()
		if times.IsZero() {
			continue
		}
		o.sat.Meter.Spend(limit.LookupCost * (len(e.form) + len(e.terms)))
		for column, coef := range e.form {
			z.form[column] = z.form[column].AddMul(times, coef)
		}
		for _, t := range e.terms {
			i := slices.IndexFunc(z.terms, func(own simplex.Term) bool { return own.Var == t.Var })
			if i < 0 {
				i, z.terms = len(z.terms), append(z.terms, simplex.Term{Var: t.Var})
			}
			z.terms[i].Coef = z.terms[i].Coef.AddMul(times, t.Coef)
		}
	}
	for column, coef := range z.form {
		if coef.Abs().IsOne() {
			z.pivot = max(z.pivot, column)
		}
	}
	return z
}

// tighten adds a clause that moves one bound of an implicant so, and reports whether it found one.
func (o *Oracle) tighten(c *implicant) bool {
	var equations []combination
	var others []cdcl.Lit
	for _, l := range c.bounds {
		switch v, side, _ := o.meaning(l); {
		case o.columns[v].form == nil || !o.columns[v].isInteger:
		case !o.lp.IsPinned(v):
			others = append(others, l)
		case side == upper:
			if e := o.reduced(v, one, equations); e.pivot != none {
				equations = append(equations, e)
			}
		}
	}
	return len(equations) > 0 && slices.ContainsFunc(others, func(l cdcl.Lit) bool {
		v, side, _ := o.meaning(l)
		z := o.reduced(v, exact.NewInt(side.Sign()), equations)
		return z.pivot == none && o.moveBound(v, side, z)
	})
}

// moveBound does that for one side of a column, if the bound of its combination is no multiple of the form's divisor.
func (o *Oracle) moveBound(v simplex.Var, side simplex.Side, z combination) bool {
	var form []simplex.Term
	for column, coef := range z.form {
		form = append(form, simplex.Term{Var: column, Coef: coef})
	}
	var most exact.Int
	var clause []cdcl.Lit
	for i, t := range z.terms {
		most = most.AddMul(t.Coef, o.lp.Bound(t.Var, upper.Times(t.Coef)).Real.Num())
		if clause = append(clause, o.lp.Reason(t.Var, upper.Times(t.Coef)).Not()); i > 0 {
			clause = append(clause, o.lp.Reason(t.Var, lower.Times(t.Coef)).Not())
		}
	}
	divisor, p := simplex.Content(form), o.prover
	if divisor.IsZero() || most.Mod(divisor).IsZero() {
		return false
	}
	rounded := p.AtMost(form, most.Rat())
	ifNot := p.Sum(append(p.bounds(z.terms, none), proof.Addend{Lit: -rounded, Weight: divisor})...)
	for i := range z.terms {
		z.terms[i].Coef = z.terms[i].Coef.Neg()
	}
	addends := append(p.bounds(z.terms, v), proof.Addend{Lit: rounded, Weight: divisor})
	bound := o.lp.Bound(v, side).Real.Sub(most.Mod(divisor).Mul(exact.NewInt(side.Sign())).Rat())
	moved := o.atMost(v, bound, side == lower).Var().Lit(side == upper)
	p.cite(p.Either(rounded, p.Sum(append(addends, proof.Addend{Lit: -p.lit(moved), Weight: one})...), ifNot))
	o.sat.Add(append(clause, moved)...)
	return true
}
