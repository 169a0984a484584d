package numeration

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Ruler has the weights of a system as a clock sees them. It serves one goroutine.
//
// From the preperiod on, Uₖ = Lead(k) + Rest(k). With each turn of the clock the lead is
// multiplied by Growth, and the rest decays, as the conjugates of Growth are small.
type Ruler struct {
	*System
	Clock  Clock
	Growth algebraic.Number
	Turn   algebraic.Polynomial // that of Growth, which whatever is a turn apart obeys
	Decay  []algebraic.Number   // Turn/(X - Growth), which the rests obey

	weights exact.Vec
	duals   []algebraic.Number // give the lead of a sequence from its first terms
	rests   map[int]algebraic.Number
	halving int // the turns after which the sum of the rests is at most half
}

// NewRuler returns the ruler of a system under a clock that serves it.
func NewRuler(s *System, c Clock) *Ruler {
	r := &Ruler{System: s, Clock: c, weights: s.Weights(0), rests: map[int]algebraic.Number{}}
	r.Growth = s.Beta.Pow(c.Period / s.Period)
	r.Turn = r.Growth.Polynomial()
	// h = Turn/(X - Growth) kills the rest of a sequence, and multiplies its lead by Turn′(Growth).
	h := make([]algebraic.Number, s.Degree())
	for i := range h {
		h[i] = r.Turn[i+1:].At(r.Growth)
	}
	scale := algebraic.Small(1).Quo(r.Turn.Derivative().At(r.Growth))
	r.duals = lists.Map(h, scale.Mul)
	r.Decay, r.halving = h, halving(h)
	return r
}

// halving returns an n such that the coefficients of Xⁿ modulo h add up to at most ½ in size.
// There is one, as the roots of the monic h lie inside the unit circle.
func halving(h []algebraic.Number) (n int) {
	power := make([]algebraic.Number, len(h))
	power[0] = algebraic.Small(1)
	for ; ; n++ {
		var size algebraic.Number
		top := power[len(h)-1]
		for i, c := range h {
			power[i] = power[i].Sub(top.Mul(c))
			size = size.Add(power[i].Abs())
		}
		if size.Add(size).Cmp(algebraic.Small(1)) <= 0 {
			return n
		}
		power = slices.Insert(power[:len(h)-1], 0, algebraic.Number{})
	}
}

// Weight returns Uₖ.
func (r *Ruler) Weight(k int) exact.Int {
	r.weights = r.extend(r.weights, k+1)
	return r.weights[k]
}

// Window returns the weights at a periodic position and a few turns above, which decide all those further up.
func (r *Ruler) Window(k int) exact.Vec {
	r.Weight(k + r.Degree()*r.Clock.Period)
	return stride(r.weights[k:], r.Clock.Period, r.Degree())
}

// LeadOf returns the lead of the first term of a sequence that obeys Turn.
func (r *Ruler) LeadOf(window exact.Vec) algebraic.Number {
	return algebraic.Dot(r.duals, algebraic.Numbers(window))
}

// Lead returns the part of Uₖ that grows, at a periodic position.
func (r *Ruler) Lead(k int) algebraic.Number { return algebraic.Whole(r.Weight(k)).Sub(r.Rest(k)) }

// Rest returns the part of Uₖ that decays, at a periodic position.
func (r *Ruler) Rest(k int) algebraic.Number {
	rest, isKnown := r.rests[k]
	if !isKnown {
		rest = algebraic.Whole(r.Weight(k)).Sub(r.LeadOf(r.Window(k)))
		r.rests[k] = rest
	}
	return rest
}

// Tail returns a bound on Σ |Rest(i)| over all i ≥ k.
//
// Each rest n turns up is a combination of earlier ones whose coefficients add up to at most
// ½ in size. So the sum from there on is at most half of the whole, and the first n turns are the other half.
func (r *Ruler) Tail(k int) (sum algebraic.Number) {
	for i := range r.halving * r.Clock.Period {
		sum = sum.Add(r.Rest(k + i).Abs())
	}
	return sum.Add(sum)
}

// A Prefix is what the digits read so far are worth. At a periodic level it has a value for
// each of a few turns that may still come, and below it has one.
type Prefix = exact.Vec

// Start returns the prefix with no digit.
func (r *Ruler) Start(level int) Prefix {
	if r.Clock.IsPeriodic(level) {
		return make(Prefix, r.Degree())
	}
	return make(Prefix, 1)
}

// Advance returns a prefix after one more digit, which leads from one level to another.
func (r *Ruler) Advance(x Prefix, from, to int, digit exact.Int) Prefix {
	if !r.Clock.IsPeriodic(to) {
		return Prefix{x[0].Add(digit.Mul(r.Weight(to)))}
	}
	if to >= from {
		x = x[1:].With(x.Dot(exact.Vec(r.Turn)).Neg())
	}
	return x.Minus(digit.Neg(), r.Window(to))
}
