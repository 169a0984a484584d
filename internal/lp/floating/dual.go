package floating

import (
	"math"

	"github.com/autohull/autohull/internal/task/limit"
)

// A Status says how solving ended.
type Status uint8

// The statuses.
const (
	Optimal    Status = iota
	Infeasible        // see [LP.Contradiction]
	CutOff            // the objective has fallen to the cutoff
	Unfinished        // the pivots are used up
	Unbounded         // the optimum lies at an infinite bound
)

const (
	primalTolerance, dualTolerance = 1e-8, 1e-9
	// A reduced cost of the wrong sign is shifted away if it is smaller than this.
	largestShift = 1e-7
	// Infinite bounds are first taken to be so far out, and then ever further.
	nearest, furthest = 1e6, 1e15
	outward           = 1e3
	// The basis is factored anew after so many pivots, or up to the second number if their factors cost less than that.
	usualUpdates, mostUpdates = 60, 1000
)

// work is the memory of one pivot.
type work struct {
	total      float64 // the cost of the current values
	violation  float64 // 1 if the leaving variable is below its bounds, and -1 if above
	shortfall  float64
	rho        vector    // its row of the inverse
	alpha      []float64 // by variable: its row of the tableau
	pattern    []int32   // where that may not be 0
	candidates []int32
	column     vector // all 0 between uses
	spare      vector
	overhead   int // what the factors of the pivots have cost
	pricing
	elimination
}

// Solve maximizes the objective from the current basis, in at most so many pivots.
func (lp *LP) Solve(cutoff float64, pivots int) Status {
	for j := range lp.vars {
		lp.vars[j].cost = lp.vars[j].given
	}
	lp.far = nearest
	lp.refresh()
	for ; pivots > 0; pivots-- {
		status := lp.step(cutoff)
		switch {
		case status == Unfinished:
		case !lp.leansOnInfinity(status):
			return status
		case lp.far >= furthest:
			return Unbounded
		default:
			lp.far *= outward
			lp.refresh()
		}
	}
	return Unfinished
}

// leansOnInfinity reports whether an ending could be another if the infinite bounds were further out.
func (lp *LP) leansOnInfinity(status Status) bool {
	for j := range lp.vars {
		v := &lp.vars[j]
		matters := math.Abs(v.reduced) > largestShift
		if status == Infeasible { // a contradiction does not rest on the objective
			matters = math.Abs(lp.alpha[j]) > smallestPivot
		}
		if matters && v.place <= AtUpper && math.IsInf(v.bound[v.place], 0) {
			return true
		}
	}
	return false
}

// refresh computes the reduced costs, puts each nonbasic variable at the bound that suits it, and computes the values.
func (lp *LP) refresh() {
	if !lp.isFactored {
		lp.factor()
	}
	y, x := &lp.rho, &lp.column
	y.clear()
	for p, j := range lp.head {
		if cost := lp.vars[j].cost; cost != 0 {
			y.add(int32(p), cost)
		}
	}
	lp.solveRow(y)
	entries := 0
	for j := range lp.vars {
		v := &lp.vars[j]
		v.reduced = 0
		if v.place == Basic {
			continue
		}
		v.reduced, entries = v.cost, entries+len(lp.columns[j])
		for _, e := range lp.columns[j] {
			v.reduced -= y.values[lp.position[e.At]] * e.Value
		}
		lp.settle(v)
		if v.value != 0 {
			lp.load(x, -v.value, lp.columns[j])
		}
	}
	lp.solve(x)
	for p, j := range lp.head {
		lp.vars[j].value = x.values[p]
	}
	x.clear()
	lp.priceAll()
	lp.total = 0
	for j := range lp.vars {
		lp.total += lp.vars[j].cost * lp.vars[j].value
	}
	lp.flops += entries
	lp.spend(len(lp.vars))
}

// spend reports some steps, and those of the solves.
func (lp *LP) spend(steps int) {
	steps += limit.ScanCost(lp.flops)
	lp.flops = 0
	lp.Meter.Spend(steps)
}

// settle gives a nonbasic variable its place and value.
func (lp *LP) settle(v *variable) {
	wanted := AtLower
	if v.reduced < 0 {
		wanted = AtUpper
	}
	isFinite := func(p Place) bool { return p <= AtUpper && !math.IsInf(v.bound[p], 0) }
	switch size := math.Abs(v.reduced); {
	case size <= dualTolerance && isFinite(v.place):
	case isFinite(wanted) || size > largestShift:
		v.place = wanted
	default:
		v.cost, v.reduced = v.cost-v.reduced, 0
		v.place = wanted.opposite()
		if !isFinite(v.place) {
			v.place = Free
		}
	}
	switch {
	case v.place == Free:
		v.value = 0
	case isFinite(v.place):
		v.value = v.bound[v.place]
	case isFinite(v.place.opposite()):
		v.value = v.bound[v.place.opposite()] + math.Copysign(lp.far, v.bound[v.place])
	default:
		v.value = math.Copysign(lp.far, v.bound[v.place])
	}
}

// step makes one pivot and returns Unfinished, or says why there is none.
func (lp *LP) step(cutoff float64) Status {
	r, excess := lp.leaving()
	switch {
	case r < 0:
		return Optimal
	case lp.Objective() <= cutoff:
		return CutOff
	}
	lp.violation = -math.Copysign(1, excess)
	lp.inverseRow(r)
	lp.tableauRow()
	q, flips := lp.entering(math.Abs(excess))
	if q < 0 {
		return Infeasible
	}
	if !lp.pivot(r, q, flips) || lp.isStale() {
		lp.isFactored = false
		lp.refresh()
	}
	return Unfinished
}

// isStale reports whether it is time for new factors.
func (lp *LP) isStale() bool {
	const costPerVariable = 16 // of factoring and refreshing, against an entry of an update
	updates := len(lp.updates.etas)
	lp.overhead += updates + len(lp.updates.entries)
	return updates >= mostUpdates || updates >= usualUpdates && lp.overhead >= costPerVariable*len(lp.vars)
}

func (lp *LP) inverseRow(r int) {
	lp.rho.clear()
	lp.rho.add(int32(r), 1)
	lp.solveRow(&lp.rho)
}

func (lp *LP) tableauRow() {
	alpha := lp.alpha
	for _, j := range lp.pattern {
		alpha[j] = 0
	}
	lp.pattern = lp.pattern[:0]
	for p, weight := range lp.rho.all() {
		if math.Abs(weight) <= tiny {
			continue
		}
		i := int(lp.rowAt[p])
		alpha[lp.n+i], lp.pattern = -weight, append(lp.pattern, int32(lp.n+i))
		lp.flops += len(lp.rows[i])
		for _, e := range lp.rows[i] {
			if alpha[e.At] == 0 {
				lp.pattern = append(lp.pattern, e.At)
			}
			alpha[e.At] = nonzero(alpha[e.At] + weight*e.Value)
		}
	}
	lp.spend(len(lp.pattern))
}

// nonzero keeps an entry that has cancelled from being listed again.
func nonzero(x float64) float64 {
	if x == 0 {
		return tiny * tiny
	}
	return x
}
