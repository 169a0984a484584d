package format

import (
	"io"

	"github.com/autohull/autohull/internal/format/csv"
	"github.com/autohull/autohull/internal/format/hulljson"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// The adapters of the formats that often hold just points: tables and JSON hulls.

var readTable = columnReader(csv.Read)

// columnReader adapts a parser that takes Options.Real and may warn.
func columnReader(read func(b *formula.Builder, text string, isReal bool) (*formula.Set, []*source.Error, error)) reader {
	return func(q request, r io.Reader) (*Input, error) {
		return parse(q, r, func(b *formula.Builder, text string) (*Input, error) {
			set, warnings, err := read(b, text, q.Real)
			return &Input{Set: set, Warnings: warnings}, err
		})
	}
}

func readJSONHull(q request, r io.Reader) (*Input, error) {
	set, err := parse(q, r, hulljson.Read)
	return &Input{Set: set}, err
}
