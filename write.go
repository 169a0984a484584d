package autohull

import (
	"bytes"
	"context"
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

// The formats have the names that the command's --to takes, and "" is the default of
// each method. Nothing is written unless the whole result is known.

// WriteHull writes the hull of s in a format: "text" by default, "json", "isl", "smt2",
// "ine", "ext", "normaliz", "porta", "poi", "lp" or "walnut". The advice is what a user
// of the result must know, and the format cannot say.
func (s *Set) WriteHull(ctx context.Context, w io.Writer, formatName string) (advice []string, err error) {
	err = s.write(ctx, w, format.Hulls, formatName, func(w io.Writer, solver *solve.Solver, x request.Subject, f *format.Format) (err error) {
		advice, err = request.WriteHull(w, solver, x, f)
		return err
	})
	return advice, err
}

// WriteAutomaton writes the minimal automaton of s in the .aut format, which [Read] takes.
func (s *Set) WriteAutomaton(ctx context.Context, w io.Writer) error {
	return s.WriteAutomatonAs(ctx, w, "")
}

// WriteAutomatonAs writes the minimal automaton of s in a format: "aut" by default,
// "walnut", "lash" or "dot".
func (s *Set) WriteAutomatonAs(ctx context.Context, w io.Writer, formatName string) error {
	return s.write(ctx, w, format.Automata, formatName, func(w io.Writer, solver *solve.Solver, x request.Subject, f *format.Format) error {
		return request.WriteAutomaton(w, solver, x.Set, f)
	})
}

// WriteFormula writes what [Set.Formula] finds in a format: "isl" by default, which replaces the
// names that isl refuses; "text", which keeps them; "smt2" or "json".
func (s *Set) WriteFormula(ctx context.Context, w io.Writer, formatName string) error {
	return s.write(ctx, w, format.Formulas, formatName, request.WriteFormula)
}

// A producer finds a result and writes it.
type producer func(io.Writer, *solve.Solver, request.Subject, *format.Format) error

// write has a result written in the named format, and passes it on if that succeeds.
func (s *Set) write(ctx context.Context, w io.Writer, use format.Use, name string, produce producer) error {
	x, settings, err := request.Open(s)
	if err != nil {
		return err
	}
	f, err := format.Named(use, name)
	if err != nil {
		return err
	}
	var result bytes.Buffer
	if err := produce(&result, settings.Solver(ctx), x, f); err != nil {
		return exported(err)
	}
	_, err = result.WriteTo(w)
	return err
}
