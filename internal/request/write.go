package request

import (
	"errors"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task/limit"
)

// Writing is the phase in which a result is written.
var Writing = limit.Phase{Name: "writing the result"}

// WriteHull writes the hull of a set, of which it computes only what the format holds.
// The advice is what its user must know besides.
func WriteHull(w io.Writer, s *solve.Solver, x Subject, f *format.Format) (advice []string, err error) {
	advice, err = writePolyhedron(w, s, x, f)
	if irrational, ok := errors.AsType[*solve.IrrationalHull](err); ok {
		return nil, writeEnvelope(w, x.Names, irrational, f, s.DecimalPlaces())
	}
	return advice, err
}

func writePolyhedron(w io.Writer, s *solve.Solver, x Subject, f *format.Format) (advice []string, err error) {
	if !f.NeedsGenerators() {
		constraints, err := s.Constraints(x.Set)
		if err != nil {
			return nil, err
		}
		return x.hint(constraints), f.WriteConstraints(w, x.Set, constraints)
	}
	hull, err := s.Hull(x.Set)
	if err != nil {
		return nil, err
	}
	return WriteKnownHull(w, s, x, f, hull)
}

// WriteKnownHull is WriteHull for a hull that is at hand.
func WriteKnownHull(w io.Writer, s *solve.Solver, x Subject, f *format.Format, hull *polyhedron.Polyhedron) (advice []string, err error) {
	if f.Digits == format.Naturals {
		if _, err := s.Integers(x.Set); err != nil {
			return nil, err
		}
	}
	advice, err = f.WriteHull(w, format.Hull{Polyhedron: hull, Set: x.Set, Base: s.BaseOf(x.Set), Input: x.Input})
	if !f.HasTitle() {
		advice = append(advice, x.hint(&hull.System)...)
	}
	return advice, err
}

// hint returns the reader's advice for a hull that is empty or one point, if the set is as it was read.
func (x Subject) hint(hull *polyhedron.System) []string {
	if x.Input.Hint == "" || x.Formula != x.Input.Set.Formula || !hull.IsEmpty() && len(hull.Equalities) < hull.Dim {
		return nil
	}
	return []string{x.Input.Hint}
}

// WriteAutomaton writes the minimal automaton of a set, in the digits that the format has.
func WriteAutomaton(w io.Writer, s *solve.Solver, set *formula.Set, f *format.Format) (err error) {
	if err := solve.InBase(set, "build"); err != nil {
		return err
	}
	build, negative := s.Build, false
	switch {
	case f.Digits == format.Uniform && slices.Contains(set.Sorts, automaton.Real):
		build = s.BuildReal
	case f.Digits == format.Naturals:
		set, negative, err = s.Naturals(set)
		if err != nil {
			return err
		}
	}
	a, err := build(set)
	if err != nil {
		return err
	}
	s.Meter.Enter(&Writing)
	return f.WriteAutomaton(w, a, negative)
}

// WriteFormula writes a quantifier-free formula for a set.
func WriteFormula(w io.Writer, s *solve.Solver, x Subject, f *format.Format) error {
	if script := x.Input.Script; script != nil && script.Elimination != nil {
		return script.Elimination
	}
	found, err := synth.Formula(s, x.Set)
	if err != nil {
		return err
	}
	return f.WriteFormula(w, found)
}
