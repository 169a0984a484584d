// Package classes finds the facets of a polytope up to its affine symmetries, without listing them all.
//
// The facets that share a ridge make a connected graph. So it is enough to treat one facet of each class: to convert
// its vertices, and to turn it about one ridge of each orbit. The classes with the most vertices are the dearest, and
// may be spared, since the facets that one vector violates are connected too. An unknown facet would cut off a
// generator of the polyhedron of the untreated ones. If each of those is a vertex or violates a treated facet, it would
// be connected to that through no untreated one, and so be known.
package classes

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/face"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Classes are those of a polytope.
type Classes struct {
	Equalities []exact.Vec
	Symmetries exact.Int
	Generators [][]int // of those, as permutations of the vertices
	Classes    []Class // by size
}

// A Class is a facet in canonical form, with the size of its orbit.
type Class struct {
	Facet exact.Vec
	Size  exact.Int
}

var phase = limit.Phase{Name: "classifying the facets", Unit: "classes"}

// Find returns the classes of the polytope that has some distinct vertices, at least one.
func Find(m *limit.Meter, vertices []exact.Vec) *Classes { return find(m, vertices, len(vertices)) }

// find tries to spare a facet of more than so many vertices before it tries to treat it.
func find(m *limit.Meter, vertices []exact.Vec, most int) *Classes {
	m.Enter(&phase)
	dim, weight := len(vertices[0])-1, exact.NewInt(1)
	simplex := lists.Pick(vertices, independent(m, vertices, lists.Indices(len(vertices))))
	z := &Classes{Equalities: polyhedron.FromGenerators(m, dim, simplex).Equalities}
	isPivot := lists.Set(lists.Map(z.Equalities, polyhedron.Pivot))
	kept := lists.Filter(lists.Indices(dim+1), func(i int) bool { return !isPivot[i] })
	for _, v := range vertices {
		weight = exact.LCM(weight, v.Last())
	}
	s := &search{space: space{vertices, z.Equalities, kept}}
	s.polytope = newPolytope(m, lists.Map(vertices, func(v exact.Vec) exact.Vec {
		return exact.Vec(lists.Pick(v, kept)).Scale(weight.Div(v.Last()))
	}))
	s.all = s.mark(nil).chain().group()
	z.Symmetries, z.Generators = s.all.order, lists.Map(s.all.generators, func(g permutation) []int { return g })
	if len(vertices) > 1 {
		s.run(most)
	}
	for _, c := range s.classes {
		z.Classes = append(z.Classes, Class{s.lifted(c.row), c.size})
	}
	slices.SortFunc(z.Classes, func(x, y Class) int { return cmp.Or(x.Size.Cmp(y.Size), x.Facet.Cmp(y.Facet)) })
	return z
}

// A space is the one in which the vertices were given. The search has just the coordinates that the equalities leave.
type space struct {
	given, equalities []exact.Vec
	kept              []int
}

func (s space) lifted(row exact.Vec) exact.Vec {
	z := make(exact.Vec, len(s.given[0]))
	for i, column := range s.kept {
		z[column] = row[i]
	}
	return z
}

type search struct {
	*polytope
	space
	all      group
	classes  []*class
	open     []*class // that have yet to be treated
	byDigest map[uint64][]*class
	isKnown  map[subset]bool // facets that have been classified
}

type class struct {
	row        exact.Vec
	members    []int
	stabilizer group
	size       exact.Int
	chain      *chain // once another facet may be of this class
}

func (s *search) run(most int) {
	s.byDigest, s.isKnown = map[uint64][]*class{}, map[subset]bool{}
	count := exact.NewInt(len(s.vertices))
	inner := exact.Combination(len(s.inverse), slices.Repeat(exact.NewVec(1), len(s.vertices)), s.vertices)
	s.classify(s.violated(exact.Combine(count.Add(count), s.vertices[0], exact.NewInt(-1), inner)))
	for steps := 1 << 26; len(s.open) > 0; {
		s.meter.Enter(&phase)
		s.meter.Count(len(s.classes))
		slices.SortStableFunc(s.open, func(x, y *class) int { return len(x.members) - len(y.members) })
		c := s.open[0]
		var rows []exact.Vec
		switch known := len(s.classes); {
		case len(c.members) <= most && s.meter.Try(steps, func(m *limit.Meter) { rows = s.neighbours(m, c) }):
			s.open = s.open[1:]
			s.classify(rows...)
		case s.meter.Try(steps, func(m *limit.Meter) { rows = s.outerRays(m) }):
			s.classify(slices.DeleteFunc(lists.Map(rows, s.violated), func(row exact.Vec) bool { return row == nil })...)
			if len(s.classes) == known {
				return
			}
		default:
			steps, most = 4*steps, 2*most
		}
	}
}

// violated returns a facet that a vector violates, or nil.
func (s *search) violated(outside exact.Vec) exact.Vec {
	return face.Of(s.meter, s.vertices).Separate(outside).Row
}

func on(m *limit.Meter, row exact.Vec, vectors []exact.Vec) subset {
	m.Spend(len(vectors) * len(row) / 2)
	return newSubset(len(vectors), func(v int) bool { return row.Dot(vectors[v]).IsZero() })
}

// classify gives each facet that is of no known class a new one.
func (s *search) classify(facets ...exact.Vec) {
	for _, row := range facets {
		members := on(s.meter, row, s.vertices)
		if s.isKnown[members] {
			continue
		}
		s.isKnown[members] = true
		c := &class{row: row, members: lists.Filter(lists.Indices(len(s.vertices)), members.has)}
		marking := s.mark(c.members)
		key := digest(marking.hashes)
		if slices.ContainsFunc(s.byDigest[key], func(other *class) bool {
			if other.chain == nil {
				other.chain = s.mark(other.members).chain()
			}
			return other.chain.extend(marking, nil, marking.hashes) != nil
		}) {
			continue
		}
		if c.stabilizer = s.all; !s.all.order.IsOne() {
			c.stabilizer = marking.chain().group()
		}
		c.size = s.all.order.Div(c.stabilizer.order)
		s.byDigest[key], s.classes, s.open = append(s.byDigest[key], c), append(s.classes, c), append(s.open, c)
	}
}

// neighbours returns the facet beyond one ridge of each orbit of those of a facet.
func (s *search) neighbours(m *limit.Meter, c *class) (facets []exact.Vec) {
	own, dim := lists.Pick(s.vertices, c.members), len(c.row)-1
	ridges := polyhedron.FromGenerators(m, dim, own).Inequalities
	if len(own) == 1 {
		ridges = []exact.Vec{exact.Unit(dim+1, dim).Neg()}
	}
	generators := lists.Map(c.stabilizer.generators, func(g permutation) permutation {
		return lists.Map(c.members, func(v int) int {
			i, _ := slices.BinarySearch(c.members, g[v])
			return i
		})
	})
	depths := lists.Map(s.vertices, func(v exact.Vec) exact.Int { return c.row.Dot(v).Neg() })
	isMet := map[subset]bool{}
	for _, ridge := range ridges {
		members := on(m, ridge, own)
		if isMet[members] {
			continue
		}
		members.spread(m, generators, isMet)
		m.Spend(len(s.vertices) * dim)
		var height, depth exact.Int // of the vertex that the turning facet meets first
		for i, v := range s.vertices {
			if h := ridge.Dot(v); !depths[i].IsZero() && (depth.IsZero() || h.Mul(depth).Cmp(height.Mul(depths[i])) > 0) {
				height, depth = h, depths[i]
			}
		}
		facets = append(facets, exact.Combine(depth, ridge, height, c.row).Primitive())
	}
	return facets
}
