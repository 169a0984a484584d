package mona

import (
	"bufio"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A scanner reads words between blanks. It unwinds with a failure, which Read
// turns into an error.
type scanner struct {
	meter *limit.Meter
	in    *bufio.Reader
	word  []byte          // the latest; empty at the end of the text
	at    source.Position // of that word
	ahead source.Position // of the next character
}

type failure struct{ err error }

func failf(at source.Position, format string, args ...any) {
	panic(failure{source.Errorf(at, format, args...)})
}

// next reads a word.
func (s *scanner) next() []byte {
	s.word, s.at = s.word[:0], s.ahead
	for {
		c, err := s.in.ReadByte()
		if errors.Is(err, io.EOF) {
			return s.word
		} else if err != nil {
			panic(failure{err})
		}
		s.meter.Spend(1)
		if c == '\n' {
			s.ahead = source.Position{Line: s.ahead.Line + 1, Column: 1}
		} else if utf8.RuneStart(c) {
			s.ahead.Column++
		}
		switch {
		case c > ' ':
			s.word = append(s.word, c)
		case len(s.word) > 0:
			return s.word
		default:
			s.at = s.ahead
		}
	}
}

// unexpected fails at the latest word.
func (s *scanner) unexpected(expected string) {
	if len(s.word) == 0 {
		failf(s.at, "the MONA automaton ends where %s is expected; export it again", expected)
	}
	failf(s.at, "expected %s in the MONA automaton, found %.40q; export it again", expected, s.word)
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
	if n > bound {
		panic(failure{source.Wrap(s.at, limit.Exceeded(things, int64(bound)))})
	}
	return n
}
