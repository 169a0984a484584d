package normaliz

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// store checks the rows of an item, and adds them to the problem.
func (r *reader) store(name source.Word, k kind, rows []row) {
	for _, x := range rows {
		r.checkRow(name, k, x)
	}
	r.inhomogeneous = r.inhomogeneous || layouts[k].inhomogeneous
	m := &r.matrices[k]
	m.name, m.rows = name, append(m.rows, rows...)
	if layouts[k].single && len(m.rows) > 1 {
		r.Failf(name, "a file can have only one %q", name.Text)
	}
}

func (r *reader) checkRow(name source.Word, k kind, x row) {
	one := exact.NewRat(1)
	for _, e := range x.entries {
		switch {
		case layouts[k].whole && !e.value.IsInt():
			r.Missing(e.word, "a whole number in "+name.Text)
		case (k == signs || k == strictSigns) && e.value.Abs().Cmp(one) != 0:
			r.Missing(e.word, "-1, 0 or 1")
		case (k == projection || k == openFacets) && e.value.Cmp(one) != 0:
			r.Missing(e.word, "0 or 1")
		}
	}
	switch last := x.at(r.dim + layouts[k].extra - 1); {
	case k == congruences || k == inhomCongruences:
		r.checkModulus(last, x.end)
	case k == vertices && last.Sign() <= 0:
		r.Failf(x.end, "expected a positive denominator at the end of the row, found %.40s", last)
	case k == polyhedronRows && last.Sign() < 0:
		r.Failf(x.end, "expected a positive denominator, or 0 for a ray, at the end of the row, found %.40s", last)
	}
}

func (r *reader) checkModulus(modulus exact.Rat, w source.Word) exact.Rat {
	if modulus.IsZero() {
		r.Failf(w, "a modulus cannot be 0; write an equation instead")
	}
	return modulus
}

func (r *reader) checkRivals() {
	for _, group := range rivals {
		names := lists.Map(group, func(k kind) source.Word { return r.matrices[k].name })
		names = slices.DeleteFunc(names, func(name source.Word) bool { return name.Text == "" })
		if len(names) > 1 {
			slices.SortFunc(names, func(x, y source.Word) int { return x.Offset - y.Offset })
			r.Failf(names[1], "%q cannot stand beside %q; keep one of them", names[1].Text, names[0].Text)
		}
	}
}

// checkOpenFacets checks that each ray of the cone is opposite to one facet.
func (r *reader) checkOpenFacets() {
	if !r.has(openFacets) {
		return
	}
	rays := r.vectors(r.Meter, cone)
	if len(rays) == 0 || len(r.matrices[vertices].rows) > 1 || len(lattice.Basis(r.Meter, rays)) < len(rays) {
		r.Failf(r.matrices[openFacets].name, `"open_facets" needs a "cone" of independent rays, and at most one vertex`)
	}
}

// checkProjection refuses a projection that the goals would leave without effect.
func (r *reader) checkProjection() {
	goal, asksForPoints := r.goal(pointGoals...)
	if _, projects := r.goal("ProjectCone"); projects || !asksForPoints || !slices.Contains(r.kept(), false) {
		return
	}
	r.Failf(r.matrices[projection].name,
		`for %q Normaliz passes over "projection_coordinates"; to project, add the goal "ProjectCone"`, goal.Text)
}

// doubts returns that about the excluded faces of the closed set f, if a goal lists points on them too.
func (r *reader) doubts(t *translation, f *formula.Formula) []source.Doubt {
	goal, ok := r.goal(slices.Concat(pointGoals, []string{"ModuleGenerators"})...)
	if !ok || !r.has(excludedFaces, inhomExcludedFaces) {
		return nil
	}
	name := cmp.Or(r.matrices[excludedFaces].name, r.matrices[inhomExcludedFaces].name)
	return []source.Doubt{t.x.Doubt(t.b.And(f, t.b.Not(t.offExcludedFaces())), r.Errorf(name,
		`for %q Normaliz keeps the points on %q; to leave them out, remove the goal or write strict inequalities`,
		goal.Text, name.Text))}
}
