package floating

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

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

// elimination is the state of one factoring.
type elimination struct {
	below, above etaFile   // the columns of the two triangles
	owner        []int32   // by row: the variable that was eliminated in it, or done
	dense        []float64 // all 0 between uses
	rowCount     []int32   // the entries in the columns that are left
	columnCount  []int32   // by variable: the entries in the rows that are left, or done
	pending      []int32
	touched      []int32
}

const done = -1

// factor eliminates the basic columns: first those with one entry, then those of the rows with one, which
// makes no fill-in, and the rest by increasing length. A column that depends on the others gives way to a slack.
func (lp *LP) factor() {
	m := len(lp.rows)
	lp.below.clear()
	lp.above.clear()
	lp.dense = filled(lp.dense, m, 0)
	for _, v := range []*vector{&lp.column, &lp.rho, &lp.spare} {
		v.resize(m)
	}
	lp.alpha, lp.pattern = filled(lp.alpha, len(lp.vars), 0), lp.pattern[:0]
	lp.rowCount, lp.columnCount = filled(lp.rowCount, m, 0), filled(lp.columnCount, len(lp.vars), done)
	lp.owner = filled(lp.owner, m, done)
	for i := range int32(m) {
		if lp.vars[lp.n+int(i)].place == Basic {
			lp.owner[i] = int32(lp.n) + i
			lp.above.close(i, -1)
		}
	}
	lp.pending = lp.pending[:0]
	for j := range int32(lp.n) {
		if lp.vars[j].place != Basic {
			continue
		}
		lp.pending, lp.columnCount[j] = append(lp.pending, j), 0
		for _, entry := range lp.columns[j] {
			if lp.owner[entry.At] == done {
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
	firstFilling := len(lp.below.etas)
	for _, j := range lp.pending {
		lp.eliminate(j, done, firstFilling)
	}
	for i := range int32(m) {
		if lp.owner[i] == done {
			lp.owner[i] = int32(lp.n) + i
			lp.vars[lp.owner[i]].place, lp.vars[lp.owner[i]].weight = Basic, 1
			lp.above.close(i, -1)
		}
	}
	lp.arrange(&lp.below, &lp.above)
	lp.head = lp.head[:0]
	for _, i := range lp.rowAt {
		lp.head = append(lp.head, lp.owner[i])
	}
	lp.Meter.Spend(limit.ScanCost(len(lp.vars)) + 2*(m+len(lp.below.entries)+len(lp.above.entries)))
	lp.overhead = 0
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
				lp.eliminate(j, row, len(lp.below.etas))
			}
			return row != done
		})
		slices.Reverse(lp.pending) // a chain then goes in two passes, whichever way it runs
	}
}

func (lp *LP) firstRow(j int32, isWanted func(i int32) bool) int32 {
	for _, entry := range lp.columns[j] {
		if lp.owner[entry.At] == done && isWanted(entry.At) && math.Abs(entry.Value) > smallestPivot {
			return entry.At
		}
	}
	return done
}

// eliminate adds the factors of one column, in a given row or else in the sparsest that is safe.
// The lower factors before the first given cannot touch it.
func (lp *LP) eliminate(j, row int32, first int) {
	x := lp.dense
	lp.touched, lp.columnCount[j] = lp.touched[:0], done
	add := func(entries []Entry, factor float64) {
		for _, entry := range entries {
			if x[entry.At] == 0 {
				lp.touched = append(lp.touched, entry.At)
			}
			x[entry.At] = nonzero(x[entry.At] + factor*entry.Value)
		}
	}
	add(lp.columns[j], 1)
	for _, i := range lp.touched {
		lp.rowCount[i]--
	}
	lp.Meter.Spend(limit.ScanCost(len(lp.below.etas) - first))
	for _, l := range lp.below.etas[first:] {
		if t := x[l.row]; math.Abs(t) > tiny {
			add(lp.below.entries[l.start:l.end], -t)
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
	x, largest := lp.dense, smallestPivot/threshold
	for _, i := range lp.touched {
		if lp.owner[i] == done {
			largest = max(largest, math.Abs(x[i]))
		}
	}
	best := int32(done)
	for _, i := range lp.touched {
		isSafe := lp.owner[i] == done && math.Abs(x[i]) >= threshold*largest
		if isSafe && (best == done || lp.rowCount[i] < lp.rowCount[best]) {
			best = i
		}
	}
	return best
}

func (lp *LP) record(j, row int32) {
	x, before := lp.dense, len(lp.below.entries)
	for _, i := range lp.touched {
		switch {
		case i == row || math.Abs(x[i]) <= tiny:
		case lp.owner[i] != done:
			lp.above.entries = append(lp.above.entries, Entry{i, x[i]})
		default:
			lp.below.entries = append(lp.below.entries, Entry{i, x[i] / x[row]})
		}
	}
	lp.above.close(row, x[row])
	if len(lp.below.entries) > before {
		lp.below.close(row, 1)
	}
	lp.owner[row] = j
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
