package csv

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

var noName = source.Pattern(`^(Unnamed: 0(\.\d+)*|\.\.\.\d+)?$`)

// A column is a variable.
type column struct {
	index int // among the cells of a row
	name  string
}

// findColumns finds those that hold coordinates, and names them.
func (t *table) findColumns() {
	shape := t.header
	if shape == nil {
		shape = &t.rows[0]
	}
	width := len(shape.cells)
	t.Limit(shape.cell(limit.Dimension), "variables", width, limit.Dimension)
	if i := slices.IndexFunc(t.rows, func(r row) bool { return len(r.cells) > width }); i >= 0 {
		t.tooLong(t.rows[i], width)
	}
	var leftOut []source.Word
	for i, head := range shape.cells {
		switch cells := t.cellsOf(i); {
		case t.isIndex(i, cells):
		case t.holdsLabels(cells):
			t.labels = append(t.labels, i)
			leftOut = append(leftOut, head)
		case !slices.ContainsFunc(cells, isFilled) && head.Text == "":
		case t.isVacant(cells):
			leftOut = append(leftOut, head)
		default:
			t.columns = append(t.columns, column{i, "x" + strconv.Itoa(len(t.columns)+1)})
		}
	}
	if t.columns == nil {
		t.Failf(shape.cell(0), "the table has no column of numbers")
	}
	t.warnOfColumns(slices.DeleteFunc(leftOut, func(head source.Word) bool { return head.Text == "" }))
	t.nameColumns()
}

// cellsOf returns the cells of a column, among the data.
func (t *table) cellsOf(index int) []source.Word {
	t.Meter.Spend(len(t.rows))
	return lists.Map(t.rows, func(r row) source.Word { return r.cell(index) })
}

func isFilled(cell source.Word) bool { return cell.Text != "" }

// isIndex reports whether a column numbers the rows. pandas and R put it first and give it no name,
// or one of their own making if it has been read and written again.
func (t *table) isIndex(index int, cells []source.Word) bool {
	isNamed := func(head source.Word) bool { return !noName().MatchString(head.Text) }
	if t.header == nil || slices.ContainsFunc(t.header.cells[:index+1], isNamed) {
		return false
	}
	return !slices.ContainsFunc(cells, isNoCount)
}

func isNoCount(cell source.Word) bool { return !source.IsCount(cell.Text) }

// holdsLabels reports whether a column has no number, and labels in at least half of its filled cells.
// A word at the top counts only below a header, and above another row: else it may be a name or a slip.
func (t *table) holdsLabels(cells []source.Word) bool {
	labels, others := 0, 0
	for _, c := range cells {
		switch {
		case isLabel(c.Text):
			labels++
		case isNumber(c.Text):
			return false
		case !isLacking(c):
			others++
		}
	}
	return labels >= max(others, 1) && (t.header != nil && len(cells) > 1 || !isWord(cells[0].Text))
}

func isLacking(cell source.Word) bool { return cell.Text == "" || slices.Contains(missing, cell.Text) }

// isVacant reports whether several rows all lack a column. Between spaces it is not known which one they lack.
func (t *table) isVacant(cells []source.Word) bool {
	isKnown := t.separator != ' ' || !slices.ContainsFunc(cells, func(c source.Word) bool { return !isFilled(c) })
	return isKnown && len(cells) > 1 && !slices.ContainsFunc(cells, func(c source.Word) bool { return !isLacking(c) })
}

func (t *table) tooLong(r row, width int) {
	model, advice := "the first row", ""
	if t.header != nil {
		model, advice = "the header", "; every column needs a name"
	}
	if t.separator == ',' {
		advice += `; numbers with commas need quotes, or semicolons between the cells and "sep=;" above a lone column`
	}
	t.Failf(r.cell(width), "this row has %d cells, but %s has %d%s", len(r.cells), model, width, advice)
}

// warnOfColumns names those that are left out, by their first cells.
func (t *table) warnOfColumns(heads []source.Word) {
	names := lists.Map(heads, func(head source.Word) string { return strconv.Quote(head.Text) })
	if names != nil {
		t.Warnf(heads[0], "columns with no numbers are left out: %s", strings.Join(names, ", "))
	}
}

// nameColumns takes the names from the header if there is one, unless they are the 0, 1, … of pandas.
func (t *table) nameColumns() {
	if t.header == nil || t.header.hasDefaultNames() {
		return
	}
	taken := map[string]bool{}
	for i := range t.columns {
		c := &t.columns[i]
		cell := t.header.cell(c.index)
		c.name = strings.Join(strings.Fields(cell.Text), " ")
		switch {
		case c.name == "" && c.index == 0:
			cells := t.cellsOf(0)
			stray := cells[slices.IndexFunc(cells, isNoCount)]
			t.Failf(stray, "column 1 has no name, and %.40q is no index of a row; correct that, or name the column",
				stray.Text)
		case c.name == "":
			t.Failf(cell, "column %d has no name in the header; give it one, or remove it", c.index+1)
		case taken[c.name]:
			t.Failf(cell, "a second column is named %.40q; give each a name of its own, in one row", c.name)
		}
		taken[c.name] = true
	}
}
