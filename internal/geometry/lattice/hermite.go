// Package lattice computes with the integer combinations of some vectors: Hermite's normal form,
// kernels, congruences, and reduced bases.
//
// All of it is done by unimodular operations on rows: two change places, or one takes a whole multiple of
// another. Those keep the lattice. A function may reorder and replace the rows of a list, but changes no row in place.
package lattice

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Triangulate brings the columns from start up to end to echelon form. It returns the rows that are
// not 0 there, which are independent, and the others. Those generate all the combinations that are 0 there.
func Triangulate(m *limit.Meter, rows []exact.Vec, start, end int) (echelon, kernel []exact.Vec) {
	rank := 0
	for j := start; j < end && rank < len(rows); j++ {
		clearColumn(m, rows[rank:], j)
		if !rows[rank][j].IsZero() {
			rank++
		}
	}
	return rows[:rank], rows[rank:]
}

// clearColumn is Euclid's algorithm on column j: afterwards only the first row may have an entry there.
// Each round divides by the least entry, which keeps the others small, and leaves a smaller one or none.
func clearColumn(m *limit.Meter, rows []exact.Vec, j int) {
	for isClear := false; !isClear; {
		m.Spend(len(rows))
		for i, row := range rows {
			if least := rows[0][j]; !row[j].IsZero() && (least.IsZero() || row[j].Abs().Cmp(least.Abs()) < 0) {
				rows[0], rows[i] = row, rows[0]
			}
		}
		isClear = true
		for i := 1; i < len(rows); i++ {
			if entry := rows[i][j]; !entry.IsZero() {
				m.Spend(len(rows[i]) * limit.NumberCost(entry.BitLen()))
				rows[i] = rows[i].Minus(entry.Div(rows[0][j]), rows[0])
				isClear = isClear && rows[i][j].IsZero()
			}
		}
	}
}

// Transform returns the first columns of a unimodular V that takes independent rows B of length n to a triangle.
// There is one for each row, after its image: B·v[i], which is 0 before index i, and then v[i].
func Transform(m *limit.Meter, basis []exact.Vec, n int) []exact.Vec {
	columns, _ := Triangulate(m, aboveIdentity(m, basis, n), 0, len(basis))
	return columns
}

// aboveIdentity returns the columns of some rows of length n, each followed by that of the identity.
// Whatever is done to those columns, the second part records it.
func aboveIdentity(m *limit.Meter, rows []exact.Vec, n int) []exact.Vec {
	columns := make([]exact.Vec, n)
	for j := range columns {
		m.Spend(len(rows) + n)
		columns[j] = exact.Unit(len(rows)+n, len(rows)+j)
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

// A Lattice is a basis in Hermite normal form: the rows are in echelon form, each leading entry is positive,
// and the entries above it are remainders by it. So equal lattices have equal rows. Nil is the lattice of 0 alone.
type Lattice []exact.Vec

// Add extends l by a vector, and reports whether it has grown. Each growth raises the rank
// or divides the determinant, so there are few, and they are not metered.
func (l *Lattice) Add(v exact.Vec) (hasGrown bool) {
	v = l.remainder(v)
	if v.IsZero() {
		return false
	}
	rows, _ := Triangulate(limit.None(), append(*l, v), 0, len(v))
	for i, row := range slices.Backward(rows) {
		if row[row.Leading()].Sign() < 0 {
			row = row.Neg()
		}
		rows[i] = Lattice(rows[i+1:]).remainder(row)
	}
	*l = rows
	return true
}

// remainder returns the one vector that differs from v by a member of l, and has remainders in the leading columns.
func (l Lattice) remainder(v exact.Vec) exact.Vec {
	j := 0
	for _, row := range l {
		j += row[j:].Leading()
		if quotient := v[j].Div(row[j]); !quotient.IsZero() {
			v = v.Minus(quotient, row)
		}
	}
	return v
}

// IsAll reports whether l holds every integer vector of length n.
func (l Lattice) IsAll(n int) bool {
	return len(l) == n && !slices.ContainsFunc(l, func(row exact.Vec) bool { return !row[row.Leading()].IsOne() })
}

// Congruences returns those that pick l out of the integer vectors in its span: each form is a multiple of its modulus.
//
// Unimodular operations make the basis B diagonal: U·B·V = D. Then x is in the
// lattice exactly if each entry of x·V is a multiple of that of D.
func (l Lattice) Congruences(m *limit.Meter, n int) (forms []exact.Vec, moduli exact.Vec) {
	rank, columns := len(l), aboveIdentity(m, l, n)
	for i := range rank {
		for isDiagonal := false; !isDiagonal; isDiagonal = clearBelow(columns[i:], i, rank) {
			clearColumn(m, columns[i:], i)
		}
		if modulus := columns[i][i].Abs(); !modulus.IsOne() {
			forms, moduli = append(forms, columns[i][rank:]), append(moduli, modulus)
		}
	}
	return forms, moduli
}

// clearBelow reduces the rows of B below i by row i, which has an entry in the first of the columns alone.
// If that leaves a smaller entry there, it moves that row up and reports false. It changes the columns in place.
func clearBelow(columns []exact.Vec, i, rank int) bool {
	for k := i + 1; k < rank; k++ {
		columns[0][k] = columns[0][k].Mod(columns[0][i])
		if !columns[0][k].IsZero() {
			for _, c := range columns {
				c[i], c[k] = c[k], c[i]
			}
			return false
		}
	}
	return true
}
