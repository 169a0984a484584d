package request

import (
	"cmp"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Satisfiability says whether a set has a member, or answers one check of a script.
type Satisfiability struct {
	Notes
	IsSat    bool
	Witness  *Assignment // if it is, and the question is no verdict on Horn clauses
	Space    string      // of the witness, if there are several
	Response string      // to the requests that follow the check, as a solver prints it
	isBare   bool        // its text is only the verdict

	// Its certificate is about a set and a member of that, or else about a model.
	check   int // of its input, from 1, or 0
	subject Request[*Subject]
	member  []exact.Rat
	input   *Input
	verdict *reach.Result
}

// Sat asks whether a set has a member.
func Sat(m *limit.Meter, x *Subject) (*Satisfiability, error) {
	member, err := x.Member(m)
	z := &Satisfiability{IsSat: member != nil, Witness: Assign(x.Names, member), member: member}
	z.subject = func(*limit.Meter) (*Subject, error) { return x, nil }
	return z, err
}

func (s *Satisfiability) answer() string {
	if s.IsSat {
		return "sat"
	}
	return "unsat"
}

type satJSON struct {
	Answer  string      `json:"answer"`
	Space   string      `json:"space,omitempty"`
	Witness *Assignment `json:"witness,omitempty"`
}

func (s *Satisfiability) Write(w io.Writer, f *format.Format) error {
	details := cmp.Or(strings.TrimSuffix(s.Response, "\n"), s.Witness.line("witness"))
	if s.isBare {
		details = ""
	}
	return writeShort(w, f, satJSON{s.answer(), s.Space, s.Witness}, s.answer(), spaceLine(s.Space), details)
}

// Checks returns the questions that a script asks, in order, or else the one whether the set of an input has a member.
// Each comes with the responses to its requests. The arguments are those of a [Dialogue].
func (in *Input) Checks(shape Shape, isUnbounded bool) (checks []Request[*Satisfiability]) {
	if in.Spaces != nil {
		return append(checks, func(m *limit.Meter) (*Satisfiability, error) {
			u, err := Union(lists.Map(in.Spaces, in.subject)).Shaped(m, shape)
			if err != nil {
				return nil, err
			}
			return u.Sat(m)
		})
	}
	d, steps := in.Dialogue(shape, isUnbounded), in.Unanswered()
	for i, step := range steps {
		if step.IsVerdict() {
			checks = append(checks, func(m *limit.Meter) (*Satisfiability, error) { return d.withRequests(m, steps[i:]) })
		}
	}
	return checks
}

// withRequests answers the first of some steps, and the requests before the next verdict.
func (d *Dialogue) withRequests(m *limit.Meter, steps []source.Step) (*Satisfiability, error) {
	z, err := d.decide(m, steps[0])
	var response strings.Builder
	for i := 1; err == nil && i < len(steps) && !steps[i].IsVerdict(); i++ {
		if steps[i].IsRequest && d.shape.Onto == nil {
			var text string
			text, err = d.respond(m, steps[i])
			response.WriteString(text + "\n")
		}
	}
	if err != nil {
		return nil, err
	}
	z.Response = response.String()
	return z, nil
}

// query answers a question among Horn clauses.
func (in *Input) query(m *limit.Meter, q source.Question, isUnbounded bool) (*Satisfiability, error) {
	r, err := in.explore(m, q.Model(), reach.Options{Goal: reach.Verdict, IsUnbounded: isUnbounded})
	switch {
	case err != nil:
		return nil, err
	case !r.HasVerdict():
		return nil, r.Stopped
	}
	return &Satisfiability{IsSat: r.IsSafe != q.IsQuery, input: in, verdict: r}, nil
}
