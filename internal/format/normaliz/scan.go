package normaliz

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/source"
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
		return exact.Rat{}, w, s.notAMatrix(w, "a number")
	}
	value, err := s.Number(w)
	return value, w, err
}

func (s *scanner) numbers(n int) ([]exact.Rat, error) {
	row := make([]exact.Rat, n)
	for i := range row {
		var err error
		if row[i], _, err = s.number(); err != nil {
			return nil, err
		}
	}
	return row, nil
}

// count reads the number of rows of a matrix.
func (s *scanner) count() (int, error) {
	w := s.next()
	if !source.IsCount(w.Text) {
		return 0, s.notAMatrix(w, "the number of rows")
	}
	return s.Count(w, "the number of rows")
}

// notAMatrix returns the error for w in a matrix, naming the notation it may start.
func (s *scanner) notAMatrix(w source.Word, expected string) error {
	switch w.Text {
	case "sparse", "transpose", "unit_matrix", "unit_vector":
		return s.Errorf(w, "%q is not supported here; write out every row in full", w.Text)
	case "[":
		return s.Errorf(w, "a matrix in brackets is not supported; give the number of rows, then the rows")
	}
	return s.Expected(w, expected)
}
