// Package csv reads a table of points, as spreadsheets and scripts save it.
//
// Nothing in such a file says how it is laid out, so that is inferred in turn: the
// separator, where the data start, which row names the columns, and the decimal
// mark. From the first row of data on, a cell is a number, a label or an error.
// Whatever could be read as two different sets of points is an error too.
package csv

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// Sniff reports whether a text that starts with head is a table: lines of bare numbers, below perhaps some titles that
// have nothing of a formula or a program. Between blanks the rows are of one length, and the first is not their size.
func Sniff(head []byte) bool {
	text := string(head)
	if separatorLine().MatchString(text) {
		return true
	}
	separator := guessSeparator(text)
	var rows [][]string
	for line := range strings.Lines(text) {
		cells := strings.FieldsFunc(line, func(c rune) bool { return c == separator || c == '"' || unicode.IsSpace(c) })
		switch {
		case len(cells) == 0 || isComment(line, separator):
		case slices.ContainsFunc(cells, func(cell string) bool { return !isNumber(cell) }):
			isCode := strings.ContainsAny(line, "<=>≤≥≠{") || separator == ' ' && slices.ContainsFunc(cells, isValue)
			if isCode || rows != nil {
				return false
			}
		case rows != nil && len(cells) != len(rows[0]) && !strings.ContainsAny(line, ",;|"):
			return false
		default:
			rows = append(rows, cells)
		}
	}
	isSized := separator == ' ' && rows != nil && slices.Equal(rows[0], []string{strconv.Itoa(len(rows) - 1), "2"})
	return rows != nil && strings.Contains(text, "\n") && !isSized
}

// Read returns the set of the rows of a table. A column of whole numbers is an integer
// variable, unless Options.Real is set. The warnings are about what is no number, and was left out.
func Read(q *source.Request) *source.Input {
	t := table{Scanner: q.Scanner()}
	t.split()
	t.findData()
	t.refuseSummary()
	t.findColumns()
	t.findNotation()
	points, fractional := t.points()
	t.refuseSums(points)
	names, vars := make([]string, len(t.columns)), make([]*formula.Var, len(t.columns))
	for i, c := range t.columns {
		names[i], vars[i] = c.name, q.Builder.NewVar(q.Real || fractional[i])
	}
	set := formula.NewSet(names, vars, q.Builder.Listed(points, formula.Terms(vars)))
	return &source.Input{Set: set, Warnings: t.Warnings()}
}

// A table is what is known so far of a text.
type table struct {
	source.Scanner
	separator rune
	stated    bool  // a "sep=" line gives the separator
	rows      []row // all that are not empty, and from findData on only the data
	header    *row  // or nil
	columns   []column
	labels    []int // the columns that hold those
	notation  notation
}

// points returns the rows as homogeneous points, and which columns have a fraction.
func (t *table) points() (points []exact.Vec, fractional []bool) {
	points, fractional = slices.Grow(points, len(t.rows)), make([]bool, len(t.columns))
	coordinates := make([]exact.Rat, len(t.columns))
	for _, r := range t.rows {
		for i, c := range t.columns {
			coordinates[i] = t.number(r.cell(c.index), c)
			fractional[i] = fractional[i] || !coordinates[i].IsInt()
		}
		points = append(points, exact.Homogeneous(coordinates))
	}
	return points, fractional
}
