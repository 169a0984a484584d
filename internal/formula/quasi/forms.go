package quasi

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// inForms returns x as a polynomial in fewer linear forms than it has variables, or nil if it is none.
// The share of a cone in a count mostly is.
func inForms(m *limit.Meter, x Poly) Sum {
	const mostVars = 12 // more are the floors of a table
	vars := x.Vars()
	if len(vars) > mostVars {
		return nil
	}
	basis := gradients(m, x, vars)
	if len(basis) == len(vars) {
		return nil
	}
	// Where all variables but the pivots are 0, each form is a multiple of its pivot, which then stands for it.
	forms, values := map[*formula.Var]Sum{}, map[*formula.Var]formula.Term{}
	for _, row := range basis {
		i := polyhedron.Pivot(row)
		forms[vars[i]] = Linear(formula.Row(row, formula.Terms(vars))).Plain()
		values[vars[i]] = vars[i].Term().Scale(exact.NewInt(1).Over(row[i]))
	}
	return Arrange(m, x.Replace(m, func(v *formula.Var) formula.Term { return values[v] }), nil).with(forms)
}

// gradients returns the echelon basis of those of x, which span the forms that it depends on.
func gradients(m *limit.Meter, x Poly, vars []*formula.Var) (basis []exact.Vec) {
	var derivatives []Product // of each product, and after its variables the one by which it was derived
	for _, p := range x {
		for i, v := range p.Vars {
			derivatives = append(derivatives, Product{p.Coef, slices.Concat(p.Vars[:i], p.Vars[i+1:], []*formula.Var{v})})
		}
	}
	derivatives = Total(m, derivatives)
	for len(derivatives) > 0 && len(basis) < len(vars) {
		m.Spend(limit.RationalCost * len(vars) * (1 + len(basis)))
		row, last := make([]exact.Rat, len(vars)+1), len(derivatives[0].Vars)-1
		for first := derivatives[0].Vars[:last]; len(derivatives) > 0; derivatives = derivatives[1:] {
			p := derivatives[0]
			if !slices.Equal(p.Vars[:len(p.Vars)-1], first) {
				break
			}
			row[slices.Index(vars, p.Vars[last])] = p.Coef
		}
		basis = polyhedron.Extend(basis, exact.Integral(row))
	}
	return basis
}

// with returns s with a sum in place of each variable.
func (s Sum) with(sums map[*formula.Var]Sum) (z Sum) {
	for _, x := range s {
		x.Factors = lists.Map(x.Factors, func(f Factor) Factor {
			switch sum := sums[f.Var]; {
			case f.Var == nil:
				return Factor{Sum: f.Sum.with(sums), Power: f.Power}
			case len(sum) > 1:
				return Factor{Sum: sum, Power: f.Power}
			}
			return f
		})
		if len(x.Factors) != 1 || x.Factors[0].Sum == nil || x.Factors[0].Power > 1 || x.Coef.Cmp(exact.NewRat(1)) != 0 {
			z = append(z, x)
		} else {
			z = append(z, x.Factors[0].Sum...)
		}
	}
	return z
}
