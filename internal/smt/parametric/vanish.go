package parametric

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// vanishes reports whether a polynomial has been shown to be 0 wherever a formula of the parameters holds.
//
// Unless it is 0 everywhere, that takes a formula whose cases are thin. Their equations and congruences are solved. A
// case that is a few values wide is cut into one for each.
func (p Problem) vanishes(x quasi.Poly, where *formula.Formula) (isShown bool) {
	const steps = 1 << 20
	if len(x) == 0 {
		return true
	}
	vars := scope(nil).with(p.Parameters...)
	if vars.hasReal() {
		return false
	}
	p.Meter.Try(steps, p.within(func() { isShown = p.vanishesOn(x, vars, where) }))
	return isShown
}

func (p Problem) vanishesOn(x quasi.Poly, vars scope, where *formula.Formula) bool {
	if x = quasi.Tidy(p.Builder, x); len(x) == 0 {
		return true
	}
	isShown := true
	splitter{Problem: p, visit: func(s system) {
		isShown = isShown && p.vanishesIn(x, s)
	}}.split(system{vars: vars}, where)
	return isShown
}

func (p Problem) vanishesIn(x quasi.Poly, s system) bool {
	const widest = 8
	z, terms := p.solved(s, formula.Terms(s.vars))
	values := map[*formula.Var]formula.Term{}
	for i, v := range s.vars {
		values[v] = terms[i]
	}
	r := p.NewReplacer(values)
	x = x.Replace(p.Meter, func(v *formula.Var) formula.Term { return r.Term(v.Term()) })
	if x = quasi.Tidy(p.Builder, x); len(x) == 0 || p.isEmpty(z.literals...) {
		return true
	}
	relaxation, columns := p.relaxation(z.vars, z.literals)
	slacks, _ := p.slacks(z)
	for _, t := range slacks {
		far := relaxation.Furthest(normal(columns, t))
		if !polyhedron.IsPoint(far) {
			continue
		}
		width, fits := quasi.Value(t, formula.Values(columns, far.Coordinates())).Floor().Int64()
		if !fits || width >= widest {
			continue
		}
		for k := range width + 1 {
			if !p.vanishesIn(x, z.with(p.Bound(t, formula.Equal, exact.NewRat(k)))) {
				return false
			}
		}
		return true
	}
	return false
}
