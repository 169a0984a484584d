package pdr

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// cubeOf returns that of a conjunction of atoms, with both bounds of each equation, and only the tightest of a form.
// Booleans come first, and then the atoms with the fewest variables, so that cores prefer those.
func (e *Engine) cubeOf(f *formula.Formula) (c cube) {
	var all cube
	for _, atom := range f.Operands(formula.And) {
		if atom = symbolic.AsCongruence(e.Builder, atom); atom.Kind == formula.Compare && atom.Rel == formula.Equal {
			all = append(all, e.Bounded(atom.Form, formula.LessEq, atom.Bound),
				e.Bounded(atom.Form, formula.GreaterEq, atom.Bound))
		} else {
			all = append(all, atom)
		}
	}
	for i, atom := range all {
		isTighter := func(other *formula.Formula) bool { return other != atom && implies(other, atom) }
		if !slices.Contains(all[:i], atom) && !slices.ContainsFunc(all, isTighter) {
			c = append(c, atom)
		}
	}
	width := func(f *formula.Formula) int {
		if e.IsBoolean(f) {
			return 0
		}
		return len(f.Monomials())
	}
	slices.SortFunc(c, func(x, y *formula.Formula) int { return cmp.Or(width(x)-width(y), x.ID-y.ID) })
	return c
}

// implies reports whether one atom is another, or a tighter bound on the same side of its form.
func implies(x, y *formula.Formula) bool {
	if x == y || x.Form != y.Form || x.Kind != formula.Compare || y.Kind != formula.Compare {
		return x == y
	}
	side := x.Rel &^ formula.Equal
	if side != y.Rel&^formula.Equal || side == formula.NotEqual || side == 0 {
		return false
	}
	order := x.Bound.Cmp(y.Bound)
	return side.Holds(order) || order == 0 && x.Rel == side
}

// isIn reports whether a cube is plainly part of another.
func (c cube) isIn(other cube) bool {
	for _, y := range other {
		if !slices.ContainsFunc(c, func(x *formula.Formula) bool { return implies(x, y) }) {
			return false
		}
	}
	return true
}

// excess returns the term that an inequality makes at most 0, or less.
func excess(f *formula.Formula) formula.Term {
	if f.Rel.Holds(1) {
		return f.Difference().Neg()
	}
	return f.Difference()
}
