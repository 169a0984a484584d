package synth

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A cut is where a set of reals begins or ends: just before a number, or just after it.
type cut struct {
	at      exact.Rat
	isAfter bool
	opens   bool
}

// A wave describes a term in one variable: it is slope·x, plus something of a period that stays within a margin.
// A period of 0 is any.
type wave struct{ slope, margin, period exact.Rat }

// mostCuts is the most pieces of the line that are looked at one by one.
const mostCuts = 1 << 12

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

// outline returns a bound beyond which a formula repeats with a period, unless it has conditional terms.
func outline(f *formula.Formula) (reach, period exact.Rat, isPeriodic bool) {
	isPeriodic = true
	waves := map[*formula.Var]wave{}
	var of func(t formula.Term) wave
	of = func(t formula.Term) wave {
		z := wave{margin: t.Const.Abs()}
		for _, m := range t.Monomials {
			v, isKnown := waves[m.Var]
			switch def := m.Var.Def; {
			case def == nil:
				v = wave{slope: exact.NewRat(1)}
			case def.If != nil:
				isPeriodic = false
			case !isKnown:
				v = of(def.Then)
				v.margin, v.period = v.margin.Add(exact.NewRat(1)), v.repeating(exact.NewRat(1))
				waves[m.Var] = v
			}
			z = wave{z.slope.Add(v.slope.Mul(m.Coef)), z.margin.Add(v.margin.Mul(m.Coef.Abs())), common(z.period, v.period)}
		}
		return z
	}
	f.Walk(func(g *formula.Formula) bool {
		if !g.IsLinear() {
			return true
		}
		switch v := of(g.Difference()); {
		case g.Kind == formula.Congruent:
			period = common(period, v.repeating(g.Modulus.Rat()))
		case v.slope.IsZero():
			period = common(period, v.period)
		case v.margin.Quo(v.slope.Abs()).Cmp(reach) > 0:
			reach = v.margin.Quo(v.slope.Abs())
		}
		return false
	})
	return reach, period, isPeriodic
}

// repeating returns a period of a wave over which it grows by a multiple of a number.
func (v wave) repeating(unit exact.Rat) exact.Rat {
	if v.slope.IsZero() {
		return v.period
	}
	return common(v.period, unit.Quo(v.slope.Abs()))
}

// common returns the least common multiple of two periods.
func common(p, q exact.Rat) exact.Rat {
	if p.IsZero() || q.IsZero() {
		return p.Add(q)
	}
	return exact.LCM(p.Num(), q.Num()).Over(exact.GCD(p.Den(), q.Den()))
}

// cuts returns those of a formula between two numbers, or nil if they are too many, and whether it holds at the first.
func (w *writer) cuts(f *formula.Formula, along *formula.Var, from, to exact.Rat) (cuts []cut, startsIn bool) {
	holds := func(x exact.Rat) bool {
		w.Meter.Spend(f.EvaluationCost())
		return f.Holds(func(*formula.Var) exact.Rat { return x })
	}
	points := w.breaks(f, along, from, to)
	if points == nil {
		return nil, false
	}
	cuts, startsIn = []cut{}, holds(from)
	isIn := startsIn
	for i, x := range points[:len(points)-1] {
		for _, c := range []cut{{x, false, holds(x)}, {x, true, holds(middle(x, points[i+1]))}} {
			if c.opens != isIn {
				cuts, isIn = append(cuts, c), c.opens
			}
		}
	}
	return cuts, startsIn
}

func middle(x, y exact.Rat) exact.Rat { return x.Add(y).Quo(exact.NewRat(2)) }

// breaks returns some numbers from one to another, between which a formula does not change, or nil for too many.
// The inner floors come first, so each term is linear between the numbers so far.
func (w *writer) breaks(f *formula.Formula, along *formula.Var, from, to exact.Rat) []exact.Rat {
	points := []exact.Rat{from, to}
	// refine adds the numbers at which a term is 0, or a multiple of a unit that is not 0.
	refine := func(t formula.Term, unit exact.Rat) {
		at := func(x exact.Rat) exact.Rat { return formula.Evaluator(func(*formula.Var) exact.Rat { return x }).At(t) }
		slope, finer := t.Coef(along), points[:min(len(points), 1):min(len(points), 1)]
		for i := 1; i < len(points) && len(finer) <= mostCuts; i++ {
			if w.Meter.Spend(limit.RationalCost); !slope.IsZero() {
				inside := middle(points[i-1], points[i])
				x, step := inside.Sub(at(inside).Quo(slope)), unit.Quo(slope.Abs())
				if !step.IsZero() {
					x = x.Add(step.Mul(points[i-1].Sub(x).Quo(step).Ceil().Rat()))
				}
				for ; x.Cmp(points[i]) < 0 && len(finer) <= mostCuts; x = x.Add(step) {
					if x.Cmp(points[i-1]) > 0 {
						finer = append(finer, x)
					}
					if step.IsZero() {
						break
					}
				}
			}
			finer = append(finer, points[i])
		}
		if points = finer; len(points) > mostCuts {
			points = nil
		}
	}
	var floors []*formula.Var
	f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) { floors = append(floors, v) })
	for _, v := range formula.Distinct(floors) {
		if v.Def != nil {
			refine(v.Def.Then, exact.NewRat(1))
		}
	}
	f.Walk(func(g *formula.Formula) bool {
		if g.IsLinear() {
			refine(g.Difference(), g.Modulus.Rat())
		}
		return true
	})
	return points
}

// mirror returns the cuts of the negatives of a set.
func mirror(cuts []cut) []cut {
	z := lists.Map(cuts, func(c cut) cut { return cut{c.at.Neg(), !c.isAfter, !c.opens} })
	slices.Reverse(z)
	return z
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
