package source

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Word is a piece of a text. At the end of the text it is empty.
type Word struct {
	Text   string
	Offset int
}

// End returns the offset after w.
func (w Word) End() int { return w.Offset + len(w.Text) }

// A Scanner cuts a decoded text into words, and makes errors that point at them.
type Scanner struct {
	Meter  *limit.Meter
	File   string // the name of the text, for errors
	Text   string
	Offset int // of what is not yet read

	landmarks []landmark // of the multiples of stride, as far as an error has needed them
	warnings  []warning
	isBeside  bool // the text is a second file of the input
}

// Rest returns what is not yet read.
func (s *Scanner) Rest() string { return s.Text[s.Offset:] }

// Take reads n bytes.
func (s *Scanner) Take(n int) Word {
	s.Meter.Spend(limit.LookupCost + limit.ScanCost(n))
	s.Offset += n
	return Word{s.Text[s.Offset-n : s.Offset], s.Offset - n}
}

// While reads as many characters as pass the test.
func (s *Scanner) While(test func(rune) bool) Word { return s.Take(Span(s.Rest(), test)) }

// Word skips white space, and reads up to the next.
func (s *Scanner) Word() Word {
	s.While(unicode.IsSpace)
	return s.While(func(c rune) bool { return !unicode.IsSpace(c) })
}

// Line reads the rest of the line, and skips its end.
func (s *Scanner) Line() Word {
	text, _, _ := strings.Cut(s.Rest(), "\n")
	line := s.Take(len(text))
	s.Offset = min(s.Offset+1, len(s.Text))
	return line
}

// PeekWord returns the next [Scanner.Word], without reading it.
func (s *Scanner) PeekWord() Word {
	start := s.Offset
	w := s.Word()
	s.Offset = start
	return w
}

// Since returns what was read from an offset on.
func (s *Scanner) Since(offset int) Word { return Word{s.Text[offset:s.Offset], offset} }

// Rational returns the value of w, in the notation of [exact.ParseRat].
func (s *Scanner) Rational(w Word) exact.Rat {
	if w.Text == "" {
		s.Missing(w, "a number")
	}
	value, err := exact.ParseRat(w.Text)
	s.Check(w, err)
	s.Meter.Spend(limit.NodeCost + value.Num().BitLen() + value.Den().BitLen())
	return value
}

// Natural returns the value of w, which must be a natural number. What it counts
// is for the error. One beyond 2³¹, which no file lives up to, is cut to that.
func (s *Scanner) Natural(w Word, what string) int {
	if !IsCount(w.Text) {
		s.Missing(w, what)
	}
	n, _ := strconv.ParseInt(w.Text, 10, 32) // whose only error is that it has cut one
	return int(n)
}

// IsCount reports whether text is one or more digits.
func IsCount(text string) bool { return text != "" && strings.TrimLeftFunc(text, IsDigit) == "" }

// Index returns the value of w, which must be from 1 to last, counted from 0. What it numbers is for the error.
func (s *Scanner) Index(w Word, what string, last int) int {
	number := s.Natural(w, "the number of a "+what)
	if number < 1 || number > last {
		s.Failf(w, "there is no %s %.40s; the %[1]ss count from 1 to %[3]d", what, w.Text, last)
	}
	return number - 1
}
