package zone

import (
	"math"
	"slices"
)

// A bound is one on a difference: twice a constant, plus 1 if it may be met. So a tighter one is less.
type bound = int32

const (
	unbounded bound = math.MaxInt32
	zero      bound = 1 // at most 0
	// never is below any constant: the bound of a clock that is compared with none.
	never bound = math.MinInt32 / 2
)

func sum(x, y bound) bound {
	if x == unbounded || y == unbounded {
		return unbounded
	}
	return x + y - (x|y)&1
}

// A constraint bounds the clock i less the clock j. The clock 0 is always 0.
type constraint struct {
	i, j int32
	most bound
}

// An assignment gives a clock the value of another, plus a constant.
type assignment struct {
	from  int32
	shift bound // twice that
}

// A zone has the tightest bound on each difference of n clocks, row by row (Dill 1990).
type zone struct {
	n      int
	bounds []bound
}

// newZone returns the one that has all values.
func newZone(n int) zone {
	z := zone{n, slices.Repeat([]bound{unbounded}, n*n)}
	for i := range n {
		z.bounds[i*n+i] = zero
	}
	return z
}

func (z zone) row(i int) []bound { return z.bounds[i*z.n:][:z.n] }

// excludes reports whether a constraint holds nowhere in z.
func (z zone) excludes(c constraint) bool { return sum(z.row(int(c.j))[c.i], c.most) < zero }

// require cuts z by some constraints, and reports whether anything is left.
func (z zone) require(constraints []constraint) bool {
	for _, c := range constraints {
		if z.excludes(c) {
			return false
		}
		if c.most < z.row(int(c.i))[c.j] {
			through := z.row(int(c.j))
			for k := range z.n {
				row := z.row(k)
				if first := sum(row[c.i], c.most); first < row[c.j] {
					tighten(row, first, through)
				}
			}
		}
	}
	return true
}

// tighten bounds a row by the paths that reach another row within a bound.
func tighten(row []bound, first bound, through []bound) {
	for j, second := range through[:len(row)] {
		if second != unbounded {
			row[j] = min(row[j], first+second-(first|second)&1)
		}
	}
}

// assign makes z the image of another zone. A clock whose source is negative may then have any value.
func (z zone) assign(old zone, update []assignment) {
	for i, x := range update {
		row := z.row(i)
		for j, y := range update {
			if row[j] = unbounded; x.from >= 0 && y.from >= 0 && old.row(int(x.from))[y.from] != unbounded {
				row[j] = old.row(int(x.from))[y.from] + x.shift - y.shift
			}
		}
		row[i] = zero
	}
}

// elapse lets any time pass.
func (z zone) elapse() {
	for i := 1; i < z.n; i++ {
		z.row(i)[0] = unbounded
	}
}

// extrapolate forgets what no comparison can tell, given twice the greatest constant that each clock is compared with
// from below and from above (Behrmann, Bouyer, Larsen and Pelánek 2006). It only ever makes z larger.
func (z zone) extrapolate(lower, upper []bound) {
	least, hasChanged := z.row(0), false
	for i := z.n - 1; i >= 0; i-- {
		row, isBeyond := z.row(i), i > 0 && (lower[i] == never || least[i] < -lower[i])
		for j, b := range row {
			switch isPast := j > 0 && (upper[j] == never || least[j] < -upper[j]); {
			case b == unbounded || i == j:
			case i == 0 && isPast && upper[j] != never:
				row[j], hasChanged = -upper[j], true
			case isPast || isBeyond || i > 0 && b > lower[i]+1:
				row[j], hasChanged = unbounded, true
			}
		}
	}
	for k := 0; k < z.n && hasChanged; k++ {
		if k > 0 && (lower[k] == never || upper[k] == never) { // no path leads through it
			continue
		}
		for i := range z.n {
			if row := z.row(i); row[k] != unbounded && i != k {
				tighten(row, row[k], z.row(k))
			}
		}
	}
}

// within reports whether one zone has no value that another lacks.
func within(x, y []bound) bool {
	for i, b := range y[:len(x)] {
		if x[i] > b {
			return false
		}
	}
	return true
}
