package autohull

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Point has a coordinate for each variable of a set.
type Point []*big.Rat

// point returns nil for nil.
func point(x []exact.Rat) Point {
	if x == nil {
		return nil
	}
	return append(Point{}, lists.Map(x, exact.Rat.Big)...)
}

func assigned(a *request.Assignment) Point {
	if a == nil {
		return nil
	}
	return point(a.Values)
}

// row returns a point whose coordinates are not nil as a generator.
func (p Point) row() exact.Vec { return exact.Homogeneous(lists.Map(p, exact.FromBigRat)) }

// Sat reports whether s has a member, and if so returns one.
func (s *Set) Sat(ctx context.Context) (sat bool, witness Point, err error) {
	result, err := askAll(ctx, s, func(m *limit.Meter, u request.Union) (*request.Satisfiability, error) {
		return u.Sat(m)
	})
	if err != nil {
		return false, nil, err
	}
	return result.IsSat, assigned(result.Witness), nil
}

func verdict(v *request.Verdict, err error) (bool, Point, error) {
	if err != nil {
		return false, nil, err
	}
	return v.Holds(), assigned(v.Counterexample), nil
}

// Valid reports whether s holds every vector in the range of its variables, and if
// not returns one that it lacks.
func (s *Set) Valid(ctx context.Context) (holds bool, counterexample Point, err error) {
	return verdict(askAll(ctx, s, func(m *limit.Meter, u request.Union) (*request.Verdict, error) { return u.Valid(m) }))
}

// Subset reports whether every member of s is in t, and if not returns one that is not.
func (s *Set) Subset(ctx context.Context, t *Set) (holds bool, counterexample Point, err error) {
	return s.compare(ctx, t, false)
}

// Equal reports whether s and t have the same members, and if not returns a member
// of just one, in the order of the variables of s.
func (s *Set) Equal(ctx context.Context, t *Set) (holds bool, counterexample Point, err error) {
	return s.compare(ctx, t, true)
}

func (s *Set) compare(ctx context.Context, t *Set, isEquality bool) (bool, Point, error) {
	y, err := request.Open(t)
	if err != nil {
		return false, nil, err
	}
	return verdict(askAll(ctx, s, func(m *limit.Meter, u request.Union) (*request.Verdict, error) {
		return u.Compare(m, y, isEquality, request.Shape{})
	}))
}

// Contains reports whether p is a member of s.
func (s *Set) Contains(ctx context.Context, p Point) (bool, error) {
	if i := slices.Index(p, nil); i >= 0 {
		return false, fmt.Errorf("coordinate %d of the point is nil", i+1)
	}
	holds, _, err := verdict(ask(ctx, s, request.Contains{Point: lists.Map(p, exact.FromBigRat)}.Answer))
	return holds, err
}
