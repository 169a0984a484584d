package convex

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A Box has, for each column of a set, about its greatest value and that of its negative. It shows at a glance that
// most sets do not include one another, and decides nothing else.
type Box []float64

// Box returns that of the last n columns of a span.
func (x *Span) Box(m *limit.Meter, n int) Box {
	m.Spend(n * (len(x.Lines) + len(x.Rays)) / 2)
	z, first := slices.Repeat(Box{math.Inf(-1)}, 2*n), x.Length-1-n
	for k, g := range slices.Concat(x.Rays, x.Lines) {
		weight := g.Last().Float()
		for i, entry := range g[first : first+n] {
			if weight == 0 && entry.IsZero() {
				continue
			}
			value := entry.Float() / weight
			if z[2*i], z[2*i+1] = max(z[2*i], value), max(z[2*i+1], -value); k >= len(x.Rays) {
				z[2*i], z[2*i+1] = math.Inf(1), math.Inf(1)
			}
		}
	}
	return z
}

const slack = 1e-9 // for rounding

// MayInclude reports false only if the set of b lacks a point of the set of c.
func (b Box) MayInclude(c Box) bool {
	for i, value := range c[:len(b)] {
		if value > b[i] && value > b[i]+slack*math.Abs(b[i]) {
			return false
		}
	}
	return true
}

// MayMeet reports false only if the sets of two boxes have no point in common.
func (b Box) MayMeet(c Box) bool {
	for i, most := range b {
		if -c[i^1] > most+slack*math.Abs(most) {
			return false
		}
	}
	return true
}
