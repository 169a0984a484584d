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
			o.prover.indivisible()
			o.sat.Refute(conflict)
			return
		}
	}
	if o.prover != nil && o.tighten(c) || o.delegate(q, c, fractional) {
		return
	}
	v := o.narrowest(fractional)
	if !o.isFewValued(v) && o.branchings > patience && o.branchings%2 == 0 && o.bisect(q, c) {
		return
	}
	o.branch(q, v, o.lp.Value(v).Floor())
}

// fewValues is the most that a column may have for a search to try them all.
const fewValues = 1 << 10

func (o *Oracle) isFewValued(v simplex.Var) bool {
	low, high := o.lp.Bound(v, lower), o.lp.Bound(v, upper)
	return low != nil && high != nil && high.Real.Sub(low.Real).Cmp(exact.NewRat(fewValues)) < 0
}

// bisect halves the widest range of the integer columns that have few values, though it is whole. Once those are
// fixed, the quotients of their large multiples are too, along which branching could walk for ever.
func (o *Oracle) bisect(q *question, c *implicant) bool {
	widest, most := none, exact.Rat{}
	for v := range simplex.Var(len(c.has)) {
		if c.has[v] && o.columns[v].isInteger && o.isFewValued(v) {
			if width := o.lp.Bound(v, upper).Real.Sub(o.lp.Bound(v, lower).Real); width.Cmp(most) > 0 {
				widest, most = v, width
			}
		}
	}
	if widest != none {
		o.branch(q, widest, o.lp.Bound(widest, lower).Real.Floor().Add(most.Floor().Div(exact.NewInt(2))))
	}
	return widest != none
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

// branch has the search decide, for the rest of a question, whether a column is at most some value.
func (o *Oracle) branch(q *question, v simplex.Var, most exact.Int) {
	l := o.atMost(v, most.Rat(), false)
	o.sat.Require(l.Var())
	q.branches = append(q.branches, l.Var())
}
