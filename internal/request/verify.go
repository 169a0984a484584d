package request

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/jsonfile"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Certificate is one that has been read. Its methods ask whether it proves its answer for some inputs.
type Certificate struct {
	*check.Certificate
	flaw error // that reading has found, or nil
}

// ReadCertificate reads one, whose name is for messages.
func ReadCertificate(m *limit.Meter, name string, r io.Reader) (*Certificate, error) {
	c, err := jsonfile.ReadCertificate(m, name, r)
	if errors.Is(err, jsonfile.ErrAmbiguous) {
		return &Certificate{&check.Certificate{}, err}, nil
	}
	return &Certificate{Certificate: c}, err
}

// IsOfPair reports whether it compares two sets.
func (c *Certificate) IsOfPair() bool {
	return c.Question.Command == "subset" || c.Question.Command == "equal"
}

// IsOfModel reports whether it is that of reach.
func (c *Certificate) IsOfModel() bool { return c.Question.Command == "reach" }

// IsOfScript reports whether it answers the checks of an input.
func (c *Certificate) IsOfScript() bool { return c.Question.Command == "sat" && c.Check != 0 }

// A Verification is a verdict on a certificate.
type Verification struct {
	Notes
	Flaw    error    // why it does not hold, or nil
	Claims  []string // that have been checked
	Trusted []string

	meter *limit.Meter
}

// What a verification may have taken on trust.
const (
	trustsReader      = "the reader of the input"
	trustsAutomata    = "the construction of automata"
	trustsExploration = "the exploration of the model"
)

// verification returns the verdict of some work, whose error is a flaw.
func (c *Certificate) verification(m *limit.Meter, work func(v *Verification) error, of ...*Subject) *Verification {
	v := &Verification{Flaw: c.flaw, Trusted: []string{trustsReader}}
	if slices.ContainsFunc(of, isExplored) {
		v.Trusted = append(v.Trusted, trustsExploration)
	}
	if v.Flaw == nil {
		m.As("check", func(m *limit.Meter) {
			v.meter = m
			v.Flaw = work(v)
		})
	}
	if v.Flaw != nil {
		v.Outcome, v.Claims, v.Trusted = Refuted, nil, nil
		v.advise("the certificate does not prove its " + c.subject() + ": " + v.Flaw.Error())
	}
	return v
}

func (c *Certificate) subject() string {
	if c.Hull != nil || c.flaw != nil {
		return "hull"
	}
	return "answer"
}

// check verifies that each of some proofs shows a claim about a set.
func (v *Verification) check(options Solving, proofs []check.Proof, obligations ...check.Obligation) error {
	if len(proofs) != len(obligations) {
		return fmt.Errorf("it has %d proofs, and its answer needs %d", len(proofs), len(obligations))
	}
	compile := func(m *limit.Meter, set *formula.Set) (*automaton.Automaton, error) {
		if set.Automaton == nil && !slices.Contains(v.Trusted, trustsAutomata) {
			v.Trusted = append(v.Trusted, trustsAutomata)
		}
		return options.Prepare(set).SomeAutomaton(m)
	}
	for i, o := range obligations {
		err := check.Verify(v.meter, o.Set, compile, o.Claim, &proofs[i])
		if err != nil && len(proofs) > 1 {
			return fmt.Errorf("in proof %d, %w", i+1, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (v *Verification) checkOne(x *solve.Set, proofs []check.Proof, claim check.Claim, err error) error {
	if err != nil {
		return err
	}
	return v.check(x.Options, proofs, check.Obligation{Set: x.Set, Claim: claim})
}

func (v *Verification) state(claim string) { v.Claims = append(v.Claims, claim) }

// OfSet is a [Question].
func (c *Certificate) OfSet(m *limit.Meter, x *Subject) (*Verification, error) {
	if err := x.InBase("a certificate"); err != nil {
		return nil, err
	}
	return c.verification(m, func(v *Verification) error {
		switch command := c.Question.Command; {
		case command == "hull":
			v.state(hullClaim(c.Hull))
			claim, err := check.Hull(v.meter, x.Names, c.Hull)
			return v.checkOne(x.Set, c.Proofs, claim, err)
		case command == "maximize" || command == "minimize":
			return v.bound(c.Certificate, x)
		case command == "valid":
			return v.verdict(&c.Part, "the set has every vector", []*solve.Set{x.missing(v.meter)})
		case command == "sat" && len(c.Earlier) == 0:
			return v.sat(&c.Part, x, "")
		}
		return fmt.Errorf("it is that of %s, and so not about one set", c.Question.Command)
	}, x), nil
}

func hullClaim(h *hulljson.Hull) string {
	if h.Empty {
		return "the set is empty"
	}
	return fmt.Sprintf("the closed convex hull is the certificate's (constraints: %d, generators: %d)",
		len(h.Equalities)+len(h.Inequalities), len(h.Vertices)+len(h.Rays)+len(h.Lines))
}

func (v *Verification) bound(c *check.Certificate, x *Subject) (err error) {
	q, name, objective := Bound{Text: c.Question.Objective, Sense: Maximize}, "supremum", "the input's objective"
	if c.Question.Command == "minimize" {
		q.Sense, name = Minimize, "infimum"
	}
	if q.Text != nil {
		objective = strconv.Quote(*q.Text)
	} else if c.Question.Row != nil {
		objective = fmt.Sprintf("the row %v", c.Question.Row)
		if q.Row, err = clausal.Numbers(v.meter, c.Question.Row); err != nil {
			return fmt.Errorf("its objective %w", err)
		}
	}
	z, err := q.pose(v.meter, x)
	if err != nil {
		return err
	}
	graph, num, den, err := z.set.Rows(v.meter, z.goal.Objective)
	if err != nil {
		return err
	}
	switch a := c.Answer; {
	case a.Status == string(solve.Empty):
		v.state("the set is empty")
	case a.Value == "":
		v.state(fmt.Sprintf("%s has no %s", objective, name))
	default:
		v.state(fmt.Sprintf("the %s of %s is %s, %s", name, objective, a.Value, a.Status))
	}
	claim, err := c.Answer.Bound(v.meter, z.set.Named(), num, den, z.goal.Maximize)
	return v.checkOne(graph, c.Proofs, claim, err)
}

func (v *Verification) sat(p *check.Part, x *Subject, prefix string) error {
	switch a := p.Answer; {
	case a.Is(check.Answer{Answer: "unsat"}):
		v.state(prefix + "the set is empty")
	case a.Is(check.Answer{Answer: "sat", Witness: a.Witness}) && a.Witness != nil:
		v.state(prefix + "the witness is a member")
	default:
		return check.ErrMalformed
	}
	claim, err := check.Inhabited(v.meter, x.Named(), p.Answer.Witness)
	return v.checkOne(x.Set, p.Proofs, claim, err)
}

// verdict checks that some sets of exceptions are empty, or else that one has the counterexample.
func (v *Verification) verdict(p *check.Part, statement string, exceptions []*solve.Set) (err error) {
	point := p.Answer.Counterexample
	if !p.Answer.Is(check.Answer{Holds: new(point == nil), Counterexample: point}) {
		return check.ErrMalformed
	}
	if point == nil {
		v.state(statement)
		isEmpty := func(x *solve.Set) check.Obligation { return check.Obligation{Set: x.Set, Claim: check.Empty} }
		return v.check(exceptions[0].Options, p.Proofs, lists.Map(exceptions, isEmpty)...)
	}
	v.state("the counterexample refutes that " + statement)
	for _, x := range exceptions {
		claim, failure := check.Inhabited(v.meter, x.Names, point)
		if err = v.checkOne(x, p.Proofs, claim, failure); err == nil {
			break
		}
	}
	return err
}

// OfPair is for the sets that a comparison was given.
func (c *Certificate) OfPair(m *limit.Meter, x, y *Subject, shape Shape) (*Verification, error) {
	q, statement := Compare{Other: y, IsEquality: c.Question.Command == "equal", Shape: shape}, "the two sets are equal"
	if !q.IsEquality {
		statement = "the first set is in the second"
	}
	exceptions, err := q.exceptions(m, x)
	if err != nil {
		return nil, err
	}
	return c.verification(m, func(v *Verification) error {
		if !c.IsOfPair() {
			return fmt.Errorf("it is that of %s, and so not about two sets", c.Question.Command)
		}
		return v.verdict(&c.Part, statement, exceptions)
	}, x, y), nil
}

// OfScript is for the checks of an input.
func (c *Certificate) OfScript(m *limit.Meter, in *Input, shape Shape) (*Verification, error) {
	return c.verification(m, func(v *Verification) (err error) {
		checks, parts := []*source.Check(nil), append(slices.Clip(c.Earlier), c.Part)
		if in.Model == nil {
			checks = in.Input.Checks()
		}
		for _, p := range parts {
			prefix := fmt.Sprintf("check %d: ", p.Check)
			if len(checks)+len(in.Questions) == 1 {
				prefix = ""
			}
			switch {
			case c.Question.Command != "sat" || p.Check < 1 || p.Check > len(checks)+len(in.Questions):
				return errors.New("it answers a check that the input does not have")
			case in.Model == nil:
				var x *Subject
				if x, err = in.subjectOf(checks[p.Check-1].Models(v.meter)).Shaped(v.meter, shape); err == nil {
					err = v.sat(&p, x, prefix)
				}
			default:
				err = v.query(&p, in, in.Questions[p.Check-1], prefix)
			}
			if err != nil {
				return fmt.Errorf("%s%w", prefix, err)
			}
		}
		return nil
	}), nil
}

func (v *Verification) query(p *check.Part, in *Input, q source.Question, prefix string) error {
	isSafe := p.Run == nil
	if !p.Answer.Is(check.Answer{Answer: (&Satisfiability{IsSat: isSafe != q.IsQuery}).answer()}) {
		return check.ErrMalformed
	}
	return v.model(p, in, q.Model(), isSafe, prefix)
}

// OfModel is for the input of reach.
func (c *Certificate) OfModel(m *limit.Meter, in *Input) (*Verification, error) {
	if in.Model.BadFault != nil {
		return nil, in.Model.BadFault
	}
	return c.verification(m, func(v *Verification) error {
		var answer check.Answer
		if len(c.Run) > 0 {
			answer = check.Answer{Safe: new(false), Violated: c.Run[len(c.Run)-1].Rule}
		} else if c.Answer.Safe != nil {
			answer.Safe = new(true)
		}
		if !c.IsOfModel() || !c.Answer.Is(answer) {
			return check.ErrMalformed
		}
		return v.model(&c.Part, in, in.Model, answer.Safe != nil, "")
	}), nil
}

func (v *Verification) model(p *check.Part, in *Input, of *model.Model, isSafe bool, prefix string) error {
	switch {
	case p.Run != nil:
		v.state(prefix + "the run ends in a bad state")
	case isSafe:
		v.state(prefix + "the invariant holds in every reachable state, and in no bad one")
	default:
		v.state(prefix + "the invariant holds in every reachable state")
	}
	obligations, err := obligationsOf(v.meter, of, p, isSafe)
	if err != nil {
		return err
	}
	return v.check(in.Solving, p.Proofs, obligations...)
}

// obligationsOf returns those of the run of a part, or else of its invariant.
func obligationsOf(m *limit.Meter, of *model.Model, p *check.Part, isSafe bool) ([]check.Obligation, error) {
	if p.Run != nil {
		return check.Replay(m, of, p.Run)
	}
	var sets []*formula.Set
	for _, text := range p.Invariant {
		options := format.Options{Format: "aut", Unnamed: true}
		if strings.HasPrefix(text, "{") {
			options.Format = "isl"
		}
		in, err := format.Read(m, "its invariant", strings.NewReader(text), options)
		if stopped, isLimit := errors.AsType[*limit.Error](err); isLimit {
			m.Stop(stopped)
		} else if err != nil {
			return nil, err
		}
		sets = append(sets, in.Set)
	}
	return check.Inductive(m, of, sets, isSafe)
}

type verificationJSON struct {
	Holds   bool     `json:"holds"`
	Claims  []string `json:"claims,omitempty"`
	Trusted []string `json:"trusted,omitempty"`
}

func (v *Verification) Write(w io.Writer, f *format.Format) error {
	lines := []string{newVerdict(v.Flaw == nil).text()}
	for _, claim := range v.Claims {
		lines = append(lines, "checked: "+claim)
	}
	if v.Flaw == nil {
		lines = append(lines, "trusted: "+strings.Join(v.Trusted, "; "))
	}
	return writeShort(w, f, verificationJSON{v.Flaw == nil, v.Claims, v.Trusted}, lines...)
}
