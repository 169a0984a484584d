package plot

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// shortestAxis is the length on the page below which an axis is seen end on, and has no ticks.
const shortestAxis = 12

// A cage is the frame of a window, with a ruler for each variable. In space it is the three far walls.
type cage struct {
	*camera
	rulers    []ruler
	near, far vector // corners
}

func newCage(c *camera, names []string, whole [space]bool) *cage {
	tickSpacing, leastSteps := 35.0, 6
	if len(names) < space {
		tickSpacing, leastSteps = 50, 5
	}
	z := &cage{camera: c}
	for i, name := range names {
		steps := max(int(2*c.half[i]/tickSpacing), leastSteps)
		z.rulers = append(z.rulers, newRuler(name, c.view[i], whole[i], steps))
	}
	for i, half := range c.half {
		z.near[i], z.far[i] = c.near(i)*half, -c.near(i)*half
	}
	return z
}

// room returns what the cage and its texts may take of the page, from any viewpoint.
func (c *cage) room() vg.Rectangle {
	var widest vg.Length
	for _, r := range c.rulers {
		for _, label := range r.labels {
			widest = max(widest, width(label)+width(r.title))
		}
	}
	reach := vg.Point{
		X: vg.Length(math.Hypot(c.half[0], c.half[1])) + 2*tickGap + widest + pitch,
		Y: vg.Length(c.half.length()) + 2*tickGap + lineHeight,
	}
	return vg.Rectangle{Min: reach.Scale(-1), Max: reach}
}

// notes returns what did not fit the titles.
func (c *cage) notes() (notes []string) {
	for _, r := range c.rulers {
		if r.note != "" {
			notes = append(notes, r.note)
		}
	}
	return notes
}

// addWalls draws the walls with a line for each tick, and returns the sides of the walls.
func (p *sheet) addWalls(c *cage) (sides []segment) {
	var lines []segment
	for i, r := range c.rulers {
		p.fill(wallColor, c.side(i, c.far, c.near))
		j, k := across(i)
		for _, v := range r.values {
			at := c.far.with(i, c.along(i, v))
			lines = append(lines, c.forwards(at, j), c.forwards(at, k))
		}
		for _, from := range []vector{c.far, c.far.with(j, c.near[j]), c.far.with(k, c.near[k])} {
			sides = append(sides, c.forwards(from, i))
		}
	}
	p.stroke(gridColor, 0.5, pathOf(lines))
	p.stroke(frameColor, 0.75, pathOf(sides))
	return sides
}

// forwards returns the line from a point along axis i, to the near side of the cage.
func (c *cage) forwards(from vector, i int) segment {
	return segment{c.project(from), c.project(from.with(i, c.near[i]))}
}

// rail returns the far end of the edge that carries the ticks of axis i. It is on the
// outline of the cage: on the level wall for the first two axes, and at the left for the third.
func (c *cage) rail(i int) vector {
	first, second := c.far.with(0, c.near[0]), c.far.with(1, c.near[1])
	if i == 0 || i == 2 && c.project(second).X < c.project(first).X {
		return second
	}
	return first
}

// outward returns the direction of length 1 that leads from the rail of axis i out of
// the cage. There is none if the axis is seen end on.
func (c *cage) outward(i int) (out vg.Point, ok bool) {
	along := c.project(vector{}.with(i, 2*c.half[i]))
	if length(along) < shortestAxis {
		return out, false
	}
	out = perpendicular(along).Scale(1 / length(along))
	if out.Dot(c.project(c.rail(i))) < 0 {
		out = out.Scale(-1)
	}
	return out, true
}

// addRulers draws the ticks and titles, where there is room for them.
func (l *labeller) addRulers(c *cage) {
	var ticks []segment
	var depths [space]vg.Length
	for i, r := range c.rulers {
		out, ok := c.outward(i)
		if !ok {
			continue
		}
		var labels []text
		for n, v := range r.values {
			at := c.project(c.rail(i).with(i, c.along(i, v)))
			depth := width(r.labels[n])*max(out.X, -out.X) + textSize*max(out.Y, -out.Y) // of the label, outwards
			ticks = append(ticks, segment{at, at.Add(out.Scale(tickLength))})
			labels = append(labels, beside(r.labels[n], at.Add(out.Scale(tickGap+depth/2)), 0, 0))
			depths[i] = max(depths[i], depth)
		}
		for _, t := range thinned(labels) {
			if l.isFree(t) {
				l.put(t)
			}
		}
	}
	l.stroke(frameColor, 0.75, pathOf(ticks))
	l.walls = append(l.walls, ticks...)
	for i, r := range c.rulers {
		if out, ok := c.outward(i); ok {
			l.title(r.title, c.project(c.rail(i).with(i, 0)).Add(out.Scale(2*tickGap+depths[i])), out)
		}
	}
}

// thinned returns every nth label of an axis, for the least n at which they are well apart.
func thinned(labels []text) []text {
	const apart = 3
	for stride := 1; ; stride++ {
		var kept []text
		isCrowded := false
		for group := range slices.Chunk(labels, stride) {
			isCrowded = isCrowded || len(kept) > 0 && overlap(grown(kept[len(kept)-1].room, apart), group[0].room)
			kept = append(kept, group[0])
		}
		if !isCrowded {
			return kept
		}
	}
}
