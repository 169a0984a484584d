// Package lines reads a text that is too large to hold, as that of an automaton is, one line at a time.
package lines

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Reader is a cursor in the current line. It fails as a [source.Reader] does.
type Reader struct {
	Meter  *limit.Meter
	Line   []byte // it ends in LF, which stops every loop over it; valid until the next is read
	Offset int    // of the cursor
	Number int    // of the line

	in      *bufio.Reader
	located int // the last offset in the line whose position was asked for
	before  int // how many characters come before that
}

// New returns a reader that is before the first line.
func New(m *limit.Meter, r io.Reader) Reader {
	return Reader{Meter: m, Line: []byte{'\n'}, in: bufio.NewReaderSize(r, 1<<16)}
}

// Next moves to the first character of the next line that is neither blank nor a comment, if there is one.
func (r *Reader) Next() bool {
	for {
		line, err := r.in.ReadSlice('\n')
		if err != nil {
			line = r.finish(line, err)
		}
		if len(line) == 0 {
			return false
		}
		r.Meter.Spend(limit.LookupCost + limit.ScanCost(len(line)))
		r.Number++
		r.Line, r.Offset = line, 0
		r.located, r.before = 0, 0
		if c := r.Peek(); c != '\n' && c != '#' {
			return true
		}
	}
}

// finish completes a line that outgrows the buffer or lacks its LF.
func (r *Reader) finish(start []byte, err error) []byte {
	line := bytes.Clone(start)
	for errors.Is(err, bufio.ErrBufferFull) {
		var part []byte
		part, err = r.in.ReadSlice('\n')
		r.Meter.Spend(len(part))
		line = append(line, part...)
	}
	if !errors.Is(err, io.EOF) {
		source.Must(err)
	} else if len(line) > 0 {
		line = append(line, '\n')
	}
	return line
}

// IsBlank reports whether c parts the words of a line.
func IsBlank(c byte) bool { return c <= ' ' && (c == ' ' || c == '\t' || c == '\v' || c == '\f') }

// Peek skips blanks, and returns the byte at the cursor.
func (r *Reader) Peek() byte {
	for IsBlank(r.Line[r.Offset]) {
		r.Offset++
	}
	return r.Line[r.Offset]
}

// Take moves past text if it comes next.
func (r *Reader) Take(text string) bool {
	r.Peek()
	isNext := bytes.HasPrefix(r.Line[r.Offset:], []byte(text))
	if isNext {
		r.Offset += len(text)
	}
	return isNext
}

// At returns the position of an offset in the line. Offsets that increase take one pass in all.
func (r *Reader) At(offset int) source.Position {
	if offset < r.located {
		r.located, r.before = 0, 0
	}
	r.before += utf8.RuneCount(r.Line[r.located:offset])
	r.located = offset
	return source.Position{Line: max(r.Number, 1), Column: r.before + 1}
}

// Failf unwinds with a message about an offset in the line.
func (r *Reader) Failf(offset int, format string, args ...any) {
	source.Fail(source.Errorf(r.At(offset), format, args...).Show(string(r.Line[:len(r.Line)-1])))
}

// Limit unwinds at an offset if there are more than the most of something, such as "states".
func (r *Reader) Limit(offset int, what string, count, most int64) {
	if count > most {
		source.Fail(source.Wrap(r.At(offset), limit.Exceeded(what, most)))
	}
}

// Name returns what lies between an offset and the cursor, which must be UTF-8.
func (r *Reader) Name(offset int) []byte {
	if !utf8.Valid(r.Line[offset:r.Offset]) {
		r.Failf(offset, source.NotUTF8)
	}
	return r.Line[offset:r.Offset]
}

// TooLarge stands for every number beyond 32 signed bits, whatever its sign.
const TooLarge = 1 << 32

// Numeral returns the value of the decimal digits from text[i] on, and their end.
func Numeral(text []byte, i int) (value int64, end int) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		value = min(10*value+int64(text[i]-'0'), TooLarge)
	}
	return value, i
}
