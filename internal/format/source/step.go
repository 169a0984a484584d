package source

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Step is what one command of a script asks for. At most one field of the first group is set.
type Step struct {
	Check         *Check
	Question      *Question
	Inquiry       *Inquiry
	WantsSolution bool   // of the Horn clauses of the last question
	Text          string // a response that needs no solver

	IsRequest bool // its response takes the place of the last check's witness
	IsQuiet   bool // every command has one response, so there is no place for a witness
}

// IsVerdict reports whether the response is sat or unsat.
func (s Step) IsVerdict() bool { return s.Check != nil || s.Question != nil }

// A Listener takes each step of a script before the next command is read, and an empty one at the end.
// An [*Error] is a fault of that command, and any other error ends the script.
type Listener interface{ Take(Step) error }

// An Inquiry is a request about the answer to the last check.
type Inquiry struct {
	// Extend, if not nil, gives the check whose member agrees with a model and has the values that Respond still
	// needs, or nil if it needs none.
	Extend   func(m *limit.Meter, model Values) *Check
	Suspects []*formula.Formula // the assertions of which Respond needs a core, the same for all inquiries
	Respond  func(Answer) string
}

// Values are those of some variables.
type Values map[*formula.Var]exact.Rat

// An Answer is what is known of a check. The zero value says that it has none.
type Answer struct {
	Model   Values    // or nil
	Optima  []Optimum // of the first objectives
	IsUnsat bool
	Core    map[*formula.Formula]bool // has enough of the suspects for that
}
