package request

import (
	"cmp"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/task/limit"
)

// Sat asks whether a set has a member.
func Sat(x *Subject) Request[*Satisfiability] { return Step[*Satisfiability](x.sat) }

// A Satisfiability is the answer to that, or to one check of a script.
type Satisfiability struct {
	Notes
	IsSat    bool
	Witness  *Assignment // if it is, and the question is no verdict on Horn clauses
	Response string      // to the requests that follow the check, as a solver prints it
}

func (x *Subject) sat(m *limit.Meter) (*Satisfiability, error) {
	member, err := x.Member(m)
	return &Satisfiability{IsSat: member != nil, Witness: Assign(x.Names, member)}, err
}

type satJSON struct {
	Answer  string      `json:"answer"`
	Witness *Assignment `json:"witness,omitempty"`
}

func (s *Satisfiability) Write(w io.Writer, f *format.Format) error {
	answer := "unsat"
	if s.IsSat {
		answer = "sat"
	}
	details := cmp.Or(strings.TrimSuffix(s.Response, "\n"), s.Witness.line("witness"))
	return writeShort(w, f, satJSON{answer, s.Witness}, answer, details)
}

// Checks returns the questions that a script asks, in order, or else the one whether the set of an input has a member.
// Horn clauses are answered as a Horn solver does. The shape applies to the set of each check.
func (in *Input) Checks(shape Shape, isUnbounded bool) (checks []Request[*Satisfiability]) {
	if in.Model == nil {
		for _, c := range in.Input.Checks() {
			checks = append(checks, scriptCheck{in, c, shape})
		}
	}
	for _, q := range in.Questions {
		checks = append(checks, hornCheck{in, q, isUnbounded})
	}
	return checks
}

type scriptCheck struct {
	input *Input
	*source.Check
	shape Shape
}

// Answer follows the objectives of the check. Its requests are answered unless the variables that they are about are gone.
func (c scriptCheck) Answer(m *limit.Meter) (*Satisfiability, error) {
	x, err := c.input.subjectOf(c.Models).Shaped(m, c.shape)
	if err != nil {
		return nil, err
	}
	best, err := x.follow(m, c.Check, nil)
	if best.member != nil && err == nil { // no objective changes the answer for an empty set
		err = source.In(c.input.Name, c.Refusal)
	}
	if err != nil {
		return nil, err
	}
	z := &Satisfiability{IsSat: best.member != nil, Witness: Assign(x.Named(), best.member)}
	z.advise(best.advice)
	var response strings.Builder
	if c.Asks && c.shape.Onto == nil {
		err = c.Respond(&response, best.member, best.optima)
	}
	z.Response = response.String()
	return z, err
}

type hornCheck struct {
	input *Input
	source.Question
	isUnbounded bool
}

func (c hornCheck) Answer(m *limit.Meter) (*Satisfiability, error) {
	r, err := c.input.explore(m, c.Model(), reach.Verdict, c.isUnbounded)
	switch {
	case err != nil:
		return nil, err
	case !r.HasVerdict():
		return nil, r.Stopped
	}
	return &Satisfiability{IsSat: r.IsSafe != c.IsQuery}, nil
}
