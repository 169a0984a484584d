package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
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
	span   int         // the dimension that the equalities leave
	rows   []exact.Vec // those that cut the cone when they were added, less some that no ray lies on
	lines  []element
	rays   []element // by slot; one that is cut off keeps its slot until the next compaction
	serial int

	incidence
	values exact.Vec // scratch: the product of a row with the ray in each slot
}

// An element is a line or an extreme ray.
type element struct {
	vec    exact.Packed // primitive
	serial int
	tight  []int32 // of a ray: the rows with row·vec = 0, in order
}

// NewCone returns the whole space of vectors of that length.
func NewCone(m *limit.Meter, length int) *Cone {
	m.Reserve(uint64(length) * uint64(length) * wordBytes)
	c := &Cone{meter: m, length: length, span: length}
	for i := range length {
		c.lines = append(c.lines, c.numbered(element{vec: exact.Pack(exact.Unit(length, i))}))
	}
	return c
}

func (c *Cone) numbered(e element) element {
	c.serial++
	e.serial = c.serial
	return e
}

// After returns the oldest line or ray whose serial number exceeds the given
// one, and that number. vec is nil if there is none.
func (c *Cone) After(serial int) (vec exact.Vec, line bool, next int) {
	first := func(list []element) int {
		i, _ := slices.BinarySearchFunc(list, serial+1, func(e element, s int) int { return e.serial - s })
		return i
	}
	l, r := first(c.lines), first(c.rays)
	for r < len(c.rays) && !c.live.has(r) {
		r++
	}
	switch {
	case l < len(c.lines) && (r == len(c.rays) || c.lines[l].serial < c.rays[r].serial):
		return c.lines[l].vec.Vec(), true, c.lines[l].serial
	case r < len(c.rays):
		return c.rays[r].vec.Vec(), false, c.rays[r].serial
	}
	return nil, false, c.serial
}

// Has reports whether the line or ray with a serial number is still there.
func (c *Cone) Has(serial int) bool {
	vec, _, next := c.After(serial - 1)
	return vec != nil && next == serial
}

// restrict intersects the cone with row·y = 0. No row may have been added yet.
func (c *Cone) restrict(row exact.Vec) {
	f := exact.NewFunctional(row)
	if i := c.crossing(f); i >= 0 {
		c.slide(f, i)
		c.span--
	}
}

// Add intersects the cone with row·y ≤ 0, and reports whether that changed it.
func (c *Cone) Add(row exact.Vec) bool {
	f := exact.NewFunctional(row)
	if i := c.crossing(f); i >= 0 {
		c.cutLine(f, i)
	} else if !c.cutRays(f) {
		return false
	}
	c.rows = append(c.rows, row)
	if len(c.rays) > c.count+c.count/4+wordSize { // the dead slots exceed a quarter of the live ones, and a word
		c.compact()
	}
	return true
}

// crossing returns the first line on which f is not 0, or -1.
func (c *Cone) crossing(f *exact.Functional) int {
	c.meter.Spend(c.length + len(c.lines)*productCost(f))
	for i := range c.lines {
		if !f.At(&c.lines[i].vec).IsZero() {
			return i
		}
	}
	return -1
}

// productCost is the steps that one scalar product takes.
func productCost(f *exact.Functional) int { return 1 + f.Terms()/8 }

// slide removes line i, which crosses the hyperplane f = 0, and moves every other
// element along it into that hyperplane. It returns the half of it on which f < 0.
func (c *Cone) slide(f *exact.Functional, i int) exact.Packed {
	half := c.lines[i].vec
	if f.At(&half).Sign() > 0 {
		half = exact.Pack(half.Vec().Neg())
	}
	depth := f.At(&half).Neg()
	slide := func(list []element) []element {
		var moved []element
		kept := list[:0]
		for _, e := range list {
			excess := f.At(&e.vec)
			if excess.IsZero() {
				kept = append(kept, e)
				continue
			}
			e.vec = e.vec.Eliminate(depth, excess.Neg(), &half)
			moved = append(moved, c.numbered(e))
		}
		c.meter.Spend(len(list)*productCost(f) + len(moved)*c.length)
		return append(kept, moved...)
	}
	c.lines = slide(slices.Delete(c.lines, i, i+1))
	c.rays = slide(c.living())
	return half
}

// cutLine adds a row that line i crosses. Half of that line remains, as a ray that
// lies on all the earlier rows, and all the other rays come to lie on the new row.
func (c *Cone) cutLine(f *exact.Functional, i int) {
	half := element{vec: c.slide(f, i)}
	for j := range c.rays {
		c.rays[j].tight = append(c.rays[j].tight, int32(len(c.rows)))
	}
	for j := range c.rows {
		half.tight = append(half.tight, int32(j))
	}
	c.rays = append(c.rays, c.numbered(half))
	c.index(len(c.rows)+1, 0)
}

// cutRays adds a row that holds all the lines. Rays beyond it go, and each
// edge that crosses it gives a new ray.
func (c *Cone) cutRays(f *exact.Functional) bool {
	c.meter.Spend(c.count * productCost(f))
	c.values = slices.Grow(c.values[:0], len(c.rays))[:len(c.rays)]
	var beyond, on []int
	for i := range c.live.all {
		c.values[i] = f.At(&c.rays[i].vec)
		switch c.values[i].Sign() {
		case 1:
			beyond = append(beyond, i)
		case 0:
			on = append(on, i)
		}
	}
	if len(beyond) == 0 {
		return false
	}
	made := c.crossEdges(beyond, on)

	row := c.addColumn()
	for _, i := range on {
		c.rays[i].tight = append(c.rays[i].tight, row)
		c.columns[row].add(i)
	}
	for _, i := range beyond {
		c.remove(i)
	}
	if len(c.rays)+len(made) > wordSize*len(c.live) {
		c.rays = c.living()
		c.index(len(c.rows)+1, len(made))
	}
	for _, e := range made {
		c.rays = append(c.rays, c.numbered(e))
		c.enter(len(c.rays) - 1)
	}
	return true
}

// essential returns the rows that every ray lies on, and one row for each facet.
// A row is a facet unless the rays on it are all on some other row too.
func (c *Cone) essential() (flat, facets []exact.Vec) {
	c.compact()
	everyRow := make([]int32, len(c.rows))
	for i := range everyRow {
		everyRow[i] = int32(i)
	}
	for i, row := range c.rows {
		if c.sizes[i] == c.count {
			flat = append(flat, row)
			continue
		}
		rivals := everyRow // a row that covers this one is among those of each of its rays
		for j := range c.columns[i].all {
			if len(c.rays[j].tight) < len(rivals) {
				rivals = c.rays[j].tight
			}
		}
		c.meter.Spend(c.sizes[i]/visitedPerStep + len(rivals)*(1+len(c.live)/comparedPerStep))
		covers := func(k int32) bool {
			larger := c.sizes[k] > c.sizes[i] || c.sizes[k] == c.sizes[i] && int(k) < i
			return larger && c.sizes[k] < c.count && c.columns[i].within(c.columns[k])
		}
		if !slices.ContainsFunc(rivals, covers) {
			facets = append(facets, row)
		}
	}
	return flat, facets
}
