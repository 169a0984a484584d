package autohull

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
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
// costs far less than the hull. It refuses a set with free parameters: see [Set.MaximizeBy] and [Set.Flatten].
//
// In a number system, a linear term may have beta, phi and sqrt(D) in its coefficients, and the floor or the
// ceiling of one such term. A witness has nil for the tracks whose digit order is not that of the term.
func (s *Set) Maximize(ctx context.Context, objective string) (*Bound, error) {
	return s.bound(ctx, request.Bound{Text: &objective, Sense: request.Maximize}.Answer)
}

// Minimize is [Set.Maximize] for the infimum.
func (s *Set) Minimize(ctx context.Context, objective string) (*Bound, error) {
	return s.bound(ctx, request.Bound{Text: &objective, Sense: request.Minimize}.Answer)
}

// UpperLimit is [Set.Maximize] for the upper limit as members leave every finite set. It is
// attained if infinitely many members have the value. The set must be one of integer vectors.
func (s *Set) UpperLimit(ctx context.Context, objective string) (*Bound, error) {
	return s.bound(ctx, request.Bound{Text: &objective, Sense: request.Maximize, IsLimit: true}.Answer)
}

// LowerLimit is [Set.UpperLimit] for the lower limit.
func (s *Set) LowerLimit(ctx context.Context, objective string) (*Bound, error) {
	return s.bound(ctx, request.Bound{Text: &objective, Sense: request.Minimize, IsLimit: true}.Answer)
}

// An Objective is the linear term Coefficients·x + Constant. The Constant may be nil for 0.
type Objective struct {
	Coefficients []*big.Rat
	Constant     *big.Rat
}

// MaximizeLinear is [Set.Maximize] for an objective in numbers.
func (s *Set) MaximizeLinear(ctx context.Context, objective Objective) (*Bound, error) {
	return s.linearBound(ctx, objective, request.Maximize)
}

// MinimizeLinear is [Set.Minimize] for an objective in numbers.
func (s *Set) MinimizeLinear(ctx context.Context, objective Objective) (*Bound, error) {
	return s.linearBound(ctx, objective, request.Minimize)
}

func (s *Set) linearBound(ctx context.Context, objective Objective, sense request.Sense) (*Bound, error) {
	if i := slices.Index(objective.Coefficients, nil); i >= 0 {
		return nil, fmt.Errorf("coefficient %d of the objective is nil", i+1)
	}
	row := append(slices.Clone(objective.Coefficients), cmp.Or(objective.Constant, new(big.Rat)))
	return s.bound(ctx, request.Bound{Row: lists.Map(row, exact.FromBigRat), Sense: sense}.Answer)
}

// Optimize returns the bound of the objective that the file of s states, in the sense that it states: that of an LP,
// MPS or cdd file, or the first of an SMT-LIB script, with a witness that is best for each of the others in turn.
// The objective outlasts Rename and Where, and that of a program also the other operations that keep its variables.
func (s *Set) Optimize(ctx context.Context) (*Bound, error) {
	return s.bound(ctx, request.Bound{}.Answer)
}

func (s *Set) bound(ctx context.Context, q request.Question[*request.Optimum]) (*Bound, error) {
	b, err := ask(ctx, s, func(m *limit.Meter, x *request.Subject) (*request.Optimum, error) {
		if err := refuseParameters(m, request.Union{x}, quasi.Maximum, "Set.MaximizeBy or Set.MinimizeBy"); err != nil {
			return nil, err
		}
		return q(m, x)
	})
	if err != nil {
		return nil, err
	}
	if b.Enclosure != nil {
		return nil, newEnclosureError(b)
	}
	z, dim := newBound(b.Status, b.Value, b.Places), len(s.Variables())
	coordinates := func(x []exact.Rat) Point {
		if x == nil {
			return nil
		}
		return point(x[:len(b.Names)])
	}
	z.Witness = spread(coordinates(b.Witness), b.Columns, dim)
	z.Direction, z.Pole = coordinates(b.Direction), coordinates(b.Pole)
	z.Family = newFamily(b.Bound, dim)
	return z, nil
}

// An EnclosureError is that of a limit at which something is known of the bound of a linear objective. It matches what
// the limit's own error does.
type EnclosureError struct {
	Lower, Upper *big.Rat // of the bound, if the set has members. One may be nil
	Best         Point    // the member whose value is one of those, or nil
	stopped      error
}

func newEnclosureError(b *request.Optimum) error {
	z := &EnclosureError{stopped: request.ForLibrary(b.Enclosure.Stopped)}
	lower, upper := b.Ends()
	if lower != nil {
		z.Lower = lower.Big()
	}
	if upper != nil {
		z.Upper = upper.Big()
	}
	z.Best = assigned(request.Assign(b.Names, b.Enclosure.Member))
	return z
}

func (e *EnclosureError) Error() string { return e.stopped.Error() }

// Unwrap returns the limit's own error.
func (e *EnclosureError) Unwrap() error { return e.stopped }
