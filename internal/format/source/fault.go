package source

import (
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

// A reader fails in one way: it panics with an *Error, which unwinds to Catch or Try.

// Fail unwinds with err, unless it is nil.
func Fail(err *Error) {
	if err != nil {
		panic(err)
	}
}

// Failf unwinds with a message about a position.
func Failf(at Position, format string, args ...any) { Fail(Errorf(at, format, args...)) }

// Must unwinds unless err is nil. An error that has no position stands at the start of the input.
func Must(err error) {
	if fault, ok := errors.AsType[*Error](err); ok {
		Fail(fault)
	}
	if err != nil {
		Fail(Wrap(Start, err))
	}
}

// Try returns the fault that ends work, or nil. It is for a reader that can go on after one.
func Try(work func()) (fault *Error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *Error:
			fault = thrown
		default:
			panic(thrown)
		}
	}()
	work()
	return nil
}

// Catch returns what read does, or the fault that ends it, as one in the named file.
func Catch[T any](file string, read func() T) (result T, err error) {
	if fault := Try(func() { result = read() }); fault != nil {
		return result, In(file, fault)
	}
	return result, nil
}

// Errorf returns an error at w.
func (s *Scanner) Errorf(w Word, format string, args ...any) *Error {
	err := Errorf(s.Locate(w), format, args...)
	err.File, err.Excerpt, err.isBeside = s.File, s.excerpt(w), s.isBeside
	return err
}

// Failf unwinds with a message about w.
func (s *Scanner) Failf(w Word, format string, args ...any) { Fail(s.Errorf(w, format, args...)) }

// Check unwinds with cause as an error at w, unless it is nil.
func (s *Scanner) Check(w Word, cause error) {
	if cause != nil {
		err := s.Errorf(w, "%v", cause)
		err.Cause = cause
		Fail(err)
	}
}

// Limit unwinds at w if there are more than the most of something, such as "variables".
func (s *Scanner) Limit(w Word, what string, count, most int) {
	if count > most {
		s.Check(w, limit.Exceeded(what, int64(most)))
	}
}

// Variables unwinds at w if there are too many.
func (s *Scanner) Variables(w Word, count int) { s.Limit(w, "variables", count, limit.Dimension) }

// Nesting unwinds at w if it lies too deep.
func (s *Scanner) Nesting(w Word, depth int) { s.Limit(w, "levels of nesting", depth, limit.Nesting) }

// Suggest unwinds if the unknown word w is a likely slip for one of the known ones of its kind.
func (s *Scanner) Suggest(w Word, kind string, known []string) {
	s.Meter.Spend(limit.NodeCost * len(known))
	if nearest, ok := ident.Nearest(w.Text, known); ok {
		s.Failf(w, "unknown %s %.40q; did you mean %q?", kind, w.Text, nearest)
	}
}

// Missing unwinds because w stands in the place of something else.
func (s *Scanner) Missing(w Word, what string) {
	switch {
	case w.Text != "":
		s.Failf(w, "expected %s, found %.40q", what, w.Text)
	case w.Offset == len(s.Text):
		s.Failf(w, "expected %s, but the input ends here; is it cut short?", what)
	}
	s.Failf(w, "expected %s", what)
}

// stride is how many bytes lie between two landmarks. It weighs their memory against the time of one error.
const stride = 256

// Locate returns the position of w. It counts from a landmark, so a reader that survives
// many faults makes one pass over the text for all of them.
func (s *Scanner) Locate(w Word) Position {
	if s.landmarks == nil {
		s.landmarks = []landmark{{Position: Start}}
	}
	nearest := w.Offset / stride
	for k := len(s.landmarks); k <= nearest; k++ {
		s.landmarks = append(s.landmarks, s.landmarks[k-1].advance(s.Text, k*stride))
	}
	return s.landmarks[nearest].advance(s.Text, w.Offset).Position
}

// A landmark is the position of an offset.
type landmark struct {
	Position
	offset int
}

// advance returns the landmark of the first character of text at or after an offset.
func (m landmark) advance(text string, offset int) landmark {
	for m.offset < offset {
		c, size := utf8.DecodeRuneInString(text[m.offset:])
		m.offset += size
		m.Column++
		if c == '\n' {
			m.Position = Position{Line: m.Line + 1, Column: 1}
		}
	}
	return m
}

// excerpt returns what is near w on its line, with a caret under it.
func (s *Scanner) excerpt(w Word) string {
	const near = (reach + 2) * utf8.UTFMax // bytes that hold all that is shown, even if a character is cut
	before := s.Text[max(0, w.Offset-near):w.Offset]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ := strings.Cut(s.Text[w.Offset:min(len(s.Text), w.Offset+near)], "\n")
	return Errorf(Position{Column: utf8.RuneCountInString(before) + 1}, "").Show(before + after).Excerpt
}
