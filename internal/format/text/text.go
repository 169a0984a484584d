// Package text writes hulls as a mathematician would.
package text

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
)

// WriteHull writes the constraints of a polyhedron, and then its generators.
func WriteHull(w io.Writer, names []string, p *polyhedron.Polyhedron) error {
	if p.IsEmpty() {
		return linear.WriteLines(w, "empty")
	}
	names = ident.ShowAll(names)
	rows := linear.Constraints(&p.System, names, "")
	lines := []string{"constraints\n  " + cmp.Or(strings.Join(rows, "\n  "), "none")}
	section := func(title string, generators []exact.Vec) {
		if len(generators) > 0 {
			lines = append(lines, title)
		}
		for _, g := range generators {
			lines = append(lines, "  ("+linear.Numbers(g.Coordinates(), ", ")+")")
		}
	}
	section("vertices ("+strings.Join(names, ", ")+")", p.Vertices)
	section("rays", p.Rays)
	section("lines", p.Lines)
	return linear.WriteLines(w, lines...)
}

// WriteAffine writes the equalities of an affine hull, and then its congruences.
func WriteAffine(w io.Writer, names []string, h *affine.Hull) error {
	if h.Empty {
		return linear.WriteLines(w, "empty")
	}
	names = ident.ShowAll(names)
	lines := linear.Constraints(&polyhedron.System{Equalities: h.Equalities}, names, "")
	for _, c := range h.Congruences {
		sum := linear.Sum(c.Coefficients, names, "")
		if !slices.Contains(names, sum) {
			sum = "(" + sum + ")"
		}
		lines = append(lines, fmt.Sprintf("%s mod %v = %v", sum, c.Modulus, c.Remainder))
	}
	return linear.WriteLines(w, cmp.Or(strings.Join(lines, "\n"), "the whole space"))
}
