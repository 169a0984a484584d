package lattice

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func someVec(r *rand.Rand, n, size int) exact.Vec {
	v := make(exact.Vec, n)
	for i := range v {
		v[i] = exact.NewInt(r.IntN(2*size+1) - size)
	}
	return v
}

// forRows tries a property on rows of length n, which are often dependent. Some products pass a word.
func forRows(property func(r *rand.Rand, rows []exact.Vec, n int)) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 400 {
		n, size := 1+r.IntN(5), []int{1, 6, 1 << 30}[r.IntN(3)]
		rows := make([]exact.Vec, 1+r.IntN(6))
		for i := range rows {
			rows[i] = someVec(r, n, size)
		}
		property(r, rows, n)
	}
}

func spanOf(rows []exact.Vec) (l Lattice) {
	for _, row := range rows {
		l.Add(row)
	}
	return l
}

func areEqual(x, y []exact.Vec) bool { return slices.CompareFunc(x, y, exact.Vec.Cmp) == 0 }

func rankOf(rows []exact.Vec) int { return len(polyhedron.Echelon(rows)) }

// mixed returns the rows after random unimodular operations.
func mixed(r *rand.Rand, rows []exact.Vec) []exact.Vec {
	rows = slices.Clone(rows)
	for range 4 * len(rows) {
		if i, j := r.IntN(len(rows)), r.IntN(len(rows)); i != j {
			rows[i], rows[j] = rows[j].Minus(exact.NewInt(r.IntN(9)-4), rows[i]), rows[i]
		}
	}
	return rows
}

// gram returns the squared lengths and the coefficients of Gram and Schmidt, in rationals.
func gram(basis []exact.Vec) (squares []exact.Rat, mu [][]exact.Rat) {
	for k, row := range basis {
		mu = append(mu, make([]exact.Rat, k))
		for j := range k + 1 {
			product := row.Dot(basis[j]).Rat()
			for i := range j {
				product = product.Sub(mu[k][i].Mul(mu[j][i]).Mul(squares[i]))
			}
			if j < k {
				mu[k][j] = product.Quo(squares[j])
			} else {
				squares = append(squares, product)
			}
		}
	}
	return squares, mu
}

func squaredVolume(basis []exact.Vec) exact.Rat {
	volume := exact.NewRat(1)
	squares, _ := gram(basis)
	for _, square := range squares {
		volume = volume.Mul(square)
	}
	return volume
}

func TestHermiteFormDependsOnTheLatticeAlone(t *testing.T) {
	forRows(func(r *rand.Rand, rows []exact.Vec, n int) {
		l := spanOf(rows)
		for i, row := range l {
			j := row.Leading()
			isUnreduced := func(above exact.Vec) bool {
				return above.Leading() >= j || above[j].Sign() < 0 || above[j].Cmp(row[j]) >= 0
			}
			if row[j].Sign() < 0 || slices.ContainsFunc(l[:i], isUnreduced) {
				t.Fatalf("%v is not in normal form", l)
			}
		}
		if other := spanOf(mixed(r, rows)); len(l) != rankOf(rows) || !areEqual(l, other) {
			t.Fatalf("%v gives %v, and another basis %v", rows, l, other)
		}
		if slices.ContainsFunc(rows, l.Add) {
			t.Fatalf("the lattice of %v lacks one of them", rows)
		}
		if len(l) == len(rows) && squaredVolume(l).Cmp(squaredVolume(rows)) != 0 {
			t.Fatalf("%v has another volume than %v", l, rows)
		}
		if want := len(l) == n && squaredVolume(l).Num().IsOne(); l.IsAll(n) != want {
			t.Fatalf("%v is all: %t", l, !want)
		}
	})
}

func TestTriangulateSplitsOffTheKernel(t *testing.T) {
	forRows(func(r *rand.Rand, rows []exact.Vec, n int) {
		start := r.IntN(n)
		end := start + 1 + r.IntN(n-start)
		echelon, kernel := Triangulate(limit.None(), slices.Clone(rows), start, end)
		last := -1
		for _, row := range echelon {
			if row[start:end].Leading() <= last {
				t.Fatalf("%v is not in echelon form from %d to %d", echelon, start, end)
			}
			last = row[start:end].Leading()
		}
		if slices.ContainsFunc(kernel, func(row exact.Vec) bool { return !row[start:end].IsZero() }) {
			t.Fatalf("%v is not 0 from %d to %d", kernel, start, end)
		}
		if !areEqual(spanOf(slices.Concat(echelon, kernel)), spanOf(rows)) {
			t.Fatalf("%v and %v have another lattice than %v", echelon, kernel, rows)
		}
	})
}

func TestTransformMakesATriangle(t *testing.T) {
	forRows(func(r *rand.Rand, rows []exact.Vec, n int) {
		basis := mixed(r, spanOf(rows))
		columns := Transform(limit.None(), basis, n)
		if len(columns) != len(basis) {
			t.Fatalf("%v gives %v", basis, columns)
		}
		var vs []exact.Vec
		for i, column := range columns {
			h, v := column[:len(basis)], column[len(basis):]
			if !slices.EqualFunc(basis, h, func(row exact.Vec, x exact.Int) bool { return row.Dot(v).Cmp(x) == 0 }) {
				t.Fatalf("%v does not take %v to %v", basis, v, h)
			}
			if h.Leading() != i {
				t.Fatalf("%v is no triangle", columns)
			}
			vs = append(vs, v)
		}
		if forms, _ := spanOf(vs).Congruences(limit.None(), n); forms != nil {
			t.Fatalf("%v belong to no unimodular matrix", vs)
		}
	})
}

// The points that are tried lie in the span: they are members, divided by what their entries share.
func TestCongruencesTellTheMembers(t *testing.T) {
	outsiders := 0
	forRows(func(r *rand.Rand, rows []exact.Vec, n int) {
		l := spanOf(rows)
		forms, moduli := l.Congruences(limit.None(), n)
		for range 20 {
			x := exact.Combination(n, someVec(r, len(rows), 3), rows).Primitive().Scale(exact.NewInt(1 + r.IntN(3)))
			holds := slices.EqualFunc(forms, moduli, func(form exact.Vec, modulus exact.Int) bool {
				return form.Dot(x).Mod(modulus).IsZero()
			})
			if isMember := l.remainder(x).IsZero(); holds != isMember {
				t.Fatalf("%v modulo %v say %t of %v in %v", forms, moduli, holds, x, l)
			}
			if !holds {
				outsiders++
			}
		}
	})
	if outsiders < 500 {
		t.Errorf("only %d points were outside", outsiders)
	}
}

// checkReduced compares a basis with the definition, for a bound on μ and Lovász's factor in hundredths.
func checkReduced(t *testing.T, basis []exact.Vec, l Lattice, largestMu, factor int) {
	hundredths := func(n int) exact.Rat { return exact.NewInt(n).Over(exact.NewInt(100)) }
	if !areEqual(spanOf(basis), l) {
		t.Fatalf("%v is no basis of %v", basis, l)
	}
	squares, mu := gram(basis)
	for k := 1; k < len(basis); k++ {
		isLong := slices.ContainsFunc(mu[k], func(x exact.Rat) bool { return x.Abs().Cmp(hundredths(largestMu)) > 0 })
		least := hundredths(factor).Sub(mu[k][k-1].Mul(mu[k][k-1])).Mul(squares[k-1])
		if isLong || squares[k].Cmp(least) < 0 {
			t.Fatalf("%v is not reduced at row %d", basis, k)
		}
	}
}

func TestReducedBasesMeetTheDefinition(t *testing.T) {
	forRows(func(r *rand.Rand, rows []exact.Vec, _ int) {
		l := spanOf(rows)
		basis := mixed(r, l)
		Reduce(limit.None(), basis)
		checkReduced(t, basis, l, 50, 75)
	})
}

// With small numbers, floats do nearly as well as exact ones. With a norm that is nonsense, the lattice stays.
func TestGuessedReduction(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 200 {
		n := 1 + r.IntN(5)
		var l Lattice
		for range n {
			l.Add(someVec(r, n, 4))
		}
		basis := mixed(r, l)
		ReduceIn(limit.None(), basis, n, func(z []float64, row exact.Vec) {
			for i, x := range row {
				z[i] = x.Float()
			}
		})
		checkReduced(t, basis, l, 52, 89)
		ReduceIn(limit.None(), basis[:min(len(basis), 2)], 1, func(z []float64, _ exact.Vec) { z[0] = r.NormFloat64() })
		if !areEqual(spanOf(basis), l) {
			t.Fatalf("%v is no basis of %v", basis, l)
		}
	}
}
