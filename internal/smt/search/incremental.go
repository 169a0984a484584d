package search

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Require adds a formula without quantifiers to the problem.
func (o *Oracle) Require(m *limit.Meter, f *formula.Formula) {
	o.use(m)
	o.whole, o.sample, o.lastAnswer = nil, nil, nil
	o.require(f)
}

// Core returns those of the formulas of the last call of [Oracle.Satisfy] that its failure rests on.
func (o *Oracle) Core(more []*formula.Formula) []*formula.Formula {
	if len(more) == 0 {
		return nil
	}
	core := o.sat.Core(o.assumed)
	return lists.Filter(more, func(f *formula.Formula) bool { return slices.Contains(core, o.lit(f)) })
}

// Size returns the number of atoms and gates, all of which a solution decides.
func (o *Oracle) Size() int { return len(o.atoms) }
