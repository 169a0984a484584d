package mps

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
)

// A card is a line of data, as the six fields of the fixed form. A field that
// is left out is empty, and stands where it would have been.
type card struct {
	code  source.Word // the type of a row or a bound
	name  source.Word // of a row, a column, or a set of values
	pairs [2]pair
}

type pair struct{ name, value source.Word }

func newCard(fields [6]source.Word) card {
	return card{fields[0], fields[1], [2]pair{{fields[2], fields[3]}, {fields[4], fields[5]}}}
}

// within returns a scanner for a part of the text.
func (r *reader) within(w source.Word) source.Scanner {
	return source.Scanner{Meter: r.Meter, Text: r.Text[:w.End()], Offset: w.Offset}
}

func (r *reader) card(line source.Word) card {
	if r.isFixed {
		return r.fixedCard(line)
	}
	return r.freeCard(line)
}

// fields returns the fields of a line that are not empty, wherever they stand.
func (r *reader) fields(line source.Word) []source.Word {
	if !r.isFixed {
		return r.words(line)
	}
	c := r.fixedCard(line)
	all := []source.Word{c.code, c.name, c.pairs[0].name, c.pairs[0].value, c.pairs[1].name, c.pairs[1].value}
	return slices.DeleteFunc(all, func(w source.Word) bool { return w.Text == "" })
}

// words splits a line at white space, up to a comment or to the first word that no card has room for.
func (r *reader) words(line source.Word) []source.Word {
	words := make([]source.Word, 0, len(layout)+1)
	s := r.within(line)
	for w := s.Word(); w.Text != "" && len(words) <= len(layout); w = s.Word() {
		if w.Text[0] == '$' && len(words) >= 2 && r.rows[w.Text] == nil && r.Find(w.Text) == nil {
			break // a comment
		}
		words = append(words, w)
	}
	return words
}

// freeCard reads a line as words. The section, and the number of words, tell
// which fields they are: a set of values may go without a name.
func (r *reader) freeCard(line source.Word) card {
	words := r.words(line)
	var places []int
	switch n := len(words); {
	case r.section == "ROWS":
		places = []int{0, 1}
	case r.section == "COLUMNS" && n > 1 && isMarker(words[1]):
		places = []int{1, 2, 4}
	case r.section == "COLUMNS" && n > 2 && isMarker(words[2]):
		places = []int{0, 1, 2, 4}
	case r.section == "INDICATORS":
		places = []int{0, 1, 2, 3}
	case r.section == "COLUMNS", r.section != "BOUNDS" && n%2 == 1:
		places = []int{1, 2, 3, 4, 5}
	case r.section != "BOUNDS":
		places = []int{2, 3, 4, 5}
	case n == 2, n == 3 && r.Find(words[1].Text) != nil && (takesValue(words[0]) || r.Find(words[2].Text) == nil):
		places = []int{0, 2, 3}
	default:
		places = []int{0, 1, 2, 3}
	}
	if len(words) > len(places) {
		r.Missing(words[len(places)], "the end of the line")
	}
	var fields [6]source.Word
	for i := range fields {
		fields[i].Offset = line.End()
	}
	for i, w := range words {
		fields[places[i]] = w
	}
	return newCard(fields)
}

// layout gives the gap before each field of the fixed form, and its width.
var layout = [6]struct{ gap, width int }{{1, 2}, {1, 8}, {2, 8}, {2, 12}, {3, 8}, {2, 12}}

// lastGap reaches to column 72, after which a card may carry its serial number.
const lastGap = 11

// fixedCard cuts a line at fixed columns, so that a name may be blank or hold
// spaces. Text between the fields is an error: it may be the end of a number.
func (r *reader) fixedCard(line source.Word) card {
	s := r.within(line)
	take := func(width int) source.Word {
		w := s.While(func(rune) bool { width--; return width >= 0 })
		text := strings.TrimLeftFunc(w.Text, unicode.IsSpace)
		return source.Word{Text: strings.TrimRightFunc(text, unicode.IsSpace), Offset: w.End() - len(text)}
	}
	skip := func(width int) {
		if w := take(width); w.Text != "" {
			r.Failf(w, "%.40q stands between the fields of fixed MPS; align it, or use names without spaces", w.Text)
		}
	}
	var fields [6]source.Word
	for i, field := range layout {
		skip(field.gap)
		if (i == 2 || i == 4) && strings.HasPrefix(s.Rest(), "$") {
			s.Text = s.Text[:s.Offset] // the rest is a comment
		}
		fields[i] = take(field.width)
	}
	skip(lastGap)
	return newCard(fields)
}

func isMarker(w source.Word) bool { return strings.EqualFold(w.Text, "'MARKER'") }

// blank checks that fields which have no meaning here are empty.
func (r *reader) blank(fields ...source.Word) {
	for _, w := range fields {
		if w.Text != "" {
			r.Failf(w, "%.40q is one field too many", w.Text)
		}
	}
}
