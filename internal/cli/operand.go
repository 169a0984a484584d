package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/request"
)

// An operand is an argument of a command, or the text of a -e.
type operand struct {
	text   string
	inline bool   // it is the text of a -e, and no path
	label  string // what messages call such a text

	// A request has more kinds.
	content *[]byte // of the file that text names
	table   *request.Table
	kept    *keepsake
}

// isGiven reports whether the operand is an input that needs no reading.
func (o operand) isGiven() bool { return o.table != nil || o.kept != nil }

// operands merges the arguments and the texts, in the order of the command line.
func (inv *invocation) operands(args []string) []operand {
	var all []operand
	for _, arg := range args {
		all = append(all, operand{text: arg})
	}
	for i, t := range inv.texts {
		all = slices.Insert(all, t.after+i, operand{text: t.text, inline: true, label: inv.labelOfText(i)})
	}
	return all
}

func (o operand) name() string {
	switch {
	case o.inline:
		return o.label
	case o.text == "-":
		return "<stdin>"
	}
	return o.text
}

// files returns those that some operands and the flags read, or that what is kept was made from.
func (inv *invocation) files(operands []operand) (paths []string) {
	for _, o := range operands {
		if o.kept != nil {
			paths = append(paths, o.kept.files...)
		} else if !o.inline {
			paths = append(paths, o.text)
		}
	}
	if inv.reading.PropertyName != "" {
		paths = append(paths, inv.reading.PropertyName)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// inMemory is [io.NopCloser] for a text, but still tells its length.
type inMemory struct{ *strings.Reader }

func (inMemory) Close() error { return nil }

func (inv *invocation) open(o operand) (io.ReadCloser, error) {
	switch {
	case o.inline:
		return inMemory{strings.NewReader(o.text)}, nil
	case o.content != nil:
		return io.NopCloser(bytes.NewReader(*o.content)), nil
	case o.text == "-":
		return io.NopCloser(inv.stdin), nil
	}
	f, err := os.Open(o.text)
	switch {
	case err != nil && strings.ContainsAny(o.text, "{<>="):
		const advice = "to give a formula on the command line, put -e before it"
		return nil, fmt.Errorf("cannot open %s: %w; %s", o.text, cause(err), advice)
	case err != nil:
		return nil, fmt.Errorf("cannot open %s: %w", o.text, cause(err))
	}
	collectOftenFor(f)
	return f, nil
}
