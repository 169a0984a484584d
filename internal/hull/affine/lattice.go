package affine

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// A lattice is the integer combinations of some vectors, in Hermite normal form:
// rows by leading column, each leading entry positive and the entries above it
// reduced. So equal lattices have equal rows.
type lattice []exact.Vec

// add extends l by a vector. Each growth raises the
// rank or divides the determinant, so there are few.
func (l *lattice) add(v exact.Vec) {
	grew := false
	for i := 0; !v.IsZero(); i++ {
		column := v.Leading()
		if i == len(*l) || column < (*l)[i].Leading() {
			*l, grew = slices.Insert(*l, i, v), true
			break
		}
		for row := (*l)[i]; row.Leading() == column; grew = true { // Euclid's algorithm
			v = v.Minus(v[column].Div(row[column]), row)
			if v[column].IsZero() {
				break
			}
			row, v = v, row
			(*l)[i] = row
		}
	}
	if grew {
		l.normalize()
	}
}

func (l lattice) normalize() {
	for i, row := range l {
		column := row.Leading()
		if row[column].Sign() < 0 {
			l[i] = row.Neg()
		}
		for j := range i {
			l[j] = l[j].Minus(l[j][column].Div(l[i][column]), l[i])
		}
	}
}

// isAll reports whether l holds every integer vector of that length.
func (l lattice) isAll(n int) bool {
	return len(l) == n && !slices.ContainsFunc(l, func(row exact.Vec) bool { return !row[row.Leading()].IsOne() })
}

// congruences returns the congruences that pick l out of the integer vectors in its span.
//
// Unimodular operations make the basis B diagonal: U·B·V = D. Then x is in the
// lattice exactly if each entry of x·V is a multiple of that of D.
func (l lattice) congruences(n int) (z []Congruence) {
	rank := len(l)
	columns := make([]exact.Vec, n) // of B, above those of V
	for j := range columns {
		for _, row := range l {
			columns[j] = append(columns[j], row[j])
		}
		columns[j] = append(columns[j], exact.Unit(n, j)...)
	}
	for i := range rank {
		for !clearRow(columns[i:], i) || !clearColumn(columns[i:], i, rank) {
			continue
		}
		if modulus := columns[i][i].Abs(); !modulus.IsOne() {
			z = append(z, Congruence{Coefficients: columns[i][rank:], Modulus: modulus})
		}
	}
	return z
}

// clearRow makes one round of Euclid's algorithm on row i of the columns, and
// reports whether only the first has an entry there.
func clearRow(columns []exact.Vec, i int) bool {
	for j, c := range columns {
		if !c[i].IsZero() && (columns[0][i].IsZero() || c[i].Abs().Cmp(columns[0][i].Abs()) < 0) {
			columns[0], columns[j] = c, columns[0]
		}
	}
	cleared := true
	for j := 1; j < len(columns); j++ {
		columns[j] = columns[j].Minus(columns[j][i].Div(columns[0][i]), columns[0])
		cleared = cleared && columns[j][i].IsZero()
	}
	return cleared
}

// clearColumn reduces the rows below i by row i, which is clear. If that leaves a
// smaller entry in the first column, it moves that row up and reports false.
func clearColumn(columns []exact.Vec, i, rank int) bool {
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
