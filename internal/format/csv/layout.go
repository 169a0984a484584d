package csv

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
)

// unit matches a cell such as "(kg)" or "[m/s]".
var unit = source.Pattern(`^(\(.*\)|\[.*\])?$`)

// findData parts the data from the titles and the header above them.
func (t *table) findData() {
	first := t.firstOfData()
	if first < 0 {
		t.headerOnly()
		return
	}
	above := t.rows[:first]
	t.rows = slices.DeleteFunc(t.rows[first:], func(r row) bool { return r.isComment })
	if i := slices.IndexFunc(above, row.hasValue); i >= 0 {
		if isWord(t.rows[0].cell(0).Text) && len(t.rows[0].cells) == len(above[i].cells) {
			t.Failf(above[i].cell(0),
				"this row may be a note or a point of another table; remove it, or join the tables")
		}
		t.Warnf(above[i].cell(0), "this row is taken for a note above the table, and not for a point")
	}
	if !t.findIndexHeader(above) {
		t.findHeader(above)
	}
	t.checkAbove(above)
	if t.header == nil && len(above) > 0 && !above[len(above)-1].isComment && t.mayBeOneColumn() {
		t.Failf(t.rows[0].cell(0),
			`each row may be one number or several; `+
				`name every column in a header, or for one column make "sep=;" the first line`)
	}
}

// firstOfData returns the index of the first row with a value, or -1. Notes such
// as "Exported,2024-05-01" do not count if an empty row and a header follow them.
func (t *table) firstOfData() int {
	first := slices.IndexFunc(t.rows, row.hasValue)
	for i, r := range t.rows {
		startsTable := r.afterGap && !r.isComment && !r.hasValue() && r.filled() > 1
		if startsTable && first < i && i+1 < len(t.rows) && t.rows[i+1].hasValue() {
			return i + 1
		}
		if isNote := r.filled() <= 2 && isWord(r.cell(0).Text); r.hasValue() && !isNote {
			break
		}
	}
	return first
}

// headerOnly takes a lone header for the empty set. Other text without numbers is no table.
func (t *table) headerOnly() {
	if len(t.rows) != 1 || t.rows[0].filled() < 2 || t.separator == ' ' || t.rows[0].isQuantities() {
		t.Failf(source.Word{}, "the table has no row of numbers")
	}
	t.header, t.rows = &t.rows[0], nil
	t.Warnf(t.header.cell(0), "the table has a header and no rows, so its set is empty")
}

// findHeader takes the last row that may name the columns, or failing that a comment that does.
func (t *table) findHeader(above []row) {
	width := len(t.rows[0].cells)
	for i := range above {
		r := &above[i]
		fits := len(r.cells) == width
		switch {
		case slices.ContainsFunc(r.cells, func(c source.Word) bool { return isValue(c.Text) }): // in a comment too
		case t.header == nil || t.header.isComment:
			if fits || !r.isComment && r.filled() > 1 {
				t.header = r
			}
		case r.isComment, r.isUnits():
		case (fits || r.filled() > 1) && (r.afterGap || !r.repeatsCell()):
			t.header = r
		}
	}
}

// checkAbove fails if a row above the data may be a damaged point, and
// warns if one that was passed over might be the header.
func (t *table) checkAbove(above []row) {
	if t.header == nil {
		return
	}
	var doubtful []source.Word
	for i, r := range above {
		isHeader := r.end == t.header.end
		isBelow := r.end > t.header.end && !r.isUnits()
		isJustAbove := i+1 < len(above) && above[i+1].end == t.header.end && !t.header.afterGap
		isRival := isJustAbove && r.filled() >= t.header.filled()
		switch {
		case r.isComment:
		case isBelow && r.hasQuantity(), isHeader && (r.isQuantities() || doubtful != nil && r.hasQuantity()):
			cell := r.cells[slices.IndexFunc(r.cells, isQuantity)]
			t.Failf(cell,
				"%.40q is not a number; correct it, or if it names a column start it with a letter", cell.Text)
		case isBelow || isRival:
			doubtful = append(doubtful, r.cell(0))
		}
	}
	if doubtful != nil {
		t.Warnf(doubtful[0], "this row is left out, and line %d names the columns", t.Locate(t.header.cell(0)).Line)
	}
}

func (r row) hasQuantity() bool { return slices.ContainsFunc(r.cells, isQuantity) }

func (r row) isQuantities() bool {
	return !slices.ContainsFunc(r.cells, func(c source.Word) bool { return isFilled(c) && !isQuantity(c) })
}

func (r row) isUnits() bool {
	return !slices.ContainsFunc(r.cells, func(c source.Word) bool { return !unit().MatchString(c.Text) })
}

// repeatsCell reports whether two cells are alike, as units may be and names may not.
func (r row) repeatsCell() bool {
	distinct := lists.Set(lists.Map(r.cells, func(c source.Word) string { return c.Text }))
	delete(distinct, "")
	return len(distinct) < r.filled()
}

// mayBeOneColumn reports whether a title may instead be the name of a lone column,
// whose numbers were cut at a decimal comma or between their thousands.
func (t *table) mayBeOneColumn() bool {
	if t.stated || t.rows[0].afterGap {
		return false
	}
	return !slices.ContainsFunc(t.rows, func(r row) bool {
		line := t.Text[min(r.cell(0).Offset, r.end):r.end]
		return notationsOf(strings.ReplaceAll(line, " ", "\u00a0")) == 0
	})
}
