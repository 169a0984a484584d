package request

import (
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Dialogue answers the steps of one script in order, as a solver does. The shape applies to the set of each check.
type Dialogue struct {
	in          *Input
	shape       Shape
	isUnbounded bool
	sequence    solve.Sequence

	checks  int // so far
	last    lastCheck
	witness string // its line, while that waits for the next step
}

// A lastCheck is what requests are about.
type lastCheck struct {
	check  *source.Check   // or nil
	result *Satisfiability // or nil
	answer source.Answer
	cost   int // in steps
}

// Dialogue starts one about an input. That of a script which is still arriving has only its name and options.
func (in *Input) Dialogue(shape Shape, isUnbounded bool) *Dialogue {
	return &Dialogue{in: in, shape: shape, isUnbounded: isUnbounded, sequence: solve.Sequence{Options: in.Solving}}
}

// A Response is lines that a solver prints beside its verdicts. JSON has no place for them.
type Response struct {
	Notes
	Text string
}

func (r *Response) Write(w io.Writer, f *format.Format) (err error) {
	if f.Name != "json" {
		_, err = fmt.Fprintln(w, r.Text)
	}
	return err
}

// Take answers a step, and shows what comes of it. A witness waits for the next step, of which the last is empty.
func (d *Dialogue) Take(m *limit.Meter, step source.Step, show func(Result) error) error {
	if step.IsRequest && d.shape.Onto != nil { // its variables are gone
		return nil
	}
	witness := d.witness
	if d.witness = ""; witness != "" && !step.IsRequest && !step.IsQuiet {
		if err := show(&Response{Text: witness}); err != nil {
			return err
		}
	}
	if !step.IsVerdict() {
		text, err := d.respond(m, step)
		if text == "" || err != nil {
			return err
		}
		return show(&Response{Text: text})
	}
	z, err := d.decide(m, step)
	if err != nil {
		return err
	}
	if isAsked := step.Check != nil && step.Check.Asks && d.shape.Onto == nil; !isAsked && !step.IsQuiet {
		d.witness = z.Witness.line("witness")
	}
	z.isBare = true
	return show(z)
}

// decide answers a check or a question.
func (d *Dialogue) decide(m *limit.Meter, step source.Step) (z *Satisfiability, err error) {
	d.checks++
	d.last = lastCheck{check: step.Check}
	before := m.Spent()
	if step.Check != nil {
		z, err = d.check(m, step.Check)
	} else {
		z, err = d.in.query(m, *step.Question, d.isUnbounded)
	}
	if err == nil {
		z.check = d.checks
		d.last.result, d.last.cost = z, int(m.Spent()-before)
	}
	return z, err
}

func (d *Dialogue) check(m *limit.Meter, c *source.Check) (*Satisfiability, error) {
	best, names, err := d.best(m, c)
	if best.member != nil && err == nil { // no objective changes the answer for an empty set
		err = source.In(d.in.Name, c.Refusal)
	}
	if err != nil {
		return nil, err
	}
	z := &Satisfiability{IsSat: best.member != nil, Witness: Assign(names, best.member), member: best.member}
	z.subject = func(m *limit.Meter) (*Subject, error) { return d.in.subjectOf(c.Models(m)).Shaped(m, d.shape) }
	z.advise(best.advice)
	d.last.answer = source.Answer{Optima: best.optima, IsUnsat: !z.IsSat}
	return z, nil
}

// best follows the objectives of a check, and returns the names of its variables too.
func (d *Dialogue) best(m *limit.Meter, c *source.Check) (z best, names []string, err error) {
	isScript := d.in.Script != nil || d.in.Set == nil // as while it arrives
	if isScript && len(c.Objectives) == 0 && d.shape.IsNone() {
		afresh := func(m *limit.Meter) ([]exact.Rat, error) { return d.in.subjectOf(c.Models(m)).Member(m) }
		z.member, err = d.sequence.Member(m, c.Asserted, c.Vars, afresh)
		return z, c.Names, err
	}
	x, err := d.in.subjectOf(c.Models(m)).Shaped(m, d.shape)
	if err != nil {
		return z, nil, err
	}
	z, err = x.follow(m, c, nil)
	return z, x.Named(), err
}

// respond returns the response to any other step, or "".
func (d *Dialogue) respond(m *limit.Meter, step source.Step) (string, error) {
	switch q := step.Inquiry; {
	case step.WantsSolution:
		return d.solution(m)
	case q == nil:
		return step.Text, nil
	case d.last.result == nil:
	case d.last.result.IsSat:
		if err := d.complete(m, q); err != nil {
			return "", err
		}
	case len(q.Suspects) > 0 && d.last.answer.Core == nil:
		d.last.answer.Core = d.core(m, q.Suspects)
	}
	return step.Inquiry.Respond(d.last.answer), nil
}

// complete gives the model of the last check the values that an inquiry needs.
func (d *Dialogue) complete(m *limit.Meter, q *source.Inquiry) error {
	a := &d.last.answer
	adopt := func(c *source.Check, member []exact.Rat) {
		for i, x := range member {
			a.Model[c.Vars[i]] = x
		}
	}
	if a.Model == nil {
		a.Model = source.Values{}
		adopt(d.last.check, d.last.result.member)
	}
	if q.Extend == nil {
		return nil
	}
	c := q.Extend(m, a.Model)
	if c == nil {
		return nil
	}
	best, _, err := d.best(m, c)
	if err == nil && best.member == nil {
		err = &limit.Fault{Message: "a model does not extend to the terms of a request"}
	}
	adopt(c, best.member)
	return err
}

// core has a budget, since all the suspects are a core too, and a check of fewer may be far harder.
func (d *Dialogue) core(m *limit.Meter, suspects []*formula.Formula) map[*formula.Formula]bool {
	const least, checks = 100 << 20, 8 // about a second, and as much as some more checks
	c := d.last.check
	isEmpty := func(m *limit.Meter, formulas []*formula.Formula) bool {
		member, err := d.in.subjectOf(c.ModelsOf(m, formulas)).Member(m)
		return member == nil && err == nil
	}
	return d.sequence.Core(m, least+checks*d.last.cost, c.Asserted, suspects, isEmpty)
}

// solution returns that of the clauses of the last question.
func (d *Dialogue) solution(m *limit.Meter) (string, error) {
	var sets []*formula.Set
	var of *model.Model
	if z := d.last.result; z != nil && z.verdict != nil && z.verdict.IsSafe {
		if found := z.verdict.Define(m); found != nil && found.IsProof {
			of, sets = z.verdict.Model, append([]*formula.Set{}, found.Sets...)
		}
	}
	var response strings.Builder
	err := format.WriteSolution(&response, of, sets)
	return strings.TrimSuffix(response.String(), "\n"), err
}
