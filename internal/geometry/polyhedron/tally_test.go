package polyhedron

import (
	"math/rand/v2"
	"testing"
)

func TestCountersAgreeWithCounting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		columns, density := make([]bitset, r.IntN(80)), r.Float64()
		var hits [64]int
		for i := range columns {
			columns[i] = make(bitset, 1)
			for ray := range hits {
				if r.Float64() < density {
					columns[i][0] |= 1 << ray
					hits[ray]++
				}
			}
		}
		rays, least := r.Uint64()|r.Uint64(), hits[0] // a threshold that some ray is at
		var want, complete uint64
		for ray, count := range hits {
			if count >= least {
				want |= rays & (1 << ray)
			}
			if count == len(columns) {
				complete |= rays & (1 << ray)
			}
		}
		if got := hitAtLeast(least, columns, 0, rays); got != want {
			t.Fatalf("in %d of %d columns: got %x, want %x", least, len(columns), got, want)
		}
		if most := len(columns) - least; most > 0 && missAtMost(most, columns, 0, rays) != want {
			t.Fatalf("missing from %d of %d columns: want %x", most, len(columns), want)
		}
		if got := missNone(columns, 0, rays); got != complete {
			t.Fatalf("in all %d columns: got %x, want %x", len(columns), got, complete)
		}
	}
}
