package smt2

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A sort is spelt as in a script.
type sort string

const (
	boolSort sort = "Bool"
	intSort  sort = "Int"
	realSort sort = "Real"

	foreignSort sort = "" // any other, which no value has
)

// A value is a formula if its sort is Bool, and otherwise a linear term, which
// for an Int is whole by its form. It is never changed.
type value struct {
	sort  sort
	truth *formula.Formula
	term  formula.Term
	flag  *formula.Var // if it is just a Bool variable
}

func boolean(f *formula.Formula) *value { return &value{sort: boolSort, truth: f} }

// variable returns a new variable of a sort, and the value that it has.
func (r *reader) variable(s sort) (*formula.Var, *value) {
	v := r.b.NewVar(s == realSort)
	return v, r.valueOf(v, s)
}

func (r *reader) valueOf(v *formula.Var, s sort) *value {
	if s == boolSort {
		return &value{sort: s, truth: r.b.Flag(v), flag: v}
	}
	return &value{sort: s, term: v.Term()}
}

// convert returns the value of n in a sort. An Int serves as a Real, and a Real
// as an Int if it is whole by its form.
func (r *reader) convert(n *node, v *value, s sort) *value {
	if v.sort == s {
		return v
	}
	if v.sort == boolSort || s == boolSort {
		r.fail(n, "expected a term of sort %s, but this one is %s", s, v.sort)
	}
	if s == intSort && !v.term.IsInteger() {
		r.fail(n, "expected a term of sort Int, but this one is Real; round it with to_int")
	}
	return &value{sort: s, term: v.term}
}

// number returns v, or for a Bool the Int that is 1 if it holds and else 0.
func (r *reader) number(v *value) *value {
	if v.sort != boolSort {
		return v
	}
	return &value{sort: intSort, term: r.b.Ite(v.truth, formula.Constant(exact.NewRat(1)), formula.Term{})}
}

// equal returns x = y, for two formulas or two terms.
func (r *reader) equal(x, y *value) *formula.Formula {
	if x.sort == boolSort {
		return r.b.Iff(x.truth, y.truth)
	}
	return r.b.Compare(x.term, formula.Equal, y.term)
}

// heights remembers how deep formulas and defined variables are. Names let a
// flat script build them to any depth, and all later stages recurse over them.
type heights struct {
	formulas map[*formula.Formula]int
	vars     map[*formula.Var]int
}

func (h heights) ofFormula(f *formula.Formula) int {
	if f == nil {
		return 0
	}
	height, ok := h.formulas[f]
	if !ok {
		if f.IsLinear() {
			height = h.ofTerm(f.Form.Term)
		}
		for _, arg := range f.Args {
			height = max(height, 1+h.ofFormula(arg))
		}
		h.formulas[f] = height
	}
	return height
}

func (h heights) ofTerm(t formula.Term) int {
	height := 0
	for _, m := range t.Monomials {
		def := m.Var.Def
		if def != nil && h.vars[m.Var] == 0 {
			h.vars[m.Var] = 1 + max(h.ofFormula(def.If), h.ofTerm(def.Then), h.ofTerm(def.Else))
		}
		height = max(height, h.vars[m.Var])
	}
	return height
}
