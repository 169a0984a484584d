package search

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/proof"
)

// A prover gives a log the reasons of a search. Its methods cite the step of the clause that the solver is about to
// hear of, and do nothing if it is nil.
type prover struct {
	*proof.View
	theory *theory
	names  map[cdcl.Var]proof.Lit
}

// proveBy gives a new theory a log, whose columns must be its first.
func (t *theory) proveBy(log *proof.Log) {
	p := &prover{&proof.View{Log: log}, t, map[cdcl.Var]proof.Lit{cdcl.True.Var(): clausal.True}}
	t.prover, t.lp.KeepsFixed = p, true
	t.sat.ProveBy(func(clause []cdcl.Lit, hints []cdcl.Step) cdcl.Step {
		steps := lists.Map(hints, func(s cdcl.Step) proof.Step { return proof.Step(s) })
		return cdcl.Step(p.Chain(lists.Map(clause, p.lit), steps))
	})
}

// lit returns the log's literal for one of the solver.
func (p *prover) lit(l cdcl.Lit) proof.Lit {
	name, isKnown := p.names[l.Var()]
	if !isKnown {
		a := &p.theory.atoms[l.Var()]
		name = p.Bound(p.theory.formOf(a.column), upper, a.bound[upper])
		p.names[l.Var()] = name
	}
	if l.IsPositive() {
		return name
	}
	return -name
}

func (p *prover) cite(s proof.Step) { p.theory.sat.Cite(cdcl.Step(s)) }

// clash is for two bounds of one column that leave it no value.
func (p *prover) clash(x, y cdcl.Lit) {
	if p != nil {
		p.cite(p.Sum(proof.Addend{Lit: p.lit(x), Weight: one}, proof.Addend{Lit: p.lit(y), Weight: one}))
	}
}

// conflict is for that of the simplex, and returns it.
func (t *theory) conflict() []cdcl.Lit {
	lits := t.lp.Conflict()
	if t.prover == nil {
		return lits
	}
	if balance := t.lp.Balance(); balance != nil {
		t.prover.cite(t.prover.Sum(t.prover.bounds(balance, none)...))
	} else {
		t.prover.clash(lits[0], lits[1])
	}
	return lits
}

// bounds returns those that keep some terms from rising, but for one column's.
func (p *prover) bounds(terms []simplex.Term, except simplex.Var) (addends []proof.Addend) {
	for _, t := range terms {
		if t.Var != except {
			addends = append(addends, proof.Addend{Lit: p.lit(p.theory.lp.Reason(t.Var, upper.Times(t.Coef))), Weight: t.Coef})
		}
	}
	return addends
}

// implication is for the literal of a column that the simplex has just explained.
func (p *prover) implication(l cdcl.Lit, column simplex.Var) {
	if p != nil {
		balance := p.theory.lp.Balance()
		own := balance[slices.IndexFunc(balance, func(t simplex.Term) bool { return t.Var == column })]
		p.cite(p.Sum(append(p.bounds(balance, column), proof.Addend{Lit: -p.lit(l), Weight: own.Coef})...))
	}
}

// indivisible is for a row whose integers add up to what their divisor does not divide, as the others are pinned.
func (p *prover) indivisible() {
	if p == nil {
		return
	}
	var pinned, whole []simplex.Term
	var value exact.Rat
	total := map[simplex.Var]exact.Int{}
	for i, t := range p.theory.lp.Balance() {
		if i > 0 && p.theory.lp.IsPinned(t.Var) {
			pinned, value = append(pinned, t), value.Sub(p.theory.lp.Bound(t.Var, lower).Real.Scale(t.Coef, one))
			continue
		}
		for _, inner := range p.theory.formOf(t.Var) {
			total[inner.Var] = total[inner.Var].AddMul(inner.Coef, t.Coef)
		}
	}
	for v, coef := range total {
		whole = append(whole, simplex.Term{Var: v, Coef: coef})
	}
	divisor := cmp.Or(simplex.Content(whole), one)
	split := p.AtMost(whole, value)
	ifSo := p.Sum(append(p.bounds(pinned, none), proof.Addend{Lit: split, Weight: divisor})...)
	for i := range pinned {
		pinned[i].Coef = pinned[i].Coef.Neg()
	}
	p.cite(p.Either(split, ifSo, p.Sum(append(p.bounds(pinned, none), proof.Addend{Lit: -split, Weight: divisor})...)))
}
