package check

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A vector is a homogeneous constraint or generator.
type vector []*big.Int

func zeros(n int) vector {
	z := make(vector, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}

// scaled returns a row times the least common multiple of its denominators.
func scaled(row []*big.Rat) vector {
	multiple, z := big.NewInt(1), zeros(len(row))
	for _, v := range row {
		multiple.Mul(multiple, new(big.Int).Quo(v.Denom(), new(big.Int).GCD(nil, nil, multiple, v.Denom())))
	}
	for i, v := range row {
		z[i].Quo(z[i].Mul(v.Num(), multiple), v.Denom())
	}
	return z
}

func (x vector) negated() vector {
	z := zeros(len(x))
	for i, v := range x {
		z[i].Neg(v)
	}
	return z
}

func (x vector) dot(y vector) *big.Int {
	var sum, term big.Int
	for i, v := range x {
		sum.Add(&sum, term.Mul(v, y[i]))
	}
	return &sum
}

// meet returns the primitive vector along (row·y)·x - (row·x)·y, on which row is 0.
func meet(row, x, y vector) vector {
	a, b := row.dot(y), row.dot(x)
	z, divisor := zeros(len(x)), new(big.Int)
	for i := range z {
		divisor.GCD(nil, nil, divisor, z[i].Sub(z[i].Mul(a, x[i]), new(big.Int).Mul(b, y[i])))
	}
	for _, v := range z {
		v.Quo(v, divisor)
	}
	return z
}

// satisfy reports whether every x has x·y ≤ 0 with every y.
func satisfy(m *limit.Meter, xs, ys []vector) bool {
	return !slices.ContainsFunc(xs, func(x vector) bool {
		m.Spend(limit.ItemCost * len(x) * len(ys))
		return slices.ContainsFunc(ys, func(y vector) bool { return x.dot(y).Sign() > 0 })
	})
}

// polar returns generators of the cone {y : row·y ≤ 0 for every row}, by the
// double description method in its plainest form.
func polar(m *limit.Meter, n int, rows []vector) []vector {
	type ray struct {
		vector
		on *big.Int // bit i is set if it lies on row i
	}
	var lines []vector
	var rays []ray
	for i := range n {
		lines = append(lines, zeros(n))
		lines[i][i].SetInt64(1)
	}
	for i, row := range rows {
		bit := new(big.Int).Lsh(big.NewInt(1), uint(i))
		if j := slices.IndexFunc(lines, func(l vector) bool { return row.dot(l).Sign() != 0 }); j >= 0 {
			out := lines[j]
			lines = slices.Delete(lines, j, j+1)
			if row.dot(out).Sign() < 0 {
				out = out.negated()
			}
			for j, l := range lines {
				lines[j] = meet(row, l, out)
			}
			for j, r := range rays {
				rays[j] = ray{meet(row, r.vector, out), r.on.Or(r.on, bit)}
			}
			rays = append(rays, ray{out.negated(), new(big.Int).Sub(bit, big.NewInt(1))})
			continue
		}
		var sides [3][]ray // inside, on and outside the row
		for _, r := range rays {
			side := row.dot(r.vector).Sign() + 1
			sides[side] = append(sides[side], r)
		}
		next := slices.Concat(sides[0], sides[1])
		for _, out := range sides[2] {
			for _, in := range sides[0] {
				m.Spend(limit.NodeCost)
				shared, holders := new(big.Int).And(in.on, out.on), 0
				if count(shared) < n-len(lines)-2 {
					continue
				}
				m.Spend(limit.LookupCost * len(rays))
				var common big.Int
				for _, r := range rays {
					if common.And(shared, r.on).Cmp(shared) == 0 {
						holders++
					}
				}
				if holders == 2 { // the two are adjacent
					next = append(next, ray{meet(row, in.vector, out.vector), shared.Or(shared, bit)})
				}
			}
		}
		for _, r := range sides[1] {
			r.on.Or(r.on, bit)
		}
		rays = next
	}
	var generators []vector
	for _, l := range lines {
		generators = append(generators, l, l.negated())
	}
	for _, r := range rays {
		generators = append(generators, r.vector)
	}
	return generators
}

func count(set *big.Int) (n int) {
	for _, word := range set.Bits() {
		n += bits.OnesCount(uint(word))
	}
	return n
}
