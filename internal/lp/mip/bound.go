package mip

import (
	"math"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A ceiling is an upper bound on an objective c. For any multipliers y whatever,
//
//	c·x = y·(A·x) + (c - y·A)·x,
//
// and the bounds of the rows and of the columns bound both terms (Neumaier and Shcherbina 2004). So floats
// may guess y. It is rounded to whole multiples of 1/scale, and the rest is exact.
type ceiling struct {
	scale exact.Int
	bound exact.Rat // times the scale
	parts []part    // the rows that it adds up, if there is a log
}

// precision is the bits of the largest product of a multiplier and a coefficient. Sums of those fit in a word.
const precision = 48

// prove returns the ceiling of some multipliers at the current node, or false if it needs a bound that a column lacks.
// They count in some unit.
func (z *model) prove(objective []simplex.Term, unit exact.Int, multipliers []float64) (_ ceiling, isFinite bool) {
	largest := math.SmallestNonzeroFloat64
	for i, y := range multipliers {
		largest = max(largest, math.Abs(y)*z.rows[i].largest)
	}
	for _, t := range objective {
		largest = max(largest, math.Abs(t.Coef.Div(unit).Float()))
	}
	if math.IsNaN(largest) || math.IsInf(largest, 0) {
		return ceiling{}, false
	}
	_, exponent := math.Frexp(largest)
	shift := min(max(precision-exponent, 0), 2*precision)
	p, reduced := ceiling{scale: exact.NewInt(2).Pow(shift)}, z.reduced
	clear(reduced)
	for _, t := range objective {
		reduced[t.Var] = t.Coef.Mul(p.scale)
	}
	for i, y := range multipliers {
		weight, r := exact.Nearest(math.Ldexp(y, shift)).Mul(unit), &z.rows[i]
		if side := upper.Times(weight); !weight.IsZero() && r.has(side) {
			z.meter.Spend(limit.ItemCost + len(r.form))
			p.bound = p.bound.Add(r.exact[side].Scale(weight, one))
			if z.log != nil {
				p.parts = append(p.parts, r.part(weight))
			}
			for _, t := range r.form {
				reduced[t.Var] = reduced[t.Var].Sub(weight.Mul(t.Coef))
			}
		}
	}
	z.meter.Spend(len(reduced))
	for j, cost := range reduced {
		switch bounds, side := &z.columns[j], upper.Times(cost); {
		case cost.IsZero():
		case !bounds.has(side):
			return ceiling{}, false
		case !bounds.exact[side].IsZero():
			p.bound = p.bound.Add(bounds.exact[side].Scale(cost, one))
		}
	}
	return p, true
}

// margin returns by how much the bound exceeds a value, times the scale.
func (p *ceiling) margin(value exact.Rat) exact.Rat { return p.bound.Sub(value.Scale(p.scale, one)) }
