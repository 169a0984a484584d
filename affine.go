package autohull

import (
	"context"
	"math/big"

	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
)

// A Congruence says Coefficients·x ≡ Remainder (mod Modulus).
type Congruence struct {
	Coefficients       []*big.Int
	Remainder, Modulus *big.Int
}

// An AffineHull is the equalities that hold on a whole set, and the congruences of
// the smallest lattice that holds its integer variables.
type AffineHull struct {
	Variables   []string
	Empty       bool
	Equalities  []Constraint
	Congruences []Congruence
}

// Affine returns the affine hull of s. For an automaton it takes polynomial time.
func (s *Set) Affine(ctx context.Context) (*AffineHull, error) {
	h, err := ask(ctx, s, request.Affine)
	if err != nil {
		return nil, err
	}
	equalities, congruences := lists.Map(h.Equalities, constraint), lists.Map(h.Congruences, congruence)
	return &AffineHull{s.Variables(), h.Empty, equalities, congruences}, nil
}

func congruence(c affine.Congruence) Congruence {
	return Congruence{integers(c.Coefficients), c.Remainder.Big(), c.Modulus.Big()}
}
