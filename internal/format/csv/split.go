package csv

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
)

// separators lists one that may also stand inside a number after those that cannot.
const separators = "\t;|, "

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = source.Pattern(`^\s*"?(?i:sep)=([\t;|, ])"? *\n`)
	quoted        = source.Pattern(`"[^"]*"`)
	// comment matches the start of one. Between spaces, as in the OEIS and gnuplot, it needs none after its mark.
	comment      = source.Pattern(`(?m)^ *#+( .*|$)`)
	closeComment = source.Pattern(`(?m)^ *#([^\d\n].*|$)`)
)

// A row is the cells of a record, trimmed, up to the last that is not empty.
type row struct {
	cells     []source.Word
	end       int  // the offset after the record, before its line end
	afterGap  bool // an empty row comes before it
	isComment bool // it starts with #, which its first cell lacks
}

// cell returns the cell in a column, which may lie beyond the end of the row.
func (r row) cell(index int) source.Word {
	if index < len(r.cells) {
		return r.cells[index]
	}
	return source.Word{Offset: r.end}
}

// filled counts the cells that are not empty.
func (r row) filled() int { return lists.Count(r.cells, isFilled) }

func (r row) hasValue() bool {
	return !r.isComment && slices.ContainsFunc(r.cells, func(c source.Word) bool { return isValue(c.Text) })
}

// commentsOf returns the pattern of the comments in a table with a separator.
func commentsOf(separator rune) *regexp.Regexp {
	if separator == ' ' {
		return closeComment()
	}
	return comment()
}

// isComment reports whether a text starts with one.
func isComment(text string, separator rune) bool {
	line, _, _ := strings.Cut(strings.TrimLeft(text, "\n "), "\n")
	return strings.HasPrefix(line, "#") && commentsOf(separator).MatchString(line)
}

// guessSeparator goes by a line of data, since a title may have any punctuation: the
// first that has only numbers, or else the last that has a digit.
func guessSeparator(text string) rune {
	sample := ""
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.ContainsFunc(line, source.IsDigit) && !isComment(line, ',') {
			sample = line
			if isValue(line) {
				break
			}
		}
	}
	if sample == "" {
		sample = strings.TrimSpace(text)
	}
	sample = quoted().ReplaceAllString(sample, "")
	for _, separator := range separators {
		if strings.ContainsRune(sample, separator) {
			return separator
		}
	}
	return ','
}

// split cuts the text into rows.
func (t *table) split() {
	if line := separatorLine().FindStringSubmatch(t.Text); line != nil {
		t.separator, t.stated = rune(line[1][0]), true
		t.Take(len(line[0]))
	} else {
		t.separator = guessSeparator(t.Text)
	}
	text := t.Rest()
	if strings.Contains(text, "#") { // a quote in a comment could take the rows below into it
		text = commentsOf(t.separator).ReplaceAllStringFunc(text, strings.NewReplacer(`"`, " ").Replace)
	}
	records := csv.NewReader(strings.NewReader(text))
	records.Comma, records.FieldsPerRecord, records.ReuseRecord = t.separator, -1, true
	records.TrimLeadingSpace = t.separator != '\t' // it would swallow an empty cell between tabs
	starts := []int{t.Offset}                      // of the lines
	for line := range strings.Lines(text) {
		starts = append(starts, starts[len(starts)-1]+len(line))
	}
	offset := func(line, column int) int { return min(starts[line-1]+column-1, len(t.Text)) }
	afterGap := false
	for {
		record, err := records.Read()
		if errors.Is(err, io.EOF) {
			return
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			// To pass over a stray quote could merge rows.
			if fault.Line != fault.StartLine {
				fault.Column = 1
			}
			t.Failf(source.Word{Offset: offset(fault.StartLine, fault.Column)},
				`the quotes of this row do not pair up; put a whole cell between them, and write "" for one inside`)
		}
		raw := t.Take(starts[0] + int(records.InputOffset()) - t.Offset)
		r := row{cells: make([]source.Word, len(record)), end: raw.Offset + len(strings.TrimRight(raw.Text, "\n"))}
		for i, field := range record {
			r.cells[i] = source.Word{Text: strings.TrimSpace(field), Offset: offset(records.FieldPos(i))}
		}
		r.afterGap = afterGap || strings.HasPrefix(raw.Text, "\n")
		r.isComment = isComment(raw.Text, t.separator)
		r.trim()
		afterGap = len(r.cells) == 0
		if !afterGap {
			t.rows = append(t.rows, r)
		}
	}
}

// trim drops the mark of a comment, and the empty cells at the end.
func (r *row) trim() {
	switch first := &r.cells[0]; {
	case r.isComment && strings.Trim(first.Text, "#") == "":
		r.cells = r.cells[1:]
	case r.isComment:
		first.Text = strings.TrimLeft(first.Text, "# ")
	}
	for len(r.cells) > 0 && r.cells[len(r.cells)-1].Text == "" {
		r.cells = r.cells[:len(r.cells)-1]
	}
}
