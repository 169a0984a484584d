package format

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

func writeTextHull(w io.Writer, h Hull) ([]string, error) {
	text := "empty\n"
	if p := h.Polyhedron; !p.IsEmpty() {
		names := ident.ShowAll(h.Set.Names)
		rows, remark := NewReading(h.Set, h.Input, p.Equalities).constraints(names, &p.System)
		text = hullText(names, rows, &p.Frame) + fmt.Sprintf("dimension: %d, facets: %d, vertices: %d\n%s\n",
			p.Dimension(), len(p.Inequalities), len(p.Vertices), remark)
		text = strings.TrimRight(text, "\n") + "\n"
	}
	if h.Input != nil && h.Input.HullTitle != "" {
		text = h.Input.HullTitle + "\n" + text
	}
	_, err := io.WriteString(w, text)
	return nil, err
}

// HullText returns the constraints of a polyhedron as a mathematician would write them, and then its generators.
func HullText(names []string, p *polyhedron.Polyhedron) string {
	if p.IsEmpty() {
		return "empty\n"
	}
	names = ident.ShowAll(names)
	return hullText(names, linear.Constraints(&p.System, names, ""), &p.Frame)
}

func hullText(names, rows []string, p *polyhedron.Frame) string {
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
	return strings.Join(lines, "\n") + "\n"
}

func writeTextAffine(w io.Writer, names []string, h *affine.Hull) error {
	_, err := io.WriteString(w, AffineText(names, h))
	return err
}

// AffineText returns the equalities of an affine hull, and then its congruences.
func AffineText(names []string, h *affine.Hull) string {
	if h.Empty {
		return "empty\n"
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
	return cmp.Or(strings.Join(lines, "\n"), "the whole space") + "\n"
}

// RowText returns a homogeneous inequality as [HullText] writes one. The names are as people read them.
func RowText(names []string, row exact.Vec) string {
	return linear.Constraints(&polyhedron.System{Inequalities: []exact.Vec{row}}, names, "")[0]
}
