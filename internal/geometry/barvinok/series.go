package barvinok

import (
	"math/rand/v2"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A series adds up, in one field, the constant terms in t of the sums of zˣ over cones, for z = exp(t·direction).
type series struct {
	field
	direction  []uint64
	reciprocal []uint64
	todd       []uint64 // the coefficients of t/(exp(t) - 1)
	num, den   uint64   // of the sum so far

	logarithm, power []uint64 // room for one cone
}

func newSeries(f field, dim int, r *rand.Rand) *series {
	s := &series{field: f, reciprocal: f.reciprocals(dim + 2), den: 1}
	s.logarithm, s.power = make([]uint64, dim+2), make([]uint64, dim+1)
	for range dim {
		s.direction = append(s.direction, r.Uint64N(uint64(f)))
	}
	s.todd = lists.Map(toddCoefficients(dim), func(c exact.Rat) uint64 { return f.quo(f.of(c.Num()), f.of(c.Den())) })
	return s
}

// add adds the points of a unimodular cone at which each normal is at most its height.
//
// They are apex + Σ kᵢ·gᵢ with whole kᵢ ≥ 0. With a = direction·apex and bᵢ = direction·gᵢ, their series is
// exp(at)/Π(1 - exp(bᵢt)). Its constant term is the coefficient of tᵈ in F = exp(at)·Π bᵢt/(exp(bᵢt) - 1), over Π -bᵢ.
// And tF′/F is (a - Σ bᵢ/2)·t - Σ toddₖ·(Σ bᵢᵏ)·tᵏ over the even k ≥ 2, which gives each coefficient from those before.
func (s *series) add(c cone, heights exact.Vec) {
	dim, product, slope := len(heights), s.of(exact.NewInt(c.sign)), uint64(0)
	clear(s.logarithm)
	for i, height := range heights {
		along := s.along(c, i) // which is -bᵢ
		product = s.mul(product, along)
		slope = s.plus(slope, s.mul(along, s.plus(s.of(height), s.reciprocal[2])))
		square := s.mul(along, along)
		for k, power := 2, square; k <= dim; k, power = k+2, s.mul(power, square) {
			s.logarithm[k] = s.sub(s.logarithm[k], power)
		}
	}
	s.power[0] = 1
	for n := 1; n <= dim; n++ {
		s.logarithm[n] = s.mul(s.logarithm[n], s.todd[n])
		sum := s.mul(slope, s.power[n-1])
		for k := 2; k <= n; k += 2 {
			sum = s.plus(sum, s.mul(s.logarithm[k], s.power[n-k]))
		}
		s.power[n] = s.mul(sum, s.reciprocal[n])
	}
	s.num = s.plus(s.mul(s.num, product), s.mul(s.power[dim], s.den))
	s.den = s.mul(s.den, product)
}

// along returns the value of the direction at a column of the inverse of a cone.
func (s *series) along(c cone, column int) (sum uint64) {
	for k, row := range c.inverse {
		if !row[column].IsZero() {
			sum = s.plus(sum, s.mul(s.direction[k], s.of(row[column])))
		}
	}
	return sum
}
