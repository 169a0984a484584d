package csv

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// A notation is a set of ways to write numbers. One way serves a whole table.
type notation uint8

const (
	decimalPoint notation = 1 << iota // 1,234.5
	decimalComma                      // 1.234,5
	either       = decimalPoint | decimalComma
)

var decimalMarks = [...]string{decimalPoint: ".", decimalComma: ","}

// spacers part thousands in both notations. A plain space does not: it may part two numbers.
const spacers = "'’\u00a0\u2009\u202f"

var (
	withPoint = source.Pattern(grammar(".", ","))
	withComma = source.Pattern(grammar(",", "."))
	fraction  = source.Pattern(`^[-+−]?(0|[1-9]\d*)/\d+$`) // 05/2024 is a month
)

// grammar returns the pattern of numbers with these marks for fractions and for thousands.
func grammar(decimal, thousands string) string {
	whole := `(\d+|[1-9]\d{0,2}([` + thousands + spacers + `]\d{3})+)`
	return `^[-+−]?(` + whole + `([` + decimal + `]\d*)?|[` + decimal + `]\d+)([eE][-+−]?\d+)?$`
}

// notationsOf returns the notations in which text is a number.
func notationsOf(text string) (fitting notation) {
	if withPoint().MatchString(text) {
		fitting |= decimalPoint
	}
	if withComma().MatchString(text) {
		fitting |= decimalComma
	}
	return fitting
}

// findNotation takes that of the first number which has only one. If none has, the
// separator decides where custom does: "1.234" is a fraction unless semicolons part
// the cells, and "1,234" only if they do.
func (t *table) findNotation() {
	t.notation = decimalPoint
	unusual := ","
	if t.separator == ';' {
		t.notation, unusual = decimalComma, "."
	}
	var doubtful source.Word
	for _, r := range t.rows {
		for _, c := range t.columns {
			cell := r.cell(c.index)
			if cell.Text == "" {
				t.emptyCell(cell, c)
			}
			if !strings.ContainsAny(cell.Text, ".,") {
				continue
			}
			switch fitting := notationsOf(cell.Text); {
			case fitting == decimalPoint || fitting == decimalComma:
				t.notation = fitting
				return
			case fitting == either && doubtful.Text == "" && strings.Contains(cell.Text, unusual):
				doubtful = cell
			}
		}
	}
	if doubtful.Text != "" {
		t.Failf(doubtful, "%.40q may be a fraction or count thousands; if it is a fraction write %.41q, "+
			"and else save the table without marks between thousands", doubtful.Text, doubtful.Text+"0")
	}
}

func (t *table) emptyCell(cell source.Word, c column) {
	t.Failf(cell, "this row has no number for %.40q; fill it in, or remove the row", c.name)
}

// number returns the value of a cell.
func (t *table) number(cell source.Word, c column) exact.Rat {
	switch {
	case cell.Text == "":
		t.emptyCell(cell, c)
	case t.notation.isSimple(cell.Text):
	case fraction().MatchString(cell.Text):
	case notationsOf(cell.Text) == 0:
		t.Failf(cell, "%.40q is not a number", cell.Text)
	case notationsOf(cell.Text)&t.notation == 0:
		t.Failf(cell, "%.40q has another decimal mark than the numbers before it; "+
			"use one for the whole table", cell.Text)
	}
	cell.Text = strings.Map(t.notation.plain, cell.Text)
	return t.Rational(cell)
}

// isSimple spares the usual cell a pattern: digits, with perhaps a minus and a decimal mark.
func (n notation) isSimple(text string) bool {
	whole, decimals, found := strings.Cut(strings.TrimPrefix(text, "-"), decimalMarks[n])
	return source.IsCount(whole) && (!found || source.IsCount(decimals))
}

// plain returns a character of a number as [exact.ParseRat] takes it, or -1 to drop it.
func (n notation) plain(c rune) rune {
	switch {
	case source.IsDigit(c):
		return c
	case c == '−':
		return '-'
	case c == ',' && n == decimalComma, c == '.' && n == decimalPoint:
		return '.'
	case c == ',' || c == '.' || strings.ContainsRune(spacers, c):
		return -1
	}
	return c
}
