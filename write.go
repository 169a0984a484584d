package autohull

import (
	"bytes"
	"context"
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/request"
)

// The formats have the names that the command's --to takes, and "" is the default of
// each method. Nothing is written unless the whole result is known.

// WriteHull writes the hull of s in a format: "text" by default, "json", "isl", "smt2",
// "ine", "ext", "normaliz", "porta", "poi", "lp" or "walnut". The advice is what a user
// of the result must know, and the format cannot say.
func (s *Set) WriteHull(ctx context.Context, w io.Writer, formatName string) (advice []string, err error) {
	hull := func(x *request.Subject, f *format.Format) request.Request[*request.ConvexHull] {
		return request.Hull{Set: x, Format: f}
	}
	return write(ctx, w, s, format.Hulls, formatName, hull)
}

// WriteAutomaton writes the minimal automaton of s in the .aut format, which [Read] takes.
func (s *Set) WriteAutomaton(ctx context.Context, w io.Writer) error {
	return s.WriteAutomatonAs(ctx, w, "")
}

// WriteAutomatonAs writes the minimal automaton of s in a format: "aut" by default,
// "walnut", "lash" or "dot".
func (s *Set) WriteAutomatonAs(ctx context.Context, w io.Writer, formatName string) error {
	build := func(x *request.Subject, f *format.Format) request.Request[*request.Automaton] {
		return request.Build{Set: x, Format: f}
	}
	_, err := write(ctx, w, s, format.Automata, formatName, build)
	return err
}

// WriteFormula writes what [Set.Formula] finds in a format: "isl" by default, which replaces the
// names that isl refuses; "text", which keeps them; "smt2" or "json".
func (s *Set) WriteFormula(ctx context.Context, w io.Writer, formatName string) error {
	find := func(x *request.Subject, _ *format.Format) request.Request[*request.Definition] {
		return request.Formula(x)
	}
	_, err := write(ctx, w, s, format.Formulas, formatName, find)
	return err
}

// write answers a request about s, and passes its result on in the named format, once all of it is known.
func write[R request.Result](ctx context.Context, w io.Writer, s *Set, use format.Use, name string,
	question func(*request.Subject, *format.Format) request.Request[R],
) (advice []string, err error) {
	f, err := format.Named(use, name)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	result, err := ask(ctx, s, func(x *request.Subject) request.Request[R] {
		return request.Written(question(x, f), &text, f)
	})
	if err != nil {
		return nil, err
	}
	_, err = text.WriteTo(w)
	return each(result.Remarks().Advice, request.InLibraryTerms), err
}
