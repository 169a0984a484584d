package floating

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// rate returns how fast a nonbasic variable, as it leaves its place, brings the leaving one back.
func (lp *LP) rate(j int32) float64 {
	switch a := lp.violation * lp.alpha[j]; lp.vars[j].place {
	case AtLower:
		return -a
	case AtUpper:
		return a
	case Free:
		return math.Abs(a)
	}
	return 0
}

// margin returns how far the reduced cost of a nonbasic variable is from the wrong sign.
func (v *variable) margin() float64 {
	if v.place == AtUpper {
		return -v.reduced
	}
	return v.reduced
}

// entering is the ratio test with long steps. It passes the variables that can go to their other bound
// without making up for the whole shortfall, a group of nearly equal ratios at a time (Harris 1973), and returns
// those with the largest pivot of the group that it cannot pass. It returns -1 if it passes them all.
func (lp *LP) entering(shortfall float64) (q int32, flips []int32) {
	all := lp.candidates[:0]
	for _, j := range lp.pattern {
		if v := &lp.vars[j]; v.bound[0] != v.bound[1] && lp.rate(j) > smallestPivot {
			all = append(all, j)
		}
	}
	lp.candidates = all
	// After many groups it sorts the rest, and from then on looks only at the first few, lest it take quadratic time.
	const manyGroups, few = 32, 64
	for passed, groups := 0, 0; passed < len(all); groups++ {
		rest, longest := all[passed:], math.Inf(1)
		if groups == manyGroups {
			ratio := func(j int32) float64 { return lp.vars[j].margin() / lp.rate(j) }
			slices.SortStableFunc(rest, func(j, k int32) int { return cmp.Compare(ratio(j), ratio(k)) })
		}
		if groups >= manyGroups {
			rest = rest[:min(len(rest), few)]
		}
		lp.Meter.Spend(len(rest))
		for _, j := range rest {
			if rate, margin := lp.rate(j), max(lp.vars[j].margin(), 0)+dualTolerance; margin < longest*rate {
				longest = margin / rate
			}
		}
		group, largest := 0, 0.0
		for k, j := range rest {
			v, rate := &lp.vars[j], lp.rate(j)
			if v.margin() > longest*rate {
				continue
			}
			if rate > largest {
				q, largest = j, rate
			}
			shortfall -= rate * (v.bound[1] - v.bound[0])
			rest[group], rest[k] = j, rest[group]
			group++
		}
		if group == 0 {
			break // rounding has swamped the tolerance
		}
		if shortfall <= primalTolerance {
			return q, all[:passed]
		}
		passed += group
	}
	lp.shortfall = shortfall
	return -1, nil
}

// pivot lets q take the place of the basic variable of row r, after some flips. It does nothing, and
// reports false, if the row and the column disagree on the pivot and fresh factors may help.
func (lp *LP) pivot(r int, q int32, flips []int32) bool {
	const agreement = 1e-7
	x := lp.column.values
	entering, leaving := &lp.vars[q], &lp.vars[lp.head[r]]
	defer lp.column.clear()
	lp.load(&lp.column, 1, lp.columns[q])
	lp.solve(&lp.column)
	if math.Abs(x[r]-lp.alpha[q]) > agreement*math.Abs(x[r]) && len(lp.updates.etas) > 0 || x[r] == 0 {
		return false
	}
	lp.flip(flips)
	if entering.margin() < 0 {
		entering.cost, entering.reduced = entering.cost-entering.reduced, 0
	}
	dualStep := entering.reduced / lp.alpha[q]
	for _, j := range lp.pattern {
		if v := &lp.vars[j]; v.place != Basic {
			v.reduced -= dualStep * lp.alpha[j]
		}
	}
	leaving.place = AtLower
	if lp.violation < 0 {
		leaving.place = AtUpper
	}
	step := (leaving.value - leaving.bound[leaving.place]) / x[r]
	lp.total += step * dualStep * lp.alpha[q]
	lp.update(r, step)
	leaving.value, leaving.reduced = leaving.bound[leaving.place], -dualStep
	entering.value, entering.reduced = entering.value+step, 0
	entering.place, entering.weight = Basic, leaving.weight
	lp.head[r] = q
	lp.price(&lp.column)
	return true
}

// flip takes nonbasic variables to their other bounds.
func (lp *LP) flip(flips []int32) {
	if len(flips) == 0 {
		return
	}
	shift := &lp.spare
	shift.clear()
	for _, j := range flips {
		v := &lp.vars[j]
		v.place = v.place.opposite()
		change := v.bound[v.place] - v.value
		v.value, lp.total = v.bound[v.place], lp.total+change*v.reduced
		lp.load(shift, change, lp.columns[j])
	}
	lp.solve(shift)
	for p, change := range shift.all() {
		lp.vars[lp.head[p]].value -= change
	}
	lp.price(shift)
}

// update moves the basic variables by a step of the entering one, whose column is at hand, and brings their
// weights and the factors up to date. The leaving variable gets the weight of the entering one.
func (lp *LP) update(r int, step float64) {
	const leastWeight = 1e-4
	x, tau := lp.column.values, &lp.spare
	weight, moved := 0.0, 0
	tau.clear()
	for p, v := range lp.rho.all() {
		tau.add(p, v)
		weight += v * v
	}
	lp.solve(tau)
	for i, v := range lp.column.all() {
		moved++
		if int(i) == r || math.Abs(v) <= tiny {
			continue
		}
		basic, ratio := &lp.vars[lp.head[i]], v/x[r]
		basic.value -= step * v
		basic.weight = max(basic.weight+ratio*(ratio*weight-2*tau.values[i]), leastWeight)
		lp.updates.entries = append(lp.updates.entries, Entry{i, v})
	}
	lp.vars[lp.head[r]].weight = max(weight/(x[r]*x[r]), leastWeight)
	lp.updates.close(int32(r), x[r])
	lp.spend(limit.NodeCost + 2*moved + len(tau.used))
}
