package smt2

import (
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// calculate applies the arithmetic operator of n to numbers of one sort.
func (r *reader) calculate(n *node, s sort, values []*value) *value {
	name, x := n.args[0].Text, values[0].term
	switch name {
	case "to_real":
		return &value{sort: realSort, term: x}
	case "to_int":
		return &value{sort: intSort, term: r.b.Floor(x)}
	case "is_int":
		return boolean(r.b.Whole(x))
	case "abs":
		return &value{sort: s, term: r.b.Ite(r.b.Sign(x, formula.GreaterEq), x, x.Neg())}
	case "+", "-":
		terms := make([]formula.Term, len(values))
		for i, v := range values {
			terms[i] = v.term
			if name == "-" && (i > 0 || len(values) == 1) {
				terms[i] = v.term.Neg()
			}
		}
		return &value{sort: s, term: r.Total(n.Word, terms)}
	case "^":
		return r.power(n, s, x, values[1].term)
	case "/":
		s = realSort
	}
	z := values[0]
	for i, y := range values[1:] {
		if name == "*" {
			x = r.multiply(n, z.term, y.term)
		} else {
			x = r.divide(name, z.term, y.term, n.args[i+2])
		}
		z = r.computed(n, &value{sort: s, term: x})
	}
	return z
}

func (r *reader) multiply(n *node, x, y formula.Term) formula.Term {
	if x.IsConstant() {
		return y.Scale(x.Const)
	}
	z, ok := r.byCases(y, x.Scale)
	if !ok {
		z, ok = r.byCases(x, y.Scale)
	}
	if !ok {
		r.fail(n, "a product of variables is not linear; all factors of * but one must be constants")
	}
	return z
}

// power returns xʸ, which is of the sort s of its operands unless it is a fraction.
func (r *reader) power(n *node, s sort, x, y formula.Term) *value {
	switch {
	case !x.IsConstant() || !y.IsConstant():
		r.fail(n, "a power with a variable is not linear; both arguments of ^ must be constants")
	case !y.Const.IsInt():
		r.fail(n.args[2], "an exponent must be whole")
	case x.Const.IsZero() && y.Const.Sign() <= 0:
		r.fail(n, "a power of zero needs a positive exponent: solvers leave its value open otherwise")
	}
	z, err := linear.Power(x.Const, y.Const.Num())
	r.Check(n.Word, err)
	if !z.IsInt() {
		s = realSort
	}
	return &value{sort: s, term: formula.Constant(z)}
}

// divide returns (name x y) for /, div, mod or rem. Integer division is Euclidean:
// mod lies in [0, |y|). z3's rem is mod with the sign of y, and not that of x as in C.
func (r *reader) divide(name string, x, y formula.Term, divisor *node) formula.Term {
	z, ok := r.byCases(y, func(c exact.Rat) formula.Term {
		switch {
		case c.IsZero():
			r.fail(divisor, "%s by zero is not supported: SMT-LIB leaves its value open", name)
		case name == "mod":
			return r.b.Mod(x, c.Abs())
		case name == "rem":
			return r.b.Mod(x, c.Abs()).Scale(exact.NewRat(c.Sign()))
		case name == "div":
			return r.b.Floor(x.Scale(exact.NewRat(1).Quo(c.Abs()))).Scale(exact.NewRat(c.Sign()))
		}
		return x.Scale(exact.NewRat(1).Quo(c))
	})
	if !ok {
		r.fail(divisor, "%s by a variable is not linear; the divisor must be a constant", name)
	}
	return z
}

// splits bounds the conditions that one product may be distributed over, since
// a sum of n conditional constants has 2ⁿ cases.
const splits = 1 << 10

// byCases returns f(t), if t is a constant or conditions choose it among constants.
func (r *reader) byCases(t formula.Term, f func(exact.Rat) formula.Term) (formula.Term, bool) {
	left := splits
	var split func(formula.Term) (formula.Term, bool)
	split = func(t formula.Term) (formula.Term, bool) {
		r.b.Meter.Spend(limit.NodeCost * len(t.Monomials))
		if t.IsConstant() {
			return f(t.Const), true
		}
		m, rest := t.Monomials[0], formula.Term{Monomials: t.Monomials[1:], Const: t.Const}
		def := m.Var.Def
		left--
		if left < 0 || def == nil || def.If == nil {
			return t, false
		}
		x, ok := split(rest.Add(def.Then.Scale(m.Coef)))
		if !ok {
			return t, false
		}
		y, ok := split(rest.Add(def.Else.Scale(m.Coef)))
		if !ok {
			return t, false
		}
		return r.b.Ite(def.If, x, y), true
	}
	return split(t)
}
