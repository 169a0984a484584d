package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Asked for the lattice points of a cone, Normaliz takes those of degree 1.

// slice returns the row (a, b) with a·x + b = 0 on the slice that the goals choose, or nil for the whole set.
func (r *reader) slice(b *formula.Builder) []exact.Rat {
	goal, ok := r.goal(pointGoals...)
	if !ok || r.inhomogeneous || r.has(polytope, monoid) {
		return nil
	}
	gradings := lists.Map(r.matrices[grading].rows, func(x row) []exact.Rat { return x.dense(b.Meter, r.dim) })
	if r.totalDegree {
		gradings = append(gradings, slices.Repeat([]exact.Rat{exact.NewRat(1)}, r.dim))
	}
	if len(gradings) > 1 {
		r.Failf(goal, "%q asks for the points of degree 1, but there are two gradings; keep one", goal.Text)
	}
	if _, isUndivided := r.goal(undividedGoals...); isUndivided && gradings != nil {
		return append(gradings[0], exact.NewRat(-1))
	}
	c := r.latticeCone(b)
	switch {
	case len(c.Rays) == 0: // Normaliz has no grading of a subspace but 0
		return append(make([]exact.Rat, r.dim), exact.NewRat(-1))
	case gradings != nil:
		step := c.degreeStep(gradings[0])
		_, isPrimal := r.goal("PrimalMode")
		if step.Cmp(exact.NewRat(1)) == 0 || isPrimal || r.has(generatorKinds...) {
			return append(gradings[0], step.Neg())
		}
		r.Failf(goal, `every degree is a multiple of %.40s, and for %q only some algorithms of Normaliz `+
			`divide by that; add "PrimalMode" for the least degree, or "NoGradingDenom" for degree 1`, step, goal.Text)
	case len(c.Lines) > 0:
		r.Failf(goal,
			`%q asks for the points of degree 1 of a cone with a line; give a "grading", or remove the goal`, goal.Text)
	}
	if degree := c.implicitGrading(); degree != nil {
		return append(degree, exact.NewRat(-1))
	}
	return nil
}

// A latticeCone is the cone of a homogeneous problem. A vector in its span is in
// the lattice exactly if all the forms are whole there.
type latticeCone struct {
	*polyhedron.Polyhedron
	b     *formula.Builder
	forms [][]exact.Rat
}

func (p *problem) latticeCone(b *formula.Builder) latticeCone {
	t := p.translate(b, lattice.Space(b, p.dim, true), false)
	c := latticeCone{Polyhedron: polyhedron.FromConstraints(b.Meter, p.dim, nil, t.halfSpaces(t.polyhedron())), b: b}
	whole := t.wholeTerms()
	if !p.hasRationalLattice() {
		whole = append(whole, t.point...)
	}
	c.forms = lists.Map(whole, t.coefficients)
	return c
}

// halfSpaces returns the formula of a cone as the rows (a, 0) with a·x ≤ 0.
func (t *translation) halfSpaces(f *formula.Formula) (rows []exact.Vec) {
	switch f.Kind {
	case formula.Truth:
	case formula.Generated:
		return t.halfSpaces(t.b.Unfold(f))
	case formula.And:
		for _, part := range f.Args {
			rows = append(rows, t.halfSpaces(part)...)
		}
	default:
		row := f.Row(t.x)
		if !f.Rel.Holds(1) {
			rows = append(rows, row)
		}
		if !f.Rel.Holds(-1) {
			rows = append(rows, row.Neg())
		}
	}
	return rows
}

func (t *translation) coefficients(term formula.Term) []exact.Rat {
	t.b.Meter.Spend(entrySteps * len(t.x))
	return lists.Map(t.x, term.Coef)
}

// values returns what a form is at each direction.
func (c latticeCone) values(form []exact.Rat, directions []exact.Vec) []exact.Rat {
	c.b.Meter.Spend(len(directions) * len(form))
	return lists.Map(directions, func(d exact.Vec) exact.Rat { return d.Linear().At(form) })
}

// degreeStep returns the least positive degree of a lattice point in the span of the cone, or 1 if all are 0.
//
// On that span, the forms generate the dual lattice. In a basis of it, the coefficients
// of the degree are its values on a basis of the lattice, and so the step is their gcd.
func (c latticeCone) degreeStep(degree []exact.Rat) exact.Rat {
	span := polyhedron.Echelon(slices.Concat(c.Lines, c.Rays))
	all := c.values(degree, span)
	for _, form := range c.forms {
		all = append(all, c.values(form, span)...)
	}
	if exact.Integral(all[:len(span)]).IsZero() {
		return exact.NewRat(1)
	}
	rows := slices.Collect(slices.Chunk(exact.Integral(all), len(span))) // one factor keeps the coefficients
	target := lists.Map(rows[0], func(value exact.Int) formula.Term { return formula.Constant(value.Rat()) })
	coefficients := lattice.Coefficients(c.b.Meter, lattice.Basis(c.b.Meter, rows[1:]), target)
	return content(lists.Map(coefficients, func(term formula.Term) exact.Rat { return term.Const }))
}

// implicitGrading returns the form that is whole on the lattice, and 1 at the first
// lattice point of each extreme ray of a pointed cone. It is nil if there is none.
func (c latticeCone) implicitGrading() []exact.Rat {
	var equations []exact.Vec
	for _, ray := range c.Rays {
		c.b.Meter.Spend(len(c.forms) * len(ray))
		degree := content(lists.Map(c.forms, ray.Linear().At)) // the first lattice point is ray/degree
		equations = append(equations, ray.Linear().Scale(degree.Den()).With(degree.Num().Neg()))
	}
	solutions := polyhedron.FromConstraints(c.b.Meter, c.Dim, equations, nil)
	if solutions.IsEmpty() {
		return nil
	}
	if degree := solutions.Vertices[0].Coordinates(); c.degreeStep(degree).IsInt() {
		return degree
	}
	return nil
}

// content returns the greatest number of which all values are whole multiples.
func content(values []exact.Rat) exact.Rat {
	scaled := exact.Homogeneous(values)
	return scaled.Linear().GCD().Over(scaled.Last())
}
