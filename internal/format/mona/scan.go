package mona

import (
	"math"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A scanner reads words between blanks and line ends.
type scanner struct {
	lines.Reader
	word  []byte // the latest; empty at the end of the text
	start int    // its offset in the line
}

// next reads a word.
func (s *scanner) next() []byte {
	if s.Peek() == '\n' && !s.Next() {
		s.Line, s.Offset = []byte{'\n'}, 0
	}
	s.start = s.Offset
	for s.Line[s.Offset] != '\n' && !lines.IsBlank(s.Line[s.Offset]) {
		s.Offset++
	}
	s.word = s.Line[s.start:s.Offset]
	s.Meter.Spend(limit.LookupCost)
	return s.word
}

// unexpected fails at the latest word.
func (s *scanner) unexpected(expected string) {
	if len(s.word) == 0 {
		end := source.Position{Line: s.Number + 1, Column: 1}
		source.Failf(end, "the MONA automaton ends where %s is expected; export it again", expected)
	}
	s.Failf(s.start, "expected %s in the MONA automaton, found %.40q; export it again", expected, s.word)
}

// expect reads the words of a phrase.
func (s *scanner) expect(phrase string) {
	for word := range strings.FieldsSeq(phrase) {
		if string(s.next()) != word {
			s.unexpected("`" + phrase + "`")
		}
	}
}

// number reads an integer from low to high. what names it in an error.
func (s *scanner) number(what string, low, high int) int {
	n, err := strconv.Atoi(string(s.next()))
	if err != nil || n < low || n > high {
		if high < math.MaxInt {
			what += " from " + strconv.Itoa(low) + " to " + strconv.Itoa(high)
		}
		s.unexpected(what)
	}
	return n
}

// count reads a number of things, at least low, that a limit of autohull bounds.
func (s *scanner) count(things string, low, bound int) int {
	n := s.number("the number of "+things, low, math.MaxInt)
	s.Limit(s.start, things, int64(n), int64(bound))
	return n
}
