package smt2

import (
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
)

// A fault is the panic that unwinds a command. It has an offset and no position,
// since finding one takes a pass over the text, and a script may survive many faults.
type fault struct {
	at      int
	message string
	cause   error // or nil
}

func faultAt(n *node, format string, args ...any) *fault {
	return &fault{at: n.at, message: fmt.Sprintf(format, args...)}
}

func (r *reader) fail(n *node, format string, args ...any) { panic(faultAt(n, format, args...)) }

// check fails with err as the cause, unless it is nil.
func (r *reader) check(n *node, err error) {
	if err != nil {
		panic(&fault{n.at, err.Error(), err})
	}
}

// in returns f as an error in the text of its script, and nil for nil.
func (f *fault) in(text string) error {
	if f == nil {
		return nil
	}
	err := source.ErrorAt(text, f.at, "%s", f.message)
	err.Cause = f.cause
	return err
}

// catch returns the fault that ends work, or nil.
func catch(work func()) (caught *fault) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *fault:
			caught = r
		default:
			panic(r)
		}
	}()
	work()
	return nil
}

// try runs the part of a command that the script can go on without, and returns its fault or nil.
func (r *reader) try(work func()) *fault {
	r.tentative = true
	f := catch(work)
	r.evaluation = newEvaluation()
	return f
}

// A cursor finds the positions of rising offsets in one pass over a text.
type cursor struct {
	offset int
	source.Position
}

func newCursor() cursor { return cursor{Position: source.Position{Line: 1, Column: 1}} }

func (c *cursor) advance(text string, offset int) {
	for _, char := range text[c.offset:offset] {
		if char == '\n' {
			c.Line++
			c.Column = 0
		}
		c.Column++
	}
	c.offset = offset
}
