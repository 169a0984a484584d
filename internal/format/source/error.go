// Package source holds what every reader shares. A [Reader] makes an [Input] of a [Request].
//
// A format of words reads them with a [Scanner]. One of tokens describes them by a [Lexis],
// and reads them with a [Parser]; if it has expressions, a [Grammar] makes trees of them by a table
// of precedences, and a [Lowering] formulas. All unwind to [Catch] with an error that points at the input.
package source

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Position is a place in an input. Lines and columns count from 1, and a
// column counts characters. In a binary file the line is 1 and the column is
// the number of the byte.
type Position struct {
	Line, Column int
}

// Start is where an input starts.
var Start = Position{Line: 1, Column: 1}

// An Error is a fault in an input, or a limit that the input exceeds.
type Error struct {
	File string // set by whoever opened the input
	Position
	Message string // what is wrong, and what to do
	Excerpt string // the line with a caret under the column, or empty
	Cause   error  // a *limit.Error if the input is well formed but too large

	isBeside bool // it is in a second file, which File names already
}

// Errorf returns an error at a position.
func Errorf(at Position, format string, args ...any) *Error {
	return &Error{Position: at, Message: fmt.Sprintf(format, args...)}
}

// Wrap returns an error at a position with the message of cause.
func Wrap(at Position, cause error) *Error {
	return &Error{Position: at, Message: cause.Error(), Cause: cause}
}

func (e *Error) Error() string {
	text := fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
	if e.Excerpt != "" {
		text += "\n" + e.Excerpt
	}
	return text
}

func (e *Error) Unwrap() error { return e.Cause }

// reach is how many characters an excerpt keeps on either side of its caret.
const reach = 60

// Show sets the excerpt from the text of the error's line, and returns e.
func (e *Error) Show(line string) *Error {
	runes := []rune(line[:min(len(line), utf8.UTFMax*(e.Column+reach))])
	caret := min(e.Column-1, len(runes))
	from, to := max(0, caret-reach), min(len(runes), e.Column+reach)
	for i, c := range runes {
		if unicode.IsControl(c) {
			runes[i] = ' '
		}
	}
	e.Excerpt = "  " + string(runes[from:to]) + "\n  " + strings.Repeat(" ", caret-from) + "^"
	return e
}

// In names the file of an error that has a position, and returns the error.
func In(file string, err error) error {
	if e, ok := errors.AsType[*Error](err); ok && !e.isBeside {
		e.File = file
	}
	return err
}

// Prefixed returns e with a text before its message.
func (e Error) Prefixed(text string) *Error {
	e.Message = text + e.Message
	return &e
}
