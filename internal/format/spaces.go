package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
)

type spaceJSON struct {
	Space  string          `json:"space"`
	Answer json.RawMessage `json:"answer"`
}

type spacesJSON struct {
	Spaces []spaceJSON `json:"spaces"`
}

// WriteSpaces writes an answer for each space of a union, given how to write one alone.
func (f *Format) WriteSpaces(w io.Writer, labels []string, write func(w io.Writer, i int) error) error {
	if len(labels) == 1 {
		return write(w, 0)
	}
	if !f.report {
		return fmt.Errorf("the format %s holds one space, and the input has %s", f.Name, SeveralSpaces(labels))
	}
	var lines []string
	var all spacesJSON
	for i, label := range labels {
		var answer bytes.Buffer
		if err := write(&answer, i); err != nil {
			return err
		}
		all.Spaces, lines = append(all.Spaces, spaceJSON{label, answer.Bytes()}), append(lines, cmp.Or(label, "parameters"))
		for line := range strings.Lines(answer.String()) {
			lines = append(lines, strings.TrimRight("  "+line, " \n"))
		}
	}
	if f.Name == "json" {
		return WriteJSON(w, all)
	}
	return linear.WriteLines(w, lines...)
}

// SeveralSpaces returns the end of a message that asks for one of them.
func SeveralSpaces(labels []string) string {
	const listed = 8
	list := strings.Join(labels[:min(len(labels), listed)], "; ")
	if len(labels) > listed {
		list += "; …"
	}
	return fmt.Sprintf("%d spaces (%s); choose one with --space", len(labels), list)
}
