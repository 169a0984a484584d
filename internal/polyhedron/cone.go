package polyhedron

import (
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/limit"
)

// A Cone is the set {y : row·y ≤ 0 for every row added}, kept as a minimal list
// of lines and rays by the double description method. By duality the same code
// serves both ways: add constraints to get generators, or generators to get
// constraints.
//
// Each line and ray gets a serial number when it is made or changed, and both
// lists are in serial order, so that a caller can visit each of them once while
// the cone shrinks.
type Cone struct {
	meter  *limit.Meter
	length int
	rows   []exact.Vec // those that cut the cone when they were added
	lines  []element
	rays   []element
	serial int
	values exact.Vec // scratch: the product of a row with each ray
}

// An element is a line or an extreme ray.
type element struct {
	vec    exact.Vec // primitive
	serial int
	tight  bitset // of a ray: the rows with row·vec = 0
}

// NewCone returns the whole space of vectors of that length.
func NewCone(m *limit.Meter, length int) *Cone {
	m.Reserve(uint64(length) * uint64(length) * 16)
	c := &Cone{meter: m, length: length}
	for i := range length {
		c.lines = append(c.lines, c.element(exact.Unit(length, i), nil))
	}
	return c
}

func (c *Cone) element(vec exact.Vec, tight bitset) element {
	c.serial++
	return element{vec, c.serial, tight}
}

// After returns the oldest line or ray whose serial number exceeds the given
// one, and that number. vec is nil if there is none.
func (c *Cone) After(serial int) (vec exact.Vec, line bool, next int) {
	first := func(list []element) element {
		i, _ := slices.BinarySearchFunc(list, serial+1, func(e element, s int) int { return e.serial - s })
		if i == len(list) {
			return element{serial: c.serial + 1}
		}
		return list[i]
	}
	l, r := first(c.lines), first(c.rays)
	if l.serial < r.serial {
		return l.vec, true, l.serial
	}
	return r.vec, false, min(r.serial, c.serial)
}

// Add intersects the cone with row·y ≤ 0, and reports whether that changed it.
func (c *Cone) Add(row exact.Vec) bool {
	c.meter.Spend((len(c.lines) + len(c.rays) + 1) * c.length)
	if i := slices.IndexFunc(c.lines, func(l element) bool { return !row.Dot(l.vec).IsZero() }); i >= 0 {
		c.cutLine(row, i)
	} else if !c.cutRays(row) {
		return false
	}
	c.rows = append(c.rows, row)
	return true
}

// cutLine adds a row that line i crosses. Half of that line remains, as a ray,
// and every other element slides along it into the row's hyperplane.
func (c *Cone) cutLine(row exact.Vec, i int) {
	half := c.lines[i].vec
	if row.Dot(half).Sign() > 0 {
		half = half.Neg()
	}
	depth := row.Dot(half).Neg()
	slide := func(list []element) []element {
		var kept, moved []element
		for _, e := range list {
			if excess := row.Dot(e.vec); excess.IsZero() {
				kept = append(kept, e)
			} else {
				moved = append(moved, c.element(exact.Eliminate(depth, e.vec, excess.Neg(), half), e.tight))
			}
		}
		return append(kept, moved...)
	}
	c.lines = slide(slices.Delete(c.lines, i, i+1))
	c.rays = slide(c.rays)
	for j := range c.rays {
		c.rays[j].tight.add(len(c.rows))
	}
	var earlier bitset
	for j := range c.rows {
		earlier.add(j)
	}
	c.rays = append(c.rays, c.element(half, earlier))
}

// cutRays adds a row that holds all the lines. Rays beyond it go, and each
// edge that crosses it gives a new ray.
func (c *Cone) cutRays(row exact.Vec) bool {
	c.values = slices.Grow(c.values[:0], len(c.rays))
	values := c.values[:len(c.rays)]
	var beyond []int
	var touched bitset
	for i, r := range c.rays {
		if values[i] = row.Dot(r.vec); values[i].Sign() > 0 {
			beyond = append(beyond, i)
			touched.merge(r.tight)
		}
	}
	if len(beyond) == 0 {
		return false
	}
	// An edge lies on at least this many rows. Only rays that share as many with
	// those beyond can be the other end of one, or show that a pair spans none.
	needed := c.length - len(c.lines) - 2
	var near []int
	for i, r := range c.rays {
		if r.tight.common(touched) >= needed {
			near = append(near, i)
		}
	}
	var made []element
	var neighbours []int
	for _, i := range beyond {
		x := c.rays[i]
		neighbours = neighbours[:0]
		for _, j := range near {
			if j != i && x.tight.common(c.rays[j].tight) >= needed {
				neighbours = append(neighbours, j)
			}
		}
		c.meter.Spend((len(near) + len(neighbours)*len(neighbours)) * (len(x.tight) + 1) / 8)
		for _, j := range neighbours {
			if values[j].Sign() >= 0 {
				continue
			}
			if shared, ok := c.adjacent(i, j, needed, neighbours); ok {
				shared.add(len(c.rows))
				made = append(made, c.element(exact.Eliminate(values[i], c.rays[j].vec, values[j], x.vec), shared))
				c.meter.Spend(4 * c.length)
			}
		}
	}
	kept := c.rays[:0]
	for i, r := range c.rays {
		if values[i].IsZero() {
			r.tight.add(len(c.rows))
		}
		if values[i].Sign() <= 0 {
			kept = append(kept, r)
		}
	}
	c.rays = kept
	c.rays = append(c.rays, made...)
	return true
}

// adjacent reports whether rays i and j span an edge, and returns the rows that
// both lie on. They do unless a third ray lies on all of those rows; none can
// if one of the two lies on no more rows than an extreme ray must.
func (c *Cone) adjacent(i, j, needed int, others []int) (bitset, bool) {
	x, y := c.rays[i].tight, c.rays[j].tight
	shared := x.intersect(y)
	if x.common(x) == needed+1 || y.common(y) == needed+1 {
		return shared, true
	}
	count := shared.common(shared)
	return shared, !slices.ContainsFunc(others, func(k int) bool {
		return k != j && shared.common(c.rays[k].tight) == count
	})
}

// essential returns the rows that every ray lies on, and one row for each facet.
// A row is a facet unless the rays on it are all on some other row too.
func (c *Cone) essential() (flat, facets []exact.Vec) {
	on := make([]bitset, len(c.rows))
	for j, r := range c.rays {
		for i := range r.tight.all {
			on[i].add(j)
		}
	}
	counts := make([]int, len(on))
	for i := range on {
		counts[i] = on[i].common(on[i])
	}
	for i, row := range c.rows {
		if counts[i] == len(c.rays) {
			flat = append(flat, row)
			continue
		}
		c.meter.Spend(len(on) * (len(on[i]) + 1) / 8)
		covered := false
		for k := 0; k < len(on) && !covered; k++ {
			larger := counts[k] > counts[i] || counts[k] == counts[i] && k < i
			covered = larger && counts[k] < len(c.rays) && on[i].within(on[k])
		}
		if !covered {
			facets = append(facets, row)
		}
	}
	return flat, facets
}

// A bitset is a set of small numbers. Missing words are zero.
type bitset []uint64

func (x *bitset) grow(words int) {
	if n := words - len(*x); n > 0 {
		*x = append(*x, make(bitset, n)...)
	}
}

func (x *bitset) add(i int) {
	x.grow(i/64 + 1)
	(*x)[i/64] |= 1 << (i % 64)
}

func (x *bitset) merge(y bitset) {
	x.grow(len(y))
	for i, w := range y {
		(*x)[i] |= w
	}
}

func (x bitset) intersect(y bitset) bitset {
	z := make(bitset, min(len(x), len(y)))
	for i := range z {
		z[i] = x[i] & y[i]
	}
	return z
}

// common returns the size of the intersection.
func (x bitset) common(y bitset) int {
	n := 0
	for i := range min(len(x), len(y)) {
		n += bits.OnesCount64(x[i] & y[i])
	}
	return n
}

func (x bitset) within(y bitset) bool {
	for i, w := range x {
		if w != 0 && (i >= len(y) || w&^y[i] != 0) {
			return false
		}
	}
	return true
}

func (x bitset) all(yield func(int) bool) {
	for i, w := range x {
		for ; w != 0; w &= w - 1 {
			if !yield(64*i + bits.TrailingZeros64(w)) {
				return
			}
		}
	}
}
