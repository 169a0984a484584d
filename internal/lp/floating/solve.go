package floating

import (
	"math"
	"math/bits"
)

// factors are the inverse of a basis: the two triangles of Gaussian elimination, and a factor for each pivot since.
// Rows and basic variables are at the positions at which they were eliminated, so no permutation is left.
type factors struct {
	rowAt, position []int32
	pivots          []float64
	lower, upper    [2]triangle // by columns, and by rows
	updates         etaFile
	flops           int // since the meter last heard of them
}

// A triangle has the entries off its diagonal, for one position after another.
type triangle struct {
	start   []int32
	entries []Entry
}

const byColumns, byRows = 0, 1

// arrange makes the triangles of the factors of an elimination.
func (f *factors) arrange(lower, upper *etaFile) {
	m := len(upper.etas)
	f.rowAt, f.position = filled(f.rowAt, m, 0), filled(f.position, m, 0)
	f.pivots = filled(f.pivots, m, 0)
	for p, e := range upper.etas {
		f.rowAt[p], f.pivots[p] = e.row, e.pivot
		f.position[e.row] = int32(p)
	}
	for _, way := range [...]int{byColumns, byRows} {
		f.lower[way].fill(lower, f.position, way)
		f.upper[way].fill(upper, f.position, way)
	}
	f.updates.clear()
}

// fill sorts the entries of some factors by counting.
func (t *triangle) fill(from *etaFile, position []int32, way int) {
	t.start, t.entries = filled(t.start, len(position)+2, 0), filled(t.entries, len(from.entries), Entry{})
	each := func(visit func(at [2]int32, value float64)) {
		for _, e := range from.etas {
			for _, entry := range from.entries[e.start:e.end] {
				visit([2]int32{byColumns: position[e.row], byRows: position[entry.At]}, entry.Value)
			}
		}
	}
	each(func(at [2]int32, _ float64) { t.start[at[way]+2]++ })
	for p := 1; p < len(t.start); p++ {
		t.start[p] += t.start[p-1]
	}
	each(func(at [2]int32, value float64) {
		t.entries[t.start[at[way]+1]] = Entry{at[1-way], value}
		t.start[at[way]+1]++
	})
}

// substitute settles one position of x, and takes its share from the others. Without pivots the diagonal is 1.
func (f *factors) substitute(t *triangle, pivots []float64, x *vector, p int) {
	if math.Abs(x.values[p]) <= tiny {
		x.values[p] = 0
		return
	}
	if pivots != nil {
		x.values[p] /= pivots[p]
	}
	entries := t.entries[t.start[p]:t.start[p+1]]
	x.subtract(x.values[p], entries)
	f.flops += 1 + len(entries)
}

// forward solves with a triangle whose entries are at later positions.
func (f *factors) forward(t *triangle, pivots []float64, x *vector) {
	for w := range x.used {
		for left := x.used[w]; left != 0; {
			bit := bits.TrailingZeros64(left)
			f.substitute(t, pivots, x, w*wordLen+bit)
			left = x.used[w] &^ (2<<bit - 1)
		}
	}
}

// backward solves with one whose entries are at earlier positions.
func (f *factors) backward(t *triangle, pivots []float64, x *vector) {
	for w := len(x.used) - 1; w >= 0; w-- {
		for left := x.used[w]; left != 0; {
			bit := bits.Len64(left) - 1
			f.substitute(t, pivots, x, w*wordLen+bit)
			left = x.used[w] & (1<<bit - 1)
		}
	}
}

// solve replaces x by B⁻¹·x.
func (f *factors) solve(x *vector) {
	if len(f.lower[byColumns].entries) > 0 {
		f.forward(&f.lower[byColumns], nil, x)
	}
	f.backward(&f.upper[byColumns], f.pivots, x)
	f.flops += len(x.used) + len(f.updates.etas)
	for _, e := range f.updates.etas {
		if x.values[e.row] != 0 {
			x.values[e.row] /= e.pivot
			x.subtract(x.values[e.row], f.updates.entries[e.start:e.end])
			f.flops += int(e.end - e.start)
		}
	}
}

// solveRow replaces y by y·B⁻¹.
func (f *factors) solveRow(y *vector) {
	f.flops += len(y.used) + len(f.updates.etas) + len(f.updates.entries)
	for i := len(f.updates.etas) - 1; i >= 0; i-- {
		e := &f.updates.etas[i]
		t := y.values[e.row]
		for _, entry := range f.updates.entries[e.start:e.end] {
			t -= y.values[entry.At] * entry.Value
		}
		y.values[e.row] = 0
		if t != 0 {
			y.add(e.row, t/e.pivot)
		}
	}
	f.forward(&f.upper[byRows], f.pivots, y)
	if len(f.lower[byRows].entries) > 0 {
		f.backward(&f.lower[byRows], nil, y)
	}
}

// load adds a multiple of a column of the program to x.
func (f *factors) load(x *vector, factor float64, column []Entry) {
	for _, e := range column {
		x.add(f.position[e.At], factor*e.Value)
	}
}
