// Package csv reads a table of points, as spreadsheets and scripts save it.
//
// Nothing in such a file says how it is laid out, so that is inferred in turn: the
// separator, where the data start, which row names the columns, and the decimal
// mark. From the first row of data on, a cell is a number, a label or an error.
// Whatever could be read as two different sets of points is an error too.
package csv

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// Read returns the set of the rows in text. A column of whole numbers is an integer
// variable, unless isReal is set. The warnings are about what is no number, and was left out.
func Read(b *formula.Builder, text string, isReal bool) (*formula.Set, []*source.Error, error) {
	t := table{Scanner: source.Scanner{Meter: b.Meter, Text: text}}
	for _, step := range []func() error{t.split, t.findData, t.refuseSummary, t.findColumns, t.findNotation} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	points, fractional, err := t.points()
	if err != nil {
		return nil, nil, err
	}
	if err := t.refuseSums(points); err != nil {
		return nil, nil, err
	}
	names, vars := make([]string, len(t.columns)), make([]*formula.Var, len(t.columns))
	for i, c := range t.columns {
		names[i], vars[i] = c.name, b.NewVar(isReal || fractional[i])
	}
	return formula.NewSet(names, vars, b.Listed(points, formula.Terms(vars))), t.warnings, nil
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
	warnings  []*source.Error
}

func (t *table) warn(at source.Word, message string) {
	t.warnings = append(t.warnings, t.Errorf(at, "%s", message))
}

// points returns the rows as homogeneous points, and which columns have a fraction.
func (t *table) points() (points []exact.Vec, fractional []bool, err error) {
	points, fractional = slices.Grow(points, len(t.rows)), make([]bool, len(t.columns))
	coordinates := make([]exact.Rat, len(t.columns))
	for _, r := range t.rows {
		for i, c := range t.columns {
			coordinates[i], err = t.number(r.cell(c.index), c)
			if err != nil {
				return nil, nil, err
			}
			fractional[i] = fractional[i] || !coordinates[i].IsInt()
		}
		points = append(points, exact.Homogeneous(coordinates))
	}
	return points, fractional, nil
}
