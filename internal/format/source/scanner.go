package source

import (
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

	located  cursor
	warnings []warning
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
func (s *Scanner) While(test func(rune) bool) Word {
	rest := s.Rest()
	return s.Take(len(rest) - len(strings.TrimLeftFunc(rest, test)))
}

// Word skips white space, and reads up to the next.
func (s *Scanner) Word() Word {
	s.While(unicode.IsSpace)
	return s.While(func(c rune) bool { return !unicode.IsSpace(c) })
}

// Line reads the rest of the line, and skips its end.
func (s *Scanner) Line() Word {
	text, _, ended := strings.Cut(s.Rest(), "\n")
	line := s.Take(len(text))
	if ended {
		s.Offset++
	}
	return line
}

// Decimal reads digits and points, and an exponent if one follows them: all of
// "2.5e3", but only the 2 of "2ex".
func (s *Scanner) Decimal() Word {
	start := s.Offset
	s.While(func(c rune) bool { return IsDigit(c) || c == '.' })
	if rest := s.Rest(); len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		i := 1
		if rest[i] == '+' || rest[i] == '-' {
			i++
		}
		if i < len(rest) && IsDigit(rune(rest[i])) {
			s.Take(i)
			s.While(IsDigit)
		}
	}
	return s.Since(start)
}

// Since returns what was read from an offset on.
func (s *Scanner) Since(offset int) Word { return Word{s.Text[offset:s.Offset], offset} }

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c rune) bool { return '0' <= c && c <= '9' }

// Rational returns the value of w, in the notation of [Number].
func (s *Scanner) Rational(w Word) exact.Rat {
	if w.Text == "" {
		s.Missing(w, "a number")
	}
	value, err := Number(w.Text)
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
	var n int64
	for _, c := range w.Text {
		n = min(10*n+int64(c-'0'), 1<<31-1)
	}
	return int(n)
}

// IsCount reports whether text is one or more digits.
func IsCount(text string) bool { return text != "" && strings.TrimLeftFunc(text, IsDigit) == "" }
