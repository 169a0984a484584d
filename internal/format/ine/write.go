package ine

import (
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// WriteHull writes p as an H-representation, with the names in a comment.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	row := func(c exact.Vec) string { return " " + linear.Numbers(slices.Concat(c[p.Dim:], c.Linear()), " ") }
	rows := lists.Map(slices.Concat(p.Equalities, lattice.Inequalities(p)), row)
	return write(w, names, sorts, "H", len(p.Equalities), rows)
}

// WriteGenerators writes p as a V-representation. The empty set has none that
// lrs reads, so it is written as by [WriteHull].
func WriteGenerators(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Frame) error {
	if len(p.Vertices) == 0 {
		return WriteHull(w, names, sorts, &polyhedron.Empty(len(names)).System)
	}
	var rows []string
	for _, g := range slices.Concat(p.Lines, p.Vertices, p.Rays) {
		rows = append(rows, " "+linear.Numbers(slices.Insert(g.Coordinates(), 0, exact.NewRat(g.Last().Sign())), " "))
	}
	return write(w, names, sorts, "V", len(p.Lines), rows)
}

// write writes a file of one or more rows, the first few of them in the linearity.
func write(w io.Writer, names []string, sorts []automaton.Sort, representation string, few int, rows []string) error {
	lines := append(lattice.Legend("* %s", names, sorts), representation+"-representation")
	if few > 0 {
		linearity := fmt.Appendf(nil, "linearity %d", few)
		for i := range few {
			linearity = fmt.Appendf(linearity, " %d", i+1)
		}
		lines = append(lines, string(linearity))
	}
	lines = append(lines, "begin", fmt.Sprintf("%d %d rational", len(rows), len(names)+1))
	return linear.WriteLines(w, slices.Concat(lines, rows, []string{"end"})...)
}
