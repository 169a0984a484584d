// Package linear holds what the formats share about linear terms: arithmetic
// within the limits of an input, and writing them as a mathematician would.
package linear

import (
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
)

// Sum writes each name after its coefficient, with times in between: "3x - y"
// for "", "3*x - y" for "*". Coefficients beyond the names are left out, and a
// sum of nothing is "0".
func Sum(coefficients exact.Vec, names []string, times string) string {
	var text strings.Builder
	for i, c := range coefficients[:min(len(coefficients), len(names))] {
		switch first := text.Len() == 0; {
		case c.IsZero():
			continue
		case first && c.Sign() < 0:
			text.WriteString("-")
		case c.Sign() < 0:
			text.WriteString(" - ")
		case !first:
			text.WriteString(" + ")
		}
		if size := c.Abs(); !size.IsOne() {
			text.WriteString(size.String() + times)
		}
		text.WriteString(names[i])
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

// Constraint writes the homogeneous row (a, -b), which says a·x ≤ b or a·x = b,
// with its first coefficient positive: "3x - y >= 1".
func Constraint(row exact.Vec, equality bool, names []string) string {
	relation := " <= "
	if first := row.Linear().Leading(); first >= 0 && row[first].Sign() < 0 {
		row, relation = row.Neg(), " >= "
	}
	if equality {
		relation = " = "
	}
	return Sum(row.Linear(), names, "") + relation + row.Last().Neg().String()
}
