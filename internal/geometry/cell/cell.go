// Package cell has the convex sets into which the engines cut a formula.
//
// As in package polyhedron, a row (a, c) stands for a·x + c, and a point x is (w·x, w) with w > 0. But a cell may be
// open, may ask that columns be whole, and has no canonical form. No row is ever changed, so cells may share them.
package cell

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Cell is a conjunction of rows over Dim columns.
type Cell struct {
	Dim        int
	Parameters int   // the first columns, which are never solved for
	Reals      []int // the columns that need not be whole, in order

	Equalities, Inequalities, Strict []exact.Vec // the rows that are = 0, ≤ 0 and < 0
	Floors                           []Floor     // in the order of their columns
}

// A Floor says that the rows make a whole column ⌊Dividend/Divisor⌋, of the columns before it.
type Floor struct {
	Column   int
	Dividend exact.Vec
	Divisor  exact.Int // positive
}

// A Relation compares a row with 0.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	LessEq
	Less
)

func (rel Relation) holds(x exact.Int) bool {
	return x.IsZero() && rel != Less || x.Sign() < 0 && rel != Equal
}

func (c *Cell) list(rel Relation) *[]exact.Vec {
	return [...]*[]exact.Vec{Equal: &c.Equalities, LessEq: &c.Inequalities, Less: &c.Strict}[rel]
}

// Rows yields each row with its relation, the equalities first.
func (c *Cell) Rows() iter.Seq2[exact.Vec, Relation] {
	return func(yield func(exact.Vec, Relation) bool) {
		for rel := range Less + 1 {
			for _, row := range *c.list(rel) {
				if !yield(row, rel) {
					return
				}
			}
		}
	}
}

// Closed returns the inequalities, strict or not.
func (c *Cell) Closed() []exact.Vec { return slices.Concat(c.Inequalities, c.Strict) }

// Halves returns those, and both halves of each equality.
func (c *Cell) Halves() []exact.Vec {
	return slices.Concat(c.Inequalities, c.Strict, c.Equalities, Negated(c.Equalities))
}

// Clone returns a copy that may be changed.
func (c *Cell) Clone() *Cell {
	z := *c
	z.Floors = slices.Clone(c.Floors)
	for rel := range Less + 1 {
		*z.list(rel) = slices.Clone(*c.list(rel))
	}
	return &z
}

// Holds reports whether a point satisfies the rows. It does not ask whether the point is whole.
func (c *Cell) Holds(point exact.Vec) bool {
	for row, rel := range c.Rows() {
		if !rel.holds(row.Dot(point)) {
			return false
		}
	}
	return true
}

func (c *Cell) isWhole(row exact.Vec) bool { return Select(row, c.Reals).Linear().IsZero() }

// Append adds a row as it is, in constant time.
func (c *Cell) Append(row exact.Vec, rel Relation) { *c.list(rel) = append(*c.list(rel), row) }

// Require adds a row, tightened, and merged with one of the same coefficients and relation. It reports false if the
// cell is then plainly empty, and of no further use.
func (c *Cell) Require(row exact.Vec, rel Relation) bool {
	divisor := row.Linear().GCD()
	switch {
	case divisor.IsZero():
		return rel.holds(row.Last())
	case !c.isWhole(row):
		divisor = row.GCD()
	case rel == Less:
		return c.Require(row.Linear().With(row.Last().Add(exact.NewInt(1))), LessEq)
	case rel == Equal && !row.Last().Mod(divisor).IsZero():
		return false
	}
	if rel == Equal && row[row.Leading()].Sign() < 0 {
		divisor = divisor.Neg()
	}
	row = slices.Clone(row)
	for i, a := range row {
		row[i] = a.Neg().Div(divisor).Neg() // which rounds the constant up
	}
	list := *c.list(rel)
	switch i := slices.IndexFunc(list, func(other exact.Vec) bool { return other.Linear().Cmp(row.Linear()) == 0 }); {
	case i < 0:
		c.Append(row, rel)
	case rel == Equal:
		return list[i].Last().Cmp(row.Last()) == 0
	case list[i].Last().Cmp(row.Last()) < 0:
		list[i] = row
	}
	return true
}

// Include requires the rows of another cell, once a substitution has put them on the columns of c.
func (c *Cell) Include(other *Cell, substitute func(row exact.Vec) exact.Vec) bool {
	for row, rel := range other.Rows() {
		if !c.Require(substitute(row), rel) {
			return false
		}
	}
	return true
}

// Define adds a floor with its rows: 0 rel remainder < divisor. So Equal asks that it be exact, and Less that it not.
func (c *Cell) Define(floor Floor, rel Relation) {
	remainder := floor.Dividend.Minus(floor.Divisor, exact.Unit(c.Dim+1, floor.Column))
	c.Require(remainder.Neg(), rel)
	if rel != Equal {
		c.Require(remainder.Minus(floor.Divisor, exact.Unit(c.Dim+1, c.Dim)), Less)
	}
	c.Floors = append(c.Floors, floor)
}

// Solved returns c without the columns that an equality gives with a coefficient of ±1, or that nothing uses, and
// some outputs as rows on what is left. For each value of the parameters, those take the same values as before.
// Floors become plain columns. The cell is nil if it is plainly empty.
func (c *Cell) Solved(outputs []exact.Vec) (*Cell, []exact.Vec) {
	c, outputs = c.Clone(), slices.Clone(outputs)
	lists := [][]exact.Vec{c.Equalities, c.Inequalities, c.Strict, outputs}
	for column := c.Parameters; column < c.Dim; column++ {
		i := slices.IndexFunc(c.Equalities, func(row exact.Vec) bool {
			return row[column].Abs().IsOne() && (c.isWhole(row) || slices.Contains(c.Reals, column))
		})
		if i < 0 {
			continue
		}
		equation := c.Equalities[i]
		for _, list := range lists {
			for k, row := range list {
				if !row[column].IsZero() {
					list[k] = row.Minus(row[column].Mul(equation[column]), equation)
				}
			}
		}
	}
	z, all := &Cell{Parameters: c.Parameters}, slices.Concat(lists...)
	var kept []int
	for column := range c.Dim {
		if column < c.Parameters || Uses(all, column) {
			if slices.Contains(c.Reals, column) {
				z.Reals = append(z.Reals, len(kept))
			}
			kept = append(kept, column)
		}
	}
	z.Dim = len(kept)
	for i, row := range outputs {
		outputs[i] = Select(row, kept)
	}
	if !z.Include(c, func(row exact.Vec) exact.Vec { return Select(row, kept) }) {
		return nil, nil
	}
	return z, outputs
}

// Closure returns that of the real solutions of the rows.
func (c *Cell) Closure(m *limit.Meter) *polyhedron.Polyhedron {
	p := polyhedron.FromConstraints(m, c.Dim, c.Equalities, c.Closed())
	if c.Excludes(&p.System) {
		return polyhedron.Empty(c.Dim)
	}
	return p
}

// Excludes reports whether a strict row leaves nothing of the polyhedron of the closed rows. Otherwise the strict
// rows leave its relative interior, and so it is the closure.
func (c *Cell) Excludes(closed *polyhedron.System) bool {
	isTight := func(row exact.Vec) bool { return polyhedron.Reduce(row, closed.Equalities).IsZero() }
	return slices.ContainsFunc(c.Strict, isTight)
}
