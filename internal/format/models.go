package format

import (
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/fast"
	"github.com/autohull/autohull/internal/format/mist"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
)

// The adapters of the formats for counter systems.

// A Question is a query or a check-sat among Horn clauses.
type Question = smt2.Question

func hornInput(b *formula.Builder, text string) (*Input, error) {
	horn, err := smt2.ReadHorn(b, text)
	if err != nil {
		return nil, err
	}
	return &Input{Model: horn.Model, Questions: horn.Questions, Warnings: horn.Warnings}, nil
}

func readHorn(q request, r io.Reader) (*Input, error) { return parse(q, r, hornInput) }

// isNever is the mark of a format that is only ever named, as another row tells it.
func isNever([]byte) bool { return false }

func readMist(q request, r io.Reader) (*Input, error) {
	return parse(q, r, func(b *formula.Builder, text string) (*Input, error) {
		m, err := mist.Read(b, text)
		return &Input{Model: m}, err
	})
}

func readFast(q request, r io.Reader) (*Input, error) {
	return parse(q, r, func(b *formula.Builder, text string) (*Input, error) {
		m, warnings, err := fast.Read(b, text, fast.Options{Natural: q.Natural, Init: q.InitRegion, Bad: q.BadRegion})
		return &Input{Model: m, Warnings: warnings}, err
	})
}

// WriteDefinitions writes a line of comment, and then a quantifier-free set for each location of a model, in SMT-LIB.
func WriteDefinitions(w io.Writer, comment string, m *model.Model, sets []*formula.Set) error {
	if _, err := fmt.Fprintln(w, ";", comment); err != nil {
		return err
	}
	return smt2.WriteDefinitions(w, m, sets)
}
