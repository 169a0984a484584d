package search

import (
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// makeWhole rules out the current values, at which some integer columns of an implicant have fractions.
func (o *Oracle) makeWhole(q *question, c *implicant, fractional []simplex.Var) {
	isInteger := func(v simplex.Var) bool { return o.columns[v].isInteger }
	for _, v := range fractional {
		if conflict, found := o.lp.Indivisible(v, isInteger); found {
			o.sat.Refute(conflict)
			return
		}
	}
	if !o.delegate(q, c, fractional) {
		o.branch(q, o.narrowest(fractional))
	}
}

// narrowest returns the column with the fewest values, or if none is bounded, each in turn.
func (o *Oracle) narrowest(columns []simplex.Var) simplex.Var {
	o.branchings++
	best := columns[o.branchings%len(columns)]
	var least *exact.Rat
	for _, v := range columns {
		low, high := o.lp.Bound(v, lower), o.lp.Bound(v, upper)
		if low == nil || high == nil {
			continue
		}
		if width := high.Real.Sub(low.Real); least == nil || width.Cmp(*least) < 0 {
			best, least = v, &width
		}
	}
	return best
}

// branch has the search decide, for the rest of a question, on which side of its fraction a column lies.
func (o *Oracle) branch(q *question, v simplex.Var) {
	l := o.atMost(v, o.lp.Value(v).Floor().Rat(), false)
	o.sat.Require(l.Var())
	q.branches = append(q.branches, l.Var())
}
