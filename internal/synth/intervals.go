package synth

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// asIntervals returns the disjuncts of a formula in one variable, from the left: intervals, and on either side a
// pattern that repeats. It returns nil if they would be many.
func (w *writer) asIntervals(f *formula.Formula) []*formula.Formula {
	if len(w.vars) != 1 || !f.IsEvaluable() || countDefined(f) == 0 {
		return nil
	}
	along := w.vars[0]
	if !along.Real { // each integer stands for the reals up to the next
		along = w.NewVar(true)
		f = w.NewReplacer(map[*formula.Var]formula.Term{w.vars[0]: w.Floor(along.Term())}).Formula(f)
	}
	reach, period, isPeriodic := outline(f)
	if !isPeriodic {
		return nil
	}
	if period.IsZero() {
		period = exact.NewRat(1)
	}
	// Beyond the reach the set repeats, and two periods show how.
	end := reach.Add(period).Add(period).Add(period)
	cuts, isIn := w.cuts(f, along, end.Neg(), end)
	if cuts == nil {
		return nil
	}
	x := w.vars[0].Term()
	mirrored, below := w.tail(x.Neg(), mirror(cuts), end, period)
	rest, above := w.tail(x, cuts, end, period)
	if rest == nil && above != nil {
		return []*formula.Formula{above}
	}
	cuts = cuts[min(len(cuts)-len(mirrored), len(rest)):len(rest)]
	parts := w.intervals(x, cuts, isIn && below == nil)
	return slices.Concat([]*formula.Formula{cmp.Or(below, w.False)}, parts, []*formula.Formula{cmp.Or(above, w.False)})
}

// tail returns the cuts before the pattern that repeats up to an end, and the formula of that, or nil if there is none.
func (w *writer) tail(x formula.Term, cuts []cut, end, period exact.Rat) (rest []cut, pattern *formula.Formula) {
	n := lists.Count(cuts, func(c cut) bool { return c.at.Cmp(end.Sub(period)) >= 0 })
	if n == 0 {
		return cuts, nil
	}
	repeats := func(i, n int, period exact.Rat) bool {
		return i+n >= len(cuts) || cuts[i].isAfter == cuts[i+n].isAfter && cuts[i].at.Add(period).Cmp(cuts[i+n].at) == 0
	}
	first := len(cuts) - 2*n
	for size := 2; size < n; size += 2 {
		shorter := period.Mul(exact.NewRat(size)).Quo(exact.NewRat(n))
		if !slices.ContainsFunc(lists.Indices(2*n), func(i int) bool { return !repeats(first+i, size, shorter) }) {
			n, period = size, shorter
		}
	}
	for first > 0 && repeats(first-1, n, period) {
		first--
	}
	isEverywhere := first == 0 && cuts[0].at.Cmp(period.Sub(end)) <= 0
	if !cuts[first].opens {
		first++
	}
	// Each interval of the pattern lies from a multiple of the period, or else from its own beginning.
	var alternatives []*formula.Formula
	for i := first; i < first+n; i += 2 {
		open, shut := cuts[i], cuts[i+1]
		base := period.Mul(open.at.Quo(period).Floor().Rat())
		if length := shut.at.Sub(base).Cmp(period); length > 0 || length == 0 && shut.isAfter {
			base = open.at
		}
		open.at, shut.at = open.at.Sub(base), shut.at.Sub(base)
		shift := base.Sub(period.Mul(middle(base, base.Add(period)).Quo(period).Floor().Rat())) // the nearest to 0
		within := w.Mod(x.Plus(shift.Neg()), period)
		alternatives = append(alternatives, w.And(w.beside(within, open, !open.at.IsZero() || open.isAfter),
			w.beside(within, shut, shut.at.Cmp(period) < 0)))
		if at, isPoint := w.point(cuts[i], cuts[i+1]); isPoint {
			alternatives[len(alternatives)-1] = w.Whole(x.Plus(at.Neg()).Scale(exact.NewRat(1).Quo(period)))
		}
	}
	if isEverywhere {
		return nil, w.Or(alternatives...)
	}
	return cuts[:first], w.And(w.beside(x, cuts[first], true), w.Or(alternatives...))
}

// beside returns that a term is on the inner side of a cut, if that is needed.
func (w *writer) beside(t formula.Term, c cut, isNeeded bool) *formula.Formula {
	if !isNeeded {
		return w.True
	}
	rel := formula.GreaterEq
	if c.isAfter {
		rel = formula.Greater
	}
	if !c.opens {
		rel = rel.Not()
	}
	return w.Bound(t, rel, c.at)
}

// intervals returns the formula of each that some cuts make.
func (w *writer) intervals(x formula.Term, cuts []cut, startsIn bool) (z []*formula.Formula) {
	from, isIn := w.True, startsIn
	for i, c := range cuts {
		if isIn = c.opens; isIn {
			from = w.beside(x, c, true)
		} else {
			z = append(z, w.And(from, w.beside(x, c, true)))
			if at, isPoint := w.point(cuts[max(i-1, 0)], c); i > 0 && isPoint {
				z[len(z)-1] = w.Bound(x, formula.Equal, at)
			}
		}
	}
	if isIn {
		z = append(z, from)
	}
	return z
}

// inOrder returns the set of some disjuncts, which is written in their order.
func (w *writer) inOrder(disjuncts []*formula.Formula) *formula.Set {
	z := newWriter(w.Meter, w.names, w.sorts)
	return formula.NewSet(z.names, z.vars, z.Or(lists.Map(disjuncts, func(f *formula.Formula) *formula.Formula {
		return z.Import(formula.NewSet(w.names, w.vars, f), formula.Terms(z.vars))
	})...))
}

// point returns the member between two cuts, if there is just one.
func (w *writer) point(open, shut cut) (at exact.Rat, isPoint bool) {
	if w.vars[0].Real {
		return open.at, open.at.Cmp(shut.at) == 0
	}
	if at = open.at; open.isAfter {
		at = shut.at
	}
	return at, shut.at.Sub(open.at).Cmp(exact.NewRat(1)) == 0
}

// linedUp returns the verdict for a formula in one variable as its intervals, if those have fewer floors or
// comparisons, and at most so many of the latter. Otherwise it returns nil.
func (w *writer) linedUp(f *formula.Formula, longest int) *Verdict {
	parts := w.asIntervals(f)
	intervals := w.Or(parts...)
	length := intervals.Length().Comparisons
	isPlainer := countDefined(intervals) < countDefined(f) || length < f.Length().Comparisons
	if parts == nil || !isPlainer || length > longest || !w.isEquivalent(f, intervals) {
		return nil
	}
	return &Verdict{Formula: w.inOrder(parts)}
}

// hasNestedFloors reports whether a formula has a floor inside another.
func hasNestedFloors(f *formula.Formula) (has bool) {
	isDefined := func(m formula.Monomial) bool { return m.Var.Def != nil }
	f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		has = has || v.Def != nil && slices.ContainsFunc(v.Def.Then.Monomials, isDefined)
	})
	return has
}
