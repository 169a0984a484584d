package format

import (
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
)

// ParseCondition returns the condition that a bare formula puts on the names of a set.
func ParseCondition(set *formula.Set, text string) formula.Condition {
	return isl.Condition("condition", text, set.Names)
}

// ParseGoal returns the bound of a term on the names of a set, or of a ratio of two,
// which may have irrational coefficients where those apply.
func ParseGoal(set *formula.Set, text string) formula.Goal {
	return formula.Goal{
		Objective: isl.Objective("objective", text, set.Names),
		Algebraic: func(b *formula.Builder, beta algebraic.Number) (*formula.AlgebraicTerm, error) {
			return isl.ReadAlgebraic(b, "objective", text, set.Names, beta)
		},
	}
}
