package classes

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// outerRays returns the generators of the polyhedron of all the untreated facets that are no vertices, up to symmetry.
func (s *search) outerRays(m *limit.Meter) (rays []exact.Vec) {
	var facets []subset
	isMet, places := map[subset]bool{}, map[subset]int{}
	for _, c := range s.open {
		facets = append(facets, on(m, c.row, s.vertices).spread(m, s.all.generators, isMet)...)
	}
	for i, f := range facets {
		places[f] = i
	}
	generators := lists.Map(s.all.generators, func(g permutation) permutation {
		return lists.Map(facets, func(f subset) int { return places[f.under(m, g)] })
	})
	rows := lists.Map(facets, func(f subset) exact.Vec { return s.rowOf(m, f) })
	outer := polyhedron.FromConstraints(m, len(s.given[0])-1, s.equalities, rows)
	for _, line := range outer.Lines {
		rays = append(rays, line, line.Neg())
	}
	clear(isMet)
	for _, g := range slices.Concat(outer.Vertices, outer.Rays) {
		if tight := on(m, g, rows); !isMet[tight] {
			tight.spread(m, generators, isMet)
			rays = append(rays, g)
		}
	}
	isVertex := lists.Set(lists.Map(s.given, exact.Vec.Key))
	rays = slices.DeleteFunc(rays, func(g exact.Vec) bool { return isVertex[g.Key()] })
	return lists.Map(rays, func(g exact.Vec) exact.Vec { return lists.Pick(g, s.kept) })
}

// rowOf returns a row for the vertices of a facet, in the space that was given. Conversion takes the bounds of
// variables in a good order, and so it is one if it can be.
func (s *search) rowOf(m *limit.Meter, facet subset) exact.Vec {
	members := lists.Filter(lists.Indices(len(s.vertices)), facet.has)
	basis, dim := independent(m, s.vertices, members), len(s.given[0])-1
	off := s.given[slices.IndexFunc(lists.Indices(len(s.vertices)), func(v int) bool { return !facet.has(v) })]
	candidates := lists.Map(lists.Indices(dim), func(i int) exact.Vec {
		return polyhedron.AtMost(exact.Unit(dim, i), s.given[basis[0]].Coordinates()[i])
	})
	candidates = append(candidates, polyhedron.FromGenerators(m, dim, lists.Pick(s.given, basis)).Equalities...)
	row := candidates[slices.IndexFunc(candidates, func(row exact.Vec) bool {
		isOff := func(v int) bool { return !row.Dot(s.given[v]).IsZero() }
		return !row.Dot(off).IsZero() && !slices.ContainsFunc(basis, isOff)
	})]
	return row.Scale(exact.NewInt(-row.Dot(off).Sign()))
}
