package autohull

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

// A Point has a coordinate for each variable of a set.
type Point []*big.Rat

// point returns nil for nil.
func point(x []exact.Rat) Point {
	if x == nil {
		return nil
	}
	z := make(Point, len(x))
	for i, v := range x {
		z[i] = v.Big()
	}
	return z
}

// Sat reports whether s has a member, and if so returns one.
func (s *Set) Sat(ctx context.Context) (sat bool, witness Point, err error) {
	member, err := ask(ctx, s, (*solve.Solver).Member)
	return member != nil, point(member), err
}

func verdict(counterexample []exact.Rat, err error) (bool, Point, error) {
	return counterexample == nil && err == nil, point(counterexample), err
}

// Valid reports whether s holds every vector in the range of its variables, and if
// not returns one that it lacks.
func (s *Set) Valid(ctx context.Context) (holds bool, counterexample Point, err error) {
	return verdict(askWhole(ctx, s, func(solver *solve.Solver, x request.Subject) ([]exact.Rat, error) {
		return x.Missing(solver)
	}))
}

// Subset reports whether every member of s is in t, and if not returns one that is not.
func (s *Set) Subset(ctx context.Context, t *Set) (holds bool, counterexample Point, err error) {
	return s.compare(ctx, t, (*solve.Solver).Excess)
}

// Equal reports whether s and t have the same members, and if not returns a member
// of just one, in the order of the variables of s.
func (s *Set) Equal(ctx context.Context, t *Set) (holds bool, counterexample Point, err error) {
	return s.compare(ctx, t, (*solve.Solver).Distinguish)
}

func (s *Set) compare(ctx context.Context, t *Set, refute request.Refuter) (bool, Point, error) {
	return verdict(askWhole(ctx, s, func(solver *solve.Solver, x request.Subject) ([]exact.Rat, error) {
		y, err := t.whole(solver)
		if err != nil {
			return nil, err
		}
		sets, err := request.Match(solver, [2]request.Subject{x, y}, nil)
		if err != nil {
			return nil, err
		}
		counterexample, err := refute(solver, sets[0].Set, sets[1].Set)
		if counterexample == nil {
			return nil, err
		}
		return counterexample.Values, nil
	}))
}

// Contains reports whether p is a member of s.
func (s *Set) Contains(ctx context.Context, p Point) (bool, error) {
	if i := slices.Index(p, nil); i >= 0 {
		return false, fmt.Errorf("coordinate %d of the point is nil", i+1)
	}
	return ask(ctx, s, func(solver *solve.Solver, x *formula.Set) (bool, error) {
		return request.Contains(solver, x, each(p, exact.FromBigRat))
	})
}
