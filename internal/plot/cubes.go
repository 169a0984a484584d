package plot

import (
	"gonum.org/v1/plot/vg"
)

// A stretch is the part of an axis of the cuboid that a cell takes.
type stretch struct{ low, high float64 }

// stretches returns the stretches of the cells of axis i. They are trimmed to a range that
// holds all members, so that a flat set looks flat, but are thick enough to see.
func stretches(c *camera, i int, a axis, extent Range) []stretch {
	const thinnest = 2.5
	all := make([]stretch, a.size)
	for n := range all {
		r := a.cells(n, n+1)
		if a.whole && !a.isDiscrete() {
			r = Range{r.Low.Sub(ratio(1, 2)), r.High.Add(ratio(1, 2))} // neighbours touch
		}
		low, high := c.along(i, extent.nearest(r.Low)), c.along(i, extent.nearest(r.High))
		bulge := max(thinnest-(high-low), 0) / 2
		all[n] = stretch{low - bulge, high + bulge}
	}
	return all
}

// addCubes draws the marked cells of space, from the back to the front. Slices at
// neighbouring integers differ in shade.
//
// A cell can hide another only if it is at least as near on every axis. So with
// indices that count towards the eye, those of one sum hide none of each other, and
// their sides of one shade make a single path.
func (p *sheet) addCubes(c *camera, g *grid, extent box) {
	var spans [space][]stretch
	for i, a := range g.axes {
		spans[i] = stretches(c, i, a, extent[i])
	}
	layers := make([][2][space]vg.Path, g.axes[0].size+g.axes[1].size+g.axes[2].size)
	for at := range g.all().cells() {
		if !*g.at(at) {
			continue
		}
		var near, far vector
		depth, slice := 0, 0
		for i, n := range at {
			if g.axes[i].isDiscrete() {
				slice += n
			}
			far[i], near[i] = spans[i][n].low, spans[i][n].high
			if c.near(i) < 0 {
				far[i], near[i] = near[i], far[i]
				n = g.axes[i].size - 1 - n
			}
			depth += n
		}
		sides := &layers[depth][slice%2]
		for i := range space {
			if !g.isCovered(at, i, int(c.near(i))) {
				sides[i] = append(sides[i], c.side(i, near, far)...)
			}
		}
	}
	for _, layer := range layers {
		for parity, sides := range layer {
			for i, path := range sides {
				shade := cubeShades.at(c.light(vector{}.with(i, 1)))
				p.fill(mix(shade, paleColor, slicePallor*float64(parity)), path)
			}
		}
	}
}

// isCovered reports whether a marked cell touches the one at a step along axis i.
func (g *grid) isCovered(at cell, i, step int) bool {
	at[i] += step
	return !g.axes[i].isDiscrete() && at[i] >= 0 && at[i] < g.axes[i].size && *g.at(at)
}

// side returns the side across axis i, through one corner, of a cuboid with two opposite corners.
func (c *camera) side(i int, corner, opposite vector) vg.Path {
	j, k := across(i)
	return polygon(c.project(corner), c.project(corner.with(j, opposite[j])),
		c.project(opposite.with(i, corner[i])), c.project(corner.with(k, opposite[k])))
}
