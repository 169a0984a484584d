package request

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/jsonfile"
	"github.com/autohull/autohull/internal/formula"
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

// IsOfSat reports whether it is that of sat.
func (c *Certificate) IsOfSat() bool { return c.Question.Command == "sat" }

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

type verificationJSON struct {
	Holds   bool     `json:"holds"`
	Claims  []string `json:"claims,omitempty"`
	Trusted []string `json:"trusted,omitempty"`
}

func (v *Verification) Write(w io.Writer, f *format.Format) error {
	if v.Flaw == nil && f.Name != "json" { // beside the text, which is one word that scripts compare
		for _, claim := range v.Claims {
			v.advise("checked: " + claim)
		}
		v.advise("trusted: " + strings.Join(v.Trusted, "; "))
	}
	return writeShort(w, f, verificationJSON{v.Flaw == nil, v.Claims, v.Trusted}, newVerdict(v.Flaw == nil).text())
}
