package autohull

import (
	"context"
	"math/big"
	"strings"

	"github.com/autohull/autohull/internal/request"
)

// Formula returns a short formula without quantifiers for s, in isl's notation. If it
// finds none the error matches [ErrLimit], and says so if there is proved to be none.
func (s *Set) Formula(ctx context.Context) (string, error) {
	var z strings.Builder
	err := s.WriteFormula(ctx, &z, "text")
	return strings.TrimSpace(z.String()), err
}

// A Definability says whether a set has a formula of Presburger arithmetic.
type Definability struct {
	Holds   bool
	Formula string // as [Set.Formula] gives it, if there is one
	Reason  string // why there is none, otherwise
	// Start and Step are set if the reason is a line, as it usually is: the set of the
	// t ≥ 0 for which Start + t·Step is a member never becomes periodic.
	Start, Step []*big.Int
}

// Definable decides whether a set of integer vectors has a formula. In more than two variables
// it may leave that open, with an error that matches [ErrLimit].
func (s *Set) Definable(ctx context.Context) (*Definability, error) {
	d, err := ask(ctx, s, request.Definable)
	if err != nil {
		return nil, err
	}
	z := &Definability{Holds: d.Holds(), Formula: d.Formula, Reason: d.Reason}
	if d.Line != nil {
		z.Start, z.Step = integers(d.Line.Start), integers(d.Line.Step)
	}
	return z, nil
}
