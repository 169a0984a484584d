package normaliz

import (
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// WriteHull writes p by its constraints, with the names in comments. There is
// always an inequality, so the orthant is never added. The goals ask only for
// the two descriptions, where the default would count lattice points.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	lines := append([]string{fmt.Sprint("amb_space ", p.Dim)}, lattice.Legend("/* %s */", names, sorts)...)
	item := func(name string, rows []exact.Vec) {
		if len(rows) > 0 {
			lines = append(lines, fmt.Sprint(name, " ", len(rows)))
		}
		for _, row := range rows {
			lines = append(lines, " "+linear.Numbers(row, " "))
		}
	}
	item("inhom_equations", p.Equalities)
	item("inhom_inequalities", lattice.Inequalities(p))
	return linear.WriteLines(w, append(lines, "SupportHyperplanes", "VerticesOfPolyhedron")...)
}
