package autohull

import (
	"context"
	"iter"
	"math/big"

	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// Count returns the number of members of s, if they are finitely many. It counts the
// paths of an automaton, or by Barvinok's method, so a large number costs no more than a small one.
// It refuses a map, and a set with free parameters: see [Set.CountBy] and [Set.Flatten].
func (s *Set) Count(ctx context.Context) (n *big.Int, finite bool, err error) {
	number, err := askAll(ctx, s, func(m *limit.Meter, u request.Union) (*request.Number, error) {
		if err := refuseParameters(m, u, quasi.Count, "Set.CountBy"); err != nil {
			return nil, err
		}
		return u.Count(m)
	})
	if err != nil || number.Count == nil {
		return nil, false, err
	}
	return number.Count.Big(), true, nil
}

// Members returns the members of a set of integer vectors, each once, as they are found.
// A finite set comes in lexicographic order. An infinite one comes box by box, for the
// boxes -rᵏ ≤ x < rᵏ in its base r, so that every member comes in the end.
//
// An error is the last element of the sequence.
func (s *Set) Members(ctx context.Context) iter.Seq2[[]*big.Int, error] {
	return func(yield func([]*big.Int, error) bool) {
		resume, isWanted := func() {}, true
		visit := func(member request.Member) bool {
			// A panic of the caller's loop is no fault of this package, and goes on once the work has been ended.
			defer func() {
				if thrown := recover(); thrown != nil {
					resume = func() { panic(thrown) }
				}
			}()
			isWanted = yield(integers(member.Values), nil)
			return isWanted
		}
		_, err := ask(ctx, s, func(m *limit.Meter, x *request.Subject) (struct{}, error) {
			return struct{}{}, request.Union{x}.List(m, visit)
		})
		resume()
		if err != nil && isWanted {
			yield(nil, err)
		}
	}
}
