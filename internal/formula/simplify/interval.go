package simplify

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// An end is one end of an interval. The zero value is infinite.
type end struct {
	value        exact.Rat
	finite, open bool
}

// An interval is a set of values that a term may take.
type interval struct{ low, high end }

// restrict intersects x with "rel bound", for any relation but NotEqual.
func (x *interval) restrict(rel formula.Relation, bound exact.Rat) {
	limit := end{value: bound, finite: true, open: !rel.Holds(0)}
	if !rel.Holds(-1) && limit.isInside(x.low, 1) {
		x.low = limit
	}
	if !rel.Holds(1) && limit.isInside(x.high, -1) {
		x.high = limit
	}
}

// isInside reports whether a finite end may replace another, from which the interval lies in a direction of ±1.
func (e end) isInside(other end, direction int) bool {
	order := e.value.Cmp(other.value)
	return !other.finite || order == direction || order == 0 && e.open
}

func (x interval) isBounded() bool { return x.low.finite && x.high.finite }

func (x interval) isEmpty() bool {
	order := x.low.value.Cmp(x.high.value)
	return x.isBounded() && (order > 0 || order == 0 && (x.low.open || x.high.open))
}

// isPoint reports whether an interval that is not empty has one value.
func (x interval) isPoint() bool { return x.isBounded() && x.low.value.Cmp(x.high.value) == 0 }

// against returns the relations to bound that the values of x can have.
func (x interval) against(bound exact.Rat) formula.Relation {
	possible := formula.Less | formula.Equal | formula.Greater
	if order := x.low.value.Cmp(bound); x.low.finite && order >= 0 {
		possible &^= formula.Less
		if order > 0 || x.low.open {
			possible &^= formula.Equal
		}
	}
	if order := x.high.value.Cmp(bound); x.high.finite && order <= 0 {
		possible &^= formula.Greater
		if order < 0 || x.high.open {
			possible &^= formula.Equal
		}
	}
	return possible
}

// plus returns x + c·y.
func (x interval) plus(c exact.Rat, y interval) interval {
	if c.Sign() < 0 {
		y.low, y.high = y.high, y.low
	}
	add := func(p, q end) end {
		if !p.finite || !q.finite {
			return end{}
		}
		return end{value: p.value.Add(c.Mul(q.value)), finite: true, open: p.open || q.open}
	}
	return interval{add(x.low, y.low), add(x.high, y.high)}
}

// A box gives intervals for some variables.
type box map[*formula.Var]interval

// of returns an interval that holds the values of t.
func (b box) of(t formula.Term) interval {
	constant := end{value: t.Const, finite: true}
	z := interval{constant, constant}
	for _, m := range t.Monomials {
		z = z.plus(m.Coef, b[m.Var])
		if !z.low.finite && !z.high.finite {
			break
		}
	}
	return z
}
