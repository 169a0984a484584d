package fixpoint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// showLambda prints -Λ⁰ at each state, as the paper's tables do.
func (e *engine) showLambda(name string, lambda valuation) {
	e.show("-Λ⁰ for "+name, lambda, func(p *polyhedron.Polyhedron) string {
		var points []string
		for _, v := range slices.Backward(p.Vertices) {
			points = append(points, tuple(negated(v)))
		}
		return strings.Join(points, ", ")
	})
}

func (e *engine) showRound(name string, round int, c valuation) {
	e.show(fmt.Sprintf("%s after round %d", name, round), c, func(p *polyhedron.Polyhedron) string {
		var points []string
		for _, v := range p.Vertices {
			points = append(points, tuple(v))
		}
		text := points[0]
		if len(points) > 1 {
			text = "conv{" + strings.Join(points, ", ") + "}"
		}
		for _, ray := range p.Rays {
			text += " + R₊" + tuple(ray)
		}
		for _, line := range p.Lines {
			text += " + R" + tuple(line)
		}
		return text
	})
}

// show prints a table with a row for each state, numbers in their natural order.
func (e *engine) show(title string, c valuation, describe func(*polyhedron.Polyhedron) string) {
	if e.trace == nil || len(c) == 0 {
		return
	}
	fmt.Fprintln(e.trace, title)
	for _, q := range slices.SortedFunc(maps.Keys(c), func(p, q automaton.State) int {
		return cmp.Or(len(e.Name(p))-len(e.Name(q)), strings.Compare(e.Name(p), e.Name(q)), int(p-q))
	}) {
		fmt.Fprintf(e.trace, "  %s: %s\n", ident.Show(e.Name(q)), describe(c[q]))
	}
}

func tuple(generator exact.Vec) string {
	var entries []string
	for _, v := range generator.Coordinates() {
		entries = append(entries, v.String())
	}
	return "(" + strings.Join(entries, ",") + ")"
}
