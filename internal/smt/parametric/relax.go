package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// These questions go to a linear program, which takes floors for reals between their bounds, and passes over what is
// not convex. So "empty" is always right, and the opposite may not be.

// isConvex reports whether a formula without conditionals is a comparison other than ≠, or a congruence that holds.
func isConvex(f *formula.Formula) bool { return f.IsLinear() && !symbolic.IsExclusion(f) }

func isRow(f *formula.Formula) bool {
	return f.Kind == formula.Compare && isConvex(f) && conditional(f) == nil
}

// relaxation returns that of a conjunction, with its columns, which are sorted and have these variables too.
func (p Problem) relaxation(vars []*formula.Var, conjuncts []*formula.Formula,
) (r *tableau.Relaxation, columns []*formula.Var) {
	c, columns := formula.CellOf(p.Meter, vars, lists.Filter(conjuncts, isRow))
	return tableau.NewRelaxation(p.Meter, c.Dim, c.Equalities, c.Closed()), columns
}

// isEmpty reports whether a conjunction plainly has no solution.
func (p Problem) isEmpty(conjuncts ...*formula.Formula) bool {
	if slices.Contains(conjuncts, p.False) {
		return true
	}
	r, _ := p.relaxation(nil, conjuncts)
	return r.IsEmpty()
}

// irredundant returns a conjunction without the inequalities that the others plainly imply. The longest go first.
func (p Problem) irredundant(conjuncts []*formula.Formula) []*formula.Formula {
	z := slices.Clone(p.And(conjuncts...).Operands(formula.And))
	slices.SortStableFunc(z, func(x, y *formula.Formula) int { return x.Length().Cmp(y.Length()) })
	for i, f := range slices.Backward(z) {
		if f.Kind != formula.Compare || f.Rel == f.Rel.Flip() {
			continue
		}
		if z[i] = p.Not(f); p.isEmpty(z...) {
			z = slices.Delete(z, i, i+1)
		} else {
			z[i] = f
		}
	}
	return z
}

// conditional returns the first conditional term of a linear atom, or nil.
func conditional(atom *formula.Formula) *formula.Var {
	var find func(monomials []formula.Monomial) *formula.Var
	find = func(monomials []formula.Monomial) (v *formula.Var) {
		for i := 0; i < len(monomials) && v == nil; i++ {
			switch def := monomials[i].Var.Def; {
			case def == nil:
			case def.If != nil:
				v = monomials[i].Var
			default:
				v = find(def.Then.Monomials)
			}
		}
		return v
	}
	return find(atom.Monomials())
}
