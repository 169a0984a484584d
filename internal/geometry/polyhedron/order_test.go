package polyhedron

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestTheOrderOfPointsDoesNotChangeTheirHull(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 100 {
		points := lists.Map(lists.Indices(1+r.IntN(20)), func(int) exact.Vec {
			return exact.NewVec(r.Int64N(5), 2*r.Int64N(2), r.Int64N(7)-3, 2*r.Int64N(2), 2).Primitive()
		})
		if got, want := FromPointsBackwards(m, 4, points), FromGenerators(m, 4, points); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
