package aut

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
)

// Write writes a so that Read gives the same set, names and sorts. The graph
// must be serial and not reversed, with no Muller sets and no negative digits.
func Write(w io.Writer, a *automaton.Automaton) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s %s\nbase %d\nvariables", magic, version, a.Base)
	var bySort [len(sortKeywords)][]string
	for i, name := range a.Names {
		fmt.Fprintf(out, " %s", quote(name))
		bySort[a.Sorts[i]] = append(bySort[a.Sorts[i]], quote(name))
	}
	for sort, keyword := range sortKeywords {
		if keyword != "" && bySort[sort] != nil {
			fmt.Fprintf(out, "\n%s %s", keyword, strings.Join(bySort[sort], " "))
		}
	}
	fmt.Fprint(out, "\ninitial")
	if a.IsEmpty() {
		fmt.Fprint(out, " 0")
	}
	for _, q := range a.Initial {
		fmt.Fprintf(out, " %d", q)
	}
	fmt.Fprint(out, "\nbuchi")
	for q, accepting := range a.Accepting {
		if accepting {
			fmt.Fprintf(out, " %d", q)
		}
	}
	fmt.Fprintln(out)
	writeEdges(out, a.Graph)
	return out.Flush()
}

// writeEdges writes one line for each pair of states that edges join.
func writeEdges(out *bufio.Writer, g *automaton.Graph) {
	var edges []automaton.Edge
	for q := range automaton.State(g.Len()) {
		edges = append(edges[:0], g.Out(q)...)
		slices.SortFunc(edges, func(x, y automaton.Edge) int {
			return cmp.Or(cmp.Compare(x.To, y.To), cmp.Compare(g.Symbol(x), g.Symbol(y)))
		})
		for i, e := range edges {
			text := out.AvailableBuffer()
			if i == 0 || edges[i-1].To != e.To {
				text = append(strconv.AppendInt(text, int64(q), 10), ' ')
			}
			if symbol := g.Symbol(e); symbol == automaton.Star {
				text = append(text, '*')
			} else {
				text = strconv.AppendInt(text, int64(symbol), 10)
			}
			if i+1 < len(edges) && edges[i+1].To == e.To {
				text = append(text, ',')
			} else {
				text = append(strconv.AppendInt(append(text, ' '), int64(e.To), 10), '\n')
			}
			_, _ = out.Write(text) // Flush reports any error
		}
	}
}

// quote returns a word that reads as name, and never as the label of an edge.
func quote(name string) string {
	quoted := strconv.Quote(name)
	if len(quoted) != len(name)+2 || strings.ContainsAny(name, " #") || (word{text: []byte(name)}).isLabel() {
		return quoted
	}
	return name
}
