package format

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestTheRowsOfTheTextAreThoseOfTheHull(t *testing.T) {
	r, m, changed := rand.New(rand.NewPCG(1, 0)), limit.None(), 0
	for range 500 {
		b := formula.NewBuilder(m)
		vars := lists.Map(lists.Indices(5), func(int) *formula.Var { return b.NewVar(true) })
		var rows []exact.Vec
		for range 8 {
			rows = append(rows, lists.Map(lists.Indices(6), func(int) exact.Int { return exact.NewInt(r.IntN(2) * (r.IntN(7) - 3)) }))
		}
		hull := polyhedron.FromConstraints(m, 5, rows[:2], rows[2:])
		given := slices.Concat(b.Signs(rows[:1], formula.Terms(vars), formula.Equal), b.Signs(rows[2:4], formula.Terms(vars), formula.LessEq))
		if hull.IsEmpty() {
			continue
		}
		reading := NewReading(formula.NewSet(nil, vars, b.And(given...)), nil, hull.Equalities)
		facets := lists.Map(hull.Inequalities, func(canonical exact.Vec) exact.Vec {
			row, isNew := reading.Facet(canonical)
			if isNew && terms(row) > terms(canonical) {
				t.Errorf("%v is less sparse than %v", row, canonical)
			} else if row.Cmp(canonical) != 0 {
				changed++
			}
			return row
		})
		if got := polyhedron.FromConstraints(m, 5, reading.sparse, facets); !got.Equal(hull) {
			t.Fatalf("%v and %v are not the rows of %v", reading.sparse, facets, hull)
		}
	}
	if changed < 100 {
		t.Errorf("only %d rows were changed", changed)
	}
}
