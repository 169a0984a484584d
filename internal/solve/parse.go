package solve

import (
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// ParseCondition returns the condition that a bare formula puts on the names of a set.
func ParseCondition(set *formula.Set, text string) Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		f, err := isl.ReadCondition(b, text, set.Names, vars)
		return f, source.In("condition", err)
	}
}

// ParseObjective returns a term on the names of a set, or a ratio of two.
func ParseObjective(set *formula.Set, text string) Objective {
	return func(b *formula.Builder, vars []*formula.Var) (num, den formula.Term, err error) {
		num, den, err = isl.ReadObjective(b, text, set.Names, vars)
		return num, den, source.In("objective", err)
	}
}
