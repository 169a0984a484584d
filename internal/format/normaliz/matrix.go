package normaliz

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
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
	var z []row
	for _, j := range slices.Sorted(maps.Keys(columns)) {
		z = append(z, columns[j])
	}
	return z
}

// plainRow reads so many numbers.
func (s *scanner) plainRow(width int) (row, error) {
	x := row{end: s.Since(s.Offset)}
	for column := range width {
		value, w, err := s.number()
		if err != nil {
			return x, err
		}
		x.add(entry{column, value, w})
	}
	return x, nil
}

// sparseRow reads entries such as "1:2 3..5:-1;". Of two for one column, the later counts.
func (s *scanner) sparseRow(width int) (row, error) {
	entries := map[int]entry{}
	for s.peek().Text != ";" {
		first, last, err := s.columnRange(width)
		if err != nil {
			return row{}, err
		}
		value, w, err := s.number()
		if err != nil {
			return row{}, err
		}
		for column := first; column <= last; column++ {
			s.Meter.Spend(entrySteps)
			entries[column] = entry{column, value, w}
		}
	}
	var x row
	for _, column := range slices.Sorted(maps.Keys(entries)) {
		x.add(entries[column])
	}
	x.end = s.next()
	return x, nil
}

// columnRange reads "3:" or "3..5:".
func (s *scanner) columnRange(width int) (first, last int, err error) {
	first, err = s.index("column", width)
	if err != nil {
		return 0, 0, err
	}
	if !s.acceptDots() {
		return first, first, s.expect(":")
	}
	start := s.peek()
	last, err = s.index("column", width)
	switch {
	case err != nil:
		return 0, 0, err
	case last < first:
		return 0, 0, s.Errorf(start, "this range of columns ends before it starts")
	case last-first >= limit.Dimension+2:
		return 0, 0, s.Exceeded(start, limit.Exceeded("columns in a range", limit.Dimension+2))
	}
	return first, last, s.expect(":")
}

// rows reads count rows with read. Where a row has no entries, one says as much as any number.
func (s *scanner) rows(count, width int, read func(width int) (row, error)) ([]row, error) {
	var rows []row
	for range count {
		start := s.Offset
		x, err := read(width)
		if err != nil {
			return nil, err
		}
		rows = append(rows, x)
		if s.Offset == start {
			break
		}
	}
	return rows, nil
}

// countedMatrix reads a count and then the rows, plain or sparse. If the matrix is
// transposed, the count is that of the columns in the text.
func (s *scanner) countedMatrix(width int, transposed bool) ([]row, error) {
	w := s.next()
	count, err := s.Count(w, "the number of rows")
	if err != nil {
		return nil, err
	}
	read := s.plainRow
	if s.accept("sparse") {
		read = s.sparseRow
	}
	if !transposed {
		return s.rows(count, width, read)
	}
	rows, err := s.rows(width, count, read)
	return transpose(rows, count, w), err
}

// closes skips a separator, and reports whether the closing bracket comes next.
func (s *scanner) closes() bool {
	if !s.accept(",") {
		s.accept(";")
	}
	return s.peek().Text == "]"
}

// bracketedRow reads a row such as "[1, 0; 2 3]", and also returns its width.
func (s *scanner) bracketedRow() (x row, width int, err error) {
	if err := s.expect("["); err != nil {
		return x, 0, err
	}
	for closed := s.peek().Text == "]"; !closed; closed = s.closes() {
		value, w, err := s.number()
		if err != nil {
			return x, 0, err
		}
		x.add(entry{width, value, w})
		width++
	}
	x.end = s.next()
	return x, width, nil
}

// bracketedMatrix reads a list of bracketed rows, and also returns their width.
func (s *scanner) bracketedMatrix() (rows []row, width int, err error) {
	if err := s.expect("["); err != nil {
		return nil, 0, err
	}
	for closed := s.peek().Text == "]"; !closed; closed = s.closes() {
		start := s.peek()
		x, length, err := s.bracketedRow()
		switch {
		case err != nil:
			return nil, 0, err
		case rows != nil && length != width:
			return nil, 0, s.Errorf(start, "this row has %d numbers, but the first has %d", length, width)
		}
		rows, width = append(rows, x), length
	}
	s.next()
	return rows, width, nil
}
