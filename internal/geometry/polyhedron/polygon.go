package polyhedron

import (
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// polygon returns the hull of many points that span the plane, by Andrew's monotone chain (1979). For other
// generators it returns nil. The double description method would take quadratic time.
func polygon(m *limit.Meter, dim int, generators []exact.Vec) *Polyhedron {
	const many = 64
	isRay := func(g exact.Vec) bool { return !IsPoint(g) }
	if dim != 2 || len(generators) < many || slices.ContainsFunc(generators, isRay) {
		return nil
	}
	m.Spend(limit.NodeCost * len(generators) * bits.Len(uint(len(generators))))
	points := slices.SortedFunc(slices.Values(generators), compareGenerators)
	var vertices, facets []exact.Vec
	for range 2 { // the lower side, and then the upper
		var chain []exact.Vec
		for _, p := range points {
			for n := len(chain); n >= 2 && through(chain[n-2], chain[n-1]).Dot(p).Sign() >= 0; n-- {
				chain = chain[:n-1]
			}
			chain = append(chain, p)
		}
		for i, p := range chain[1:] {
			vertices, facets = append(vertices, p), append(facets, through(chain[i], p))
		}
		slices.Reverse(points)
	}
	if len(vertices) < 3 {
		return nil
	}
	return canonical(dim, nil, facets, nil, vertices)
}

// through returns the constraint that holds on the left of the way from p to q.
func through(p, q exact.Vec) exact.Vec {
	minor := func(i, j int) exact.Int { return q[i].Mul(p[j]).Sub(q[j].Mul(p[i])) }
	return exact.Vec{minor(1, 2), minor(2, 0), minor(0, 1)}
}
