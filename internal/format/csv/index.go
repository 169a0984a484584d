package csv

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// pandas and R write an index before each row. The header has an empty cell above it, or else is one cell short.

// hasDefaultNames reports whether a row is an empty cell and then 0, 1, ….
func (r row) hasDefaultNames() bool { return !isFilled(r.cell(0)) && countsFrom(0, r.cells[1:]) }

// findIndexHeader finds the header of such a table where its numbers or its length hide it, and
// reports whether it did. The header then has the empty cell.
func (t *table) findIndexHeader(above []row) bool {
	hasNames := slices.ContainsFunc(above, func(r row) bool { return r.filled() > 1 })
	switch {
	case !hasNames && t.startsWithNames():
		t.header = new(t.rows[0].withCorner())
		t.rows = t.rows[1:]
	case len(above) > 0 && t.lacksCorner(above[len(above)-1]):
		t.header = new(above[len(above)-1].withCorner())
	}
	return t.header != nil
}

// startsWithNames reports whether the first row with numbers is the header, as it has none above the index.
func (t *table) startsWithNames() bool {
	first, index := t.rows[0], t.cellsOf(0)[1:]
	switch {
	case len(index) == 0 || !isFilled(index[0]):
		return false
	case !isFilled(first.cell(0)):
		return first.hasDefaultNames() || countsFrom(0, index)
	}
	return len(first.cells)+1 == len(t.rows[1].cells) && countsFrom(0, first.cells) && countsFrom(0, index)
}

// withCorner returns a row that starts with an empty cell.
func (r row) withCorner() row {
	if isFilled(r.cell(0)) {
		r.cells = slices.Insert(slices.Clone(r.cells), 0, source.Word{Offset: r.cell(0).Offset})
	}
	return r
}

// lacksCorner reports whether a row names all the columns of the data but an index. That must show itself, as
// the row may be a title, or a decimal comma may have cut a number: it is in quotes, or is labels, or counts.
func (t *table) lacksCorner(header row) bool {
	hasOtherLength := func(r row) bool { return len(r.cells) != len(header.cells)+1 }
	if header.isComment || header.hasValue() || slices.ContainsFunc(t.rows, hasOtherLength) {
		return false
	}
	index := t.cellsOf(0)
	isQuoted := func(c source.Word) bool { return strings.HasPrefix(t.Text[c.Offset:], `"`) }
	switch {
	case isQuoted(header.cell(0)) && isQuoted(index[0]):
		return true
	case len(header.cells) < 2 || t.rows[0].afterGap || len(index) < 2:
		return false
	case t.separator != ',' && (countsFrom(0, index) || countsFrom(1, index)):
		return true
	}
	return !slices.ContainsFunc(index, func(c source.Word) bool { return !isWord(c.Text) })
}
