package plot

import (
	"math"
	"math/big"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
)

// The sides of a window on the page, in points.
const (
	longSide, shortSide = 400, 240 // in the plane
	stripSide           = 72       // the height for one variable
	longEdge, shortEdge = 320, 200 // in space, which needs room to turn
)

// A camera projects a window on the page, along parallel lines. The window
// becomes a cuboid about the origin, whose size does not depend on the viewpoint.
type camera struct {
	view           box
	half           vector      // of each side of the cuboid
	units          []exact.Rat // of each variable, in one point
	right, up, eye vector
	sight          []exact.Rat // the direction of eye, in the units of the variables
}

// newCamera returns one for so many variables. It gives all axes one scale, unless that makes the cuboid too narrow.
func newCamera(view box, dim int, from Viewpoint) *camera {
	long, short := exact.NewRat(longEdge), exact.NewRat(shortEdge)
	if dim < space {
		long, short = exact.NewRat(longSide), exact.NewRat(shortSide)
		from = Viewpoint{azimuth: -90, elevation: 90} // above
	}
	c := &camera{view: view}
	c.right, c.up, c.eye = from.basis()
	for i, r := range view {
		side := larger(r.length().Quo(view.longest()).Mul(long), short)
		if dim == 1 {
			side = exact.NewRat([]int{longSide, stripSide}[i])
		}
		c.half[i] = side.Float() / 2
		c.units = append(c.units, r.length().Quo(side))
		c.sight = append(c.sight, exact.FromBigRat(new(big.Rat).SetFloat64(c.eye[i])).Mul(c.units[i]))
	}
	return c
}

// zoomed scales the cuboid by a positive factor, and returns c.
func (c *camera) zoomed(factor float64) *camera {
	for i, unit := range c.units {
		c.half[i] *= factor
		c.units[i] = unit.Quo(exact.FromBigRat(new(big.Rat).SetFloat64(factor)))
	}
	return c
}

// along returns where a value lies on axis i of the cuboid.
func (c *camera) along(i int, v exact.Rat) float64 { return c.half[i] * (2*c.view[i].fraction(v) - 1) }

// locate returns where a point lies in the cuboid.
func (c *camera) locate(point []exact.Rat) (x vector) {
	for i, v := range point {
		x[i] = c.along(i, v)
	}
	return x
}

func (c *camera) project(x vector) vg.Point {
	return vg.Point{X: vg.Length(x.dot(c.right)), Y: vg.Length(x.dot(c.up))}
}

// place returns where a point lies on the page.
func (c *camera) place(point []exact.Rat) vg.Point { return c.project(c.locate(point)) }

// heading returns what the page shows of a step of length 1 in a direction.
func (c *camera) heading(d []exact.Rat) vg.Point {
	var scaled [space]exact.Rat
	for i, unit := range c.units {
		scaled[i] = d[i].Quo(unit)
	}
	return c.project(normalized(scaled))
}

// facing returns 1 if the eye is outside the plane of a constraint, -1 if it is
// inside, and 0 if it sees the plane edge on.
func (c *camera) facing(constraint exact.Vec) int { return constraint.At(c.sight).Sign() }

// near returns the sign of the end of axis i that is nearer to the eye.
func (c *camera) near(i int) float64 {
	if c.eye[i] < 0 {
		return -1
	}
	return 1
}

// normal returns the direction in the cuboid that is perpendicular to the plane of a constraint.
func (c *camera) normal(constraint exact.Vec) vector {
	var scaled [space]exact.Rat
	for i, unit := range c.units {
		scaled[i] = constraint[i].Rat().Mul(unit)
	}
	return normalized(scaled)
}

// light returns how bright the visible side of a plane is, from 0 to 1. The lamp
// moves with the eye, above it and to its left.
func (c *camera) light(normal vector) float64 {
	const ambient = 0.15
	lamp := vector{-0.45, 0.7, 0.55}
	seen := vector{normal.dot(c.right), normal.dot(c.up), normal.dot(c.eye)}
	return max(ambient+(1-ambient)*math.Copysign(1, seen[2])*seen.dot(lamp)/lamp.length(), 0)
}

// normalized returns the vector of length 1 in a direction, however large its numbers are.
func normalized(d [space]exact.Rat) (x vector) {
	longest := Range{High: magnitude(d[:])}
	for i, v := range d {
		x[i] = longest.fraction(v)
	}
	norm := x.length()
	return vector{x[0] / norm, x[1] / norm, x[2] / norm}
}
