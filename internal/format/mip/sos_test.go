package mip

import (
	"math/bits"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// orderedSet returns the formula of a set of n columns, whose variables have the IDs from 1 to n.
func orderedSet(n, width int) *formula.Formula {
	b := formula.NewBuilder(limit.None())
	set := SOS{Width: width}
	for range n {
		set.Members = append(set.Members, Member{Column: &Column{Var: b.NewVar(true)}})
	}
	return set.holds(b)
}

// The bits of support are the columns that are not 0.
func TestSOSAllowsOneWindow(t *testing.T) {
	for width := 1; width <= 2; width++ {
		for n := range 11 {
			f := orderedSet(n, width)
			for support := range uint(1) << n {
				got := f.Holds(func(v *formula.Var) exact.Rat { return exact.NewRat(int(support >> (v.ID - 1) & 1)) })
				want := bits.Len(support)-bits.TrailingZeros(support) <= width
				if got != want {
					t.Errorf("S%d of %d columns: got %v for the support %b", width, n, got, support)
				}
			}
		}
	}
}

func TestSOSHasLinearSize(t *testing.T) {
	const n, argumentsPerColumn = limit.Dimension, 10
	size := 0
	orderedSet(n, 2).Walk(func(f *formula.Formula) bool {
		size += len(f.Args)
		return true
	})
	if size > argumentsPerColumn*n {
		t.Errorf("a set of %d columns has a formula of size %d", n, size)
	}
}
