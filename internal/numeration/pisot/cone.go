package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A cone is the vectors y with row·y ≤ 0 for every row added, as a minimal list of lines and rays. It is
// the double description method in its plainest form, for the few dimensions in which numbers are irrational.
type cone struct {
	meter       *limit.Meter
	lines, rays []*element
	rows        int
}

type element struct {
	vec       []number
	tight     []int // the rows that it lies on
	confirmed int   // for the owner of the cone to use; it is 0 in an element that is new or changed
}

func newCone(m *limit.Meter, dim int) *cone {
	c := &cone{meter: m}
	for i := range dim {
		c.lines = append(c.lines, &element{vec: algebraic.Numbers(exact.Unit(dim, i))})
	}
	return c
}

// minus returns x - a·y.
func minus(x []number, a number, y []number) []number {
	z := make([]number, len(x))
	for i := range z {
		z[i] = x[i].Sub(a.Mul(y[i]))
	}
	return z
}

func negated(x []number) []number { return minus(make([]number, len(x)), algebraic.Small(1), x) }

func pivot(x []number) int { return slices.IndexFunc(x, func(v number) bool { return !v.IsZero() }) }

// normal returns the positive multiple of a vector that is whole and primitive, or else starts with ±1.
func normal(x []number) []number {
	x = minus(make([]number, len(x)), algebraic.Small(-1).Quo(x[pivot(x)].Abs()), x)
	if algebraic.IsRational(x) {
		return algebraic.Numbers(algebraic.Coordinates(x, 0))
	}
	return x
}

func (c *cone) add(row []number) {
	c.meter.Spend(limit.AtomCost * len(row) * (len(c.lines) + len(c.rays)))
	value := func(x *element) number { return algebraic.Dot(row, x.vec) }
	// across returns x, moved along y on to the row.
	across := func(x, y *element, tight []int) *element {
		return &element{vec: normal(minus(x.vec, value(x).Quo(value(y)), y.vec)), tight: tight}
	}
	if i := slices.IndexFunc(c.lines, func(x *element) bool { return !value(x).IsZero() }); i >= 0 {
		line := c.lines[i]
		c.lines = slices.Delete(c.lines, i, i+1)
		for _, list := range [][]*element{c.lines, c.rays} {
			for k, x := range list {
				if !value(x).IsZero() {
					list[k] = across(x, line, x.tight)
				}
			}
		}
		if value(line).Sign() > 0 {
			line.vec = negated(line.vec)
		}
		c.rays = append(c.rays, &element{vec: line.vec, tight: line.tight})
	} else {
		kept := slices.DeleteFunc(slices.Clone(c.rays), func(x *element) bool { return value(x).Sign() > 0 })
		for _, x := range c.rays {
			for _, y := range c.rays {
				if shared, isEdge := c.edge(x, y); isEdge && value(x).Sign() > 0 && value(y).Sign() < 0 {
					kept = append(kept, across(x, y, shared))
				}
			}
		}
		c.rays = kept
	}
	for _, x := range slices.Concat(c.lines, c.rays) {
		if value(x).IsZero() {
			x.tight = append(slices.Clip(x.tight), c.rows)
		}
	}
	c.rows++
}

// edge returns the rows that two rays share, and whether no third lies on them all.
func (c *cone) edge(x, y *element) (shared []int, isEdge bool) {
	c.meter.Spend(len(c.rays) * len(x.tight))
	shared = slices.DeleteFunc(slices.Clone(x.tight), func(row int) bool { return !slices.Contains(y.tight, row) })
	return shared, !slices.ContainsFunc(c.rays, func(z *element) bool {
		return z != x && z != y && !slices.ContainsFunc(shared, func(row int) bool { return !slices.Contains(z.tight, row) })
	})
}

// canonical returns the lines in reduced echelon form, and the rays reduced by them and sorted.
func (c *cone) canonical() (lines, rays [][]number) {
	reduce := func(x []number, by ...[]number) []number {
		for _, line := range by {
			x = minus(x, x[pivot(line)].Quo(line[pivot(line)]), line)
		}
		return normal(x)
	}
	for _, x := range c.lines {
		line := reduce(x.vec, lines...)
		if line[pivot(line)].Sign() < 0 {
			line = negated(line)
		}
		for i := range lines {
			lines[i] = reduce(lines[i], line)
		}
		lines = append(lines, line)
	}
	rays = lists.Map(c.rays, func(x *element) []number { return reduce(x.vec, lines...) })
	slices.SortFunc(lines, func(x, y []number) int { return pivot(x) - pivot(y) })
	slices.SortFunc(rays, func(x, y []number) int { return slices.CompareFunc(x, y, number.Cmp) })
	return lines, rays
}
