package autohull

import (
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

// A Real is a number that need not be rational: the root of Polynomial that lies from Low to High.
type Real struct {
	// Polynomial is the minimal one, with coprime coefficients, the highest first. It is nil
	// if no exact value is known, and Low and High are only a proved enclosure.
	Polynomial []*big.Int
	Low, High  *big.Rat
	Decimal    string // rounded to the places of Options.Digits

	text string
}

// String returns the number as the command prints it, such as "(5 + √5)/2". The layout is for people, and may change.
func (x Real) String() string { return x.text }

func newReal(x algebraic.Real, places int) Real {
	low, high := x.Enclosure(places)
	z := Real{Low: low.Big(), High: high.Big(), Decimal: x.Decimal(places), text: request.ValueText(x, places)}
	if x.IsExact() {
		z.Polynomial = integers(exact.Vec(x.Low.Polynomial()))
		slices.Reverse(z.Polynomial)
	}
	return z
}

func newBound(status solve.Status, value algebraic.Real, places int) *Bound {
	z := &Bound{Status: Status(status)}
	switch v, isRational := value.Rat(); {
	case !status.HasValue():
	case isRational:
		z.Value = v.Big()
	default:
		z.Irrational = new(newReal(value, places))
	}
	return z
}

// A Family is the members whose digits are Prefix, then Loop any number of times, then Suffix.
// Each is rows with a digit for each variable, the most significant row first.
type Family struct {
	Prefix, Loop, Suffix [][]int
	Systems              []string // of the digits, by variable, as Walnut names them
	First                []Point  // the members with the fewest loops
}

// newFamily returns the family of a bound on a set of dim variables, or nil if it has none.
func newFamily(b *solve.Bound, dim int) *Family {
	f := b.Family
	if f == nil {
		return nil
	}
	digit := func(d int32) int { return int(d) }
	row := func(digits []int32) []int { return spread(lists.Map(digits, digit), b.Columns, dim) }
	return &Family{
		Prefix: lists.Map(f.Prefix, row), Loop: lists.Map(f.Loop, row), Suffix: lists.Map(f.Suffix, row),
		Systems: spread(request.SystemNames(f), b.Columns, dim),
		First:   lists.Map(f.First, func(x exact.Vec) Point { return spread(wholePoint(x), b.Columns, dim) }),
	}
}

func wholePoint(x exact.Vec) Point { return point(lists.Map(x, exact.Int.Rat)) }

// spread returns a vector of that length with the entries of x in some columns, or x itself if either is nil.
func spread[S ~[]T, T any](x S, columns []int, dim int) S {
	if x == nil || columns == nil {
		return x
	}
	z := make(S, dim)
	for i, column := range columns {
		z[column] = x[i]
	}
	return z
}

// An IrrationalHullError says that a hull is no rational polyhedron, and what can be said of it. It
// may have infinitely many vertices, but its directions form a cone with finitely many sides.
type IrrationalHullError struct {
	Directions [][]Real // that span the cone
	Sides      []Side
}

func (*IrrationalHullError) Error() string { return new(solve.IrrationalHull).Error() }

// A Side is a linear term that is 0 on a side of a cone of directions, with its best bounds on the set.
type Side struct {
	Coefficients []Real
	Lower, Upper *Bound // or nil if the term has none
}

func newIrrationalHull(h *solve.IrrationalHull, places int) *IrrationalHullError {
	reals := func(x []algebraic.Number) []Real {
		return lists.Map(x, func(v algebraic.Number) Real { return newReal(algebraic.Exactly(v), places) })
	}
	bound := func(b *pisot.Bound) *Bound {
		if b == nil {
			return nil
		}
		z := newBound(b.Status, b.Value, places)
		z.Witness = wholePoint(b.Witness)
		return z
	}
	return &IrrationalHullError{lists.Map(h.Directions, reals), lists.Map(h.Sides, func(s pisot.Side) Side {
		return Side{reals(s.Coefficients), bound(s.Lower), bound(s.Upper)}
	})}
}
