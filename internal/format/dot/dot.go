// Package dot draws an automaton in the language of Graphviz.
package dot

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/formula/ident"
)

// Write draws a, with the state numbers of its graph. The graph must be serial
// and not reversed, with no Muller sets.
func Write(w io.Writer, a *automaton.Automaton) error {
	out := bufio.NewWriter(w)
	title := fmt.Sprintf("(%s) in base %d", strings.Join(ident.ShowAll(a.Names), ", "), a.Base)
	if a.IsEmpty() {
		title += ": empty"
	}
	fmt.Fprintf(out, "digraph automaton {\n  label=\"%s\";\n", escaper.Replace(title))
	fmt.Fprint(out, "  rankdir=LR;\n  node [shape=circle];\n")
	for _, q := range a.Initial {
		fmt.Fprintf(out, "  start%d [shape=point];\n  start%[1]d -> %[1]d;\n", q)
	}
	arrows := aut.Arrows(a.Graph)
	for q := range automaton.State(a.Len()) {
		if a.Accepting[q] {
			fmt.Fprintf(out, "  %d [shape=doublecircle];\n", q)
		}
		arrows(q, func(to automaton.State, label []byte) { fmt.Fprintf(out, "  %d -> %d [label=\"%s\"];\n", q, to, label) })
	}
	fmt.Fprint(out, "}\n")
	return out.Flush()
}

// escaper makes a text stand for itself in a quoted label.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
