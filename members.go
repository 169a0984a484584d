package autohull

import (
	"context"
	"iter"
	"math/big"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

// Count returns the number of members of s, if they are finitely many. It counts the
// paths of an automaton, or by Barvinok's method, so a large number costs no more than a small one.
func (s *Set) Count(ctx context.Context) (n *big.Int, finite bool, err error) {
	count, err := askWhole(ctx, s, func(solver *solve.Solver, x request.Subject) (*exact.Int, error) {
		return solver.Count(x.Set)
	})
	if count == nil {
		return nil, false, err
	}
	return count.Big(), true, nil
}

// Members returns the members of a set of integer vectors, each once, as they are found.
// A finite set comes in lexicographic order. An infinite one comes box by box, for the
// boxes -rᵏ ≤ x < rᵏ in its base r, so that every member comes in the end.
//
// An error is the last element of the sequence.
func (s *Set) Members(ctx context.Context) iter.Seq2[[]*big.Int, error] {
	return func(yield func([]*big.Int, error) bool) {
		_, err := askWhole(ctx, s, func(solver *solve.Solver, x request.Subject) (none struct{}, err error) {
			return none, solver.List(x.Set, func(member exact.Vec) bool { return yield(integers(member), nil) })
		})
		if err != nil {
			yield(nil, err)
		}
	}
}
