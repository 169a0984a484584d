package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// Generators describe a set by listing it. They are never changed.
type Generators struct {
	Rows   []exact.Vec // homogeneous points, at least one, and if Convex also rays
	Convex bool        // the set is the convex hull of the rows, and not just the rows
}

// Spanned returns "args lies in the convex hull of these points and rays", which it
// keeps. A line is two opposite rays. The facets are not computed until they are needed.
func (b *Builder) Spanned(generators []exact.Vec, args []Term) *Formula {
	return b.generated(&Generators{Rows: generators, Convex: true}, args)
}

// Listed returns "args is one of these homogeneous points", which it keeps.
func (b *Builder) Listed(points []exact.Vec, args []Term) *Formula {
	return b.generated(&Generators{Rows: points}, args)
}

func (b *Builder) generated(g *Generators, args []Term) *Formula {
	if isEmpty := !slices.ContainsFunc(g.Rows, polyhedron.IsPoint); isEmpty || len(args) == 0 {
		return b.Bool(!isEmpty)
	}
	return b.apply(Formula{Kind: Generated, Generators: g}, args)
}

// Unfold returns linear atoms for a Generated node: the facets of a convex set, of
// which there may be exponentially many, or else an alternative for each point.
func (b *Builder) Unfold(f *Formula) *Formula {
	terms := Terms(f.Vars)
	if f.Generators.Convex {
		p := polyhedron.FromGenerators(b.Meter, len(terms), f.Generators.Rows)
		return b.NotIf(f.Negated, b.Within(&p.System, terms))
	}
	var alternatives []*Formula
	for _, point := range f.Generators.Rows {
		alternatives = append(alternatives, b.At(terms, point.Coordinates()))
	}
	return b.NotIf(f.Negated, b.Or(alternatives...))
}

// Combination returns a Generated node that is convex and not negated as "some weights
// combine the generators to this point". That needs no facet, but a variable for each generator.
func (b *Builder) Combination(f *Formula) *Formula {
	var weights []*Var
	var parts []*Formula
	sums := make([][]Monomial, len(f.Vars)+1)
	for _, row := range f.Generators.Rows {
		weight := b.NewVar(true)
		weights, parts = append(weights, weight), append(parts, b.Sign(weight.Term(), GreaterEq))
		for i, entry := range row {
			sums[i] = append(sums[i], Monomial{weight, entry.Rat()})
		}
	}
	for i, t := range append(Terms(f.Vars), Constant(exact.NewRat(1))) {
		parts = append(parts, b.Compare(Linear(sums[i], exact.Rat{}), Equal, t))
	}
	return b.Exists(weights, b.And(parts...))
}

// HasGenerators reports whether b has made a Generated node.
func (b *Builder) HasGenerators() bool { return len(b.lists) > 0 }

// Within returns "args satisfies the constraints".
func (b *Builder) Within(p *polyhedron.System, args []Term) *Formula {
	if p.IsEmpty() {
		return b.False
	}
	return b.InCell(&cell.Cell{Dim: p.Dim, Equalities: p.Equalities, Inequalities: p.Inequalities}, args)
}

// Signs returns row·(args, 1) rel 0 for each of some homogeneous rows.
func (b *Builder) Signs(rows []exact.Vec, args []Term, rel Relation) (atoms []*Formula) {
	for _, row := range rows {
		atoms = append(atoms, b.Sign(Row(row, args), rel))
	}
	return atoms
}

// At returns "args is this point".
func (b *Builder) At(args []Term, point []exact.Rat) *Formula {
	equations := make([]*Formula, len(args))
	for i, t := range args {
		equations[i] = b.Bound(t, Equal, point[i])
	}
	return b.And(equations...)
}
