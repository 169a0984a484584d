package check

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Optimum is what is claimed of the supremum of Num/Den, which are homogeneous rows. Its points may lack the last
// coordinates of the set.
type Optimum struct {
	Num, Den  exact.Vec
	Value     *exact.Rat  // or nil if it is unbounded
	Witness   []exact.Rat // or nil if it is not attained
	Direction []exact.Rat // if it is unbounded: a ray, or else the way from a point of the hull to Pole
	Pole      []exact.Rat
}

// Claim returns that of an optimum on a set that has members.
//
// Along the members of a generator g, the ratio tends to Num·g / Den·g. The denominator is positive at each, so if it
// is 0 at g and the numerator positive, the ratio grows without end.
func (o Optimum) Claim() (c Claim) {
	if !o.Den.Linear().IsZero() || o.Den.Last().Sign() <= 0 {
		c.Rows = append(c.Rows, Row{o.Den.Neg(), true})
	}
	var excess exact.Vec
	if o.Value != nil {
		excess = exact.Combine(o.Value.Den(), o.Num, o.Value.Num().Neg(), o.Den)
		if row := (Row{excess, o.Witness == nil}); row.IsStrict || !excess.IsZero() {
			c.Rows = append(c.Rows, row)
		}
	}
	c.isMet = func(_ *limit.Meter, found []Generator) error {
		shows := func(g Generator) bool {
			switch den := o.Den.Dot(g.Vec); {
			case o.Value == nil:
				return den.IsZero() && o.Num.Dot(g.Vec).Sign() > 0 && o.leadsTo(g, found)
			case o.Witness == nil:
				return den.Sign() > 0 && excess.Dot(g.Vec).IsZero()
			}
			return g.IsMember && g.startsAt(o.Witness) && excess.Dot(g.Vec).IsZero()
		}
		if !slices.ContainsFunc(found, shows) {
			return errors.New("the proof does not reach its bound")
		}
		return nil
	}
	return c
}

// leadsTo reports whether the direction and the pole are those of a generator.
func (o Optimum) leadsTo(g Generator, found []Generator) bool {
	direction := exact.Integral(o.Direction).Primitive()
	isAlong := func(v exact.Vec) bool { return v[:len(direction)].Primitive().Cmp(direction) == 0 }
	if o.Pole == nil {
		return g.Last().IsZero() && isAlong(g.Vec)
	}
	return g.startsAt(o.Pole) && slices.ContainsFunc(found, func(from Generator) bool {
		return from.IsMember && isAlong(exact.Combine(from.Last(), g.Vec, g.Last().Neg(), from.Vec))
	})
}
