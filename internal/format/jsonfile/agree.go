package jsonfile

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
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
	case hasGenerators && len(h.rows.Vertices) == 0:
		source.Failf(source.Start, `the hull is not marked "empty", but has no vertex`)
	case hasConstraints && hasGenerators && !h.agrees():
		source.Failf(source.Start, `the constraints and the generators of the hull do not match; `+
			`keep only "equalities" and "inequalities", or only "vertices", "rays" and "lines"`)
	}
}

// agrees reports whether the two descriptions are of one polyhedron. It converts the shorter
// one, and the longer one too only if that is not the minimal description which results.
func (h *hull) agrees() bool {
	dim, given := len(h.file.Variables), &h.rows
	others := slices.Concat(given.Vertices, given.Rays)
	constrained := func() *polyhedron.Polyhedron {
		return polyhedron.FromConstraints(h.Meter, dim, given.Equalities, given.Inequalities)
	}
	generated := func() *polyhedron.Polyhedron { return polyhedron.FromGenerators(h.Meter, dim, given.Generators()) }
	if len(others) < len(given.Inequalities) {
		p := generated()
		isMinimal := sameRows(p.Equalities, given.Equalities) && sameRows(p.Inequalities, given.Inequalities)
		return isMinimal || p.Equal(constrained())
	}
	p := constrained()
	return sameRows(p.Lines, given.Lines) && sameRows(slices.Concat(p.Vertices, p.Rays), others) || p.Equal(generated())
}

// sameRows reports whether two lists have the same rows, up to order and positive factors.
func sameRows(x, y []exact.Vec) bool {
	key := func(row exact.Vec) string { return row.Primitive().Key() }
	keys := func(rows []exact.Vec) []string { return slices.Sorted(slices.Values(lists.Map(rows, key))) }
	return slices.Equal(keys(x), keys(y))
}
