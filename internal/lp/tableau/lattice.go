package tableau

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/number/exact"
)

// The directions of a tableau may be replaced by any basis of the lattice that
// they span. Floats choose the basis here. The changes are exact and unimodular,
// so a poor choice costs time and nothing else.

// isWhole reports whether a row is an integer at the current point.
func (t *tableau) isWhole(row exact.Vec) bool {
	return row[delta].IsZero() && row[constant].Mod(t.den).IsZero()
}

// floor returns the greatest integer that is at most a row at the current point.
func (t *tableau) floor(row exact.Vec) exact.Int {
	if row[delta].Sign() < 0 {
		return row[constant].Sub(exact.NewInt(1)).Div(t.den)
	}
	return row[constant].Div(t.den)
}

// solveEquations drops the directions that the equations have made constant. It reports false if one is not whole.
func (t *tableau) solveEquations() bool {
	var constants []exact.Vec
	t.directions, constants = lattice.Triangulate(t.meter, t.directions, t.first, t.width())
	i := slices.IndexFunc(constants, func(row exact.Vec) bool { return !t.isWhole(row) })
	if i >= 0 {
		t.denyFraction(constants[i])
	}
	return i < 0
}

// The floats are kept in a range where their squares cannot overflow.
const thinnest, widest = 1e-9, 1e70

// ratio approximates entry/den.
func (t *tableau) ratio(entry exact.Int) float64 {
	v := entry.Float() / t.den.Float()
	if max(entry.BitLen(), t.den.BitLen()) > 1000 {
		v = entry.Over(t.den).Float()
	}
	return max(-widest, min(v, widest))
}

// extents returns how large each column's parameter, and then each slack, can be.
// One with no bound gets an extent that dwarfs the others.
func (t *tableau) extents() []float64 {
	probe := *t
	probe.directions, probe.watched = nil, nil
	for c := t.first; c < t.width(); c++ {
		unit := make(exact.Vec, t.width())
		unit[c], probe.watched = t.den, append(probe.watched, unit)
	}
	probe.watched = append(probe.watched, t.slacks...)
	p := probe.clone()
	defer p.release()
	extents, largest := make([]float64, len(p.watched)), 1.0
	for i := range slices.Backward(extents) {
		if p.maximize(p.watched[i]) < 0 {
			extents[i] = max(p.ratio(p.watched[i][constant]), thinnest)
			largest = max(largest, extents[i])
		}
		p.watched = p.watched[:i]
	}
	scale := largest * t.den.Float() // the integer points of a ray may lie as far apart as its square
	for _, row := range slices.Concat(t.slacks, t.directions) {
		for _, entry := range row[t.first:] {
			scale = max(scale, math.Abs(entry.Float()))
		}
	}
	for i, extent := range extents {
		if extent == 0 {
			extents[i] = min(1e6*scale*scale, widest)
		}
	}
	return extents
}

// gauge returns a map from rows to vectors, whose length is about the width of
// the polyhedron in that direction.
//
// The polyhedron has the shape of the ellipsoid Σ (slack/extent)² ≤ 1, up to a
// factor that depends on the number of slacks alone. If that is |R·t|² ≤ 1 for a
// triangular R, the width along a row y is proportional to |R⁻ᵀ·y|.
func (t *tableau) gauge() func(z []float64, row exact.Vec) {
	extents, n := t.extents(), t.width()-t.first
	t.meter.Spend(n * n * len(t.slacks))
	scaled := func(z []float64, row exact.Vec) {
		for j := range z {
			z[j] = t.ratio(row[t.first+j]) * extents[j]
		}
	}
	r := make([]float64, n*n)
	for j := range n {
		r[j*n+j] = 1
	}
	g := make([]float64, n)
	for i, slack := range t.slacks {
		scaled(g, slack)
		for j := range g {
			g[j] /= extents[n+i]
		}
		for j := range g { // a Givens rotation folds g into row j of R
			length := math.Hypot(r[j*n+j], g[j])
			cos, sin := r[j*n+j]/length, g[j]/length
			for k := j; k < n; k++ {
				r[j*n+k], g[k] = cos*r[j*n+k]+sin*g[k], cos*g[k]-sin*r[j*n+k]
			}
		}
	}
	return func(z []float64, row exact.Vec) {
		scaled(z, row)
		for j := range z {
			z[j] /= r[j*n+j]
			for k := j + 1; k < n; k++ {
				z[k] -= r[j*n+k] * z[j]
			}
		}
	}
}

// reduce orders the directions from thin to wide, in the polyhedron's own norm. One with no integer
// point is then cut into few slices along the first. The current point must be feasible.
func (t *tableau) reduce() { lattice.ReduceIn(t.meter, t.directions, t.width()-t.first, t.gauge()) }
