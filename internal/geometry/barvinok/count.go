// Package barvinok counts the integer points of a polytope in few dimensions, in a time
// that grows with the digits of its numbers and not with their size (Barvinok 1994).
//
// The sum of zˣ over the points is that of the same sums over the cones at the vertices (Brion 1988). Each cone
// is a signed sum of unimodular ones, whose sums are products of geometric series. The count is the limit at z = 1.
package barvinok

import (
	"math/rand/v2"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "counting the points of a polytope", Unit: "cones"}

// Count returns the number of integer points that satisfy some homogeneous inequalities. They must bound a polytope.
//
// The terms of the count are long fractions, but it is whole, and at most the points of the polytope's box. So it is
// summed modulo enough primes to tell it, and one more. By that, a sum that is not whole shows as too large.
func Count(m *limit.Meter, dim int, inequalities []exact.Vec) exact.Int {
	m.Enter(&phase)
	all := vertices(m, dim, inequalities)
	if len(all) == 0 {
		return exact.Int{}
	}
	most := pointsInBox(all)
	for r := rand.New(rand.NewPCG(1, 0)); ; {
		s := summation{meter: m}
		for _, f := range fields(most.BitLen()/primeBits + 2) {
			s.sums = append(s.sums, newSeries(f, dim, r))
		}
		for _, v := range all {
			s.add(v.point, v.cone)
		}
		total, isDefined := s.total()
		if !isDefined { // a random direction was at right angles to an edge
			continue
		}
		if total.Cmp(most) > 0 {
			panic("the sum over the cones of a polytope is not whole")
		}
		return total
	}
}

// pointsInBox returns a bound on the integer points between some vertices.
func pointsInBox(all []vertex) exact.Int {
	product := exact.NewInt(1)
	for k := range all[0].normals {
		low := all[0].point[k].Div(all[0].index)
		high := low
		for _, v := range all {
			if x := v.point[k].Div(v.index); x.Cmp(low) < 0 {
				low = x
			} else if x.Cmp(high) > 0 {
				high = x
			}
		}
		product = product.Mul(high.Sub(low).Add(exact.NewInt(1)))
	}
	return product
}

// A summation adds up cones, modulo several primes.
type summation struct {
	meter *limit.Meter
	sums  []*series
	cones int
}

func (s *summation) add(point exact.Vec, c cone) {
	dim := len(c.normals)
	if !c.index.IsOne() {
		for _, smaller := range c.split(s.meter) {
			s.add(point, smaller)
		}
		return
	}
	s.meter.Spend((len(s.sums) + 1) * (dim*dim + limit.NodeCost))
	s.cones++
	s.meter.Count(s.cones)
	heights := make(exact.Vec, dim)
	for i, normal := range c.normals {
		heights[i] = normal.Dot(point.Linear()).Div(point.Last())
	}
	for _, sum := range s.sums {
		sum.add(c, heights)
	}
}

// total returns the least natural number that has all the residues, by the Chinese remainder theorem.
func (s *summation) total() (total exact.Int, isDefined bool) {
	modulus := exact.NewInt(1)
	for _, sum := range s.sums {
		if sum.den == 0 {
			return total, false
		}
		missing := sum.sub(sum.quo(sum.num, sum.den), sum.of(total))
		total = total.AddMul(modulus, exact.NewInt(int64(sum.quo(missing, sum.of(modulus)))))
		modulus = modulus.Mul(exact.NewInt(int64(sum.field)))
	}
	return total, true
}
