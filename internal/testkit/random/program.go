package random

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// Form returns coprime coefficients of at most a size, for about a share of so many columns, and for one at least.
func Form(r *rand.Rand, columns, size int, share float64) (form []simplex.Term) {
	var divisor exact.Int
	always := r.IntN(columns)
	for j := range columns {
		if j == always || r.Float64() < share {
			form = append(form, simplex.Term{Var: simplex.Var(j), Coef: exact.NewInt((1 + r.IntN(size)) * (2*r.IntN(2) - 1))})
			divisor = exact.GCD(divisor, form[len(form)-1].Coef)
		}
	}
	for k := range form {
		form[k].Coef = form[k].Coef.Div(divisor)
	}
	return form
}

// Program returns so many rows that pass near a point of the box 0 ≤ x ≤ side, after the bounds of that box.
// Some are thin slabs, and some are equations.
func Program(r *rand.Rand, isReal []bool, side, rows, size int) *program.Program {
	value := func(x exact.Rat) *simplex.Value { return &simplex.Value{Real: x} }
	p, centre := &program.Program{IsReal: isReal}, make([]simplex.Value, len(isReal))
	for j := range isReal {
		centre[j].Real = exact.NewRat(r.IntN(side + 1))
		form := []simplex.Term{{Var: simplex.Var(j), Coef: exact.NewInt(1)}}
		bound := [2]*simplex.Value{value(exact.Rat{}), value(exact.NewRat(side))}
		p.Rows = append(p.Rows, program.Row{Form: form, Bound: bound})
	}
	for range rows {
		row := program.Row{Form: Form(r, len(isReal), size, 0.6)}
		top := program.At(row.Form, centre).Real.Add(exact.NewRat(r.IntN(2*size) - size/4))
		row.Bound[simplex.Upper] = value(top)
		if r.IntN(4) == 0 {
			row.Bound[simplex.Lower] = value(top.Sub(exact.NewRat(r.IntN(2) * r.IntN(2*size))))
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// Satisfies reports whether a point is a solution of a program.
func Satisfies(p *program.Program, point []simplex.Value) bool {
	for j, isReal := range p.IsReal {
		if !isReal && !point[j].IsWhole() {
			return false
		}
	}
	return !slices.ContainsFunc(p.Rows, func(row program.Row) bool {
		x := program.At(row.Form, point)
		low, high := row.Bound[simplex.Lower], row.Bound[simplex.Upper]
		return low != nil && x.Cmp(low) < 0 || high != nil && x.Cmp(high) > 0
	})
}

// Solutions returns the whole solutions of a program in the box 0 ≤ x ≤ side.
func Solutions(p *program.Program, side int) (solutions [][]simplex.Value) {
	for x := make([]int, len(p.IsReal)+1); x[len(p.IsReal)] == 0; {
		point := make([]simplex.Value, len(p.IsReal))
		for j := range point {
			point[j].Real = exact.NewRat(x[j])
		}
		if Satisfies(p, point) {
			solutions = append(solutions, point)
		}
		j := 0
		for ; x[j] == side; j++ {
			x[j] = 0
		}
		x[j]++
	}
	return solutions
}

// Best returns the greatest value of a form at some points, or nil if there is none.
func Best(form []simplex.Term, points ...[]simplex.Value) (best *exact.Rat) {
	for _, point := range points {
		if point == nil {
			continue
		}
		if x := program.At(form, point).Real; best == nil || x.Cmp(*best) > 0 {
			best = &x
		}
	}
	return best
}
