// Package testset solves an integer program for all right sides at once.
//
// A solution is known by its slacks s ≥ 0, and any two for one right side differ by a vector of a lattice that does not
// depend on it. Order them by the objectives, and then by the slacks. A test set is finitely many such differences, one
// of which improves each solution but the least (Graver 1975). So that one is the only solution whose slacks are not at
// least the positive part of any. The smallest test set is the reduced Gröbner basis of the lattice's binomial ideal
// (Conti and Traverso 1991), which is found here by projecting and lifting (Hemmecke and Malkin 2009).
package testset

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "computing a test set", Unit: "vectors"}

// Thresholds returns vectors t such that a solution is the least exactly if s ≥ t holds for none.
//
// The moves generate the lattice. Each has the changes of so many objectives, and then of the slacks. None that lowers
// the objectives, in lexicographic order, may leave every slack at least as great.
func Thresholds(m *limit.Meter, moves []exact.Vec, objectives int) []exact.Vec {
	m.Enter(&phase)
	if len(moves) == 0 {
		return nil
	}
	width := len(moves[0])
	basis, _ := lattice.Triangulate(m, slices.Clone(moves), objectives, width)
	c := &completion{meter: m}
	for _, row := range basis {
		c.bounded = append(c.bounded, objectives+row[objectives:].Leading())
	}
	generators := c.positive(basis)
	for column := objectives; column < width; column++ {
		if !slices.Contains(c.bounded, column) {
			generators = c.lifted(basis, generators, column)
			c.bounded = append(c.bounded, column)
		}
	}
	c.cost = func(x exact.Vec) exact.Vec { return x[:objectives] }
	return lists.Map(c.complete(generators), func(x exact.Vec) exact.Vec {
		return lists.Map(x[objectives:], func(a exact.Int) exact.Int { return a.Mul(exact.NewInt(max(a.Sign(), 0))) })
	})
}

// positive returns a triangular basis with no negative entry in the columns of its diagonal. If only those slacks
// count, it connects all the solutions for each right side: first add, and then subtract.
func (c *completion) positive(basis []exact.Vec) []exact.Vec {
	z := slices.Clone(basis)
	for i, column := range c.bounded {
		z[i] = z[i].Scale(exact.NewInt(z[i][column].Sign()))
		for k := range i {
			z[k] = z[k].Minus(z[k][column].Div(z[i][column]), z[i])
		}
	}
	return z
}

// lifted returns moves that still connect all solutions once one more slack counts. If some move raises it and lowers
// none of the others, a path can be lifted by that. Otherwise paths lead from both ends up to where it is greatest.
func (c *completion) lifted(basis, generators []exact.Vec, column int) []exact.Vec {
	across := func(column int) exact.Vec {
		return lists.Map(basis, func(row exact.Vec) exact.Int { return row[column] })
	}
	rows := lists.Map(c.bounded, func(column int) exact.Vec { return across(column).Neg().With(exact.Int{}) })
	if ray := tableau.NewRelaxation(c.meter, len(basis), nil, rows).Furthest(across(column)); !polyhedron.IsPoint(ray) {
		return append(generators, exact.Combination(len(basis[0]), ray.Linear(), basis))
	}
	c.cost = func(x exact.Vec) exact.Vec { return x[column : column+1].Neg() }
	return c.complete(generators)
}
