package polyhedron

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// Echelon returns the one reduced basis of the space that homogeneous rows
// span. Each row of it is primitive, is positive in its pivot column, and is
// the only row that is not 0 there. Rows are sorted by pivot.
func Echelon(rows []exact.Vec) (basis []exact.Vec) {
	for _, row := range rows {
		basis = Extend(basis, row)
	}
	return basis
}

// Extend adds a row to an Echelon basis, in place.
func Extend(basis []exact.Vec, row exact.Vec) []exact.Vec {
	row = Reduce(row, basis)
	if row.IsZero() {
		return basis
	}
	pivot := Pivot(row)
	if row[pivot].Sign() < 0 {
		row = row.Neg()
	}
	for i, other := range basis {
		if !other[pivot].IsZero() {
			basis[i] = Reduce(other, []exact.Vec{row})
		}
	}
	at, _ := slices.BinarySearchFunc(basis, pivot, func(other exact.Vec, pivot int) int { return Pivot(other) - pivot })
	return slices.Insert(basis, at, row)
}

// Reduce returns the primitive row that is 0 in every pivot column of an
// Echelon basis, and is a positive multiple of row modulo that basis.
func Reduce(row exact.Vec, basis []exact.Vec) exact.Vec {
	for _, b := range basis {
		if i := Pivot(b); !row[i].IsZero() {
			row = exact.Eliminate(b[i], row, row[i], b)
		}
	}
	return row.Primitive()
}

// Pivot returns the column of a row's last variable, so that equalities express
// later variables by earlier ones. Without one it is the constant's column.
func Pivot(row exact.Vec) int {
	for i := len(row) - 2; i >= 0; i-- {
		if !row[i].IsZero() {
			return i
		}
	}
	return len(row) - 1
}
