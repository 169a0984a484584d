package mip

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// These are the ways to choose a sum of rows to round. Any weights give a valid cut.

func (p *separator) addRow(i int, weight exact.Int) {
	p.meter.Spend(2 * len(p.rows[i].form))
	p.sum.addForm(p.rows[i].form, weight)
	p.sum.add(len(p.columns)+i, weight.Neg())
}

// gomory rounds the row of the tableau that gives a basic column (Gomory 1960).
func (p *separator) gomory(j int) {
	weights := p.lp.Combination(j)
	largest := 0.0
	for i, w := range weights {
		if w != 0 {
			largest = max(largest, p.rows[i].largest)
		}
		if math.IsNaN(w) || math.IsInf(w, 0) {
			return
		}
	}
	scale := denominator(weights)
	if scale == 0 {
		_, exponent := math.Frexp(largest)
		scale = math.Ldexp(1, min(exponent+cutBits+4, precision))
	}
	p.sum.clear()
	for i, w := range weights {
		if weight := exact.Nearest(w * scale); !weight.IsZero() {
			p.addRow(i, weight)
		}
	}
	if k, isBounded := p.knapsack(); isBounded {
		p.round(k, exact.Nearest(scale).Mul(k.scale))
	}
}

// denominator returns a small number whose multiples of some floats seem whole, by continued fractions, or 0.
func denominator(values []float64) float64 {
	const largest, tolerance = 1 << 22, 1e-11
	const mostMagnified = 1e3
	common := 1.0
	for _, value := range values {
		x := math.Abs(value) * common
		previous, current := 0.0, 1.0
		magnified := min(common*(1+math.Abs(value)), mostMagnified) // the error of the value, in x
		for rest := x - math.Floor(x); math.Abs(x*current-math.Round(x*current)) > tolerance*current*magnified; {
			quotient, fraction := math.Modf(1 / rest)
			previous, current = current, quotient*current+previous
			rest = fraction
			if !(common*current <= largest) {
				return 0
			}
		}
		common *= current
	}
	return common
}

// aggregate rounds one side of a row. While that gives no cut, it adds another row that cancels a real column
// which stands far from its bounds (Marchand and Wolsey 2001).
func (p *separator) aggregate(i int, side simplex.Side) {
	const mostRows = 5
	p.sum.clear()
	p.addRow(i, exact.NewInt(side.Sign()))
	for range mostRows {
		p.useVariableBounds()
		if k, isBounded := p.knapsack(); isBounded {
			isCovered := p.cover(k)
			if divisor := k.bestDivisor(); !divisor.IsZero() && p.round(k, divisor) || isCovered {
				return
			}
		}
		column, by := -1, -1
		furthest := integerTolerance
		for _, j := range p.sum.used {
			if j >= len(p.columns) || !p.isReal[j] || p.sum.coefs[j].IsZero() || p.distance(j) <= furthest {
				continue
			}
			if other := p.tightestRow(j, func(r *row) bool { return len(r.form) > 2 }); other >= 0 {
				column, by = j, other
				furthest = p.distance(j)
			}
		}
		if column < 0 {
			return
		}
		p.cancel(column, by)
	}
}

// useVariableBounds cancels a real column by a row such as x ≤ 50·y, if it is as near to that as to its own bounds.
func (p *separator) useVariableBounds() {
	isVariableBound := func(r *row) bool {
		return len(r.form) == 2 && p.isReal[r.form[0].Var] != p.isReal[r.form[1].Var]
	}
	for _, j := range p.sum.used {
		if j >= len(p.columns) || !p.isReal[j] || p.sum.coefs[j].IsZero() {
			continue
		}
		i := p.tightestRow(j, isVariableBound)
		if i < 0 {
			continue
		}
		own, gap := p.distance(j), p.distance(len(p.columns)+i)/math.Abs(p.coef(i, j).Float())
		isAtLower := own <= integerTolerance && p.values[j] <= p.columns[j].float[lower]+integerTolerance
		if gap < own-integerTolerance || gap <= own+integerTolerance && (!isAtLower || p.sum.coefs[j].Sign() < 0) {
			p.cancel(j, i)
		}
	}
}

// distance returns that of a variable from its nearer bound.
func (p *separator) distance(j int) float64 {
	bounds := p.bounds(j).float
	return min(p.values[j]-bounds[lower], bounds[upper]-p.values[j])
}

// tightestRow returns the wanted row of a column that is nearest to a bound and not in the sum, or -1.
func (p *separator) tightestRow(j int, isWanted func(*row) bool) int {
	best, least := -1, math.Inf(1)
	p.meter.Spend(len(p.users[j]))
	for _, i := range p.users[j] {
		slack := len(p.columns) + int(i)
		if gap := p.distance(slack) / p.rows[i].largest; gap < least && !p.sum.isUsed[slack] && isWanted(&p.rows[i]) {
			best, least = int(i), gap
		}
	}
	return best
}

func (p *separator) coef(i, j int) exact.Int {
	form := p.rows[i].form
	return form[slices.IndexFunc(form, func(t simplex.Term) bool { return int(t.Var) == j })].Coef
}

// cancel adds the multiple of a row that takes a column out of the sum.
func (p *separator) cancel(j, i int) {
	weight := p.sum.coefs[j].Neg().Over(p.coef(i, j))
	for k := 0; k < len(p.sum.used) && !weight.IsInt(); k++ {
		p.sum.coefs[p.sum.used[k]] = p.sum.coefs[p.sum.used[k]].Mul(weight.Den())
	}
	p.addRow(i, weight.Num())
}
