package pisot

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/numeration"
)

// Rounded is Linear for the floor or the ceiling of the term. A bound that has a value is whole, and attained.
// It is Undecided, with no value, if that of the term is too near a whole number for what is known of it.
//
// Let v be the bound of the term. If v is not whole, members come between it and the whole number
// below, so the answer is v rounded. If it is, the floor is v only if members reach v, and the
// ceiling is v + 1 if they pass it. For a limit, infinitely many must.
func (o *Oracle) Rounded(c []number, isCeiling bool, mode Mode) Bound {
	q := o.pose(c)
	if l := q.play(); l != nil {
		return Bound{Status: Unbounded, Family: o.family(l)}
	}
	isEnough := func(x algebraic.Real) bool { return !holdsWhole(x) || x.IsKnownTo(mode.Places) }
	b, climbed := q.enclose(mode.Limit, isEnough)
	if !b.Status.HasValue() {
		return b
	}
	below, isDecided := algebraic.Whole(b.Value.Low.Floor()), true
	passes := !holdsWhole(b.Value) // members are above the whole number below
	switch {
	case passes:
	case !b.Value.IsExact():
		isDecided = false
	case !isCeiling && b.Status == Attained:
		return b
	case mode.Limit:
		passes, isDecided = climbed.passesLimit()
	}
	if !isDecided {
		return Bound{Status: Undecided}
	}
	if !passes {
		below = below.Sub(algebraic.Small(1))
	}
	// Now the members that count are those above below. None of them is beyond below + 1, nor for a floor at it.
	z := Bound{Status: Attained, Value: algebraic.Exactly(below)}
	if isCeiling {
		z.Value = algebraic.Exactly(below.Add(algebraic.Small(1)))
	}
	if !mode.Limit {
		n := len(c) - 1
		z.Witness = o.pose(append(c[:n:n], c[n].Sub(below))).firstPositive()
	}
	return z
}

// holdsWhole reports whether a number may be whole.
func holdsWhole(x algebraic.Real) bool { return x.Low.Ceil().Cmp(x.High.Floor()) <= 0 }

// passesLimit reports whether infinitely many members are above an upper limit that is known
// exactly, if it can tell. The sweep must be as climb has left it, so they come down to its front.
//
// A rigid front leaves them finitely many values, so they are not. Otherwise, in degree 2, a move that is not
// the best loses more than a start far above it can gain. So such members go up by best moves for as long as one
// likes, to a node where the paths from the starts have a greater discrepancy than the endless ones.
func (s *sweep) passesLimit() (passes, isDecided bool) {
	if s.isAll(s.rigid()) {
		return false, true
	}
	if s.conjugates() > 1 {
		return false, false
	}
	endless, all := s.gameOfRests(s.top(true)), s.gameOfRests(s.top(false))
	_, ends := s.bestEnds(endless)
	_, successors := bestPaths(endless, ends...)
	for place, isFar := range numeration.BelowCycles(successors) {
		if q := automaton.State(place); isFar && all.Value(q).Cmp(endless.Value(q)) > 0 {
			return true, true
		}
	}
	return false, true
}
