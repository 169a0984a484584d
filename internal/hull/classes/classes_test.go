package classes

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// symmetric returns random points with some of their images under exchanges and reflections, on a slanted plane.
func symmetric(r *rand.Rand, dim int) (points []exact.Vec) {
	for range 1 + r.IntN(4) {
		points = append(points, lists.Map(lists.Indices(dim), func(int) exact.Int { return exact.NewInt(r.IntN(5) - 2) }))
	}
	for range r.IntN(6) {
		i, j := r.IntN(dim), r.IntN(dim)
		for _, p := range slices.Clone(points) {
			p = slices.Clone(p)
			if p[i], p[j] = p[j], p[i]; i == j {
				p[i] = p[i].Neg()
			}
			points = append(points, p)
		}
	}
	return lists.Map(points, func(p exact.Vec) exact.Vec {
		return p.With(p[0].Add(p[dim-1])).With(exact.NewInt(2)).Primitive()
	})
}

func TestClassesAreTheOrbitsOfTheFacets(t *testing.T) {
	r, m, richest := rand.New(rand.NewPCG(1, 0)), limit.None(), 0
	for i := range 300 {
		dim := 1 + i%4
		hull := polyhedron.FromGenerators(m, dim+1, symmetric(r, dim))
		z := Find(m, hull.Vertices)
		isFacet, isMet := map[subset]bool{}, map[subset]bool{}
		for _, row := range hull.Inequalities {
			isFacet[on(m, row, hull.Vertices)] = true
		}
		generators := lists.Map(z.Generators, func(g []int) permutation { return g })
		for _, g := range generators { // is affine if its graph has no more dimensions
			graph := lists.Map(lists.Indices(len(g)), func(v int) exact.Vec {
				return exact.Homogeneous(slices.Concat(hull.Vertices[v].Coordinates(), hull.Vertices[g[v]].Coordinates()))
			})
			if len(polyhedron.Echelon(graph)) != hull.Dimension()+1 || len(lists.Set(g)) != len(g) {
				t.Fatalf("%v is no symmetry of %v", g, hull.Vertices)
			}
		}
		for _, c := range z.Classes {
			members := on(m, c.Facet, hull.Vertices)
			isCanonical := slices.ContainsFunc(hull.Inequalities, func(row exact.Vec) bool { return row.Cmp(c.Facet) == 0 })
			if !isCanonical || isMet[members] || c.Size.Cmp(exact.NewInt(len(members.spread(m, generators, isMet)))) != 0 {
				t.Fatalf("%v is no new class of %v", c, hull.Vertices)
			}
		}
		if !maps.Equal(isMet, isFacet) {
			t.Fatalf("the classes of %v have %d facets of %d", hull.Vertices, len(isMet), len(isFacet))
		}
		richest = max(richest, len(z.Classes))
	}
	if richest < 8 {
		t.Errorf("no polytope had more than %d classes", richest)
	}
}

func TestSparedClassesLoseNothing(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	for range 100 {
		hull := polyhedron.FromGenerators(m, 5, symmetric(r, 4))
		sizes := func(z *Classes) string {
			return fmt.Sprint(lists.Map(z.Classes, func(c Class) exact.Int { return c.Size }))
		}
		for _, most := range []int{4, 6} {
			if got, want := sizes(find(m, hull.Vertices, most)), sizes(Find(m, hull.Vertices)); got != want {
				t.Fatalf("%v: got %s, want %s", hull.Vertices, got, want)
			}
		}
	}
}

func TestTheGroupOfACube(t *testing.T) {
	vertices := lists.Map(lists.Indices(16), func(v int) exact.Vec {
		return exact.NewVec(int64(v&1), int64(v&2+v&1), int64(v&4), int64(v&8), 1)
	})
	if z := Find(limit.None(), vertices); z.Symmetries.String() != "384" || len(z.Classes) != 1 {
		t.Errorf("got %+v", z)
	}
}
