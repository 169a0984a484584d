package cell

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// Select returns the entries of a row in some columns, and its constant.
func Select(row exact.Vec, columns []int) exact.Vec {
	z := make(exact.Vec, 0, len(columns)+1)
	for _, column := range columns {
		z = append(z, row[column])
	}
	return append(z, row.Last())
}

// Widen returns a row with so many more columns, in which it is 0.
func Widen(row exact.Vec, more int) exact.Vec {
	return slices.Concat(row.Linear(), make(exact.Vec, more), exact.Vec{row.Last()})
}

// Negated returns the negative of each row.
func Negated(rows []exact.Vec) (z []exact.Vec) {
	for _, row := range rows {
		z = append(z, row.Neg())
	}
	return z
}

// Uses reports whether some row is not 0 in a column.
func Uses(rows []exact.Vec, column int) bool {
	return slices.ContainsFunc(rows, func(row exact.Vec) bool { return !row[column].IsZero() })
}

// A Box has the most that a column, times a sign, can be, where that is known.
type Box map[Side]exact.Rat

// A Side is a column, with 1 for its upper bound or -1 for its lower.
type Side struct{ Column, Sign int }

// BoxOf returns the bounds that the inequalities of a single column state.
func BoxOf(inequalities []exact.Vec) Box {
	box := Box{}
	for _, row := range inequalities {
		if IsBound(row) {
			i := row.Leading()
			side, end := Side{i, row[i].Sign()}, row.Last().Neg().Over(row[i].Abs())
			if known, isKnown := box[side]; !isKnown || end.Cmp(known) < 0 {
				box[side] = end
			}
		}
	}
	return box
}

// IsBound reports whether a row has just one column.
func IsBound(row exact.Vec) bool {
	i := row.Linear().Leading()
	return i >= 0 && row.Linear()[i+1:].IsZero()
}

// Highest returns the greatest value of a row in the box, if it has one.
func (box Box) Highest(row exact.Vec) (most exact.Rat, isBounded bool) {
	most = row.Last().Rat()
	for i, a := range row.Linear() {
		if a.IsZero() {
			continue
		}
		end, isKnown := box[Side{i, a.Sign()}]
		if !isKnown {
			return most, false
		}
		most = most.Add(a.Abs().Rat().Mul(end))
	}
	return most, true
}
