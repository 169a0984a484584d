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
	arrows := Arrows(a.Graph)
	for q := range automaton.State(a.Len()) {
		arrows(q, func(to automaton.State, label []byte) {
			line := append(strconv.AppendInt(out.AvailableBuffer(), int64(q), 10), ' ')
			line = append(append(line, label...), ' ')
			_, _ = out.Write(append(strconv.AppendInt(line, int64(to), 10), '\n')) // Flush reports any error
		})
	}
	return out.Flush()
}

// Arrows returns a function that visits each successor of a state, with the label of all the edges that lead there.
func Arrows(g *automaton.Graph) func(q automaton.State, visit func(to automaton.State, label []byte)) {
	var edges []automaton.Edge
	var label []byte
	return func(q automaton.State, visit func(automaton.State, []byte)) {
		edges = append(edges[:0], g.Out(q)...)
		slices.SortFunc(edges, func(x, y automaton.Edge) int {
			return cmp.Or(cmp.Compare(x.To, y.To), cmp.Compare(g.Symbol(x), g.Symbol(y)))
		})
		for i, e := range edges {
			if symbol := g.Symbol(e); symbol == automaton.Star {
				label = append(label, "*,"...)
			} else {
				label = append(strconv.AppendInt(label, int64(symbol), 10), ',')
			}
			if i+1 == len(edges) || edges[i+1].To != e.To {
				visit(e.To, label[:len(label)-1])
				label = label[:0]
			}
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
