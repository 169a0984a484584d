package plot

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// The geometry of the page, in floats.

// A segment is a straight line between two points.
type segment [2]vg.Point

func pathOf(segments []segment) (path vg.Path) {
	for _, s := range segments {
		path = append(path, polygon(s[:]...)...)
	}
	return path
}

// polygon returns the closed path through some points.
func polygon(points ...vg.Point) (path vg.Path) {
	for i, point := range points {
		if i == 0 {
			path.Move(point)
		} else {
			path.Line(point)
		}
	}
	if len(points) > 2 {
		path.Close()
	}
	return path
}

func disc(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

func length(v vg.Point) vg.Length { return vg.Length(math.Sqrt(float64(v.Dot(v)))) }

func square(centre vg.Point, radius vg.Length) vg.Rectangle {
	return grown(vg.Rectangle{Min: centre, Max: centre}, radius)
}

func grown(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Sub(vg.Point{X: by, Y: by}), Max: r.Max.Add(vg.Point{X: by, Y: by})}
}

func overlap(r, s vg.Rectangle) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// perpendicular returns v turned a quarter to the left.
func perpendicular(v vg.Point) vg.Point { return vg.Point{X: -v.Y, Y: v.X} }

func encloses(outer, inner vg.Rectangle) bool {
	return outer.Min.X < inner.Min.X && outer.Min.Y < inner.Min.Y && inner.Max.X < outer.Max.X && inner.Max.Y < outer.Max.Y
}

// meets reports whether a rectangle may meet a convex polygon, given counterclockwise:
// whether no side of the polygon has all of the rectangle on its right.
func meets(polygon []vg.Point, r vg.Rectangle) bool {
	for i, from := range polygon {
		left := perpendicular(polygon[(i+1)%len(polygon)].Sub(from))
		furthest := vg.Point{X: max(left.X*r.Min.X, left.X*r.Max.X), Y: max(left.Y*r.Min.Y, left.Y*r.Max.Y)}
		if furthest.X+furthest.Y < left.Dot(from) {
			return false
		}
	}
	return true
}

// crossesAny reports whether some segment meets a rectangle. It does unless a side
// of the rectangle parts them, or its own line does.
func crossesAny(segments []segment, r vg.Rectangle) bool {
	return slices.ContainsFunc(segments, func(s segment) bool {
		span := vg.Rectangle{
			Min: vg.Point{X: min(s[0].X, s[1].X), Y: min(s[0].Y, s[1].Y)},
			Max: vg.Point{X: max(s[0].X, s[1].X), Y: max(s[0].Y, s[1].Y)},
		}
		return overlap(span, r) && meets(s[:], r)
	})
}

// silhouette returns the convex hull of some points, counterclockwise: the lower
// chain from the left, and then the upper one from the right.
func silhouette(points []vg.Point) (hull []vg.Point) {
	points = slices.Clone(points)
	slices.SortFunc(points, func(p, q vg.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	for range 2 {
		var chain []vg.Point
		for _, p := range points {
			n := len(chain)
			for n > 1 && perpendicular(chain[n-1].Sub(chain[n-2])).Dot(p.Sub(chain[n-2])) <= 0 {
				n--
			}
			chain = append(chain[:n], p)
		}
		hull = append(hull, chain[:max(len(chain)-1, 0)]...)
		slices.Reverse(points)
	}
	return hull
}
