// Package dot draws an automaton in the language of Graphviz.
package dot

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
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
	fmt.Fprintf(out, "digraph automaton {\n  label=\"%s\";\n  rankdir=LR;\n  node [shape=circle];\n", escaper.Replace(title))
	for _, q := range a.Initial {
		fmt.Fprintf(out, "  start%d [shape=point];\n  start%[1]d -> %[1]d;\n", q)
	}
	for q := range automaton.State(a.Len()) {
		if a.Accepting[q] {
			fmt.Fprintf(out, "  %d [shape=doublecircle];\n", q)
		}
		writeArrows(out, a.Graph, q)
	}
	fmt.Fprint(out, "}\n")
	return out.Flush()
}

// escaper makes a text stand for itself in a quoted label.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// writeArrows writes one arrow from q to each of its successors.
func writeArrows(out io.Writer, g *automaton.Graph, q automaton.State) {
	edges := slices.SortedFunc(slices.Values(g.Out(q)), func(x, y automaton.Edge) int {
		return cmp.Or(cmp.Compare(x.To, y.To), cmp.Compare(g.Symbol(x), g.Symbol(y)))
	})
	var symbols []string
	for i, e := range edges {
		if symbol := g.Symbol(e); symbol == automaton.Star {
			symbols = append(symbols, "*")
		} else {
			symbols = append(symbols, strconv.Itoa(int(symbol)))
		}
		if i+1 == len(edges) || edges[i+1].To != e.To {
			fmt.Fprintf(out, "  %d -> %d [label=\"%s\"];\n", q, e.To, strings.Join(symbols, ","))
			symbols = symbols[:0]
		}
	}
}
