package request

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/certify"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Provable is a result that can have a certificate.
type Provable interface {
	// certificate returns that. It may give the result other points, for which it has proofs.
	certificate(m *limit.Meter) (*check.Certificate, error)
}

// A Certifier gathers the certificate of a result, or of the checks of a script in their order.
type Certifier struct{ latest *check.Certificate }

// Add proves one more result, which must not have been written yet.
func (c *Certifier) Add(m *limit.Meter, result Provable) (err error) {
	var next *check.Certificate
	if m.As("proof", func(m *limit.Meter) { next, err = result.certificate(m) }); err != nil {
		return err
	}
	if c.latest != nil {
		next.Earlier = c.latest.Earlier
		next.Earlier = append(next.Earlier, c.latest.Part)
	}
	c.latest = next
	return nil
}

// Write writes the certificate.
func (c *Certifier) Write(w io.Writer) error {
	if c.latest == nil {
		return errors.New("--certificate has no answer to prove, as the script asks nothing")
	}
	return format.WriteJSON(w, c.latest)
}

func newCertificate(command string, answer check.Answer, proofs ...check.Proof) *check.Certificate {
	return &check.Certificate{
		Format: check.Format, Version: check.Version, Question: check.Question{Command: command},
		Part: check.Part{Answer: answer, Proofs: proofs},
	}
}

// provable returns a set that was made from a subject, with the options under which it is proved. The set of a model
// has no formula that a later exploration is sure to find again, but its minimal automaton is always the same.
func provable(set *solve.Set, from ...*Subject) *solve.Set {
	if !slices.ContainsFunc(from, isExplored) {
		return set
	}
	options := set.Options
	options.Via = solve.Automaton
	return options.Prepare(set.Set)
}

func isExplored(x *Subject) bool { return x.Input.IsModel() }

func (a *Assignment) point() check.Point {
	if a == nil {
		return nil
	}
	return check.NewPoint(a.Names, a.Values)
}

// A hull on an automaton keeps the version that has no more than that.
func (h *ConvexHull) certificate(*limit.Meter) (*check.Certificate, error) {
	if h.proof.Way == "" {
		return nil, errors.New("the hull was found without its proof")
	}
	z := newCertificate("hull", check.Answer{}, h.proof)
	if h.proof.Way == check.ByAutomaton {
		z = &check.Certificate{Format: check.Format, Version: 1, Sweeps: h.proof.Sweeps}
	}
	if z.Hull = new(hulljson.New(h.set.Names, h.Polyhedron)); z.Version == 1 {
		z.Hull.Dimension = ""
	}
	return z, nil
}

func (s *Satisfiability) certificate(m *limit.Meter) (*check.Certificate, error) {
	z := newCertificate("sat", check.Answer{Answer: s.answer(), Witness: s.Witness.point()})
	if z.Check = s.check; s.verdict != nil {
		return z, s.input.proveVerdict(m, s.verdict, &z.Part)
	}
	x, err := s.subject(m)
	if err != nil {
		return nil, err
	}
	proof, err := certify.Inhabited(m, provable(x.Set, x), s.member)
	z.Proofs = append(z.Proofs, proof)
	return z, err
}

func (v *Verdict) certificate(m *limit.Meter) (*check.Certificate, error) {
	if v.command == "" {
		return nil, ErrNoCertificate
	}
	z := newCertificate(v.command, check.Answer{Holds: new(v.Holds()), Counterexample: v.Counterexample.point()})
	var point []exact.Rat
	if !v.Holds() {
		point = v.Counterexample.Values
	}
	for _, set := range v.exceptions {
		proof, err := certify.Inhabited(m, set, point)
		if err != nil {
			return nil, err
		}
		z.Proofs = append(z.Proofs, proof)
	}
	return z, nil
}

// Certified are the commands whose answers have certificates.
var Certified = []string{"hull", "maximize", "minimize", "sat", "valid", "subset", "equal", "reach", "face", "separate"}

// ErrNoCertificate is the error for any other question.
var ErrNoCertificate = errors.New("there are certificates only for " + strings.Join(Certified, ", "))

func (z *Optimum) certificate(m *limit.Meter) (*check.Certificate, error) {
	if z.Enclosure != nil {
		return nil, z.Enclosure.Stopped
	}
	if z.goal.Limit {
		return nil, errors.New("there is no certificate for --limit")
	}
	if err := z.set.InBase("a certificate"); err != nil {
		return nil, err
	}
	graph, num, den, err := z.set.Rows(m, z.goal.Objective)
	if err != nil {
		return nil, err
	}
	value, _ := z.Value.Rat()
	o := check.Optimum{Num: num, Den: den, Value: new(value), Witness: z.Witness, Direction: z.Direction, Pole: z.Pole}
	command, answer := "maximize", check.Answer{Status: string(z.Status), Value: value.String()}
	if !z.goal.Maximize {
		command, o.Num, *o.Value = "minimize", num.Neg(), value.Neg()
	}
	if !z.Status.HasValue() {
		o.Value, answer.Value = nil, ""
	}
	var proof check.Proof
	if graph = provable(graph, z.set); z.Status == solve.Empty {
		proof, err = certify.Inhabited(m, graph, nil)
	} else {
		proof, err = certify.Optimum(m, graph, &o)
	}
	z.Direction, z.Pole = o.Direction, o.Pole
	answer.Witness = check.NewPoint(z.Names, z.Witness)
	answer.Direction.Point, answer.Pole = check.NewPoint(z.Names, z.Direction), check.NewPoint(z.Names, z.Pole)
	c := newCertificate(command, answer, proof)
	c.Question.Objective = z.question.Text
	if z.question.Row != nil {
		c.Question.Row = hulljson.Numbers(z.question.Row)
	}
	return c, err
}
