package jsonfile

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// checkDescriptions fails unless the lists are those of one polyhedron.
func (h *hull) checkDescriptions() {
	hasConstraints := h.file.Equalities != nil || h.file.Inequalities != nil
	hasGenerators := h.file.Vertices != nil || h.file.Rays != nil || h.file.Lines != nil
	switch {
	case h.file.Empty:
	case !hasConstraints && !hasGenerators:
		source.Failf(source.Start, `a hull needs "inequalities" or "vertices"`)
	case hasConstraints && h.file.Inequalities == nil:
		source.Failf(source.Start, `a hull with "equalities" needs "inequalities" too, even if there are none`)
	case hasGenerators && len(h.vertices) == 0:
		source.Failf(source.Start, `the hull is not marked "empty", but has no vertex`)
	case hasConstraints && hasGenerators && !h.agrees():
		source.Failf(source.Start, `the constraints and the generators of the hull do not match; `+
			`keep only "equalities" and "inequalities", or only "vertices", "rays" and "lines"`)
	}
}

// agrees reports whether the two descriptions are of one polyhedron. It converts the shorter
// one, and the longer one too only if that is not the minimal description which results.
func (h *hull) agrees() bool {
	dim, others := len(h.file.Variables), slices.Concat(h.vertices, h.rays)
	constrained := func() *polyhedron.Polyhedron {
		return polyhedron.FromConstraints(h.Meter, dim, h.equalities, h.inequalities)
	}
	generated := func() *polyhedron.Polyhedron { return polyhedron.FromGenerators(h.Meter, dim, h.generators()) }
	if len(others) < len(h.inequalities) {
		p := generated()
		return sameRows(p.Equalities, h.equalities) && sameRows(p.Inequalities, h.inequalities) || p.Equal(constrained())
	}
	p := constrained()
	return sameRows(p.Lines, h.lines) && sameRows(slices.Concat(p.Vertices, p.Rays), others) || p.Equal(generated())
}

// sameRows reports whether two lists have the same rows, up to order and positive factors.
func sameRows(x, y []exact.Vec) bool {
	keys := func(rows []exact.Vec) (z []string) {
		for _, row := range rows {
			z = append(z, row.Primitive().Key())
		}
		slices.Sort(z)
		return z
	}
	return slices.Equal(keys(x), keys(y))
}
