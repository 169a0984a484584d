package pdr

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

// generalized returns a larger cube that is still blocked at a level.
func (e *Engine) generalized(location int, c cube, level int) cube {
	const mostFailures = 8
	try := func(candidate cube) bool {
		t, _, core := e.entry(location, candidate, level)
		if t == nil {
			c = core
		}
		return t == nil
	}
	failures := 0
	for _, f := range slices.Backward(slices.Clone(c)) {
		if i := slices.Index(c, f); i >= 0 && len(c) > 1 && failures < mostFailures {
			if failures++; try(slices.Delete(slices.Clone(c), i, i+1)) {
				failures = 0
			}
		}
	}
	for isWider := true; isWider; {
		isWider = slices.ContainsFunc(e.sums(c), try)
	}
	return c
}

// sums returns cubes that have the sum of some inequalities of c in place of those. That is how a relation between
// variables is learned from bounds on each.
func (e *Engine) sums(c cube) (candidates []cube) {
	const mostPaired = 4
	isNumeric := func(f *formula.Formula) bool { return f.Kind == formula.Compare && !e.IsBoolean(f) }
	rows := lists.Filter(c, isNumeric)
	add := func(some ...*formula.Formula) {
		rel := formula.LessEq
		if slices.ContainsFunc(some, func(f *formula.Formula) bool { return !f.Rel.Holds(0) }) {
			rel = formula.Less
		}
		if sum := e.Sign(formula.Sum(lists.Map(some, excess)...), rel); sum.IsLinear() {
			rest := lists.Filter(c, func(f *formula.Formula) bool { return !slices.Contains(some, f) })
			candidates = append(candidates, e.cubeOf(e.And(append(rest, sum)...)))
		}
	}
	if len(rows) > 2 {
		add(rows...)
	}
	for i := 0; i < len(rows) && len(rows) <= mostPaired; i++ {
		for _, other := range rows[:i] {
			add(rows[i], other)
		}
	}
	return candidates
}
