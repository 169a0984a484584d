package walnut

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A scanner reads lines, and is a cursor in the current one.
type scanner struct {
	meter  *limit.Meter
	in     *bufio.Reader
	number int    // of the current line
	line   []byte // it ends in LF, which stops every loop over it
	i      int
}

// next moves to the first character of the next line that is neither blank nor a
// comment. At the end it returns io.EOF.
func (s *scanner) next() error {
	for {
		line, err := s.in.ReadSlice('\n')
		if err != nil {
			line, err = s.finish(line, err)
		}
		if err != nil {
			return err
		}
		s.meter.Spend(limit.LookupCost + limit.ScanCost(len(line)))
		s.number, s.line, s.i = s.number+1, line, 0
		if c := s.peek(); c != '\n' && c != '#' {
			return nil
		}
	}
}

// finish completes a line that outgrows the buffer or lacks its LF.
func (s *scanner) finish(start []byte, err error) ([]byte, error) {
	line := bytes.Clone(start)
	for errors.Is(err, bufio.ErrBufferFull) {
		var part []byte
		part, err = s.in.ReadSlice('\n')
		s.meter.Spend(len(part))
		line = append(line, part...)
	}
	if errors.Is(err, io.EOF) && len(line) > 0 {
		return append(line, '\n'), nil
	}
	return line, err
}

// peek skips blanks, and returns the character at the cursor.
func (s *scanner) peek() byte {
	for s.line[s.i] == ' ' || s.line[s.i] == '\t' {
		s.i++
	}
	return s.line[s.i]
}

// take moves past text if it comes next.
func (s *scanner) take(text string) bool {
	s.peek()
	if len(s.line)-s.i < len(text) || string(s.line[s.i:s.i+len(text)]) != text {
		return false
	}
	s.i += len(text)
	return true
}

// tooLarge stands for every number beyond 32 signed bits, whatever its sign.
const tooLarge = 1 << 32

// numeral returns the value of the decimal digits from line[i] on, and their end.
func numeral(line []byte, i int) (value int64, end int) {
	for ; line[i]-'0' <= 9; i++ {
		value = min(10*value+int64(line[i]-'0'), tooLarge)
	}
	return value, i
}

// integer reads a number with an optional sign. what names it in an error.
func (s *scanner) integer(what string) (int64, error) {
	sign := s.peek()
	start := s.i
	if sign == '-' || sign == '+' {
		s.i++
		s.peek()
	}
	value, end := numeral(s.line, s.i)
	if sign == '-' {
		value = -value
	}
	switch {
	case end == s.i:
		return 0, s.errorf(start, "expected %s", what)
	case value < math.MinInt32 || value > math.MaxInt32:
		return 0, s.errorf(start, "this number does not fit in 32 bits, as Walnut's must")
	}
	s.i = end
	return value, nil
}

func (s *scanner) at(offset int) source.Position {
	return source.Position{Line: s.number, Column: 1 + utf8.RuneCount(s.line[:offset])}
}

// errorf returns an error at an offset in the current line.
func (s *scanner) errorf(offset int, format string, args ...any) error {
	return source.Errorf(s.at(offset), format, args...).Show(string(s.line[:len(s.line)-1]))
}
