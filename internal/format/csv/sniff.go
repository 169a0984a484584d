package csv

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// nameLine matches a line of plain or quoted names.
var nameLine = source.Pattern(`^\s*((\pL[\pL\w.]*|"[^"\s]+")\s+)+$`)

// sampleSize is how much of a text is looked at, unless its first lines are longer.
const sampleSize = 4 << 10

// Sniff reports whether a text that starts with head is a table: a matrix, or else titles
// and then only rows of several cells with a number among them. Spaces do not part those.
func Sniff(head []byte) bool {
	if separatorLine().Match(head) || isMatrix(string(head)) {
		return true
	}
	text := sample(string(head))
	separator := guessSeparator(text)
	if separator == ' ' || separator == '|' {
		return false
	}
	titles, rows := 0, 0
	for line := range strings.Lines(text) {
		cells := strings.FieldsFunc(line, func(c rune) bool { return c == separator || c == '"' || c == '\n' })
		switch {
		case strings.Trim(line, separators+"\n") == "" || isComment(line, separator):
		case strings.ContainsAny(line, "<=>≤≥≠{"): // what a formula or a program has
			return false
		case len(cells) > 1 && slices.ContainsFunc(cells, isValue) && !strings.ContainsAny(line, "()"):
			rows++
		case rows > 0:
			return false
		default:
			titles++
		}
	}
	if separator == '\t' { // two such lines may be an alphabet and a state of Walnut's
		return rows > 1 && titles+rows > 2
	}
	return rows > 0 && titles+rows > 1
}

// isMatrix reports whether a text is several rows of bare numbers, all of one length, below perhaps their
// names. R puts an index in quotes before them. A first row that is the size of the rest is no point.
func isMatrix(text string) bool {
	isOther := func(cell string) bool { return !isNumber(cell) }
	var names, first []string
	rows, size := 0, 0
	for line := range strings.Lines(text) {
		cells := strings.Fields(line)
		switch {
		case len(cells) == 0 || isComment(line, ' '):
			continue
		case rows == 0 && names == nil && nameLine().MatchString(line):
			names = cells
			continue
		case names != nil && cells[0][0] == '"':
			cells = cells[1:]
		}
		if rows == 0 {
			first = cells
		}
		if size < sampleSize && (len(cells) != len(first) || slices.ContainsFunc(cells, isOther)) {
			return false
		}
		rows++
		size += min(len(line), sampleSize/2)
	}
	if names != nil {
		return rows > 1 && len(names) == len(first)
	}
	return rows > 1 && !slices.Equal(first, []string{strconv.Itoa(rows - 1), "2"})
}

// sample returns the first whole lines of a long text, and all of a short one.
func sample(text string) string {
	const enough = 3 // lines, for Sniff to decide
	size, count := 0, 0
	for line := range strings.Lines(text) {
		if size >= sampleSize && count >= enough {
			break
		}
		size += len(line)
		count++
	}
	return text[:size]
}
