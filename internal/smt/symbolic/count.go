package symbolic

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/barvinok"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
)

// Count returns the number of solutions of a formula without quantifiers, which must be bounded. It is nil if they
// are infinitely many.
//
// It cuts them into disjoint cells. With a coordinate for each of its floors, a cell is the integer points of a polytope.
// With a real variable, isolated points are counted one by one.
func Count(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula) *exact.Int {
	oracle, total := search.New(s, simplify.Problem{Formula: f, Outputs: formula.Terms(vars)}), exact.Int{}
	for outside := s.True; ; {
		model := oracle.Satisfy(s.Meter, outside)
		if model == nil {
			return &total
		}
		cell := project.Cell(s.Builder, s.And(f, outside), model)
		if slices.ContainsFunc(vars, func(v *formula.Var) bool { return v.Real }) {
			if hasSegment(s, vars, cell, model) {
				return nil
			}
			point := make([]exact.Rat, len(vars))
			for i, v := range vars {
				point[i] = model(v)
			}
			cell, total = s.At(formula.Terms(vars), point), total.Add(exact.NewInt(1))
		} else {
			total = total.Add(countCell(s, vars, Prune(s, cell)))
		}
		outside = s.And(outside, s.Not(cell))
	}
}

// withFloors returns the variables of a cell, its floors among them, in order.
func withFloors(vars []*formula.Var, cell *formula.Formula) []*formula.Var {
	vars = slices.Clone(vars)
	cell.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) { vars = append(vars, v) })
	return formula.Distinct(vars)
}

// hasSegment reports whether a cell has a second solution with the integers and the floors of a given one, and so all between the two.
func hasSegment(s *simplify.Simplifier, vars []*formula.Var, cell *formula.Formula, model func(*formula.Var) exact.Rat) bool {
	var same, other []*formula.Formula
	for _, v := range withFloors(vars, cell) {
		is := s.Compare(v.Term(), formula.Equal, formula.Constant(v.Term().At(model)))
		if v.Real {
			other = append(other, s.Not(is))
		} else {
			same = append(same, is)
		}
	}
	return search.New(s, simplify.Problem{Formula: cell}).Satisfy(s.Meter, s.And(same...), s.Or(other...)) != nil
}

func countCell(s *simplify.Simplifier, vars []*formula.Var, cell *formula.Formula) exact.Int {
	// Each floor becomes a plain variable between its bounds. Solving the equations is one to one, and saves dimensions.
	vars = withFloors(vars, cell)
	plain := map[*formula.Var]formula.Term{}
	for _, v := range vars {
		plain[v] = s.NewVar(false).Term()
	}
	inPlain := func(t formula.Term) formula.Term {
		return t.Replace(func(v *formula.Var) formula.Term { return plain[v] })
	}
	var atoms []*formula.Formula
	for _, f := range cell.Operands(formula.And) {
		atoms = append(atoms, s.Sign(inPlain(f.Difference()), f.Rel))
	}
	p := simplify.Problem{}
	for _, v := range vars {
		p.Outputs = append(p.Outputs, plain[v])
		if v.Def != nil {
			excess := inPlain(v.Def.Then).Sub(plain[v])
			atoms = append(atoms, s.Sign(excess, formula.GreaterEq), s.Sign(excess.Plus(exact.NewRat(-1)), formula.Less))
		}
	}
	p.Formula = s.And(atoms...)
	product := exact.NewInt(1)
	for _, part := range s.Split(s.Solved(p)) {
		own := part.Vars()
		var rows []exact.Vec
		for _, f := range part.Formula.Operands(formula.And) {
			if f.Rel&formula.Greater == 0 {
				rows = append(rows, f.Row(own))
			}
			if f.Rel&formula.Less == 0 {
				rows = append(rows, f.Row(own).Neg())
			}
		}
		product = product.Mul(barvinok.Count(s.Meter, len(own), rows))
	}
	return product
}
