package polyhedron

import (
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// polygon returns the hull of many points that span the plane, and of a few rays, by Andrew's monotone chain (1979).
// For other generators it returns nil. The double description method would take quadratic time.
func polygon(m *limit.Meter, dim int, generators []exact.Vec) *Polyhedron {
	const many = 64
	if dim != 2 || len(generators) < many {
		return nil
	}
	points, rays := lists.Filter(generators, IsPoint), slices.DeleteFunc(slices.Clone(generators), IsPoint)
	if len(rays) > many/8 {
		return nil
	}
	m.Spend(limit.NodeCost * len(generators) * bits.Len(uint(len(generators))))
	slices.SortFunc(points, compareGenerators)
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
	if len(rays) > 0 {
		return swept(m, vertices, facets, rays)
	}
	return canonical(dim, nil, facets, nil, vertices)
}

// swept returns the sum of some rays and a polygon, whose edges each end at the vertex of the same index.
//
// An edge stays if all rays leave it inwards. The unbounded edges are those of the rays and the few vertices that go
// furthest across one of them.
func swept(m *limit.Meter, vertices, edges, rays []exact.Vec) *Polyhedron {
	few := slices.Clone(rays)
	for _, ray := range bothWays(slices.DeleteFunc(slices.Clone(rays), exact.Vec.IsZero)) {
		m.Spend(limit.RationalCost * len(vertices))
		across := exact.Vec{ray[1], ray[0].Neg()}
		order := func(p, q exact.Vec) int { return Height(across, p).Cmp(Height(across, q)) }
		top := slices.MaxFunc(vertices, order)
		few = append(few, lists.Filter(vertices, func(p exact.Vec) bool { return order(p, top) == 0 })...)
	}
	outline := FromGenerators(m, 2, few)
	switch {
	case len(outline.Lines) > 0:
		return outline
	case len(outline.Rays) == 0:
		return canonical(2, nil, edges, nil, vertices)
	}
	isBounded := func(edge exact.Vec) bool {
		return !slices.ContainsFunc(outline.Rays, func(ray exact.Vec) bool { return edge.Dot(ray).Sign() >= 0 })
	}
	facets := slices.DeleteFunc(slices.Clone(outline.Inequalities), isBounded)
	generators := slices.Clone(outline.Rays)
	for i, edge := range edges {
		if isBounded(edge) {
			facets = append(facets, edge)
		}
		if isBounded(edge) || isBounded(edges[(i+1)%len(edges)]) {
			generators = append(generators, vertices[i])
		}
	}
	if len(generators) == len(outline.Rays) { // it is a cone
		return outline
	}
	return canonical(2, nil, facets, nil, generators)
}

// through returns the constraint that holds on the left of the way from p to q.
func through(p, q exact.Vec) exact.Vec {
	minor := func(i, j int) exact.Int { return q[i].Mul(p[j]).Sub(q[j].Mul(p[i])) }
	return exact.Vec{minor(1, 2), minor(2, 0), minor(0, 1)}
}
