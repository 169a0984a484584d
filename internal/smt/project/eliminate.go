package project

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// next returns the bound variable of a sort that is cheapest to eliminate, or nil: one that an equation
// gives, or else one whose coefficients are small. Those of a goal come last.
func (p *projection) next(isReal bool) (best *formula.Var) {
	const inEquation = -1 << 30
	cost := map[*formula.Var]int{}
	var vars []*formula.Var
	for _, f := range p.atoms {
		p.Meter.Spend(limit.TermCost * len(f.Form.Monomials))
		for _, m := range f.Form.Monomials {
			if m.Var.Real != isReal || !p.isBound(m.Var) {
				continue
			}
			vars = append(vars, m.Var)
			size := m.Coef.Num().BitLen()
			if f.Rel == formula.Equal {
				cost[m.Var] = min(cost[m.Var], inEquation+size)
			} else if cost[m.Var] >= 0 {
				cost[m.Var] = max(cost[m.Var], size)
			}
		}
	}
	for _, v := range vars {
		switch {
		case best == nil:
			best = v
		case p.isInGoal(v) != p.isInGoal(best):
			if p.isInGoal(best) {
				best = v
			}
		case cost[v] < cost[best]:
			best = v
		}
	}
	return best
}

// eliminate removes v from the atoms, or replaces it and removes a congruence.
func (p *projection) eliminate(v *formula.Var) {
	var with []*formula.Formula
	p.atoms = slices.DeleteFunc(p.atoms, func(f *formula.Formula) bool {
		if f.Has(v) {
			with = append(with, f)
		}
		return f.Has(v)
	})
	if !v.Real {
		with = p.rounded(v, with)
	}
	var equation, congruence *formula.Formula
	for _, f := range with {
		switch {
		case f.Kind == formula.Congruent:
			congruence = f
		case f.Rel == formula.Equal && (equation == nil || f.Form.Coef(v).Abs().Cmp(equation.Form.Coef(v).Abs()) < 0):
			equation = f
		}
	}
	switch {
	case equation != nil:
		p.replace(v, equation.Difference().Solve(v), with)
	case congruence != nil:
		p.solve(v, congruence, with)
	default:
		p.between(v, with)
	}
}

// replace adds some atoms with a term in place of v, and that the term is whole if v is.
func (p *projection) replace(v *formula.Var, t formula.Term, atoms []*formula.Formula) {
	if p.assign(v, t); !v.Real {
		p.add(p.Whole(t))
	}
	for _, f := range atoms {
		difference := f.Difference().Add(t.Sub(v.Term()).Scale(f.Form.Coef(v)))
		if f.Kind == formula.Congruent {
			p.add(p.Multiple(difference, f.Modulus))
		} else {
			p.add(p.Sign(difference, f.Rel))
		}
	}
}

// rounded takes the real variables, which are all free by now, out of the atoms that have more bound ones
// than v: for a whole n, n ≤ x is n ≤ ⌊x⌋.
func (p *projection) rounded(v *formula.Var, atoms []*formula.Formula) (whole []*formula.Formula) {
	for _, f := range atoms {
		if !f.Form.HasReal() || !p.hasBound(f.Difference().Solve(v)) {
			whole = append(whole, f)
			continue
		}
		isFree := func(m formula.Monomial) bool { return !p.isBound(m.Var) }
		n := formula.Term{Monomials: slices.DeleteFunc(slices.Clone(f.Form.Monomials), isFree)}
		x := n.Sub(f.Difference())
		rounded := p.PlainFloor(x)
		switch f.Rel {
		case formula.Equal:
			p.add(p.Whole(x))
		case formula.Less, formula.GreaterEq:
			rounded = p.ceiling(x)
		}
		whole = append(whole, p.Compare(n, f.Rel, rounded))
	}
	return whole
}

func (p *projection) ceiling(t formula.Term) formula.Term { return p.PlainFloor(t.Neg()).Neg() }

// solve uses up a congruence a·v + t ≡ 0 (mod m). With g = gcd(a, m), it holds exactly if g divides t,
// and v = (m/g)·w - (t/g)·(a/g)⁻¹ for a whole w.
func (p *projection) solve(v *formula.Var, f *formula.Formula, atoms []*formula.Formula) {
	a := f.Form.Coef(v)
	g := exact.GCD(a.Num(), f.Modulus)
	period := f.Modulus.Div(g)
	share := f.Difference().Sub(v.Term().Scale(a)).Scale(exact.NewInt(1).Over(g))
	p.add(p.Whole(share))
	start := share.Scale(a.Num().Div(g).Mod(period).Inverse(period).Neg().Rat())
	w := p.newInteger(p.value(v).Sub(start.At(p.value)).Quo(period.Rat()))
	others := slices.DeleteFunc(atoms, func(g *formula.Formula) bool { return g == f })
	p.replace(v, start.Add(w.Term().Scale(period.Rat())), others)
}

// A bound says that sign·v is at least a term, or above it.
type bound struct {
	term     formula.Term
	isStrict bool
}

// between removes v from inequalities. It gives v the tightest bound of one side, as the model orders them.
func (p *projection) between(v *formula.Var, atoms []*formula.Formula) {
	var near, far []bound // for v and for -v, until the cheaper side is known
	for _, f := range atoms {
		b := bound{f.Difference().Solve(v), !f.Rel.Holds(0)}
		if f.Rel.Holds(f.Form.Coef(v).Sign()) { // as v grows
			near = append(near, b)
		} else {
			far = append(far, bound{b.term.Neg(), b.isStrict})
		}
	}
	if p.isInGoal(v) {
		p.descend(v, near, far)
		return
	}
	if len(near) == 0 || len(far) == 0 || p.pair(v, near, far) {
		return
	}
	tightest := p.tightest(v, near)
	if other := p.tightest(v, far); p.price(v, other.term, len(far)) < p.price(v, tightest.term, len(near)) {
		near, far = far, near
		tightest = other
	}
	p.settle(v, tightest, near, far)
}

// settle gives v, or -v, the least value that one of its lower bounds allows, and returns that.
func (p *projection) settle(v *formula.Var, tightest bound, near, far []bound) (least bound) {
	least = tightest
	if !v.Real {
		least.term = p.wholeAbove(least.term)
	}
	for _, b := range near {
		if !b.term.Sub(tightest.term).IsConstant() {
			p.add(p.Compare(b.term, relation(b.isStrict && !least.isStrict), least.term))
		}
	}
	for _, b := range far {
		p.add(p.Compare(least.term, relation(b.isStrict || least.isStrict), b.term.Neg()))
	}
	return least
}

// pair is Fourier and Motzkin's step, which makes no cases: each lower bound is below each upper one. It reports
// false if that makes many atoms, or needs the floor of a bound variable.
func (p *projection) pair(v *formula.Var, lower, upper []bound) bool {
	const growth = 3
	if len(lower)*len(upper) > growth*(len(lower)+len(upper)) {
		return false
	}
	var atoms []*formula.Formula
	for _, low := range lower {
		for _, high := range upper {
			x, y := low, high // their sum must not be positive
			if cmp.Or(p.price(v, y.term, 1)-p.price(v, x.term, 1), p.offset(v, y).Cmp(p.offset(v, x))) < 0 {
				x, y = y, x
			}
			switch {
			case v.Real || x.term.IsInteger():
			case hasRoom(x, y):
				continue
			case p.hasBound(x.term):
				return false
			default:
				x = p.whole(x)
			}
			atoms = append(atoms, p.Sign(x.term.Add(y.term), relation(x.isStrict || y.isStrict)))
		}
	}
	for _, f := range atoms {
		p.add(f)
	}
	return true
}

// offset returns the constant in the floor that a bound on an integer would need: the smaller, the better it reads.
func (p *projection) offset(v *formula.Var, b bound) (offset exact.Rat) {
	if v.Real || p.hasBound(b.term) {
		return offset
	}
	for _, m := range p.whole(b).term.Monomials {
		if m.Var.Def != nil {
			offset = m.Var.Def.Then.Const
		}
	}
	return offset
}

// hasRoom reports whether two opposite bounds are a constant apart that always leaves room for an integer.
func hasRoom(x, y bound) bool {
	overlap := x.term.Add(y.term)
	if !overlap.IsConstant() {
		return false
	}
	if x.term.HasReal() {
		return relation(x.isStrict && y.isStrict).Holds(overlap.Const.Cmp(exact.NewRat(-1)))
	}
	return overlap.Const.Cmp(exact.NewInt(1).Over(denominator(x.term)).Sub(exact.NewRat(1))) <= 0
}

// whole returns the least integer that meets a bound with no bound variable.
func (p *projection) whole(b bound) bound {
	if b.isStrict {
		return bound{term: p.PlainFloor(b.term).Plus(exact.NewRat(1))}
	}
	return bound{term: p.ceiling(b.term)}
}

// denominator returns that of the values of a term of integers.
func denominator(t formula.Term) exact.Int { return exact.LCM(t.Content().Den(), t.Const.Den()) }

func relation(isStrict bool) formula.Relation {
	if isStrict {
		return formula.Less
	}
	return formula.LessEq
}

// tightest returns the bound that is greatest in the model. First it makes the real bounds of an integer whole.
func (p *projection) tightest(v *formula.Var, bounds []bound) bound {
	for i, b := range bounds {
		if !v.Real && b.term.HasReal() {
			bounds[i] = p.whole(b)
		}
	}
	best, greatest := bounds[0], bounds[0].term.At(p.value)
	for _, b := range bounds[1:] {
		x := b.term.At(p.value)
		if order := x.Cmp(greatest); order > 0 || order == 0 && v.Real && b.isStrict {
			best, greatest = b, x
		}
	}
	return best
}

// price says how many cases it makes to choose this one of so many bounds, on a scale of logarithms.
func (p *projection) price(v *formula.Var, t formula.Term, bounds int) int {
	const plain, awkward = 2, 5 // what a floor adds if it reads well, and if it does not or must be split into cases
	price := exact.NewInt(bounds).BitLen()
	switch {
	case v.Real || t.IsInteger():
		return price
	case t.HasReal() && t.Monomials[0].Coef.Sign() > 0: // its ceiling is the floor of a negative term
		return price + awkward
	case !p.hasBound(t):
		return price + plain + min(denominator(t).BitLen()/2, plain)
	}
	return price + awkward + denominator(t).BitLen()
}

// wholeAbove returns a term that is ⌈t⌉ under the atoms, to which it may add one. A floor would hide bound
// variables from their elimination, so for those it takes the distance to the next integer from the model.
func (p *projection) wholeAbove(t formula.Term) formula.Term {
	if t.IsInteger() {
		return t
	}
	if !p.hasBound(t) {
		return p.ceiling(t)
	}
	x := t.At(p.value)
	t = t.Plus(x.Ceil().Rat().Sub(x))
	p.add(p.Whole(t))
	return t
}
