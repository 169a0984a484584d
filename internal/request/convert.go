package request

import (
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/synth/refute"
	"github.com/autohull/autohull/internal/task/limit"
)

// Build asks for the minimal automaton, in the digits that a format has.
type Build struct {
	Format *format.Format
}

// An Automaton is that of a set.
type Automaton struct {
	Notes
	automaton  *automaton.Automaton
	isNegative bool // it reads the digits of the members in base -r
}

// Answer is a [Question].
func (q Build) Answer(m *limit.Meter, x *Subject) (_ *Automaton, err error) {
	z := new(Automaton)
	set, build := x.Set, (*solve.Set).Build
	switch err = set.InBase("build"); {
	case err != nil:
	case q.Format.Digits == format.Uniform && slices.Contains(set.Sorts, automaton.Real):
		build = (*solve.Set).BuildReal
	case q.Format.Digits == format.Naturals:
		set, z.isNegative, err = set.Naturals(m)
	}
	if err == nil {
		z.automaton, err = build(set, m)
	}
	m.Enter(&Writing)
	return z, err
}

func (a *Automaton) Write(w io.Writer, f *format.Format) error {
	return f.WriteAutomaton(w, a.automaton, a.isNegative)
}

// A Definition is a set whose formula has no quantifier.
type Definition struct {
	Notes
	Set *formula.Set
}

// Formula asks for a short formula without quantifiers.
func Formula(m *limit.Meter, x *Subject) (*Definition, error) {
	if script := x.Input.Script; script != nil && script.Elimination != nil {
		return nil, script.Elimination
	}
	found, err := synth.Formula(m, x.Set)
	if err == nil {
		found.Space = x.Space
	}
	return &Definition{Set: found}, err
}

func (d *Definition) Write(w io.Writer, f *format.Format) error { return f.WriteFormula(w, d.Set) }

// A Definability is the verdict on whether a set has a formula.
type Definability struct {
	*Verdict
	Formula string       // as text, if there is one
	Reason  string       // why not, otherwise
	Line    *refute.Line // if that is the reason
}

// Definable asks whether a set of integer vectors has a formula of Presburger arithmetic.
func Definable(m *limit.Meter, x *Subject) (*Definability, error) {
	found, err := synth.Definable(m, x.Set)
	if err != nil {
		return nil, err
	}
	if r := found.Refutation; r != nil {
		return &Definability{Verdict: newVerdict(false), Reason: r.String(), Line: r.Line}, nil
	}
	var text strings.Builder
	f, err := format.Named(format.Formulas, "text")
	if found.Formula.Space = x.Space; err == nil {
		err = f.WriteFormula(&text, found.Formula)
	}
	return &Definability{Verdict: newVerdict(true), Formula: strings.TrimSpace(text.String())}, err
}

type definableJSON struct {
	Holds   bool      `json:"holds"`
	Formula string    `json:"formula,omitempty"`
	Reason  string    `json:"reason,omitempty"`
	Line    *lineJSON `json:"line,omitempty"`
}

type lineJSON struct {
	Start   []string `json:"start"`
	Step    []string `json:"step"`
	Changes []string `json:"changes"`
}

func (d *Definability) Write(w io.Writer, f *format.Format) error {
	z := definableJSON{Holds: d.Holds(), Formula: d.Formula, Reason: d.Reason}
	if l := d.Line; l != nil {
		z.Line = &lineJSON{hulljson.Numbers(l.Start), hulljson.Numbers(l.Step), hulljson.Numbers(l.Changes)}
	}
	if d.Holds() {
		return writeShort(w, f, z, d.text(), "formula: "+d.Formula)
	}
	return writeShort(w, f, z, d.text(), "reason: "+d.Reason)
}
