package direct

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func someRows(r *rand.Rand, dim, count int) []exact.Vec {
	rows := make([]exact.Vec, count)
	for i := range rows {
		for range dim {
			rows[i] = append(rows[i], exact.NewInt(r.IntN(5)-2))
		}
		rows[i] = rows[i].With(exact.NewInt(-r.IntN(4)))
	}
	return rows
}

// Small entries make many rows meet in one point, and many inequalities hold only as equalities.
func TestLinearProgramsFindTheFacets(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 2000 {
		dim := 1 + r.IntN(4)
		equalities, inequalities := someRows(r, dim, r.IntN(5)/3), someRows(r, dim, r.IntN(12))
		got, want := Irredundant(m, dim, equalities, inequalities), polyhedron.FromConstraints(m, dim, equalities, inequalities)
		if got.IsEmpty() != want.IsEmpty() || slices.CompareFunc(got.Constraints(), want.Constraints(), exact.Vec.Cmp) != 0 {
			t.Fatalf("%v = 0 and %v ≤ 0: got %v, want %v", equalities, inequalities, got, want)
		}
	}
}

func TestACornerHasTheHullOfItsPoints(t *testing.T) {
	const side = 30 // more than any vertex needs
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	for range 100 {
		cone := polyhedron.FromConstraints(m, 2, nil, someRows(r, 2, 2))
		if !isCorner(cone) {
			continue
		}
		generators := slices.Clone(cone.Rays)
		for i := range int64(4 * side * side) {
			if point := exact.NewVec(i%(2*side)-side, i/(2*side)-side, 1); cone.Contains(point) {
				generators = append(generators, point)
			}
		}
		got, want := polyhedron.FromGenerators(m, 2, cornerGenerators(m, cone)), polyhedron.FromGenerators(m, 2, generators)
		if !got.Equal(want) {
			t.Fatalf("in %v: got %v, want %v", cone, got, want)
		}
	}
}
