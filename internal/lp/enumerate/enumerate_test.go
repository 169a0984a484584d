package enumerate

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestSearchAgreesWithTheWholeBox(t *testing.T) {
	const side = 3
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for seed := range 300 {
		c, scale := &cell.Cell{Dim: 1 + r.IntN(5)}, exact.NewInt(2).Pow(70*r.IntN(2))
		number := func() exact.Int { return exact.NewInt(r.IntN(7) - 3).Mul(scale).Add(exact.NewInt(r.IntN(3))) }
		for i := range c.Dim {
			c.Append(exact.Unit(c.Dim, i).With(exact.NewInt(-side)), cell.LessEq)
			c.Append(exact.Unit(c.Dim, i).Neg().With(exact.NewInt(-1)), cell.LessEq)
		}
		for range r.IntN(4) {
			row := make(exact.Vec, c.Dim).With(number())
			row[r.IntN(c.Dim)], row[r.IntN(c.Dim)] = number(), number()
			c.Append(row, []cell.Relation{cell.LessEq, cell.LessEq, cell.LessEq, cell.Equal}[r.IntN(4)])
		}
		i, j := r.IntN(c.Dim), r.IntN(c.Dim)
		check := Check{Columns: []int{i, j}, Holds: func(x exact.Vec) bool { return !x[i].Add(x[j]).IsOne() }}

		want := []exact.Vec{nil}
		for range c.Dim {
			var longer []exact.Vec
			for _, x := range want {
				for v := -1; v <= side; v++ {
					longer = append(longer, x.With(exact.NewInt(v)))
				}
			}
			want = longer
		}
		want = lists.Filter(want, func(x exact.Vec) bool { return c.Holds(x.With(exact.NewInt(1))) && check.Holds(x) })

		var got []exact.Vec
		New(m, c, Box(m, c), nil, []Check{check}).Visit(c.Dim, func(x exact.Vec) bool {
			got = append(got, slices.Clone(x.Linear()))
			return true
		})
		if count := Count(m, c, []Check{check}); fmt.Sprint(got, count) != fmt.Sprint(want, len(want)) {
			t.Fatalf("cell %d, %v: counted %v and visited %v, want %v", seed, c, count, got, want)
		}
	}
}
