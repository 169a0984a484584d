package solve

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Core returns a set with enough of some suspects to leave a stack without a solution, as it is with them all. It need
// not be minimal, and has them all if a budget of steps finds no better. isEmpty decides a conjunction of any formulas.
func (s *Sequence) Core(
	m *limit.Meter, steps int, stack *formula.Stack, suspects []*formula.Formula,
	isEmpty func(*limit.Meter, []*formula.Formula) bool,
) map[*formula.Formula]bool {
	core, formulas := lists.Set(suspects), stack.Above(nil)
	m.TryAs("core", steps, func(m *limit.Meter) {
		var c *increments
		if c, s.search = s.search.movedTo(m, stack), nil; c != nil {
			if c.solve(m) == nil {
				core = c.core(formulas)
			}
			s.search = c
			return
		}
		dropped := map[*formula.Formula]bool{}
		for _, f := range suspects {
			dropped[f] = true
			dropped[f] = isEmpty(m, lists.Filter(formulas, func(g *formula.Formula) bool { return !dropped[g] }))
			core[f] = !dropped[f]
		}
	})
	return core
}

// core returns those of the formulas of the stack on which the failure of the last search rests.
func (c *increments) core(formulas []*formula.Formula) map[*formula.Formula]bool {
	isUsed, core := lists.Set(c.oracle.Core(c.copies)), map[*formula.Formula]bool{}
	for i, f := range formulas {
		core[f] = isUsed[c.copies[i]]
	}
	return core
}
