package symbolic

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// PlainVars returns the variables of a formula, with those that its floors and conditionals depend on in their place.
func PlainVars(m *limit.Meter, f *formula.Formula) (vars []*formula.Var) {
	f.WalkAll(func(*formula.Formula) { m.Spend(limit.NodeCost) }, func(v *formula.Var) {
		if v.Def == nil {
			vars = append(vars, v)
		}
	})
	return vars
}

// WithoutFloors returns some atoms with a new variable for each floor that passes a test, and the bounds that make it
// that floor. So the solutions correspond one to one. The test must pass a floor that holds one which it passes.
func WithoutFloors(b *formula.Builder, given []*formula.Formula, test func(*formula.Var) bool,
) (atoms []*formula.Formula, made []*formula.Var) {
	floors := map[*formula.Var]formula.Term{}
	var plain func(v *formula.Var) formula.Term
	plain = func(v *formula.Var) formula.Term {
		z, isKnown := floors[v]
		switch {
		case v.Def == nil || !test(v):
			return v.Term()
		case !isKnown:
			z = b.NewVar(false).Term()
			floors[v], made = z, append(made, z.AsVar())
			fraction := v.Def.Then.Replace(plain).Sub(z)
			atoms = append(atoms, b.Sign(fraction, formula.GreaterEq), b.Bound(fraction, formula.Less, exact.NewRat(1)))
		}
		return z
	}
	for _, atom := range given {
		if atom = AsCongruence(b, atom); atom.IsLinear() {
			atom = b.Restate(atom, atom.Difference().Replace(plain))
		}
		atoms = append(atoms, atom)
	}
	return atoms, made
}

// AsCongruence returns an atom such as x mod 3 ≠ 1 without its floor, and any other as it is.
func AsCongruence(b *formula.Builder, f *formula.Formula) *formula.Formula {
	if f.Kind != formula.Compare || f.Rel != formula.Equal && f.Rel != formula.NotEqual {
		return f
	}
	for _, m := range f.Monomials() {
		if m.Var.Def == nil || m.Var.Def.If != nil {
			continue
		}
		fraction := m.Var.Def.Then.Sub(f.Difference().Solve(m.Var))
		if fraction.IsConstant() {
			isFraction := fraction.Const.Floor().IsZero()
			return b.NotIf(f.Rel == formula.NotEqual, b.And(b.Bool(isFraction), b.Whole(m.Var.Def.Then.Sub(fraction))))
		}
	}
	return f
}

// IsExclusion reports whether an atom is the negation of an equation or a congruence.
func IsExclusion(f *formula.Formula) bool {
	return f.Kind == formula.Congruent && f.Negated || f.Kind == formula.Compare && f.Rel == formula.NotEqual
}
