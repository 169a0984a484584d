// Package request has each thing that a user can ask as a typed request with a typed result. The command, the library
// and the page only make requests and show results, so that none can do what the others cannot.
package request

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Request is something that a user asks: a function here, or the method Answer of a type that holds its arguments.
// It unwinds at a limit. Its error is the user's: bad input, or a question that does not apply.
type Request[R any] func(m *limit.Meter) (R, error)

// A Question is a request about one set.
type Question[R any] func(m *limit.Meter, x *Subject) (R, error)

// A Result is the answer to a question.
type Result interface {
	// Write writes it in a format for its kind.
	Write(w io.Writer, f *format.Format) error
	// Remarks returns what it comes to. They are whole once it has been written.
	Remarks() *Notes
}

// Notes are what every result has beside its content.
type Notes struct {
	Outcome     Outcome
	Advice      []string // what its user must know, and a format cannot hold
	HasDecimals bool     // it shows an irrational value
}

// Remarks implements [Result].
func (n *Notes) Remarks() *Notes { return n }

func (n *Notes) advise(advice string) {
	if advice != "" {
		n.Advice = append(n.Advice, advice)
	}
}

// An Outcome says how a question has ended.
type Outcome uint8

// The outcomes.
const (
	Answered  Outcome = iota
	Refuted           // a claim does not hold, or a bad state is reachable
	Unsettled         // the result says what is known, and that does not settle the question
)

// Writing is the phase in which a result is written.
var Writing = limit.Phase{Name: "writing the result"}

// writeShort writes a short answer: a value as JSON, or else some lines.
func writeShort[T any](w io.Writer, f *format.Format, value T, lines ...string) error {
	if f.Name == "json" {
		return format.WriteJSON(w, value)
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}
