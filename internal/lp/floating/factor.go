package floating

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// factors are the inverse of a basis: the two triangles of Gaussian elimination, and a factor for each pivot since.
// A basic variable has the position of the row in which it was eliminated, so no permutation is left.
type factors struct{ lower, upper, updates etaFile }

// An etaFile is a product of matrices that each differ from the identity in one column.
type etaFile struct {
	etas    []eta
	entries []Entry
}

type eta struct {
	row        int32
	start, end int32 // of its entries off the diagonal
	pivot      float64
}

const (
	// tiny is the size below which an entry is taken for 0, and smallestPivot the least by which to divide.
	tiny, smallestPivot = 1e-14, 1e-9
	// A pivot must be at least this share of the largest entry that could serve.
	threshold = 0.1
	// Factoring costs about as much as so many solves.
	solvesPerFactoring = 8
)

func (f *etaFile) clear() { f.etas, f.entries = f.etas[:0], f.entries[:0] }

// close makes a factor of the entries since the last one.
func (f *etaFile) close(row int32, pivot float64) {
	var start int32
	if len(f.etas) > 0 {
		start = f.etas[len(f.etas)-1].end
	}
	f.etas = append(f.etas, eta{row, start, int32(len(f.entries)), pivot})
}

// divide multiplies x by the inverse of one factor.
func (f *etaFile) divide(e *eta, x []float64) {
	if t := x[e.row]; t != 0 {
		t /= e.pivot
		x[e.row] = t
		for _, entry := range f.entries[e.start:e.end] {
			x[entry.At] -= t * entry.Value
		}
	}
}

// divideRow multiplies the row y by the inverse of one factor.
func (f *etaFile) divideRow(e *eta, y []float64) {
	t := y[e.row]
	for _, entry := range f.entries[e.start:e.end] {
		t -= y[entry.At] * entry.Value
	}
	y[e.row] = t / e.pivot
}

func (f *factors) solvingCost() int {
	return limit.ScanCost(len(f.upper.etas) + len(f.lower.entries) + len(f.upper.entries) + len(f.updates.entries))
}

// solve replaces x by B⁻¹·x.
func (f *factors) solve(x []float64) {
	for i := range f.lower.etas {
		f.lower.divide(&f.lower.etas[i], x)
	}
	for i := len(f.upper.etas) - 1; i >= 0; i-- {
		f.upper.divide(&f.upper.etas[i], x)
	}
	for i := range f.updates.etas {
		f.updates.divide(&f.updates.etas[i], x)
	}
}

// solveRow replaces y by y·B⁻¹.
func (f *factors) solveRow(y []float64) {
	for i := len(f.updates.etas) - 1; i >= 0; i-- {
		f.updates.divideRow(&f.updates.etas[i], y)
	}
	for i := range f.upper.etas {
		f.upper.divideRow(&f.upper.etas[i], y)
	}
	for i := len(f.lower.etas) - 1; i >= 0; i-- {
		f.lower.divideRow(&f.lower.etas[i], y)
	}
}

// elimination is the state of one factoring.
type elimination struct {
	rowCount    []int32 // the entries in the columns that are left
	columnCount []int32 // by variable: the entries in the rows that are left, or done
	pending     []int32
	touched     []int32
}

const done = -1

// factor eliminates the basic columns: first those with one entry, then those of the rows with one, which
// makes no fill-in, and the rest by increasing length. A column that depends on the others gives way to a slack.
func (lp *LP) factor() {
	m := len(lp.rows)
	lp.lower.clear()
	lp.upper.clear()
	lp.updates.clear()
	for _, vector := range []*[]float64{&lp.column, &lp.rho, &lp.spare} {
		*vector = filled(*vector, m, 0)
	}
	lp.alpha, lp.pattern = filled(lp.alpha, len(lp.vars), 0), lp.pattern[:0]
	lp.rowCount, lp.columnCount = filled(lp.rowCount, m, 0), filled(lp.columnCount, len(lp.vars), done)
	lp.head = filled(lp.head, m, done)
	for i := range int32(m) {
		if lp.vars[lp.n+int(i)].place == Basic {
			lp.head[i] = int32(lp.n) + i
			lp.upper.close(i, -1)
		}
	}
	lp.pending = lp.pending[:0]
	for j := range int32(lp.n) {
		if lp.vars[j].place != Basic {
			continue
		}
		lp.pending, lp.columnCount[j] = append(lp.pending, j), 0
		for _, entry := range lp.columns[j] {
			if lp.head[entry.At] == done {
				lp.rowCount[entry.At]++
				lp.columnCount[j]++
			}
		}
	}
	lp.peel(func(j int32) int32 {
		if lp.columnCount[j] != 1 {
			return done
		}
		return lp.firstRow(j, func(int32) bool { return true })
	})
	lp.peel(func(j int32) int32 { return lp.firstRow(j, func(i int32) bool { return lp.rowCount[i] == 1 }) })
	slices.SortStableFunc(lp.pending, func(j, k int32) int { return int(lp.columnCount[j] - lp.columnCount[k]) })
	firstFilling := len(lp.lower.etas)
	for _, j := range lp.pending {
		lp.eliminate(j, done, firstFilling)
	}
	for i := range int32(m) {
		if lp.head[i] == done {
			lp.head[i] = int32(lp.n) + i
			lp.vars[lp.head[i]].place, lp.vars[lp.head[i]].weight = Basic, 1
			lp.upper.close(i, -1)
		}
	}
	lp.Meter.Spend(limit.ScanCost(len(lp.vars)) + solvesPerFactoring*lp.solvingCost())
	lp.isFactored = true
}

// peel eliminates columns for as long as rowOf gives one of them a row.
func (lp *LP) peel(rowOf func(j int32) int32) {
	for before := -1; len(lp.pending) != before; {
		before = len(lp.pending)
		lp.Meter.Spend(before)
		lp.pending = slices.DeleteFunc(lp.pending, func(j int32) bool {
			row := rowOf(j)
			if row != done {
				lp.eliminate(j, row, len(lp.lower.etas))
			}
			return row != done
		})
		slices.Reverse(lp.pending) // a chain then goes in two passes, whichever way it runs
	}
}

func (lp *LP) firstRow(j int32, isWanted func(i int32) bool) int32 {
	for _, entry := range lp.columns[j] {
		if lp.head[entry.At] == done && isWanted(entry.At) && math.Abs(entry.Value) > smallestPivot {
			return entry.At
		}
	}
	return done
}

// eliminate adds the factors of one column, in a given row or else in the sparsest that is safe.
// The lower factors before the first given cannot touch it.
func (lp *LP) eliminate(j, row int32, first int) {
	x := lp.column
	lp.touched, lp.columnCount[j] = lp.touched[:0], done
	add := func(entries []Entry, factor float64) {
		for _, entry := range entries {
			if x[entry.At] == 0 {
				lp.touched = append(lp.touched, entry.At)
			}
			x[entry.At] += factor * entry.Value
			if x[entry.At] == 0 {
				x[entry.At] = math.SmallestNonzeroFloat64 // it stays among the touched, once
			}
		}
	}
	add(lp.columns[j], 1)
	for _, i := range lp.touched {
		lp.rowCount[i]--
	}
	lp.Meter.Spend(limit.ScanCost(len(lp.lower.etas) - first))
	for _, l := range lp.lower.etas[first:] {
		if t := x[l.row]; math.Abs(t) > tiny {
			add(lp.lower.entries[l.start:l.end], -t)
		}
	}
	if row == done {
		row = lp.safestRow()
	}
	if row == done {
		lp.vars[j].place = Free
	} else {
		lp.record(j, row)
	}
	for _, i := range lp.touched {
		x[i] = 0
	}
}

func (lp *LP) safestRow() int32 {
	x, largest := lp.column, smallestPivot/threshold
	for _, i := range lp.touched {
		if lp.head[i] == done {
			largest = max(largest, math.Abs(x[i]))
		}
	}
	best := int32(done)
	for _, i := range lp.touched {
		isSafe := lp.head[i] == done && math.Abs(x[i]) >= threshold*largest
		if isSafe && (best == done || lp.rowCount[i] < lp.rowCount[best]) {
			best = i
		}
	}
	return best
}

func (lp *LP) record(j, row int32) {
	x, below := lp.column, len(lp.lower.entries)
	for _, i := range lp.touched {
		switch {
		case i == row || math.Abs(x[i]) <= tiny:
		case lp.head[i] != done:
			lp.upper.entries = append(lp.upper.entries, Entry{i, x[i]})
		default:
			lp.lower.entries = append(lp.lower.entries, Entry{i, x[i] / x[row]})
		}
	}
	lp.upper.close(row, x[row])
	if len(lp.lower.entries) > below {
		lp.lower.close(row, 1)
	}
	lp.head[row] = j
	for _, entry := range lp.rows[row] {
		if lp.columnCount[entry.At] > 0 {
			lp.columnCount[entry.At]--
		}
	}
}

// filled returns n copies of a value, in the memory of a slice.
func filled[T any](z []T, n int, value T) []T {
	z = slices.Grow(z[:0], n)[:n]
	for i := range z {
		z[i] = value
	}
	return z
}
