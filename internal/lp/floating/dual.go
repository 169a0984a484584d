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
	// mostUpdates is the number of pivots after which the basis is factored anew.
	mostUpdates = 60
)

// work is the memory of one pivot.
type work struct {
	total      float64 // the cost of the current values
	violation  float64 // 1 if the leaving variable is below its bounds, and -1 if above
	shortfall  float64
	rho        []float64 // its row of the inverse
	alpha      []float64 // by variable: its row of the tableau
	pattern    []int32   // where that may not be 0
	candidates []int32
	column     []float64 // all 0 between uses
	spare      []float64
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
	y, x := lp.rho, lp.column
	for i, j := range lp.head {
		y[i] = lp.vars[j].cost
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
			v.reduced -= y[e.At] * e.Value
		}
		lp.settle(v)
		for k := 0; v.value != 0 && k < len(lp.columns[j]); k++ {
			x[lp.columns[j][k].At] -= lp.columns[j][k].Value * v.value
		}
	}
	lp.solve(x)
	for i, j := range lp.head {
		lp.vars[j].value, x[i] = x[i], 0
	}
	lp.total = 0
	for j := range lp.vars {
		lp.total += lp.vars[j].cost * lp.vars[j].value
	}
	lp.Meter.Spend(len(lp.vars) + limit.ScanCost(entries) + 2*lp.solvingCost())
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
	if !lp.pivot(r, q, flips) || len(lp.updates.etas) >= mostUpdates {
		lp.isFactored = false
		lp.refresh()
	}
	return Unfinished
}

// leaving returns the row whose variable is furthest outside its bounds, as steepest edges
// measure it (Forrest and Goldfarb 1992), and by how much it is above them; or -1.
func (lp *LP) leaving() (row int, excess float64) {
	row, best := -1, 0.0
	for i, j := range lp.head {
		v := &lp.vars[j]
		outside := v.excess()
		if math.Abs(outside) > primalTolerance*(1+math.Abs(v.value)/1024) && outside*outside > best*v.weight {
			row, excess = i, outside
			best = outside * outside / v.weight
		}
	}
	return row, excess
}

func (v *variable) excess() float64 {
	switch {
	case v.value < v.bound[AtLower]:
		return v.value - v.bound[AtLower]
	case v.value > v.bound[AtUpper]:
		return v.value - v.bound[AtUpper]
	}
	return 0
}

func (lp *LP) inverseRow(r int) {
	clear(lp.rho)
	lp.rho[r] = 1
	lp.solveRow(lp.rho)
	lp.Meter.Spend(lp.solvingCost())
}

func (lp *LP) tableauRow() {
	alpha := lp.alpha
	for _, j := range lp.pattern {
		alpha[j] = 0
	}
	lp.pattern = lp.pattern[:0]
	entries := lp.n
	for i, weight := range lp.rho {
		if math.Abs(weight) <= tiny {
			continue
		}
		alpha[lp.n+i], lp.pattern = -weight, append(lp.pattern, int32(lp.n+i))
		entries += len(lp.rows[i])
		for _, e := range lp.rows[i] {
			alpha[e.At] += weight * e.Value
		}
	}
	for j, a := range alpha[:lp.n] {
		if a != 0 {
			lp.pattern = append(lp.pattern, int32(j))
		}
	}
	lp.Meter.Spend(limit.ScanCost(entries) + len(lp.pattern))
}
