package network

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A valuation gives meaning to expressions. The reals are terms, so a condition becomes a formula on them.
type valuation struct {
	*Machine
	locations []int32
	values    []exact.Rat    // by discrete variable
	terms     []formula.Term // by column
	primed    []formula.Term // by real
	failure   string         // the first error, or ""
	// Where counters are columns, the work has come this way under some conditions, which also define new variables.
	givens []*formula.Formula
	errors []*Effect // to which the other ways lead, with only their Failure and Guard
}

// given returns a condition on the way that has been taken.
func (v *valuation) given(f *formula.Formula) *formula.Formula {
	return v.And(append(slices.Clip(v.givens), f)...)
}

// mostPower is the length in bits beyond which a power is an error.
const mostPower = 1 << 16

func (v *valuation) fail(words ...string) formula.Term {
	v.failure = cmp.Or(v.failure, "error: "+strings.Join(words, " "))
	return formula.Term{}
}

// index returns that of the variable which an expression names, and whether it is discrete.
func (v *valuation) index(e *Expr) (index int, isDiscrete bool) {
	if e.Op != Element {
		return e.Index, e.Op == Variable
	}
	index, isDiscrete = v.index(e.Args[0])
	at := v.term(e.Args[1]).Const
	offset, fits := at.Num().Int64()
	if !fits || !at.IsInt() || offset < 0 || offset >= int64(e.Size) {
		name, _, _ := strings.Cut(v.variableName(index, isDiscrete), "[")
		v.fail(name, "has no element", at.String())
		return index, isDiscrete
	}
	return index + int(offset), isDiscrete
}

func (n *Network) variableName(index int, isDiscrete bool) string {
	if isDiscrete {
		return n.Discretes[index].Name
	}
	return n.Reals[index].Name
}

func (v *valuation) term(e *Expr) formula.Term {
	v.Meter.Spend(limit.LookupCost)
	switch e.Op {
	case Number:
		return formula.Constant(e.Value)
	case Variable, Continuous, Element:
		i, isDiscrete := v.index(e)
		if !isDiscrete {
			return v.terms[i]
		} else if column, isColumn := v.columnOf[i]; isColumn {
			return v.terms[column]
		}
		return formula.Constant(v.values[i])
	case Primed:
		return v.primed[e.Index]
	case Sum:
		return formula.Sum(lists.Map(e.Args, v.term)...)
	case Product:
		product := formula.Constant(exact.NewRat(1))
		for _, arg := range e.Args {
			if factor := v.term(arg); factor.IsConstant() {
				product = product.Scale(factor.Const)
			} else {
				product = factor.Scale(product.Const)
			}
		}
		return product
	case Quotient, Divided, Truncated, Remainder:
		dividend := v.term(e.Args[0])
		return v.divide(e.Op, dividend, v.term(e.Args[1]).Const)
	case Power:
		base := v.term(e.Args[0]).Const
		return v.power(base, v.term(e.Args[1]).Const)
	case Wrap:
		return v.wrap(v.term(e.Args[0]))
	case Ahead:
		unset := *v
		unset.terms = v.Machine.terms
		if offset := unset.term(e.Args[0]).Const; offset.Sign() < 0 && unset.failure == "" {
			return v.fail("a clock is set with the negative number", offset.String())
		}
		return v.term(e.Args[0])
	case If:
		if v.holds(e.Args[0]).IsTrue() {
			return v.term(e.Args[1])
		}
		return v.term(e.Args[2])
	}
	if v.holds(e).IsTrue() {
		return formula.Constant(exact.NewRat(1))
	}
	return formula.Term{}
}

func (v *valuation) divide(op Op, dividend formula.Term, divisor exact.Rat) formula.Term {
	if divisor.IsZero() {
		return v.fail("a division by 0")
	}
	quotient := dividend.Scale(exact.NewRat(1).Quo(divisor))
	whole := quotient.Const.Floor()
	if quotient.Const.Sign() < 0 {
		whole = quotient.Const.Ceil()
	}
	switch {
	case op == Truncated:
		return formula.Constant(whole.Rat())
	case op == Remainder:
		return dividend.Plus(whole.Rat().Mul(divisor).Neg())
	case op == Divided && !quotient.Const.IsInt():
		return v.fail(dividend.Const.String(), "/", divisor.String(), "is not whole")
	}
	return quotient
}

func (v *valuation) power(base, exponent exact.Rat) formula.Term {
	n, fits := exponent.Num().Abs().Int64()
	length := int64(max(base.Num().BitLen(), base.Den().BitLen()))
	if !fits || !exponent.IsInt() || n > mostPower/length || base.IsZero() && exponent.Sign() < 0 {
		return v.fail(base.String(), "to the power", exponent.String())
	}
	if exponent.Sign() < 0 {
		base = exact.NewRat(1).Quo(base)
	}
	return formula.Constant(base.Num().Pow(int(n)).Over(base.Den().Pow(int(n))))
}

func (v *valuation) holds(e *Expr) *formula.Formula {
	if e == nil {
		return v.True
	}
	switch e.Op {
	case Compare:
		left := v.term(e.Args[0])
		return v.Compare(left, e.Rel, v.term(e.Args[1]))
	case And, Or:
		kind, verdict := formula.And, v.False
		if e.Op == Or {
			kind, verdict = formula.Or, v.True
		}
		var open []*formula.Formula
		for _, arg := range e.Args {
			if f := v.holds(arg); f == verdict {
				return f
			} else if f.Kind != formula.Truth {
				open = append(open, f)
			}
		}
		return v.Join(kind, open)
	case Not:
		return v.Not(v.holds(e.Args[0]))
	case At:
		return v.Bool(int(v.locations[e.Index]) == e.Size)
	case Matches:
		return v.Bool(e.Pattern.MatchString(v.locationName(v.locations)))
	}
	return v.Sign(v.term(e), formula.NotEqual)
}

// run carries out statements, up to the first error.
func (v *valuation) run(statements []Statement) {
	for _, s := range statements {
		switch {
		case v.failure != "":
			return
		case s.Target != nil:
			v.assign(s.Target, v.term(s.Value))
		case s.IsLoop:
			for v.holds(s.Value).IsTrue() && v.failure == "" {
				v.Meter.Spend(limit.NodeCost)
				v.run(s.Then)
			}
		case v.holds(s.Value).IsTrue():
			v.run(s.Then)
		default:
			v.run(s.Else)
		}
	}
}

func (v *valuation) assign(target *Expr, value formula.Term) {
	i, isDiscrete := v.index(target)
	if !isDiscrete {
		v.terms[i] = value
		return
	} else if d := &v.Discretes[i]; d.Sort == Bounded && v.failure == "" {
		switch fits := v.between(d.Least, value, d.Most); {
		case fits.IsFalse():
			v.fail(d.Name, "=", value.Const.String(), "is out of its range")
		case !fits.IsTrue():
			v.errors = append(v.errors, &Effect{Failure: "error: " + d.Name + " leaves its range", Guard: v.given(v.Not(fits))})
			v.givens = append(v.givens, fits)
		}
	}
	if column, isColumn := v.columnOf[i]; isColumn {
		v.terms[column] = value
	} else {
		v.values[i] = value.Const
	}
}
