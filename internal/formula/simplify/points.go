package simplify

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A run is a list of test points: start, start + step, … .
type run struct {
	start formula.Term
	step  exact.Rat
	count int
	// nudge is ±1 for a point infinitesimally above or below, and ±2 for one that
	// is infinitely far, and congruent to it.
	nudge int
}

const far = 2

func points(runs []run) (n int) {
	for _, r := range runs {
		n += r.count
	}
	return n
}

// testPoints eliminates v by virtual substitution: ∃v. f is the disjunction of f
// at finitely many terms. It takes the shortest of the lists that it knows.
func (s *Simplifier) testPoints(v *formula.Var, conjuncts []*formula.Formula, bounds *facts) *elimination {
	if s.rules&TestPoints == 0 {
		return nil
	}
	f := s.And(conjuncts...)
	atoms, entangled := s.atomsOf(v, f)
	lists := [][]run{s.roots(v, f, factDepth), values(v, v.Term(), rangeOf(v, conjuncts, bounds.box))}
	for _, form := range bounds.forms {
		if !form.Coef(v).IsZero() {
			lists = append(lists, values(v, form.Term, bounds.ranges[form]))
		}
	}
	if !entangled {
		lists = append(lists, ends(v, atoms, conjuncts, 1), ends(v, atoms, conjuncts, -1))
	}
	lists = slices.DeleteFunc(lists, func(runs []run) bool { return runs == nil })
	if len(lists) == 0 {
		return nil
	}
	runs := slices.MinFunc(lists, func(x, y []run) int { return points(x) - points(y) })
	if n := points(runs); n > s.effort.realPoints || !v.Real && n > s.effort.integerPoints {
		return nil
	}
	size := 0
	f.Walk(func(g *formula.Formula) bool {
		if len(g.Args) == 0 {
			size++
		}
		return true
	})
	s.Meter.Spend(limit.NodeCost * size)
	return &elimination{growth: (points(runs) - 1) * size, result: func() *formula.Formula {
		var cases []*formula.Formula
		for _, r := range runs {
			for i := range r.count {
				cases = append(cases, s.at(f, v, r.start.Plus(r.step.Mul(exact.NewRat(i))), r.nudge))
			}
		}
		return s.Or(cases...)
	}}
}

// atomsOf returns the atoms of f that mention v, each with the sign that it has
// in f, and whether one of them also mentions a variable that f binds.
func (s *Simplifier) atomsOf(v *formula.Var, f *formula.Formula) (atoms []*formula.Formula, entangled bool) {
	seen := map[*formula.Formula]bool{}
	var visit func(*formula.Formula)
	visit = func(g *formula.Formula) {
		if seen[g] || !g.Has(v) {
			return
		}
		s.Meter.Spend(limit.RationalCost)
		seen[g] = true
		if g.IsLinear() {
			atoms = append(atoms, g)
			entangled = entangled || slices.ContainsFunc(g.Free(), func(w *formula.Var) bool { return !f.Has(w) })
		}
		for _, arg := range g.Args {
			visit(s.NotIf(g.Negated, arg))
		}
	}
	visit(f)
	return atoms, entangled
}

// roots returns the values that the equalities in f force on v, or nil.
func (s *Simplifier) roots(v *formula.Var, f *formula.Formula, depth int) (runs []run) {
	switch {
	case depth == 0 || !f.Has(v):
	case f.Kind == formula.Compare && f.Rel == formula.Equal:
		return []run{{start: f.Difference().Solve(v), count: 1}}
	case f.Kind == formula.And || f.Kind == formula.Or:
		s.Meter.Spend(limit.TermCost * len(f.Args))
		for _, arg := range f.Args {
			switch some := s.roots(v, arg, depth-1); {
			case f.Kind == formula.Or && some == nil:
				return nil
			case f.Kind == formula.Or:
				runs = append(runs, some...)
			case some != nil && (runs == nil || len(some) < len(runs)):
				runs = some
			}
		}
	}
	return runs
}

// values returns the values of v at which a sum of integer variables takes each of
// its values in a bounded range, or nil.
func values(v *formula.Var, sum formula.Term, within interval) []run {
	if sum.HasReal() || !within.isBounded() {
		return nil
	}
	first := within.low.value.Ceil()
	count := capped(within.high.value.Floor().Sub(first).Add(exact.NewInt(1)))
	return []run{{start: sum.Plus(first.Neg().Rat()).Solve(v), step: one.Quo(sum.Coef(v)), count: count}}
}

// capped returns a count of test points, or for a huge one a number that no effort allows.
func capped(n exact.Int) int {
	const huge = 1 << 24
	if n.Cmp(exact.NewInt(huge)) > 0 {
		return huge
	}
	count, _ := n.Int64()
	return int(max(count, 0))
}

// ends returns the points at which the atoms can become true as v rises
// (direction 1) or falls (-1), or nil if they cannot be written as terms.
//
// For a real these are Loos and Weispfenning's points. For an integer they are
// Cooper's: the first solution is within one period of the congruences from a bound.
func ends(v *formula.Var, atoms, conjuncts []*formula.Formula, direction int) []run {
	inward := formula.Greater
	if direction < 0 {
		inward = formula.Less
	}
	period := exact.NewInt(1)
	for _, f := range atoms {
		if f.Kind == formula.Congruent {
			if v.Real {
				return nil
			}
			period = exact.LCM(period, f.Modulus.Div(exact.GCD(f.Modulus, f.Form.Coef(v).Num())))
		}
	}
	runs := []run{}
	if !slices.ContainsFunc(conjuncts, func(f *formula.Formula) bool {
		return f.Kind == formula.Compare && relationOf(v, f)&inward.Flip() == 0
	}) {
		runs = append(runs, run{step: one, count: capped(period), nudge: -far * direction})
	}
	for _, f := range atoms {
		if f.Kind != formula.Compare {
			continue
		}
		rel, a := relationOf(v, f), f.Form.Coef(v).Abs().Num()
		r := run{start: f.Difference().Solve(v), count: 1}
		switch {
		case rel == formula.Equal:
		case rel&inward == 0:
			continue
		case v.Real && rel&formula.Equal == 0:
			r.nudge = direction
		case v.Real:
		case f.Form.HasReal():
			return nil
		default:
			r.step, r.count = exact.NewInt(direction).Over(a), capped(a.Mul(period))
			if rel == formula.NotEqual {
				r.start = r.start.Plus(r.step)
			}
		}
		runs = append(runs, r)
	}
	return runs
}

// at returns "a test point is a value of v, and f holds there".
func (s *Simplifier) at(f *formula.Formula, v *formula.Var, point formula.Term, nudge int) *formula.Formula {
	possible := s.True
	if !v.Real {
		possible = s.Whole(point)
		if possible.IsFalse() {
			return possible
		}
	}
	return s.And(possible, s.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		switch {
		case !g.Has(v):
			return g
		case !g.IsLinear():
			return nil
		}
		a := g.Form.Coef(v)
		t := g.Difference().Add(point.Sub(v.Term()).Scale(a))
		holdsBeyond := g.Rel.Holds(cmp.Compare(a.Sign()*nudge, 0)) // by the sign that the nudge gives t
		switch {
		case g.Kind == formula.Congruent || nudge == 0:
			return s.Restate(g, t)
		case nudge == far || nudge == -far:
			return s.Bool(holdsBeyond)
		}
		rel := g.Rel &^ formula.Equal // an infinitesimal decides only where t is 0
		if holdsBeyond {
			rel |= formula.Equal
		}
		if rel == 0 || rel.Not() == 0 {
			return s.Bool(rel != 0)
		}
		return s.Sign(t, rel)
	}))
}
