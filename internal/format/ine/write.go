package ine

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// WriteHull writes p as an H-representation, with the names in a comment.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	var rows [][]exact.Rat
	for _, constraint := range slices.Concat(p.Equalities, lattice.Inequalities(p)) {
		row := []exact.Rat{constraint.Last().Rat()}
		for _, a := range constraint.Linear() {
			row = append(row, a.Rat())
		}
		rows = append(rows, row)
	}
	return write(w, lattice.Legend(names, sorts), "H", len(p.Equalities), rows)
}

// WriteGenerators writes p as a V-representation. The empty set has none that
// lrs reads, so it is written as by [WriteHull].
func WriteGenerators(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Polyhedron) error {
	if p.IsEmpty() {
		return WriteHull(w, names, sorts, &p.System)
	}
	var rows [][]exact.Rat
	for _, g := range slices.Concat(p.Lines, p.Vertices, p.Rays) {
		rows = append(rows, append([]exact.Rat{exact.NewRat(g.Last().Sign())}, g.Coordinates()...))
	}
	return write(w, lattice.Legend(names, sorts), "V", len(p.Lines), rows)
}

// write writes a file of one or more rows, the first few of them linear.
func write(w io.Writer, comments []string, representation string, linear int, rows [][]exact.Rat) error {
	out := bufio.NewWriter(w)
	for _, line := range comments {
		fmt.Fprintln(out, "*", line)
	}
	fmt.Fprintf(out, "%s-representation\n", representation)
	if linear > 0 {
		fmt.Fprint(out, "linearity ", linear)
		for i := range linear {
			fmt.Fprint(out, " ", i+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "begin\n%d %d rational\n", len(rows), len(rows[0]))
	for _, row := range rows {
		for _, entry := range row {
			fmt.Fprint(out, " ", entry)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, "end")
	return out.Flush()
}
