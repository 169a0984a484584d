package format

import (
	"github.com/autohull/autohull/internal/format/csv"
	"github.com/autohull/autohull/internal/format/hulljson"
	"github.com/autohull/autohull/internal/format/source"
)

// The adapters of the formats that often hold just points: tables and JSON hulls.

func readTable(q *source.Request) *Input {
	set, warnings, err := csv.Read(q.Builder, q.Scanner().Text, q.Real)
	source.Must(err)
	return &Input{Set: set, Warnings: warnings}
}

func readJSONHull(q *source.Request) *Input {
	set, err := hulljson.Read(q.Builder, q.Scanner().Text)
	source.Must(err)
	return &Input{Set: set}
}
