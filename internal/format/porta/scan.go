package porta

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

var (
	// rowLike matches a line that starts and ends as a row does.
	rowLike     = source.Pattern(`^([-+(\d]|x\d)(.*\d)?$`)
	numbersOnly = source.Pattern(`^(\(.*\))?[-+/.\d\s]+$`)
	isWord      = source.Pattern(`^\pL\pL`)
)

// A scanner reads rows. One ends with its line, or at a "#".
type scanner struct {
	source.Scanner
	fractions bool // a number so far is not whole
}

// blanks skips white space within the line.
func (s *scanner) blanks() {
	s.While(func(c rune) bool { return c != '\n' && unicode.IsSpace(c) })
}

// at skips blanks, and reports whether prefix follows.
func (s *scanner) at(prefix string) bool {
	s.blanks()
	return strings.HasPrefix(s.Rest(), prefix)
}

func (s *scanner) accept(prefix string) bool {
	found := s.at(prefix)
	if found {
		s.Take(len(prefix))
	}
	return found
}

func (s *scanner) atEndOfRow() bool { return s.at("\n") || s.at("#") || s.Rest() == "" }

// nextRow moves to what is left to read, and reports whether anything is.
func (s *scanner) nextRow() bool {
	for s.atEndOfRow() && s.Rest() != "" {
		s.Line()
	}
	return s.Rest() != ""
}

// peek returns the next word of the row, without reading it.
func (s *scanner) peek() source.Word {
	ahead := *s
	ahead.blanks()
	return ahead.While(func(c rune) bool { return c != '#' && !unicode.IsSpace(c) })
}

// line returns the rest of the row, without reading it.
func (s *scanner) line() string {
	ahead := *s
	row, _, _ := strings.Cut(ahead.Line().Text, "#")
	return strings.TrimSpace(row)
}

func (s *scanner) expected(what string) error { return s.Expected(s.peek(), what) }

func (s *scanner) endOfRow(what string) error {
	if s.atEndOfRow() {
		return nil
	}
	return s.expected(what)
}

// label skips the "(  3)" with which a row may start.
func (s *scanner) label() error {
	if !s.accept("(") {
		return nil
	}
	s.While(func(c rune) bool { return c != ')' && c != '\n' })
	if !s.accept(")") {
		return s.expected(`")" after the label of the row`)
	}
	return nil
}

func (s *scanner) atSign() bool { return s.at("+") || s.at("-") || s.at("−") }

// sign reads one if it is there, and returns 1 or -1.
func (s *scanner) sign() exact.Rat {
	if s.accept("-") || s.accept("−") {
		return exact.NewRat(-1)
	}
	s.accept("+")
	return exact.NewRat(1)
}

// magnitude reads a number with no sign. PORTA pads a fraction to line up its columns.
func (s *scanner) magnitude(what string) (exact.Rat, error) {
	start := s.Offset
	top, err := s.decimal(what)
	if err != nil || !s.accept("/") {
		s.fractions = s.fractions || !top.IsInt()
		return top, err
	}
	bottom, err := s.decimal("a denominator")
	if err != nil {
		return top, err
	}
	if bottom.IsZero() {
		return top, s.Errorf(s.Since(start), "this fraction divides by zero")
	}
	value := top.Quo(bottom)
	s.fractions = s.fractions || !value.IsInt()
	return value, nil
}

func (s *scanner) decimal(what string) (exact.Rat, error) {
	s.blanks()
	w := s.Decimal()
	if w.Text == "" {
		return exact.Rat{}, s.expected(what)
	}
	return s.Number(w)
}

// vector reads a row of dim numbers.
func (s *scanner) vector(dim int) ([]exact.Rat, error) {
	if err := s.label(); err != nil {
		return nil, err
	}
	numbers := make([]exact.Rat, dim, dim+1) // with room for a weight
	for i := range numbers {
		if s.atEndOfRow() {
			return nil, s.Errorf(s.peek(), "the row has %d of its %d numbers", i, dim)
		}
		sign := s.sign()
		value, err := s.magnitude("a number")
		if err != nil {
			return nil, err
		}
		numbers[i] = sign.Mul(value)
	}
	if !s.atEndOfRow() {
		return nil, s.expected(fmt.Sprintf("the end of the row after %d numbers", dim))
	}
	return numbers, nil
}
