package normaliz

import (
	"maps"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A row holds only the entries that are not 0, by rising column, so that a sparse
// matrix takes as little room as its text.
type row struct {
	entries []entry
	end     source.Word // its last number or what closes it, for errors
}

type entry struct {
	column int
	value  exact.Rat
	word   source.Word
}

// entrySteps is the cost of an entry that the text implies but does not spell out.
const entrySteps = 8

func (x *row) add(e entry) {
	x.end = e.word
	if !e.value.IsZero() {
		x.entries = append(x.entries, e)
	}
}

// at returns the entry in a column.
func (x row) at(column int) exact.Rat {
	i, found := slices.BinarySearchFunc(x.entries, column, func(e entry, column int) int { return e.column - column })
	if !found {
		return exact.Rat{}
	}
	return x.entries[i].value
}

// dense returns all entries of a row that has at most so many columns.
func (x row) dense(m *limit.Meter, width int) []exact.Rat {
	m.Spend(entrySteps * width)
	values := make([]exact.Rat, width)
	for _, e := range x.entries {
		values[e.column] = e.value
	}
	return values
}

func unitRow(column int, w source.Word) row {
	return row{[]entry{{column, exact.NewRat(1), w}}, w}
}

// transpose returns the columns of a matrix of that width. Of the columns that are
// all 0 it keeps one, the last, since a sparse text may announce billions.
func transpose(rows []row, width int, end source.Word) []row {
	columns := map[int]row{}
	for i, x := range rows {
		for _, e := range x.entries {
			column := columns[e.column]
			column.add(entry{i, e.value, e.word})
			columns[e.column] = column
		}
	}
	if len(columns) < width {
		last := width - 1
		for columns[last].entries != nil {
			last--
		}
		columns[last] = row{end: end}
	}
	return lists.Map(slices.Sorted(maps.Keys(columns)), func(j int) row { return columns[j] })
}

// plainRow reads so many numbers.
func (r *reader) plainRow(width int) row {
	const room = 64 // for the entries of most rows, at once
	x := row{entries: make([]entry, 0, min(width, room)), end: r.Since(r.Offset)}
	for column := range width {
		x.add(r.entry(column))
	}
	return x
}

func (r *reader) entry(column int) entry {
	value, w := r.number()
	return entry{column, value, w}
}

// sparseRow reads entries such as "1:2 3..5:-1;". Of two for one column, the later counts.
func (r *reader) sparseRow(width int) (x row) {
	entries := map[int]entry{}
	for !r.At(";") {
		first := r.index("column", width)
		last := first
		if r.Accept("..") {
			w := r.Token.Word
			last = r.index("column", width)
			if last < first {
				r.Failf(w, "this range of columns ends before it starts")
			}
			r.Limit(w, "columns in a range", last-first+1, limit.Dimension+2)
		}
		r.Expect(":")
		for e := r.entry(first); e.column <= last; e.column++ {
			r.Meter.Spend(entrySteps)
			entries[e.column] = e
		}
	}
	for _, column := range slices.Sorted(maps.Keys(entries)) {
		x.add(entries[column])
	}
	x.end = r.Next().Word
	return x
}

// rows reads count rows with read. Where a row has no entries, one says as much as any number.
func (r *reader) rows(count, width int, read func(width int) row) (rows []row) {
	for range count {
		start := r.Offset
		rows = append(rows, read(width))
		if r.Offset == start {
			break
		}
	}
	return rows
}

// countedMatrix reads a count and then the rows, plain or sparse. If the matrix is
// transposed, the count is that of the columns in the text.
func (r *reader) countedMatrix(width int, transposed bool) []row {
	w := r.Next().Word
	count := r.Natural(w, "the number of rows")
	read := r.plainRow
	if r.Accept("sparse") {
		read = r.sparseRow
	}
	if transposed {
		return transpose(r.rows(width, count, read), count, w)
	}
	return r.rows(count, width, read)
}

// inBrackets reads a list, in which a comma or a semicolon may follow each item, and returns its closing bracket.
func (r *reader) inBrackets(item func()) source.Word {
	r.Expect("[")
	for !r.At("]") {
		item()
		if !r.Accept(",") {
			r.Accept(";")
		}
	}
	return r.Next().Word
}

// bracketedRow reads a row such as "[1, 0; 2 3]", and also returns its width.
func (r *reader) bracketedRow() (x row, width int) {
	x.end = r.inBrackets(func() {
		x.add(r.entry(width))
		width++
	})
	return x, width
}

// bracketedMatrix reads a list of bracketed rows, and also returns their width.
func (r *reader) bracketedMatrix() (rows []row, width int) {
	r.inBrackets(func() {
		start := r.Token.Word
		x, length := r.bracketedRow()
		if rows != nil && length != width {
			r.Failf(start, "this row has %d numbers, but the first has %d", length, width)
		}
		rows, width = append(rows, x), length
	})
	return rows, width
}

var lexis = &source.Lexis{
	HasBlockComments: true, Name: source.Run(source.InName), Number: numeral,
	Symbols: source.Symbols("<", "<=", "=", ">=", ">", ".."),
}

// numeral stops before the points of a range such as 2..5.
func numeral(text string) int {
	number, _, _ := strings.Cut(text[:source.Fraction(text)], "..")
	return len(number)
}

// number reads one, with the sign that touches it, and also returns where it stands.
func (r *reader) number() (exact.Rat, source.Word) {
	start, sign := r.Token.Word, 1
	if r.AtSign() && numeral(r.Text[start.End():]) > 0 {
		sign = r.Sign()
	}
	return r.Number().Mul(exact.NewRat(sign)), r.Since(start.Offset)
}

// index reads a number from 1 to last, and returns it counted from 0.
func (r *reader) index(what string, last int) int { return r.Index(r.Next().Word, what, last) }

// skipData reads a vector or a matrix of any size, in any notation.
func (r *reader) skipData() {
	parts := []string{"transpose", "sparse", "unit_vector", "unit_matrix", "[", "]", ",", ";", ":", "..", "+", "-"}
	for r.Is(source.Numeral) || slices.Contains(parts, r.Token.Text) {
		r.Next()
	}
}
