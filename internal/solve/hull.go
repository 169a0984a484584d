package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// roundsFrom is the number of edges from which it pays to ask many questions at once,
// though the answer to one may make another needless.
const roundsFrom = 10_000

// gatherFrom is the dimension from which the vertices of all the pieces of a union cost less
// than the query loop, which can pass over a piece that reaches no further than another.
const gatherFrom = 6

var converting = limit.Phase{
	Name:   "converting between vertices and facets",
	Advice: "a hull can have very many of either: project it with --onto, or ask for one bound with maximize",
}

// Hull returns the closed convex hull. In number systems the error may be an [*IrrationalHull].
func (x *Set) Hull(m *limit.Meter) (*polyhedron.Polyhedron, error) {
	return describe(m, x, &x.hull, direct.Shape.Polyhedron)
}

// Constraints returns those of the hull. They may cost far less than its vertices.
func (x *Set) Constraints(m *limit.Meter) (*polyhedron.System, error) {
	if hull := x.hull.Load(); hull != nil {
		return &(*hull).System, nil
	}
	return describe(m, x, &x.constraints, direct.Shape.System)
}

// Frame returns the generators of the hull. They may cost far less than its facets.
func (x *Set) Frame(m *limit.Meter) (*polyhedron.Frame, error) {
	if hull := x.hull.Load(); hull != nil {
		return &(*hull).Frame, nil
	}
	return describe(m, x, &x.frame, direct.Shape.Frame)
}

// describe races the methods only until the shape of the hull is known. The conversion
// that remains is sure to end with the answer, so it gets all the threads.
func describe[T any](m *limit.Meter, x *Set, known *memo[T], convert func(direct.Shape, *limit.Meter) T) (T, error) {
	return known.get(func() (description T, err error) {
		shape, err := x.shape.get(func() (direct.Shape, error) { return ask(m, x, engine.shape) })
		if err == nil {
			m.As("conversion", func(m *limit.Meter) {
				m.Enter(&converting)
				description = convert(shape, m)
			})
		}
		return description, err
	})
}

func (a *attempt) shape() (direct.Shape, error) {
	sums, dim := a.pieces(), len(a.problem.Outputs)
	if len(sums) == 1 {
		if shape := a.product(sums[0], dim); shape != nil {
			return shape, nil
		}
	}
	if a.searches() {
		if generators, ok := a.gather(sums, dim); ok {
			return direct.Spanned(dim, generators), nil
		}
	}
	return a.query(a.region(), dim), nil
}

// product returns the hull of a sum as the product of the hulls of its parts, or nil if
// their directions are not independent.
func (a *attempt) product(parts []simplify.Part, dim int) direct.Shape {
	var inner []simplify.Problem
	var kept []*formula.Var
	whole := simplify.Problem{Outputs: make([]formula.Term, dim)}
	for _, p := range parts {
		a.Meter.Spend(limit.NodeCost * len(p.Outputs))
		factor, own := p.Coordinates()
		inner, kept = append(inner, factor), append(kept, own...)
		for i, place := range p.Places {
			whole.Outputs[place] = whole.Outputs[place].Add(p.Outputs[i])
		}
	}
	embedding := whole.Map(kept)
	if !embedding.IsInjective() {
		return nil
	}
	var factors []direct.Shape
	for _, p := range inner {
		factor := a.direct(p)
		if factor == nil {
			factor = a.query(a.union([][]simplify.Part{{p.Whole()}}, len(p.Outputs)), len(p.Outputs))
		}
		if direct.IsPlainlyEmpty(factor) {
			return direct.Known(polyhedron.Empty(len(whole.Outputs)))
		}
		factors = append(factors, factor)
	}
	return direct.Product(embedding, factors)
}

// direct returns the hull of a part without an oracle, or nil.
func (a *attempt) direct(p simplify.Problem) direct.Shape {
	if !a.searches() {
		return nil
	}
	if list, ok := a.listed(p); ok {
		return direct.Spanned(len(p.Outputs), list)
	}
	return direct.Find(a.Meter, p, direct.AllWays&^a.set.Options.Avoid, a.generatorsOf)
}

// generatorsOf returns those of the hull of a cell, by the query loop.
func (a *attempt) generatorsOf(c *cell.Cell) []exact.Vec {
	var terms []formula.Term
	for i := range c.Dim {
		terms = append(terms, a.NewVar(slices.Contains(c.Reals, i)).Term())
	}
	sums := a.cut(simplify.Problem{Formula: a.InCell(c, terms), Outputs: terms})
	return query.Hull(a.Meter, c.Dim, a.union(sums, c.Dim)).Generators()
}

// gather returns generators of a union of sums, if all its parts give theirs at a fair price.
func (a *attempt) gather(sums [][]simplify.Part, dim int) (all []exact.Vec, ok bool) {
	var rest [][]simplify.Part
	for _, parts := range sums {
		first := parts[0].Widened(dim)
		if list, ok := a.listed(first); ok && len(parts) == 1 {
			all = append(all, list...)
		} else if isPoint(parts) {
			all = append(all, first.Map(nil).Apply(exact.NewVec(1)))
		} else {
			rest = append(rest, parts)
		}
	}
	if len(rest) > 0 && dim < gatherFrom {
		return nil, false
	}
	for _, parts := range rest {
		var shapes []direct.Shape
		for _, p := range parts {
			shapes = append(shapes, a.direct(p.Widened(dim)))
			if shapes[len(shapes)-1] == nil {
				return nil, false
			}
		}
		if !a.Meter.Try(direct.Budget(dim)/len(rest), func(m *limit.Meter) { all = append(all, sumOf(m, shapes)...) }) {
			return nil, false
		}
	}
	return all, true
}

// sumOf returns generators of the Minkowski sum of some shapes.
func sumOf(m *limit.Meter, shapes []direct.Shape) []exact.Vec {
	var sets [][]exact.Vec
	for _, shape := range shapes {
		generators := shape.Generators(m)
		if !slices.ContainsFunc(generators, polyhedron.IsPoint) {
			return nil
		}
		sets = append(sets, generators)
	}
	return polyhedron.Sums(m, sets)
}

// query returns the hull of a union by the query loop.
func (a *attempt) query(all union, dim int) direct.Shape {
	const round = 3 // questions for two threads; it does not follow their number, as the steps must not
	loop := query.Loop{Oracle: query.Rounds(all, 1)}
	if a.edges >= roundsFrom {
		loop.Oracle = query.Rounds(all, round)
	}
	if len(all) == 1 {
		if staged, hasStages := all[0].(query.Staged); hasStages {
			loop.Oracle = staged
		}
	}
	defer func() { a.Meter.Log().Note("questions", loop.Questions) }()
	return direct.Known(loop.Hull(a.Meter, dim))
}
