package walnut

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// maxLabels bounds r^m, since a written state has a line for each row of digits.
const maxLabels = 1_000_000

// Write writes a set of naturals in the system msd_r, or with the same digits in
// msd_neg_r. The graph must be serial, deterministic and not reversed, and accept
// all paddings. Walnut's states are those between two rows of the integer part.
func Write(w io.Writer, a *automaton.Automaton, negative bool) error {
	if a.Dim == 0 {
		_, err := fmt.Fprintln(w, !a.IsEmpty())
		return err
	}
	if labels := exact.NewInt(a.Base).Pow(a.Dim); labels.Cmp(exact.NewInt(maxLabels)) > 0 {
		err := limit.Exceeded("labels in a Walnut automaton", maxLabels)
		err.Advice = "use fewer variables or a smaller base, or write another format"
		return err
	}
	out := bufio.NewWriter(w)
	numbers := system{int64(a.Base), automaton.Encoding{Negative: negative}}
	fmt.Fprintln(out, strings.Join(slices.Repeat([]string{numbers.String()}, a.Dim), " "))
	if a.IsEmpty() {
		fmt.Fprint(out, "\n0 0\n")
		return out.Flush()
	}
	start, ok := afterSigns(a.Graph)
	if !ok || !a.Integral {
		return errors.New("only a set of natural numbers can be written in Walnut's digits")
	}
	writeStates(out, a.Graph, start)
	return out.Flush()
}

// afterSigns returns the first state of the integer part, if all signs are 0.
func afterSigns(g *automaton.Graph) (automaton.State, bool) {
	q := g.Initial[0]
	for range g.Dim + 1 {
		edges := g.Out(q)
		if len(edges) != 1 || g.Symbol(edges[0]) > 0 {
			return 0, false
		}
		q = edges[0].To
	}
	return q, true
}

// writeStates numbers the states breadth first, with rows in increasing order.
func writeStates(out *bufio.Writer, g *automaton.Graph, start automaton.State) {
	queue := []automaton.State{start}
	number := make([]int32, g.Len()) // 1 + the place in the queue
	number[start] = 1
	sorted := make([][]automaton.Edge, g.Dim) // a buffer for each track
	var extend func(q automaton.State, track int, label []byte)
	extend = func(q automaton.State, track int, label []byte) {
		if track == g.Dim {
			if number[q] == 0 {
				queue = append(queue, q)
				number[q] = int32(len(queue))
			}
			line := strconv.AppendInt(append(label, "-> "...), int64(number[q]-1), 10)
			_, _ = out.Write(append(line, '\n')) // Flush reports any error
			return
		}
		sorted[track] = append(sorted[track][:0], g.Out(q)...)
		slices.SortFunc(sorted[track], func(x, y automaton.Edge) int { return cmp.Compare(g.Symbol(x), g.Symbol(y)) })
		for _, e := range sorted[track] {
			if digit := g.Symbol(e); digit != automaton.Star {
				extend(e.To, track+1, append(strconv.AppendInt(label, int64(digit), 10), ' '))
			}
		}
	}
	line := make([]byte, 0, 128)
	for i := 0; i < len(queue); i++ {
		output := 0
		if slices.ContainsFunc(g.Out(queue[i]), func(e automaton.Edge) bool { return g.Symbol(e) == automaton.Star }) {
			output = 1
		}
		fmt.Fprintf(out, "\n%d %d\n", i, output)
		extend(queue[i], 0, line)
	}
}
