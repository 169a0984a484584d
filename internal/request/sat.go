package request

import (
	"cmp"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Satisfiability says whether a set has a member, or answers one check of a script.
type Satisfiability struct {
	Notes
	IsSat    bool
	Witness  *Assignment // if it is, and the question is no verdict on Horn clauses
	Space    string      // of the witness, if there are several
	Response string      // to the requests that follow the check, as a solver prints it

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
	return writeShort(w, f, satJSON{s.answer(), s.Space, s.Witness}, s.answer(), spaceLine(s.Space), details)
}

// Checks returns the questions that a script asks, in order, or else the one whether the set of an input has a member.
// Horn clauses are answered as a Horn solver does. The shape applies to the set of each check.
func (in *Input) Checks(shape Shape, isUnbounded bool) (checks []Request[*Satisfiability]) {
	add := func(answer Request[*Satisfiability]) {
		number := len(checks) + 1
		checks = append(checks, func(m *limit.Meter) (*Satisfiability, error) {
			z, err := answer(m)
			if err == nil {
				z.check = number
			}
			return z, err
		})
	}
	if in.Spaces != nil {
		add(func(m *limit.Meter) (*Satisfiability, error) {
			u, err := Union(lists.Map(in.Spaces, in.subject)).Shaped(m, shape)
			if err != nil {
				return nil, err
			}
			return u.Sat(m)
		})
	} else if in.Model == nil {
		sequence := &solve.Sequence{Options: in.Solving}
		for _, c := range in.Input.Checks() {
			add(func(m *limit.Meter) (*Satisfiability, error) { return in.check(m, c, shape, sequence) })
		}
	}
	for _, q := range in.Questions {
		add(func(m *limit.Meter) (*Satisfiability, error) { return in.query(m, q, isUnbounded) })
	}
	return checks
}

// check answers one of a sequence. Its requests are answered unless their variables are gone.
func (in *Input) check(m *limit.Meter, c *source.Check, shape Shape, s *solve.Sequence) (*Satisfiability, error) {
	best, names, err := in.best(m, c, shape, s)
	if best.member != nil && err == nil { // no objective changes the answer for an empty set
		err = source.In(in.Name, c.Refusal)
	}
	if err != nil {
		return nil, err
	}
	z := &Satisfiability{IsSat: best.member != nil, Witness: Assign(names, best.member), member: best.member}
	z.subject = func(m *limit.Meter) (*Subject, error) { return in.subjectOf(c.Models(m)).Shaped(m, shape) }
	z.advise(best.advice)
	var response strings.Builder
	if c.Asks && shape.Onto == nil {
		err = c.Respond(&response, best.member, best.optima)
	}
	z.Response = response.String()
	return z, err
}

// best follows the objectives of a check, and returns the names of its variables too.
func (in *Input) best(
	m *limit.Meter, c *source.Check, shape Shape, s *solve.Sequence,
) (z best, names []string, err error) {
	if in.Script != nil && len(c.Objectives) == 0 && shape.IsNone() {
		afresh := func(m *limit.Meter) ([]exact.Rat, error) { return in.subjectOf(c.Models(m)).Member(m) }
		z.member, err = s.Member(m, c.Asserted, c.Vars, afresh)
		return z, c.Names, err
	}
	x, err := in.subjectOf(c.Models(m)).Shaped(m, shape)
	if err != nil {
		return z, nil, err
	}
	z, err = x.follow(m, c, nil)
	return z, x.Named(), err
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
	z := &Satisfiability{IsSat: r.IsSafe != q.IsQuery, input: in, verdict: r}
	if !q.WantsModel {
		return z, nil
	}
	var sets []*formula.Set
	if r.IsSafe {
		if d := r.Define(m); d != nil && d.IsProof {
			sets = append([]*formula.Set{}, d.Sets...)
		}
	}
	var response strings.Builder
	err = format.WriteSolution(&response, r.Model, sets)
	z.Response = response.String()
	return z, err
}
