package synth

import (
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
