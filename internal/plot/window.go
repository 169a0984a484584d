package plot

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// A Range is the numbers from Low to High.
type Range struct{ Low, High exact.Rat }

func (r Range) length() exact.Rat { return r.High.Sub(r.Low) }

// nearest returns the number of r that is nearest to v.
func (r Range) nearest(v exact.Rat) exact.Rat { return smaller(larger(v, r.Low), r.High) }

// fraction returns how far along r a number lies. It is the one way from exact
// numbers to floats, so that neither size nor offset costs any precision.
func (r Range) fraction(v exact.Rat) float64 { return v.Sub(r.Low).Quo(r.length()).Float() }

// ParseWindow reads ranges such as "0:10,-1/2:2.5". No text is the default window.
func ParseWindow(text string) (window []Range, err error) {
	if text == "" {
		return nil, nil
	}
	for field := range strings.SplitSeq(strings.ReplaceAll(text, "−", "-"), ",") {
		low, high, ok := strings.Cut(field, ":")
		if !ok {
			return nil, fmt.Errorf("expected a range such as -5:5, but got %q", field)
		}
		var r Range
		var lowErr, highErr error
		r.Low, lowErr = exact.ParseRat(strings.TrimSpace(low))
		r.High, highErr = exact.ParseRat(strings.TrimSpace(high))
		if err := cmp.Or(lowErr, highErr); err != nil {
			return nil, err
		}
		if r.length().Sign() <= 0 {
			return nil, fmt.Errorf("the range %q must go from a smaller number to a larger one", field)
		}
		window = append(window, r)
	}
	return window, nil
}

// A box is a closed rectangle of the plane, or a cuboid of space.
type box []Range

// bounding returns the least box that holds the points, or the origin if there is none.
func bounding(dim int, points [][]exact.Rat) box {
	b := make(box, dim)
	for n, point := range points {
		for i, v := range point {
			if n == 0 {
				b[i] = Range{v, v}
			}
			b[i] = Range{smaller(b[i].Low, v), larger(b[i].High, v)}
		}
	}
	return b
}

// corners returns the corners of b. Bit i of an index is set at the high end of axis i.
func (b box) corners() [][]exact.Rat {
	corners := make([][]exact.Rat, 1<<len(b))
	for n := range corners {
		corners[n] = make([]exact.Rat, len(b))
		for i, r := range b {
			corners[n][i] = r.Low
			if n>>i&1 == 1 {
				corners[n][i] = r.High
			}
		}
	}
	return corners
}

// longest returns the greatest length of a side of b.
func (b box) longest() (length exact.Rat) {
	for _, r := range b {
		length = larger(length, r.length())
	}
	return length
}

// radius returns the greatest magnitude of a coordinate in b, or 1 if that is more.
func (b box) radius() exact.Rat {
	return larger(exact.NewRat(1), magnitude(slices.Concat(b.corners()...)))
}

func (b box) contains(point []exact.Rat) bool {
	for i, v := range point {
		if v.Cmp(b[i].Low) < 0 || v.Cmp(b[i].High) > 0 {
			return false
		}
	}
	return true
}

// constraints returns the sides of b, as rows of a polyhedron.
func (b box) constraints() (rows []exact.Vec) {
	for i, r := range b {
		unit, one := exact.Unit(len(b)+1, i), exact.Unit(len(b)+1, len(b))
		rows = append(rows,
			exact.Combine(r.High.Den(), unit, r.High.Num().Neg(), one),
			exact.Combine(r.Low.Den().Neg(), unit, r.Low.Num(), one))
	}
	return rows
}

// directions returns the rays of a hull, and both halves of each line.
func directions(hull *polyhedron.Polyhedron) []exact.Vec {
	return slices.DeleteFunc(hull.Generators(), polyhedron.IsPoint)
}

// around returns a window that shows every vertex, a stretch of every unbounded
// direction, and a margin.
func around(hull *polyhedron.Polyhedron, whole [space]bool) box {
	points, two := coordinates(hull.Vertices), exact.NewRat(2)
	core := bounding(hull.Dim, points)
	reach := larger(exact.NewRat(8), core.longest().Mul(two))
	for _, d := range coordinates(directions(hull)) {
		times := reach.Quo(magnitude(d))
		if !slices.Contains(whole[:], false) {
			times = larger(times, two) // integers repeat only after a whole step
		}
		for _, v := range core.corners() {
			points = append(points, moved(v, times, d))
		}
	}
	// In the plane the margin holds labels. In space they have the room around the frame.
	share, least := exact.NewRat(10), ratio(7, 4)
	if hull.Dim == space {
		share, least = exact.NewRat(20), ratio(1, 2)
	}
	view := bounding(hull.Dim, points)
	for i, r := range view {
		margin := r.length().Quo(share)
		if whole[i] || margin.IsZero() {
			margin = larger(margin, least)
		}
		view[i] = Range{r.Low.Sub(margin), r.High.Add(margin)}
	}
	return view
}
