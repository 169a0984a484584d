package lattice

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func randomRows(random *rand.Rand, count, dim int) []exact.Vec {
	rows := make([]exact.Vec, count)
	for i := range rows {
		for range dim {
			rows[i] = append(rows[i], exact.NewInt(random.IntN(9)-4))
		}
	}
	return rows
}

func constants(x exact.Vec) (terms []formula.Term) {
	for _, entry := range x {
		terms = append(terms, formula.Constant(entry.Rat()))
	}
	return terms
}

// Every row must be the whole combination of the basis that its coefficients name.
func TestCoefficientsRebuildTheRows(t *testing.T) {
	m, random := limit.None(), rand.New(rand.NewPCG(1, 2))
	for range 300 {
		rows := randomRows(random, 1+random.IntN(6), 1+random.IntN(5))
		basis := Basis(m, rows)
		for _, row := range rows {
			rest := row
			for i, c := range Coefficients(m, basis, constants(row)) {
				if !c.Const.IsInt() {
					t.Fatalf("%v has the coefficient %v in the basis %v of %v", row, c.Const, basis, rows)
				}
				rest = rest.Minus(c.Const.Num(), basis[i])
			}
			if !rest.IsZero() {
				t.Fatalf("the basis %v of %v leaves %v of %v", basis, rows, rest, row)
			}
		}
	}
}

func TestSaturatedLatticeNeedsNoCongruence(t *testing.T) {
	m := limit.None()
	x := formula.Terms(Space(formula.NewBuilder(m), 3, false))
	isFractional := func(c formula.Term) bool { return !c.IsInteger() }
	for last, want := range map[int64]bool{5: false, 6: true} {
		basis := Basis(m, []exact.Vec{exact.NewVec(2, 4, 3), exact.NewVec(3, 6, last)})
		if got := slices.ContainsFunc(Coefficients(m, basis, x), isFractional); got != want {
			t.Errorf("%v: got a congruence: %t", basis, got)
		}
	}
}

func BenchmarkCoefficients(b *testing.B) {
	m := limit.None()
	rows, x := randomRows(rand.New(rand.NewPCG(1, 2)), 40, 40), formula.Terms(Space(formula.NewBuilder(m), 40, false))
	for b.Loop() {
		Coefficients(m, Basis(m, rows), x)
	}
}
