package quasi

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A table of all remainders is cheap up to the period longestTidied, and always worth a try up to shortPeriod.
const longestTidied, shortPeriod = 256, 16

// Tidy returns the same function as x, in a form that is no longer.
//
// A floor is a linear term, its slope, plus a periodic rest. Some floors whose slopes have a [Cycle] are written so,
// their rests are tabulated, and each coefficient becomes a staircase. That form is canonical for one cycle. So what
// is a polynomial in truth loses those floors, and what is 0 shows it.
func Tidy(b *formula.Builder, x Poly) Poly { return tidied(b, x, x.Vars(), longestTidied) }

// tidied tries the cycles of some floors up to a period. Where a long one does not pay, the short ones within it may,
// as the coefficients of high powers have only those.
func tidied(b *formula.Builder, x Poly, floors []*formula.Var, longest int) Poly {
	for _, group := range groupFloors(floors, longest) {
		y := x
		if group.mayPay(x) {
			y = group.tabulate(b, x)
		}
		if y.Length() < x.Length() || y.Degree() < x.Degree() {
			x = y
		} else if group.Period > shortPeriod && x.Degree() > 2 {
			x = tidied(b, x, group.floors, shortPeriod)
		}
	}
	return x
}

// slope returns a term with the argument of each floor in place of that.
func slope(t formula.Term) formula.Term {
	return t.Replace(func(v *formula.Var) formula.Term {
		if v.Def == nil {
			return v.Term()
		}
		return slope(v.Def.Then)
	})
}

// slopes returns that of a floor, and those of the floors inside it. Their fractional parts decide its rest.
func slopes(v *formula.Var) (z []formula.Term) {
	if v.Def == nil {
		return nil
	}
	for _, m := range v.Def.Then.Monomials {
		z = append(z, slopes(m.Var)...)
	}
	return append(z, slope(v.Term()))
}

// A floorGroup is floors of the same variables, whose slopes have a cycle.
type floorGroup struct {
	*Cycle
	floors []*formula.Var
	slopes []formula.Term
}

func groupFloors(vars []*formula.Var, longest int) (groups []*floorGroup) {
	isAlike := func(x, y formula.Monomial) bool { return x.Var == y.Var }
	for _, v := range vars {
		own := slopes(v)
		isPlaced := own == nil
		for i := 0; i < len(groups) && !isPlaced; i++ {
			g := groups[i]
			if !slices.EqualFunc(slope(g.floors[0].Term()).Monomials, own[len(own)-1].Monomials, isAlike) {
				continue
			}
			joint := slices.Concat(g.slopes, own)
			if c := CycleOf(joint, longest); c != nil {
				g.Cycle, g.floors, isPlaced = c, append(g.floors, v), true
				if c.Period > 1 {
					g.slopes = []formula.Term{c.form.Scale(exact.NewInt(1).Over(exact.NewInt(c.Period)))}
				}
			}
		}
		if isPlaced {
			continue
		}
		if c := CycleOf(own, longest); c != nil {
			groups = append(groups, &floorGroup{c, []*formula.Var{v}, own})
		}
	}
	return groups
}

// mayPay reports whether a table could be shorter than the products that have the floors. It has a floor for each
// remainder, unless much cancels. And one of a single floor in each product is a table already, unless it is small.
func (g *floorGroup) mayPay(x Poly) bool {
	products, most := 0, 0
	for _, p := range x {
		n := lists.Count(p.Vars, func(v *formula.Var) bool { return formula.Contains(g.floors, v) })
		products, most = products+min(n, 1), max(most, n)
	}
	return g.Period <= shortPeriod || g.Period <= products && (most > 1 || len(g.floors) >= g.Period)
}

// tabulate returns x with staircases in place of the floors.
func (g *floorGroup) tabulate(b *formula.Builder, x Poly) Poly {
	isOwn := func(v *formula.Var) bool { return formula.Contains(g.floors, v) }
	rests := make([]map[*formula.Var]exact.Rat, g.Period)
	slopeOf := map[*formula.Var]formula.Term{}
	for _, v := range g.floors {
		slopeOf[v] = slope(v.Term())
	}
	for k := range rests {
		b.Meter.Spend(limit.AtomCost * len(g.floors))
		rests[k] = map[*formula.Var]exact.Rat{}
		point := formula.Evaluator(g.Point(k))
		for _, v := range g.floors {
			rests[k][v] = point.At(v.Term()).Sub(point.At(slopeOf[v]))
		}
	}
	// From here a floor of the group stands for its rest.
	x = x.Replace(b.Meter, func(v *formula.Var) formula.Term {
		return v.Term().Add(slopeOf[v])
	})
	var summands []Poly
	for others, periodic := range x.byOthers(isOwn) {
		b.Meter.Spend(limit.RationalCost * g.Period * len(periodic) * (1 + periodic.Degree()))
		values := lists.Map(rests, func(rest map[*formula.Var]exact.Rat) exact.Rat {
			return periodic.at(func(v *formula.Var) exact.Rat { return rest[v] })
		})
		summands = append(summands, Linear(g.Staircase(b, values)).Mul(b.Meter, others))
	}
	return Total(b.Meter, summands...)
}

// byOthers yields each product of the variables that fail a test, with its coefficient in those that pass.
func (x Poly) byOthers(isOwn func(*formula.Var) bool) iter.Seq2[Poly, Poly] {
	type split struct{ others, own Product }
	splits := lists.Map(x, func(p Product) split {
		others := slices.DeleteFunc(slices.Clone(p.Vars), isOwn)
		return split{Product{exact.NewRat(1), others}, Product{p.Coef, lists.Filter(p.Vars, isOwn)}}
	})
	slices.SortStableFunc(splits, func(x, y split) int { return byDegree(x.others, y.others) })
	return func(yield func(Poly, Poly) bool) {
		var own Poly
		for i, s := range splits {
			own = append(own, s.own)
			if i+1 < len(splits) && byDegree(s.others, splits[i+1].others) == 0 {
				continue
			}
			if !yield(Poly{s.others}, own) {
				return
			}
			own = nil
		}
	}
}
