package format

import (
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/fast"
	"github.com/autohull/autohull/internal/format/mist"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
)

// The adapters of the formats for counter systems.

func hornInput(b *formula.Builder, text string) *Input {
	horn, err := smt2.ReadHorn(b, text)
	source.Must(err)
	return &Input{Model: horn.Model, Questions: horn.Questions, Warnings: horn.Warnings}
}

func readHorn(q *source.Request) *Input { return hornInput(q.Builder, q.Scanner().Text) }

// isNever is the mark of a format that is only ever named, as another row tells it.
func isNever([]byte) bool { return false }

func readMist(q *source.Request) *Input {
	m, err := mist.Read(q.Builder, q.Scanner().Text)
	source.Must(err)
	return &Input{Model: m}
}

func readFast(q *source.Request) *Input {
	options := fast.Options{Natural: q.Natural, Init: q.InitRegion, Bad: q.BadRegion}
	m, warnings, err := fast.Read(q.Builder, q.Scanner().Text, options)
	source.Must(err)
	return &Input{Model: m, Warnings: warnings}
}

// WriteDefinitions writes a line of comment, and then a quantifier-free set for each location of a model, in SMT-LIB.
func WriteDefinitions(w io.Writer, comment string, m *model.Model, sets []*formula.Set) error {
	if _, err := fmt.Fprintln(w, ";", comment); err != nil {
		return err
	}
	return smt2.WriteDefinitions(w, m, sets)
}
