// Package peel finds a formula for the set of an automaton of integers, by taking it apart.
//
// To tell a set from what lies outside it, take its enclosure: the points of its hull
// that are in its lattice. What that has too much is told from the set in the
// same way, and subtracted. Where that stops shrinking, the space is split: by a
// congruence that the automaton suggests, along a facet met before, or by peeling
// off a face. The formula is that case analysis, and so is often long. But it copes
// with any number of facets, and with the irregular holes of a linear set.
package peel

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "looking for a formula", Unit: "hulls"}

// The budget. A finite set is exempt, as each step takes away its vertices.
const (
	mostEnclosures = 10_000 // unbounded enclosures in all
	mostDepth      = 200    // unbounded enclosures inside one another, but for faces that are peeled off
)

// Formula returns a Boolean combination of comparisons and congruences for a set whose track i carries vars[i].
// It returns nil if it finds none within its budget, which proves nothing.
func Formula(b *formula.Builder, vars []*formula.Var, members *dfa.DFA) *formula.Formula {
	s := simplify.New(b, simplify.AllRules, simplify.ForAutomata)
	d := &describer{Simplifier: s, vars: vars, terms: formula.Terms(vars)}
	d.cuts = lists.Map(d.terms, func(t formula.Term) *formula.Formula { return d.Sign(t, formula.GreaterEq) })
	f := d.describe(members, dfa.Not(members), true, 0)
	if d.isLost {
		return nil
	}
	return d.Formula(f)
}

type describer struct {
	*simplify.Simplifier
	vars  []*formula.Var
	terms []formula.Term

	cuts       []*formula.Formula // the orthants' sides, and the facets of unbounded enclosures so far
	enclosures int
	isLost     bool // the budget is spent, and the result means nothing
}

func (d *describer) restrict(x *dfa.DFA, conjuncts ...*formula.Formula) *dfa.DFA {
	return compile.Restrict(d.Meter, x, d.vars, conjuncts...)
}

// describe returns a formula that holds on in and nowhere on out, which are
// disjoint. total says that out is all the rest.
func (d *describer) describe(in, out *dfa.DFA, total bool, depth int) *formula.Formula {
	if in.IsEmpty() || out.IsEmpty() || d.isLost {
		return d.Bool(!in.IsEmpty())
	}
	outer := d.enclose(in)
	if outer.recession() > 0 {
		d.enclosures++
		d.isLost = d.enclosures > mostEnclosures || depth > mostDepth
		depth++
	}
	atoms, excess := d.tighten(outer, out, total)
	if excess.IsEmpty() {
		return d.And(atoms...)
	}
	if cut := d.cut(outer, excess); cut != nil {
		if cut.Rel == formula.Equal {
			depth--
		}
		side := func(f *formula.Formula) *formula.Formula {
			return d.describe(d.restrict(in, f), d.restrict(excess, f), false, depth)
		}
		return d.And(append(atoms, d.choose(cut, side(cut), side(d.Not(cut))))...)
	}
	return d.And(append(atoms, d.Not(d.describe(excess, in, false, depth)))...)
}

// choose returns "x if condition, else y", as briefly as it can.
func (d *describer) choose(condition, x, y *formula.Formula) *formula.Formula {
	switch {
	case x.IsTrue():
		return d.Or(condition, y)
	case y.IsTrue():
		return d.Or(d.Not(condition), x)
	}
	return d.If(condition, x, y)
}

// weight orders atoms from plain to intricate.
func weight(f *formula.Formula) exact.Int {
	sum := f.Modulus
	for _, m := range f.Form.Monomials {
		sum = sum.Add(m.Coef.Num().Abs())
	}
	return sum
}

func sortByWeight(atoms []*formula.Formula) {
	slices.SortStableFunc(atoms, func(x, y *formula.Formula) int { return weight(x).Cmp(weight(y)) })
}
