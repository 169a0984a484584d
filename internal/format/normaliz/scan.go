package normaliz

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// A scanner reads the tokens of a file: names, numbers, relations and single
// other characters. A comment that is never closed is the token "/*".
type scanner struct{ source.Scanner }

func (s *scanner) skipComments() {
	for {
		s.While(unicode.IsSpace)
		comment, opened := strings.CutPrefix(s.Rest(), "/*")
		if !opened {
			return
		}
		length := strings.Index(comment, "*/")
		if length < 0 {
			return
		}
		s.Take(length + len("/**/"))
	}
}

// next reads a token. A sign is a token of its own.
func (s *scanner) next() source.Word {
	s.skipComments()
	rest := s.Rest()
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsLetter(c):
		return s.While(func(c rune) bool { return unicode.IsLetter(c) || source.IsDigit(c) || c == '_' })
	case startsNumber(rest):
		start := s.Decimal().Offset
		if after, ok := strings.CutPrefix(s.Rest(), "/"); ok && startsNumber(after) {
			s.Take(1)
			s.Decimal()
		}
		return s.Since(start)
	case strings.HasPrefix(rest, "<="), strings.HasPrefix(rest, ">="), strings.HasPrefix(rest, "/*"):
		size = 2
	}
	return s.Take(size)
}

func startsNumber(text string) bool {
	return text != "" && (source.IsDigit(rune(text[0])) || text[0] == '.')
}

func (s *scanner) peek() source.Word {
	ahead := *s
	return ahead.next()
}

// accept reads the next token if it is text.
func (s *scanner) accept(text string) bool {
	found := s.peek().Text == text
	if found {
		s.next()
	}
	return found
}

func (s *scanner) expect(text string) error {
	if w := s.next(); w.Text != text {
		return s.Expected(w, `"`+text+`"`)
	}
	return nil
}

// number reads a signed number, and also returns where it stands.
func (s *scanner) number() (exact.Rat, source.Word, error) {
	w := s.next()
	if (w.Text == "-" || w.Text == "+") && startsNumber(s.Rest()) {
		s.next()
		w = s.Since(w.Offset)
	} else if !startsNumber(w.Text) {
		return exact.Rat{}, w, s.Expected(w, "a number")
	}
	value, err := s.Number(w)
	return value, w, err
}

// skipData reads a vector or a matrix of any size, in any notation.
func (s *scanner) skipData() {
	for {
		switch text := s.peek().Text; text {
		case "transpose", "sparse", "unit_vector", "unit_matrix", "[", "]", ",", ";", ":", "+", "-":
		default:
			if !startsNumber(text) {
				return
			}
		}
		s.next()
	}
}

// index reads a number from 1 to last, and returns it counted from 0. It takes
// digits alone, since the points of a range such as 2..5 may follow.
func (s *scanner) index(what string, last int) (int, error) {
	s.skipComments()
	w := s.While(source.IsDigit)
	if w.Text == "" {
		return 0, s.Expected(s.next(), "the number of a "+what)
	}
	number, err := s.Count(w, "the number of a "+what)
	if err != nil || number < 1 || number > last {
		return 0, s.Errorf(w, "there is no %s %.40s; they count from 1 to %d", what, w.Text, last)
	}
	return number - 1, nil
}

// acceptDots reads the two points of a range, if they come next.
func (s *scanner) acceptDots() bool {
	s.skipComments()
	found := strings.HasPrefix(s.Rest(), "..")
	if found {
		s.Take(len(".."))
	}
	return found
}
