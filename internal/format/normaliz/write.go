package normaliz

import (
	"bufio"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// WriteHull writes p by its constraints, with the names in comments. There is
// always an inequality, so the orthant is never added. The goals ask only for
// the two descriptions, where the default would count lattice points.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "amb_space", p.Dim)
	for _, line := range lattice.Legend(names, sorts) {
		fmt.Fprintln(out, "/*", line, "*/")
	}
	if len(p.Equalities) > 0 {
		writeMatrix(out, "inhom_equations", p.Equalities)
	}
	writeMatrix(out, "inhom_inequalities", lattice.Inequalities(p))
	fmt.Fprintln(out, "SupportHyperplanes\nVerticesOfPolyhedron")
	return out.Flush()
}

func writeMatrix(out *bufio.Writer, item string, rows []exact.Vec) {
	fmt.Fprintln(out, item, len(rows))
	for _, row := range rows {
		for _, entry := range row {
			fmt.Fprint(out, " ", entry)
		}
		fmt.Fprintln(out)
	}
}
