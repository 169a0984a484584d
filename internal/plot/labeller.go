package plot

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	clearance   vg.Length = 1.5            // around a text
	labelGap              = vertexSize + 3 // from a vertex to a label beside it
	ringStep    vg.Length = 12             // from each ring of places around a vertex to the next
	leaderRings           = 24             // enough to reach out of the cage from its centre
)

// The faults of a free place for a label. One that faces the hull's centre, and not away, costs 2 more.
const (
	coverCost = 2   // it hides some of the hull
	edgeCost  = 4   // it hides an edge, or a leader
	doubtCost = 3   // it has no leader, and could be read as that of another vertex
	crossCost = 6   // its leader runs through a label or a vertex
	ringCost  = 1.2 // for each ring that it is further out
)

// compass has the directions in which a label may lie from its vertex.
var compass = []vg.Point{{Y: 1}, {Y: -1}, {X: -1}, {X: 1}, {X: -1, Y: 1}, {X: 1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}}

// halfWinds are the directions between those, which only a leader makes plain.
var halfWinds = []vg.Point{
	{X: -0.4, Y: 1}, {X: 0.4, Y: 1}, {X: -0.4, Y: -1}, {X: 0.4, Y: -1},
	{X: -1, Y: 0.4}, {X: 1, Y: 0.4}, {X: -1, Y: -0.4}, {X: 1, Y: -0.4},
}

// A labeller finds room for texts. What it writes is within its bounds, and touches
// no wall, nothing that is taken, and no other of its texts.
type labeller struct {
	*sheet
	bounds   vg.Rectangle
	walls    []segment // the frame
	taken    []vg.Rectangle
	edges    []segment  // that it had better not hide
	vertices []vg.Point // that a label should not seem to belong to
	outline  []vg.Point // of the hull, counterclockwise
	centre   vg.Point   // of the outline
	rings    int        // of places beyond the nearest, from which a leader runs to the vertex
	isAbove  bool       // labels must be
}

// surround tells the labeller of the polygon that labels should keep out of.
func (l *labeller) surround(outline []vg.Point) {
	l.outline = outline
	for _, corner := range outline {
		l.centre = l.centre.Add(corner.Scale(1 / vg.Length(len(outline))))
	}
}

func (l *labeller) isFree(t text) bool {
	room := grown(t.room, clearance)
	return encloses(l.bounds, room) && !crossesAny(l.walls, room) &&
		!slices.ContainsFunc(l.taken, func(r vg.Rectangle) bool { return overlap(r, room) })
}

func (l *labeller) put(t text) {
	l.taken = append(l.taken, grown(t.room, clearance))
	l.write(t)
}

// title writes a line at the first free place from a point on, in a direction of length 1.
func (l *labeller) title(line string, at, out vg.Point) {
	const step, steps = 3, 40
	lean := func(v vg.Length) vg.Length { return min(max(3*v, -1), 1) }
	for n := range steps {
		t := beside(line, at.Add(out.Scale(step*vg.Length(n))), lean(out.X), lean(out.Y))
		if l.isFree(t) {
			l.put(t)
			return
		}
	}
}

// label writes a line by a point, at the free place with the least faults. It
// reports whether there was one.
func (l *labeller) label(at vg.Point, line string) bool {
	const tie = 1e-6
	var best text
	var leader []segment
	least := math.Inf(1)
	outward := at.Sub(l.centre).Scale(1 / (1 + length(at.Sub(l.centre))))
	for ring := 0; ring <= l.rings && ringCost*float64(ring) < least; ring++ {
		directions := compass
		if ring > 0 {
			directions = slices.Concat(compass, halfWinds)
		}
		for _, d := range directions {
			if l.isAbove {
				d.Y = 1.5 // clear of the bars
			}
			unit := d.Scale(1 / length(d))
			anchor := at.Add(d.Scale(labelGap)).Add(unit.Scale(ringStep * vg.Length(ring)))
			t := beside(line, anchor, d.X, d.Y)
			if !l.isFree(t) {
				continue
			}
			var lead []segment
			if ring > 0 {
				lead = []segment{{at.Add(unit.Scale(vertexSize)), anchor.Sub(unit.Scale(clearance))}}
			}
			cost := 1 - outward.Dot(unit).Points() + ringCost*float64(ring) + l.faults(at, t, lead)
			if cost < least-tie {
				best, leader, least = t, lead, cost
			}
		}
	}
	if math.IsInf(least, 1) {
		return false
	}
	l.edges = append(l.edges, leader...)
	l.stroke(leaderColor, 0.6, pathOf(leader))
	l.fill(labelColor, grown(best.room, 1).Path())
	l.put(best)
	return true
}

// faults returns the cost of what a label of a point hides, and of what its leader crosses.
func (l *labeller) faults(at vg.Point, t text, leader []segment) (cost float64) {
	room := grown(t.room, clearance)
	if meets(l.outline, room) {
		cost += coverCost
	}
	if crossesAny(l.edges, room) {
		cost += edgeCost
	}
	isRival := func(v vg.Point) bool { return v != at && overlap(square(v, 2*labelGap), t.room) }
	if leader == nil && slices.ContainsFunc(l.vertices, isRival) {
		cost += doubtCost
	}
	isCrossed := func(r vg.Rectangle) bool { return !encloses(r, square(at, 0)) && crossesAny(leader, r) }
	if slices.ContainsFunc(l.taken, isCrossed) {
		cost += crossCost
	}
	return cost
}
