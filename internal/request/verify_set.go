package request

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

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
		case command == "face":
			v.state(fmt.Sprintf("the verdict on %q, with the dimensions if it holds", c.Question.Inequality))
			row, err := Face{c.Question.Inequality}.rowOver(v.meter, x)
			if err != nil {
				return err
			}
			claim, err := c.Face(v.meter, x.Names, row)
			return v.checkOne(x.Set, c.Proofs, claim, err)
		case command == "separate":
			v.state(fmt.Sprintf("the place of the point (%.200s) in the closed hull", strings.Join(c.Question.Point, ", ")))
			point, err := clausal.Numbers(v.meter, c.Question.Point)
			if err != nil {
				return fmt.Errorf("its point %w", err)
			}
			claim, err := c.Separation(v.meter, x.Names, point)
			return v.checkOne(x.Set, c.Proofs, claim, err)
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
	case p.Invariant != nil || p.Run != nil:
		return check.ErrMalformed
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
	if in.Spaces != nil {
		_, err := in.Subject()
		return nil, err
	}
	return c.verification(m, func(v *Verification) (err error) {
		checks, parts := []*source.Check(nil), append(slices.Clip(c.Earlier), c.Part)
		if in.Model == nil {
			checks = in.Input.Checks()
		}
		for _, p := range parts {
			if in.Model == nil && in.Script == nil { // whose one check is about its set
				p.Check = cmp.Or(p.Check, 1)
			}
			prefix := fmt.Sprintf("check %d: ", p.Check)
			if len(checks)+len(in.Questions) == 1 {
				prefix = ""
			}
			switch {
			case !c.IsOfSat() || p.Check < 1 || p.Check > len(checks)+len(in.Questions):
				return errors.New("it does not say which check of the input it answers, or names one that there is not")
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
