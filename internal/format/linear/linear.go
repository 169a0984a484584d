// Package linear holds what the formats share about linear terms: arithmetic
// within the limits of an input, and writing them as a mathematician would.
package linear

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// symbols has the usual spelling of each relation.
var symbols = [...]string{
	formula.Less: "<", formula.LessEq: "<=", formula.Equal: "=",
	formula.Greater: ">", formula.GreaterEq: ">=", formula.NotEqual: "!=",
}

// Symbol returns that of a relation.
func Symbol(rel formula.Relation) string { return symbols[rel] }

// Relation returns the one with a symbol, or 0.
func Relation(symbol string) formula.Relation {
	return formula.Relation(max(0, slices.Index(symbols[:], symbol)))
}

// A Text is a sum that is being written.
type Text struct{ strings.Builder }

// Add writes a summand, which is given as its sign and the text of its size.
func (t *Text) Add(sign int, size string) {
	switch {
	case t.Len() == 0 && sign < 0:
		t.WriteString("-")
	case sign < 0:
		t.WriteString(" - ")
	case t.Len() > 0:
		t.WriteString(" + ")
	}
	t.WriteString(size)
}

// Sum writes each name after its coefficient, with times in between: "3x - y"
// for "", "3*x - y" for "*". Coefficients beyond the names are left out, and a
// sum of nothing is "0".
func Sum(coefficients exact.Vec, names []string, times string) string {
	var text Text
	for i, c := range coefficients[:min(len(coefficients), len(names))] {
		switch {
		case c.Abs().IsOne():
			text.Add(c.Sign(), names[i])
		case !c.IsZero():
			text.Add(c.Sign(), c.Abs().String()+times+names[i])
		}
	}
	return cmp.Or(text.String(), "0")
}

// Comparisons yields the equalities of p and then its inequalities, each as the homogeneous
// row (a, -b) that says a·x rel b, with its first coefficient positive.
func Comparisons(p *polyhedron.System) iter.Seq2[exact.Vec, formula.Relation] {
	return func(yield func(exact.Vec, formula.Relation) bool) {
		for i, row := range slices.Concat(p.Equalities, p.Inequalities) {
			rel := formula.LessEq
			if i < len(p.Equalities) {
				rel = formula.Equal
			}
			if first := row.Linear().Leading(); first >= 0 && row[first].Sign() < 0 {
				row, rel = row.Neg(), rel.Flip()
			}
			if !yield(row, rel) {
				return
			}
		}
	}
}

// Constraints writes the [Comparisons] of p, such as "3x - y >= 1", with times as in [Sum].
func Constraints(p *polyhedron.System, names []string, times string) (lines []string) {
	for row, rel := range Comparisons(p) {
		lines = append(lines, Sum(row.Linear(), names, times)+" "+Symbol(rel)+" "+row.Last().Neg().String())
	}
	return lines
}

// Numbers writes a row with a separator between its entries.
func Numbers[N fmt.Stringer](row []N, separator string) string {
	return strings.Join(lists.Map(row, N.String), separator)
}

// WriteLines writes each with its end.
func WriteLines(w io.Writer, lines ...string) error {
	_, err := io.WriteString(w, strings.Join(append(slices.Clip(lines), ""), "\n"))
	return err
}
