package autohull

import (
	"bytes"
	"context"
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// The formats have the names that the command's --to takes, and "" is the default of
// each method. Nothing is written unless the whole result is known.

// WriteHull writes the hull of s in a format: "text" by default, "json", "isl", "smt2",
// "ine", "ext", "normaliz", "porta", "poi", "lp" or "walnut". The advice is what a user
// of the result must know, and the format cannot say.
func (s *Set) WriteHull(ctx context.Context, w io.Writer, formatName string) (advice []string, err error) {
	return write(ctx, w, s, format.Hulls, formatName, func(f *format.Format) request.Question[*request.ConvexHull] {
		return request.Hull{Format: f}.Answer
	})
}

// WriteAutomaton writes the minimal automaton of s in the .aut format, which [Read] takes.
func (s *Set) WriteAutomaton(ctx context.Context, w io.Writer) error {
	return s.WriteAutomatonAs(ctx, w, "")
}

// WriteAutomatonAs writes the minimal automaton of s in a format: "aut" by default,
// "walnut", "lash" or "dot".
func (s *Set) WriteAutomatonAs(ctx context.Context, w io.Writer, formatName string) error {
	build := func(f *format.Format) request.Question[*request.Automaton] { return request.Build{Format: f}.Answer }
	_, err := write(ctx, w, s, format.Automata, formatName, build)
	return err
}

// WriteFormula writes what [Set.Formula] finds in a format: "isl" by default, which replaces the
// names that isl refuses; "text", which keeps them; "smt2" or "json".
func (s *Set) WriteFormula(ctx context.Context, w io.Writer, formatName string) error {
	find := func(*format.Format) request.Question[*request.Definition] { return request.Formula }
	_, err := write(ctx, w, s, format.Formulas, formatName, find)
	return err
}

// write answers a request about s, and passes its result on in the named format, once all of it is known.
func write[R request.Result](ctx context.Context, w io.Writer, s *Set, use format.Use, name string,
	question func(*format.Format) request.Question[R],
) (advice []string, err error) {
	f, err := format.Named(use, name)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	result, err := askAll(ctx, s, func(m *limit.Meter, u request.Union) (request.Result, error) {
		result, err := request.EachSpace(m, u, question(f))
		if err != nil {
			return result, err
		}
		return result, result.Write(&text, f)
	})
	if err != nil {
		return nil, err
	}
	return lists.Map(result.Remarks().Advice, request.InLibraryTerms), pass(w, &text)
}

// pass writes a finished text. Like a reader's, a panic of the writer comes back as an error.
func pass(w io.Writer, text *bytes.Buffer) error {
	return limit.Guard(func() error {
		_, err := text.WriteTo(w)
		return err
	})
}
