// Package text writes hulls as a mathematician would.
package text

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
)

// WriteHull writes the constraints of a polyhedron, and then its generators.
func WriteHull(w io.Writer, names []string, p *polyhedron.Polyhedron) error {
	if p.IsEmpty() {
		return writeLines(w, []string{"empty"})
	}
	names = ident.ShowAll(names)
	var lines []string
	section := func(title string, entries []string) {
		if len(entries) > 0 {
			lines = append(lines, title+"\n  "+strings.Join(entries, "\n  "))
		}
	}
	rows := append(constraints(p.Equalities, true, names), constraints(p.Inequalities, false, names)...)
	if rows == nil {
		rows = []string{"none"}
	}
	section("constraints", rows)
	section("vertices ("+strings.Join(names, ", ")+")", tuples(p.Vertices))
	section("rays", tuples(p.Rays))
	section("lines", tuples(p.Lines))
	return writeLines(w, lines)
}

// WriteAffine writes the equalities of an affine hull, and then its congruences.
func WriteAffine(w io.Writer, names []string, h *affine.Hull) error {
	names = ident.ShowAll(names)
	lines := constraints(h.Equalities, true, names)
	for _, c := range h.Congruences {
		sum := linear.Sum(c.Coefficients, names, "")
		if !slices.Contains(names, sum) {
			sum = "(" + sum + ")"
		}
		lines = append(lines, fmt.Sprintf("%s mod %v = %v", sum, c.Modulus, c.Remainder))
	}
	switch {
	case h.Empty:
		lines = []string{"empty"}
	case lines == nil:
		lines = []string{"the whole space"}
	}
	return writeLines(w, lines)
}

func constraints(rows []exact.Vec, equality bool, names []string) (lines []string) {
	for _, row := range rows {
		lines = append(lines, linear.Constraint(row, equality, names))
	}
	return lines
}

func tuples(generators []exact.Vec) (lines []string) {
	for _, g := range generators {
		lines = append(lines, "("+strings.Join(hulljson.Numbers(g.Coordinates()), ", ")+")")
	}
	return lines
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}
