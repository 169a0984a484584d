package lattice

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Basis returns independent rows that generate the same lattice as rows.
func Basis(m *limit.Meter, rows []exact.Vec) []exact.Vec {
	if len(rows) == 0 {
		return nil
	}
	basis, _ := lattice.Triangulate(m, slices.Clone(rows), 0, len(rows[0]))
	return basis
}

// Coefficients returns the terms c with x = Σ c[i]·basis[i], for every x in the
// span of independent rows. So x is in their lattice exactly if every c[i] is whole.
// If that lattice has all integer points of the span, each c[i] is whole by its form.
//
// Column operations take the basis B to a triangle: B·v[i] = h[i], where v[i] is
// whole and h[i] is 0 before index i. Then x·v[i] = c·h[i] gives c from the last to
// the first. The product of the h[i][i] is, up to sign, the index of the lattice.
func Coefficients(m *limit.Meter, basis []exact.Vec, x []formula.Term) []formula.Term {
	rank := len(basis)
	c := make([]formula.Term, rank)
	for i, column := range slices.Backward(lattice.Transform(m, basis, len(x))) {
		h, v := column[:rank], column[rank:]
		parts := []formula.Term{formula.Row(v.With(exact.Int{}), x)}
		for k := i + 1; k < rank; k++ {
			part := c[k].Scale(h[k].Neg().Rat())
			m.Spend(1 + len(part.Monomials)*limit.NumberCost(h[k].BitLen()))
			parts = append(parts, part)
		}
		c[i] = formula.Sum(parts...).Scale(exact.NewInt(1).Over(h[i]))
	}
	return c
}
