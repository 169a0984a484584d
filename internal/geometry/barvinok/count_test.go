package barvinok

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func TestCountAgreesWithEnumeration(t *testing.T) {
	const side = 6
	r := rand.New(rand.NewPCG(1, 0))
	for range 120 {
		dim := 1 + r.IntN(3)
		p := random.Program(r, make([]bool, dim), side, r.IntN(4), []int{2, 9, 100}[r.IntN(3)])
		var rows []exact.Vec
		for _, row := range p.Rows {
			for side, bound := range row.Bound {
				if bound == nil {
					continue
				}
				z := make(exact.Vec, dim).With(bound.Real.Num().Neg())
				for _, term := range row.Form {
					z[term.Var] = term.Coef
				}
				rows = append(rows, z.Scale(exact.NewInt(simplex.Side(side).Sign())))
			}
		}
		if got, want := Count(limit.None(), dim, rows), len(random.Solutions(p, side)); got.Cmp(exact.NewInt(want)) != 0 {
			t.Fatalf("%v has %d points, and not %v", rows, want, got)
		}
	}
}

// Of the numbers below pq - p - q + 1, half are sums of p's and q's, each in one way (Sylvester 1882).
func TestSylvestersCount(t *testing.T) {
	const p, q = 1_000_003, 998_244_353
	rows := []exact.Vec{exact.NewVec(-1, 0, 0), exact.NewVec(0, -1, 0), exact.NewVec(p, q, -(p*q - p - q))}
	if got := Count(limit.None(), 2, rows); got.Cmp(exact.NewInt((p-1)*(q-1)/2)) != 0 {
		t.Errorf("got %v", got)
	}
}
