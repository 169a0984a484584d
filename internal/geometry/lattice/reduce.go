package lattice

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Reduce makes independent rows short and nearly orthogonal, by the algorithm of Lenstra, Lenstra and Lovász (1982).
// The first is then at most 2^((n-1)/2) times as long as the shortest vector of their lattice.
//
// It needs no fraction (de Weger 1987): d[i] is the Gram determinant of the first i rows, and λ[k][j] is d[j+1] times
// the Gram-Schmidt coefficient μ[k][j]. Both are whole. Each exchange takes a quarter off some d[i], so it ends.
func Reduce(m *limit.Meter, basis []exact.Vec) {
	n := len(basis)
	d, lambda := exact.Unit(n+1, 0), slices.Collect(slices.Chunk(make(exact.Vec, n*n), max(n, 1)))
	for k := 0; k < n; {
		own := lambda[k]
		for j := range k + 1 {
			own[j] = basis[k].Dot(basis[j])
			for i := range j {
				own[j] = exact.CrossDiv(d[i+1], own[j], own[i], lambda[j][i], d[i])
			}
		}
		d[k+1] = own[k]
		m.Spend(2 * n * (k + 1) * limit.NumberCost(d[k+1].BitLen()))
		for j := k - 1; j >= 0; j-- {
			if q := own[j].RoundDiv(d[j+1]); !q.IsZero() {
				basis[k] = basis[k].Minus(q, basis[j])
				copy(own, own[:j+1].Minus(q, lambda[j]))
			}
		}
		if k > 0 && exchangePays(d[k-1:], own[k-1]) {
			basis[k-1], basis[k] = basis[k], basis[k-1]
			k--
		} else {
			k++
		}
	}
}

// exchangePays reports whether Lovász's condition fails: an exchange of two rows, which makes
// (d[0]·d[2] + λ²)/d[1] of the determinant d[1] between them, would leave less than ¾ of it.
func exchangePays(d exact.Vec, lambda exact.Int) bool {
	after, before := d[0].Mul(d[2]).AddMul(lambda, lambda), d[1].Mul(d[1])
	return after.Mul(exact.NewInt(4)).Cmp(before.Mul(exact.NewInt(3))) < 0
}

// ReduceIn is [Reduce] in a norm that is itself a guess: the length of the n floats that embed makes of a row.
// Floats choose the operations, which costs a fraction of what exact numbers do. The operations
// are exact, so a poor choice leaves a longer basis of the same lattice.
func ReduceIn(m *limit.Meter, basis []exact.Vec, n int, embed func(z []float64, row exact.Vec)) {
	const (
		lovasz        = 0.9
		largestMu     = 0.51 // a little over a half, so that rounding cannot undo an operation
		noise         = 1e-9 // the share of a row's length that an operation must remove
		roundsPerPair = 200  // floats need not end by themselves
	)
	orthogonal := slices.Collect(slices.Chunk(make([]float64, n*len(basis)), n))
	squares := make([]float64, len(basis))
rounds:
	for k, round := 0, 0; k < len(basis) && round < roundsPerPair*len(basis)*len(basis); round++ {
		m.Spend(n * (n + k) / 2)
		v := orthogonal[k]
		embed(v, basis[k])
		square, last := dot(v, v), 0.0
		for j := k - 1; j >= 0; j-- {
			mu := dot(v, orthogonal[j]) / squares[j]
			if math.Abs(mu) > largestMu && !math.IsInf(mu, 0) && mu*mu*squares[j] > noise*noise*square {
				basis[k] = basis[k].Minus(exact.Nearest(mu), basis[j])
				continue rounds
			}
			for i := range v {
				v[i] -= mu * orthogonal[j][i]
			}
			if j == k-1 {
				last = mu
			}
		}
		squares[k] = dot(v, v)
		if k > 0 && squares[k] < (lovasz-last*last)*squares[k-1] {
			basis[k-1], basis[k] = basis[k], basis[k-1]
			k--
		} else {
			k++
		}
	}
}

func dot(x, y []float64) (z float64) {
	for i, v := range x {
		z += v * y[i]
	}
	return z
}
