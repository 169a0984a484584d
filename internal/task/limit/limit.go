// Package limit bounds the work that an input may cause.
//
// Static limits are the constants below. Time, memory and cancellation are
// watched by a [Meter], which every loop that can grow reports to. Reaching a
// limit unwinds the computation to the [Meter.Run] that started it, which
// returns an [*Error]: there are no partial answers to hand back, so the
// algorithms in between carry no error results.
package limit

import (
	"cmp"
	"errors"
	"fmt"
)

const (
	// Nesting bounds the depth of brackets and operators, and with it the stack.
	Nesting = 50_000
	// Dimension bounds the variables of a set, and the tracks of an automaton.
	Dimension = 10_000
	// Base bounds the base: a deterministic state has one entry for each digit.
	Base = 1 << 16
	// Digits bounds the decimal digits of a number in the input.
	Digits = 100_000
	// FileSize bounds the bytes of an input once it is unpacked.
	FileSize = 8 << 30
	// States bounds the states of one automaton, well inside a 32-bit index.
	States = 1 << 28
	// Edges bounds the edges of one automaton, inside a 32-bit index.
	Edges = 1<<31 - 1
)

// ErrReached matches every [*Error], by [errors.Is].
var ErrReached = errors.New("a limit was reached")

// An Error reports that a limit was reached.
type Error struct {
	Phase  string // what was being done, such as "reading"
	Reason string // which limit, with its value
	Advice string // what to try, if anything
	Cause  error  // the context's error, if that is what ended the work
}

func (e *Error) Error() string {
	text := e.Reason
	if e.Phase != "" {
		text += " while " + e.Phase
	}
	if e.Advice != "" {
		text += "; " + e.Advice
	}
	return text
}

func (e *Error) Unwrap() error { return e.Cause }

// Is makes e match ErrReached.
func (e *Error) Is(target error) bool { return target == ErrReached }

// In returns e with the phase's name and advice, where it has none of its own.
func (e *Error) In(phase Phase) *Error {
	z := *e
	z.Phase = cmp.Or(z.Phase, phase.Name)
	z.Advice = cmp.Or(z.Advice, phase.Advice)
	return &z
}

// Exceeded returns the error for more than bound of something, such as "states".
func Exceeded(what string, bound int64) *Error {
	return &Error{Reason: fmt.Sprintf("the limit of %d %s was reached", bound, what)}
}
