package hulljson

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

var listKeys = []string{"equalities", "inequalities", "vertices", "rays", "lines"}

// check returns what keeps the object that starts at open from being one polyhedron.
func (r *reader) check(open source.Word) error {
	if !r.has("variables") {
		return r.Errorf(open, `a hull needs the key "variables"`)
	}
	for _, key := range listKeys {
		for _, e := range r.lists[key] {
			if r.empty {
				return r.Errorf(e.start, `the hull is marked "empty", but has %s`, key)
			}
			if count := len(e.row) - 1; count != len(r.names) {
				return r.Errorf(e.start, "expected a number for each of the %d variables, found %d", len(r.names), count)
			}
		}
	}
	hasConstraints := r.has("equalities") || r.has("inequalities")
	hasGenerators := r.has("vertices") || r.has("rays") || r.has("lines")
	switch {
	case r.empty:
		return nil
	case !hasConstraints && !hasGenerators:
		return r.Errorf(open, `a hull needs "inequalities" or "vertices"`)
	case hasConstraints && !r.has("inequalities"):
		return r.Errorf(open, `a hull with "equalities" needs "inequalities" too, even if there are none`)
	case hasGenerators && len(r.lists["vertices"]) == 0:
		return r.Errorf(open, `the hull is not marked "empty", but has no vertex`)
	case hasConstraints && hasGenerators && !r.agree():
		return r.Errorf(open, `the constraints and the generators of the hull do not match; `+
			`keep only "equalities" and "inequalities", or only "vertices", "rays" and "lines"`)
	}
	return nil
}

// agree reports whether the two descriptions are of one polyhedron. It converts the shorter
// one, and the longer one too only if that is not the minimal description which results.
func (r *reader) agree() bool {
	equalities, facets := r.rows("equalities"), r.rows("inequalities")
	lines, others := r.rows("lines"), slices.Concat(r.rows("vertices"), r.rows("rays"))
	constrained := func() *polyhedron.Polyhedron {
		return polyhedron.FromConstraints(r.Meter, len(r.names), equalities, facets)
	}
	generated := func() *polyhedron.Polyhedron {
		return polyhedron.FromGenerators(r.Meter, len(r.names), r.generators())
	}
	if len(others) < len(facets) {
		p := generated()
		return sameRows(p.Equalities, equalities) && sameRows(p.Inequalities, facets) || p.Equal(constrained())
	}
	p := constrained()
	return sameRows(p.Lines, lines) && sameRows(slices.Concat(p.Vertices, p.Rays), others) || p.Equal(generated())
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
