package autohull

import (
	"context"
	"math/big"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/solve"
)

// A Status says what kind of bound an objective has on a set.
type Status string

// The kinds of bound.
const (
	Attained   Status = "attained"   // a member has the value
	Approached Status = "approached" // members come arbitrarily close to it
	Unbounded  Status = "unbounded"
	Empty      Status = "empty" // the set is empty; for a limit, it is finite

	// Only number systems and limits have these.
	Undecided Status = "undecided" // the value is known, but not whether it is attained
	Diverges  Status = "diverges"  // the objective tends to infinity the other way
)

// A Bound is the supremum or the infimum of an objective.
type Bound struct {
	Status  Status
	Value   *big.Rat // if attained or approached, and rational
	Witness Point    // if attained: a member with that value
	// Direction is set if unbounded. It is a ray of the hull along which the objective
	// is unbounded, or else leads from a member to Pole, where the denominator is 0.
	Direction, Pole Point

	// Irrational takes the place of a Value that is not known to be rational.
	Irrational *Real
	// Family takes the place of a Direction in a number system, and for a limit. There it is also
	// set where there is no Witness, if members of that form are known to tend to the value.
	Family *Family
}

// Maximize returns the supremum of a linear term such as "2x - y", or of a ratio of
// two such as "n / p". The denominator must be positive on the whole set. This
// costs far less than the hull.
//
// In a number system, a linear term may have beta, phi and sqrt(D) in its coefficients, and the floor or the
// ceiling of one such term. If the tracks differ in digit order, a witness has nil for those of the other order than the term.
func (s *Set) Maximize(ctx context.Context, objective string) (*Bound, error) {
	return s.optimize(ctx, objective, true, false)
}

// Minimize is [Set.Maximize] for the infimum.
func (s *Set) Minimize(ctx context.Context, objective string) (*Bound, error) {
	return s.optimize(ctx, objective, false, false)
}

// UpperLimit is [Set.Maximize] for the upper limit as members leave every finite set. It is
// attained if infinitely many members have the value. The set must be one of integer vectors.
func (s *Set) UpperLimit(ctx context.Context, objective string) (*Bound, error) {
	return s.optimize(ctx, objective, true, true)
}

// LowerLimit is [Set.UpperLimit] for the lower limit.
func (s *Set) LowerLimit(ctx context.Context, objective string) (*Bound, error) {
	return s.optimize(ctx, objective, false, true)
}

func (s *Set) optimize(ctx context.Context, objective string, maximize, isLimit bool) (*Bound, error) {
	return ask(ctx, s, func(solver *solve.Solver, x *formula.Set) (*Bound, error) {
		goal := format.ParseGoal(x, objective)
		goal.Maximize, goal.Limit = maximize, isLimit
		b, err := solver.Bound(x, goal)
		if err != nil {
			return nil, err
		}
		z := newBound(b.Status, b.Value, solver.DecimalPlaces())
		z.Witness, z.Direction, z.Pole = spread(point(b.Witness), b.Columns, len(x.Vars)), point(b.Direction), point(b.Pole)
		z.Family = newFamily(b, len(x.Vars))
		return z, nil
	})
}
