// Package barvinok counts the integer points of a polytope in few dimensions, in a time
// that grows with the digits of its numbers and not with their size (Barvinok 1994).
//
// The sum of zˣ over the points is that of the same sums over the cones at the vertices (Brion 1988). Each cone
// is a signed sum of unimodular ones, whose sums are products of geometric series. The count is the limit at z = 1.
package barvinok

import (
	"math/rand/v2"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "counting the points of a polytope", Unit: "cones"}

// Count returns the number of integer points that satisfy some homogeneous inequalities. They must bound a polytope.
//
// It moves each outward by a random amount that lets in no further integer point. The polytope then has full
// dimension, and just as many facets at each vertex. A random direction keeps the series' denominators from 0.
// Where either is unlucky, it draws again.
func Count(m *limit.Meter, dim int, inequalities []exact.Vec) exact.Int {
	const randomBits = 30
	m.Enter(&phase)
	for r := rand.New(rand.NewPCG(1, 0)); ; {
		scale := exact.NewInt(1 << randomBits)
		rows := make([]exact.Vec, len(inequalities))
		for i, row := range inequalities {
			rows[i] = row.Scale(scale)
			rows[i][dim] = rows[i][dim].Sub(exact.NewInt(1 + r.Int64N(1<<randomBits-1)))
		}
		s := &summation{meter: m, direction: make(exact.Vec, dim), todd: exact.Integral(toddSeries(dim))}
		for i := range s.direction {
			s.direction[i] = exact.NewInt(r.Int64N(1 << randomBits))
		}
		if s.addPolytope(rows) {
			return s.total.Num()
		}
	}
}

// A summation adds up the constant terms of series in t, for z = exp(t·direction).
type summation struct {
	meter     *limit.Meter
	direction exact.Vec
	todd      exact.Vec // a whole multiple of that series
	total     exact.Rat
	cones     int
}

func (s *summation) addPolytope(rows []exact.Vec) (isGeneric bool) {
	dim := len(s.direction)
	p := polyhedron.FromConstraints(s.meter, dim, nil, rows)
	for _, vertex := range p.Vertices {
		var normals []exact.Vec
		for _, row := range p.Inequalities {
			if row.Dot(vertex).IsZero() {
				normals = append(normals, row.Linear().Primitive())
			}
		}
		if len(normals) != dim || len(p.Equalities) > 0 || !s.addCone(vertex, newCone(normals)) {
			return false
		}
	}
	return true
}

func (s *summation) addCone(vertex exact.Vec, c cone) (isGeneric bool) {
	if c.index.IsOne() {
		return s.addUnimodular(vertex, c)
	}
	for _, smaller := range c.split(s.meter) {
		if !s.addCone(vertex, smaller) {
			return false
		}
	}
	return true
}

// addUnimodular adds the series of the points apex + Σ kᵢ·gᵢ with whole kᵢ ≥ 0. With a = direction·apex and
// bᵢ = direction·gᵢ, it is exp(at)/Π(1 - exp(bᵢt)). Its constant term is the coefficient of tᵈ in
// exp(at)·Π bᵢt/(exp(bᵢt) - 1), over Π -bᵢ.
func (s *summation) addUnimodular(vertex exact.Vec, c cone) (isGeneric bool) {
	dim := len(s.direction)
	s.meter.Spend(2 * limit.RationalCost * dim * dim * dim) // a product of series for each normal
	s.cones++
	s.meter.Count(s.cones)
	var a exact.Int
	product, series := exact.NewInt(c.sign), exact.Unit(dim+1, 0)
	// Column i of the inverse is -gᵢ, so along is -bᵢ.
	for i, along := range exact.Combination(dim, s.direction, c.inverse) {
		a = a.AddMul(along, c.normals[i].Dot(vertex.Linear()).Div(vertex.Last()))
		product = product.Mul(along).Mul(s.todd[0])
		series = times(series, s.todd, along.Neg())
	}
	if product.IsZero() {
		return false
	}
	var term exact.Rat
	for k, coef := range series { // Horner's rule for Σ series[k]·a^(d-k)/(d-k)!
		term = term.Scale(a, exact.NewInt(dim-k+1)).Add(coef.Rat())
	}
	s.total = s.total.Add(term.Quo(product.Rat()))
	return true
}

// times returns the first terms of x(t)·y(bt).
func times(x, y exact.Vec, b exact.Int) exact.Vec {
	z, power := make(exact.Vec, len(x)), exact.NewInt(1)
	for j, coef := range y {
		if coef = coef.Mul(power); !coef.IsZero() {
			for i := range z[j:] {
				z[i+j] = z[i+j].AddMul(x[i], coef)
			}
		}
		power = power.Mul(b)
	}
	return z
}

// toddSeries returns the coefficients of t/(exp(t) - 1), up to a degree. Its product with Σ tᵏ/(k+1)! is 1.
func toddSeries(degree int) []exact.Rat {
	series := []exact.Rat{exact.NewRat(1)}
	for n := 1; n <= degree; n++ {
		var sum exact.Rat
		for k, factorial := 1, exact.NewInt(2); k <= n; k, factorial = k+1, factorial.Mul(exact.NewInt(k+2)) {
			sum = sum.Add(series[n-k].Quo(factorial.Rat()))
		}
		series = append(series, sum.Neg())
	}
	return series
}
