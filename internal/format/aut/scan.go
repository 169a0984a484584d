package aut

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A word is a run of characters between blanks, or a quoted string.
type word struct {
	text   []byte // without quotes; valid until the next line is read
	column int
	quoted bool
}

func (w word) is(keyword string) bool { return !w.quoted && string(w.text) == keyword }

// isLabel reports whether w has the form of a list of digits and stars.
func (w word) isLabel() bool {
	return !w.quoted && len(bytes.Trim(w.text, "0123456789,*")) == 0
}

// A scanner splits a text into lines of words.
type scanner struct {
	meter  *limit.Meter
	in     *bufio.Reader
	number int // of the current line
	line   []byte
	words  []word
}

// next moves to the next line that has a word. At the end it returns io.EOF.
func (s *scanner) next() error {
	for s.words = s.words[:0]; len(s.words) == 0; {
		s.number++
		if err := s.readLine(); err != nil {
			return err
		}
		if err := s.split(); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) readLine() error {
	for s.line = s.line[:0]; ; {
		part, err := s.in.ReadSlice('\n')
		s.meter.Spend(limit.ItemCost + len(part))
		s.line = append(s.line, part...)
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
		case errors.Is(err, io.EOF) && len(s.line) > 0:
			return nil
		default:
			return err
		}
	}
}

func isBlank(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func (s *scanner) split() error {
	for rest, column := s.line, 1; len(rest) > 0 && rest[0] != '#'; {
		if isBlank(rest[0]) {
			rest, column = rest[1:], column+1
			continue
		}
		s.meter.Spend(limit.LookupCost)
		w := word{column: column, quoted: rest[0] == '"'}
		var end int
		if w.quoted {
			end = quotedLength(rest)
			text, err := strconv.Unquote(string(rest[:end]))
			if err != nil || wordLength(rest[end:]) > 0 {
				return s.errorf(w, `malformed quoted name; end it with " and a blank, and write \" and \\ inside it`)
			}
			w.text = []byte(text)
		} else {
			end = wordLength(rest)
			w.text = rest[:end]
		}
		s.words = append(s.words, w)
		rest, column = rest[end:], column+utf8.RuneCount(rest[:end])
	}
	return nil
}

// wordLength returns the length of the bare word that starts text.
func wordLength(text []byte) int {
	for i, c := range text {
		if isBlank(c) || c == '#' {
			return i
		}
	}
	return len(text)
}

// quotedLength returns the length of the quoted string that starts text, or of
// all the text if the string does not end.
func quotedLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

func (s *scanner) at(w word) source.Position {
	return source.Position{Line: s.number, Column: w.column}
}

// errorf returns an error at a word of the current line.
func (s *scanner) errorf(w word, format string, args ...any) error {
	return source.Errorf(s.at(w), format, args...).Show(string(bytes.TrimRight(s.line, "\n")))
}

// numeral returns the value of decimal digits, or just some value beyond
// limit.Base if it is that large.
func numeral(text []byte) (value int32, ok bool) {
	for _, c := range text {
		if c < '0' || c > '9' {
			return 0, false
		}
		value = min(10*value+int32(c-'0'), limit.Base+1)
	}
	return value, len(text) > 0
}
