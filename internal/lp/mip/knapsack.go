package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A knapsack is Σ weight·t ≤ capacity, where each t ≥ 0 is the distance of a variable from one of its bounds.
type knapsack struct {
	items    []item
	capacity exact.Int
	scale    exact.Int // by which the sum was multiplied
}

type item struct {
	variable  int
	from      simplex.Side
	isInteger bool
	weight    exact.Int
	value     float64 // of t, at the floats' optimum
}

// knapsack returns "sum ≤ 0" with each variable measured from its nearer bound, or false if one has none.
func (p *separator) knapsack() (k knapsack, isBounded bool) {
	p.meter.Spend(limit.NodeCost * len(p.sum.used))
	var capacity exact.Rat
	for _, j := range p.sum.used {
		a, bounds := p.sum.coefs[j], p.bounds(j)
		if a.IsZero() {
			continue
		}
		from := lower
		if bounds.float[upper]-p.values[j] < p.values[j]-bounds.float[lower] {
			from = upper
		}
		if !bounds.has(from) {
			return k, false
		}
		capacity = capacity.Sub(bounds.exact[from].Scale(a, one))
		if !bounds.isPoint() {
			k.items = append(k.items, item{
				variable: j, from: from, isInteger: p.isInteger(j) && bounds.exact[from].IsInt(),
				weight: a.Mul(exact.NewInt(-from.Sign())), value: math.Abs(p.values[j] - bounds.float[from]),
			})
		}
	}
	k.capacity, k.scale = capacity.Ceil(), one
	if !capacity.IsInt() && capacity.Den().BitLen() < cutBits {
		k.capacity, k.scale = capacity.Num(), capacity.Den()
		for i := range k.items {
			k.items[i].weight = k.items[i].weight.Mul(k.scale)
		}
	}
	return k, true
}

// The fraction that rounding drops must lie between these, or the cut is weak or ill-conditioned.
const leastFraction, mostFraction = 0.005, 0.995

// isRoundable reports whether a remainder leaves such a fraction, or only a short number of a far longer divisor. The
// cut then has the short one in its place, as x ≤ 76·y + s has for x - s ≤ 76 and x ≤ 10⁶·y.
func isRoundable(remainder, divisor float64) bool {
	const short = 1 << 16
	fraction := remainder / divisor
	isShort := remainder > 0 && min(remainder, divisor-remainder) < short
	return fraction >= leastFraction && fraction <= mostFraction || isShort
}

// round offers the mixed-integer rounding of a knapsack (Nemhauser and Wolsey 1990). With r the remainder of
// the capacity b by the divisor d, and r(a) that of a weight, it is
//
//	Σ whole t ((d - r)·⌊a/d⌋ + max(0, r(a) - r))·t  +  Σ real t min(0, a)·t  ≤  (d - r)·⌊b/d⌋.
func (p *separator) round(k knapsack, divisor exact.Int) bool {
	remainder := k.capacity.Mod(divisor)
	if !isRoundable(remainder.Float(), divisor.Float()) {
		return false
	}
	rest := divisor.Sub(remainder)
	rounded := knapsack{items: slices.Clone(k.items), capacity: k.capacity.Div(divisor).Mul(rest)}
	for i, it := range k.items {
		var weight exact.Int
		switch {
		case it.isInteger:
			weight = it.weight.Div(divisor).Mul(rest)
			if above := it.weight.Mod(divisor).Sub(remainder); above.Sign() > 0 {
				weight = weight.Add(above)
			}
		case it.weight.Sign() < 0:
			weight = it.weight
		}
		rounded.items[i].weight = weight
	}
	why := p.derive(k.scale, derivation{times: rest, otherwise: remainder})
	if why != nil {
		why.split = k.split(divisor)
	}
	return p.offer(rounded, why)
}

// split returns the whole form on whose two sides the rounding by a divisor holds.
func (k knapsack) split(divisor exact.Int) *knapsack {
	z := &knapsack{capacity: k.capacity.Div(divisor)}
	for _, it := range k.items {
		if it.isInteger { // rounded up if its remainder exceeds that of the capacity
			it.weight = it.weight.Sub(k.capacity.Mod(divisor)).Sub(one).Div(divisor).Add(one)
			z.items = append(z.items, it)
		}
	}
	return z
}

// form returns the left side of a knapsack in its variables, but for the constant.
func (k knapsack) form() []simplex.Term {
	return lists.Map(k.items, func(it item) simplex.Term {
		return simplex.Term{Var: simplex.Var(it.variable), Coef: it.weight.Mul(exact.NewInt(-it.from.Sign()))}
	})
}

// inColumns makes the left side of a knapsack the result, in terms of the columns, and returns the right side.
func (p *separator) inColumns(k knapsack) exact.Rat {
	p.result.clear()
	bound := k.capacity.Rat()
	for _, it := range k.items {
		if it.weight.IsZero() {
			continue
		}
		a := it.weight.Mul(exact.NewInt(-it.from.Sign()))
		bound = bound.Add(p.bounds(it.variable).exact[it.from].Scale(a, one))
		p.meter.Spend(limit.RationalCost)
		if i := it.variable - len(p.columns); i >= 0 {
			p.meter.Spend(limit.ItemCost * len(p.rows[i].form))
			p.result.addForm(p.rows[i].form, a)
		} else {
			p.result.add(it.variable, a)
		}
	}
	return bound
}

// bestDivisor guesses the divisor whose rounding is deepest, among the weights of the integers that
// are off their bounds. It returns 0 if none gives a cut.
func (k knapsack) bestDivisor() (best exact.Int) {
	const mostTried = 8
	var tried []exact.Int
	deepest := leastDepth
	try := func(divisor exact.Int) {
		if depth := k.depth(divisor.Float()); depth > deepest {
			best, deepest = divisor, depth
		}
	}
	for _, it := range k.items {
		divisor := it.weight.Abs()
		if it.isInteger && it.value > integerTolerance && len(tried) < mostTried && !slices.Contains(tried, divisor) {
			tried = append(tried, divisor)
			try(divisor)
		}
	}
	first := best
	for _, share := range exact.NewVec(2, 4, 8) {
		if first.Cmp(share) >= 0 {
			try(first.Div(share))
		}
	}
	return best
}

func (k knapsack) depth(divisor float64) float64 {
	b := k.capacity.Float() / divisor
	fraction := b - math.Floor(b)
	if !isRoundable(fraction*divisor, divisor) {
		return 0
	}
	excess, square := -math.Floor(b), 0.0
	for _, it := range k.items {
		a := it.weight.Float() / divisor
		weight := min(a, 0) / (1 - fraction)
		if it.isInteger {
			weight = math.Floor(a) + max(a-math.Floor(a)-fraction, 0)/(1-fraction)
		}
		excess, square = excess+weight*it.value, square+weight*weight
	}
	return excess / math.Sqrt(square)
}

// cover offers a cover inequality: of some items of two values that weigh too much together, one must stay
// out. An item outside the cover counts for as many of its heaviest as it outweighs (Balas 1975).
func (p *separator) cover(k knapsack) bool {
	scale := k.scale
	k, isBounded := p.binary(k)
	if !isBounded {
		return false
	}
	slices.SortStableFunc(k.items, func(x, y item) int {
		return cmp.Compare((1-x.value+integerTolerance)/x.weight.Float(), (1-y.value+integerTolerance)/y.weight.Float())
	})
	size, excess := 0, k.capacity.Neg()
	for ; size < len(k.items) && excess.Sign() <= 0; size++ {
		excess = excess.Add(k.items[size].weight)
	}
	if excess.Sign() <= 0 || size == 0 {
		return false
	}
	slices.SortStableFunc(k.items[:size], func(x, y item) int { return cmp.Compare(x.value, y.value) })
	var weights []exact.Int
	isIn := make([]bool, len(k.items))
	for i, it := range k.items[:size] {
		isIn[i] = it.weight.Cmp(excess) >= 0
		if isIn[i] {
			weights = append(weights, it.weight)
		} else {
			excess = excess.Sub(it.weight)
		}
	}
	slices.SortFunc(weights, func(x, y exact.Int) int { return y.Cmp(x) })
	violation := float64(1 - len(weights))
	for i, it := range k.items {
		count := 1
		if !isIn[i] {
			for count = 0; count < len(weights) && it.weight.Cmp(weights[count]) >= 0; count++ {
				it.weight = it.weight.Sub(weights[count])
			}
			if p.log != nil { // as one sum can show no more
				most, _ := k.items[i].weight.Div(weights[0]).Int64()
				count = min(count, int(most))
			}
		}
		k.items[i].weight, violation = exact.NewInt(count), violation+float64(count)*it.value
	}
	k.capacity = exact.NewInt(len(weights) - 1)
	return violation > leastDepth && p.offer(k, p.derive(scale, derivation{times: weights[0]}))
}

// binary returns a knapsack that follows from k and has only items of two values and positive weight,
// or false if an item that it must drop has no bound for that.
func (p *separator) binary(k knapsack) (z knapsack, isBounded bool) {
	z.capacity = k.capacity
	for _, it := range k.items {
		bounds := p.bounds(it.variable)
		if it.weight.Sign() < 0 { // measure it from its other bound
			if math.IsInf(bounds.width(), 0) {
				return z, false
			}
			z.capacity = z.capacity.Sub(bounds.exact[upper].Sub(bounds.exact[lower]).Scale(it.weight, one).Floor())
			it.from = it.from.Opposite()
			it.weight, it.value = it.weight.Neg(), bounds.width()-it.value
		}
		if it.isInteger && bounds.isUnit() && (p.log == nil || it.variable < len(p.columns)) {
			z.items = append(z.items, it)
		}
	}
	return z, true
}
