package request

import (
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/synth/refute"
)

// A Definability says whether a set has a Presburger formula.
type Definability struct {
	Formula string       // in the default format, if there is one
	Reason  string       // why not, otherwise
	Line    *refute.Line // if that is the reason
}

// Definable decides whether a set has a Presburger formula.
func Definable(s *solve.Solver, set *formula.Set) (*Definability, error) {
	verdict, err := synth.Definable(s, set)
	if err != nil {
		return nil, err
	}
	if r := verdict.Refutation; r != nil {
		return &Definability{Reason: r.String(), Line: r.Line}, nil
	}
	f, err := format.Named(format.Formulas, "text")
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	err = f.WriteFormula(&text, verdict.Formula)
	return &Definability{Formula: strings.TrimSpace(text.String())}, err
}
