package zone

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
)

// A compiler turns the moves and places of a graph into constraints on differences. It gives up at one that is none.
type compiler struct {
	graph   *flow.Timed
	columns []int   // by clock, from 1
	clocks  []int32 // by column, or -1 for one that nothing reads
	scale   exact.Int
	// greatest has for each clock twice the greatest constant that has been met beside it.
	greatest []bound

	moves map[*flow.Move]*move
	stays map[*flow.Stay]*stay
}

type move struct {
	guard  []constraint
	update []assignment // or nil if nothing changes
}

type stay struct {
	invariant []constraint
	passes    bool
}

// An obstacle ends an attempt: for good, or because the constants need a finer scale.
type obstacle struct{ finer exact.Int }

// doubled returns twice a constant on the scale. Sums of as many as there are clocks stay far within a bound's range.
func (c *compiler) doubled(value exact.Rat) bound {
	scaled := value.Mul(c.scale.Rat())
	if !scaled.IsInt() {
		panic(obstacle{scaled.Den()})
	}
	n, fits := scaled.Num().Int64()
	if !fits || max(n, -n) > mostBound/int64(len(c.columns)) {
		panic(obstacle{})
	}
	return bound(2 * n)
}

// mostBound is the greatest size of a bound in a zone that is stored.
const mostBound = 1 << 24

// difference returns a row on so many columns as scale·(clock i - clock j) + constant, with a positive scale.
func (c *compiler) difference(row exact.Vec) (i, j int32, scale exact.Int) {
	for column, a := range row.Linear() {
		side := &i
		if a.Sign() < 0 {
			side = &j
		}
		switch {
		case a.IsZero():
		case column >= len(c.clocks) || c.clocks[column] < 0 || *side != 0 || !scale.IsZero() && scale.Cmp(a.Abs()) != 0:
			panic(obstacle{})
		default:
			*side, scale = c.clocks[column], a.Abs()
		}
	}
	if scale.IsZero() {
		scale = exact.NewInt(1)
	}
	return i, j, scale
}

func (c *compiler) constraints(rows convex.Rows) (z []constraint) {
	for row, rel := range rows.All {
		if first := row.Linear().Leading(); first >= len(c.graph.Reals) && first < len(c.clocks) {
			continue // it gives a tally its first value
		}
		i, j, scale := c.difference(row)
		most := c.doubled(row.Last().Neg().Over(scale))
		c.greatest[i], c.greatest[j] = max(c.greatest[i], most, -most), max(c.greatest[j], most, -most)
		switch rel {
		case formula.Equal:
			z = append(z, constraint{i, j, most + 1}, constraint{j, i, 1 - most})
		case formula.LessEq:
			z = append(z, constraint{i, j, most + 1})
		default:
			z = append(z, constraint{i, j, most})
		}
	}
	return z
}

func (c *compiler) move(of *flow.Move) *move {
	z := c.moves[of]
	if z != nil {
		return z
	}
	z = &move{guard: c.constraints(of.Guard), update: make([]assignment, len(c.columns))}
	unit, changes := of.Update[len(of.Update)-1].Last(), false
	for clock := 1; clock < len(c.columns); clock++ {
		row := of.Update[c.columns[clock]]
		from, j, scale := c.difference(row)
		if j != 0 || from != 0 && scale.Cmp(unit) != 0 {
			panic(obstacle{})
		}
		z.update[clock] = assignment{from, c.doubled(row.Last().Over(unit))}
		changes = changes || z.update[clock] != assignment{from: int32(clock)}
	}
	if c.moves[of] = z; !changes {
		z.update = nil
	}
	return z
}

func (c *compiler) stay(at *flow.Place) *stay {
	z := c.stays[at.Stay]
	if z == nil {
		z = &stay{c.constraints(at.Invariant), at.Flow != nil}
		if z.passes && (len(at.Flow.Rays) != 1 || !c.isUniform(at.Flow.Rays[0])) {
			panic(obstacle{})
		}
		c.stays[at.Stay] = z
	}
	return z
}

// isUniform reports whether all clocks have the same rate, which is positive.
func (c *compiler) isUniform(rates exact.Vec) bool {
	return !slices.ContainsFunc(c.columns[1:], func(i int) bool {
		return rates[i].Sign() <= 0 || rates[i].Cmp(rates[c.columns[1]]) != 0
	})
}

// limits returns for each clock twice the greatest constant that it may be compared with from a place on: first from
// below, and then from above. Where that is not known beforehand, it takes the one given.
func (c *compiler) limits(at *flow.Place, vague []bound) []bound {
	n := len(c.columns)
	z := slices.Repeat([]bound{never}, 2*n)
	for u := range c.graph.Uses(at.State) {
		for side, constant := range [...]*exact.Rat{u.Lower, u.Upper} {
			i := side*n + int(c.clocks[u.Column])
			if u.IsVague {
				z[i] = max(z[i], vague[c.clocks[u.Column]])
			}
			if constant != nil {
				z[i] = max(z[i], c.doubled(*constant))
			}
		}
	}
	return z
}

// wait adds all delays to a zone that is within the invariant.
func (s *stay) wait(z zone) {
	if s.passes {
		z.elapse()
		z.require(s.invariant)
	}
}
