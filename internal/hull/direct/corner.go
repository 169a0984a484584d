package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A corner lists the candidate vertices of the integer points in a simplicial cone, which
// is Gomory's corner polyhedron (1969).
//
// With sᵢ the slack of row i, the points are apex + Σ sᵢ·stepᵢ, and the members are those
// with whole slacks whose fractions vanish. At a vertex, the choices 0 ≤ t ≤ s all give
// different fractions: if t and t′ gave the same, s would lie midway between the members
// s - t + t′ and s - t′ + t. So a search that adds one step at a time can stop at the first
// clash, and never holds more choices than there are fractions.
type corner struct {
	meter   *limit.Meter
	steps   []exact.Vec // directions, over the denominator of the apex
	members []exact.Vec

	// The fractions form a finite group, of which only what the search meets is made.
	modulus   exact.Int
	fractions []exact.Vec
	numbers   map[string]int32
	sums      [][]int32 // by fraction and step, or -1 until needed
	taken     []bool    // by fraction: some choice gives it
	choices   []int32   // the fractions of the choices, that of s itself last
	slacks    []int
	apex      exact.Vec
}

// isCorner reports whether p is a simplicial cone of full dimension.
func isCorner(p *polyhedron.Polyhedron) bool {
	return len(p.Vertices) == 1 && len(p.Rays) == p.Dim && len(p.Inequalities) == p.Dim && len(p.Lines) == 0
}

// cornerGenerators returns generators of the integer hull of a simplicial cone, whose rows
// are whole on integers.
func cornerGenerators(m *limit.Meter, p *polyhedron.Polyhedron) []exact.Vec {
	c := &corner{meter: m, modulus: p.Vertices[0].Last(), numbers: map[string]int32{}, slacks: make([]int, p.Dim)}
	rates := make(exact.Vec, p.Dim) // at which each ray leaves the one row that it is not on
	for i, ray := range p.Rays {
		for _, row := range p.Inequalities {
			rates[i] = rates[i].Sub(row.Dot(ray))
		}
		c.modulus = exact.LCM(c.modulus, rates[i])
	}
	for i, ray := range p.Rays {
		c.steps = append(c.steps, ray.Scale(c.modulus.Div(rates[i])))
	}
	c.apex = p.Vertices[0].Scale(c.modulus.Div(p.Vertices[0].Last()))
	c.number(make(exact.Vec, p.Dim+1))
	start := c.number(c.apex)
	c.choices, c.taken[start] = []int32{start}, true
	c.visit(0)
	return append(c.members, p.Rays...)
}

// number returns the number of the fraction of a point. That of a member is 0.
func (c *corner) number(point exact.Vec) int32 {
	c.meter.Spend(limit.ItemCost * len(point))
	fraction := make(exact.Vec, len(point))
	for i, v := range point {
		fraction[i] = v.Mod(c.modulus)
	}
	n, known := c.numbers[fraction.Key()]
	if !known {
		n = int32(len(c.fractions))
		c.numbers[fraction.Key()] = n
		c.fractions = append(c.fractions, fraction)
		c.sums = append(c.sums, slices.Repeat([]int32{-1}, len(c.steps)))
		c.taken = append(c.taken, false)
	}
	return n
}

func (c *corner) sum(fraction int32, step int) int32 {
	if c.sums[fraction][step] < 0 {
		c.sums[fraction][step] = c.number(c.fractions[fraction].Minus(exact.NewInt(-1), c.steps[step]))
	}
	return c.sums[fraction][step]
}

// visit lists the candidates that add steps from the given one on.
func (c *corner) visit(first int) {
	layer := len(c.choices)
	if c.taken[0] { // a lesser choice that is a member would leave s a member plus a direction
		if c.choices[layer-1] == 0 {
			c.record()
		}
		return
	}
	for step := first; step < len(c.steps); step++ {
		for !c.taken[0] && c.extend(step, layer) {
			c.slacks[step]++
			c.visit(step + 1)
		}
		for _, fraction := range c.choices[layer:] {
			c.taken[fraction] = false
		}
		c.choices, c.slacks[step] = c.choices[:layer], 0
	}
}

// extend adds one more step to the last so many choices, and reports false on a clash.
func (c *corner) extend(step, layer int) bool {
	c.meter.Spend(1 + layer/2)
	for _, fraction := range c.choices[len(c.choices)-layer:] {
		next := c.sum(fraction, step)
		if c.taken[next] {
			return false
		}
		c.choices, c.taken[next] = append(c.choices, next), true
	}
	return true
}

func (c *corner) record() {
	c.meter.Spend(pointCost * len(c.apex))
	point := c.apex
	for i, slack := range c.slacks {
		if slack > 0 {
			point = point.Minus(exact.NewInt(-slack), c.steps[i])
		}
	}
	c.members = append(c.members, point.Primitive())
}
