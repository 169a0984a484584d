package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A limiter finds the upper limit of num/den from the rays of the cells of a set, with no automaton.
//
// Members leave every finite set within some cell, along its rays. Where den grows on a ray, the ratio tends to that
// of the ray. Where it does not, the ratio tends to ±∞, or if num stays too, every value in the cell recurs.
type limiter struct {
	*plainFormula
	num, den exact.Vec
}

// limitOfRays returns a limit of a rational objective on a set of integers that has a formula. For any other question,
// or one that is an error, it returns nil.
func (x *Set) limitOfRays(m *limit.Meter, goal formula.Goal) *Bound {
	whole, err := x.Integers(m)
	if err != nil {
		return nil
	}
	graph, num, den, err := whole.Rows(m, goal.Objective)
	if err != nil || slices.ContainsFunc(graph.Vars, func(v *formula.Var) bool { return v.Real }) {
		return nil
	}
	l := limiter{graph.eliminate(m), num, den}
	if l.plainFormula == nil || l.oracle().Satisfy(m, l.Sign(l.term(den), formula.LessEq)) != nil {
		return nil
	}
	if !goal.Maximize {
		l.num = num.Neg()
	}
	status, value, members := l.upperLimit()
	if !goal.Maximize {
		value = value.Neg()
	}
	b := &Bound{Status: status, Value: algebraic.Exactly(algebraic.Rational(value))}
	if members != nil {
		b.Family = progression{members.start[:len(x.Vars)], members.step[:len(x.Vars)]}.family(x.Base())
	}
	return b
}

func (l limiter) term(row exact.Vec) formula.Term { return formula.Row(row, formula.Terms(l.vars)) }

func (l limiter) upperLimit() (status Status, value exact.Rat, members *progression) {
	status = Empty
	for piece := range symbolic.Conjunctions(l.Simplifier, l.vars, l.formula) {
		switch own, height, step := l.ofCell(piece); {
		case own == Unbounded:
			return own, height, l.progression(piece, step)
		case own == pisot.Diverges && status == Empty, own == Approached && (status != own || height.Cmp(value) > 0):
			status, value, members = own, height, l.progression(piece, step)
		}
	}
	if status != Approached {
		return status, value, members
	}
	isLimit := l.Sign(l.term(exact.Combine(value.Den(), l.num, value.Num().Neg(), l.den)), formula.Equal)
	for piece := range symbolic.Conjunctions(l.Simplifier, l.vars, l.And(l.formula, isLimit)) {
		if step := l.cone(piece).some(); step != nil {
			return Attained, value, l.progression(piece, step)
		}
	}
	return status, value, members
}

// ofCell returns the upper limit on a conjunction, with a ray that leads to it. A number has the status Approached.
func (l limiter) ofCell(piece *formula.Formula) (_ Status, value exact.Rat, step exact.Vec) {
	all := l.cone(piece)
	num, den := all.direction(l.num), all.direction(l.den)
	level := all.on(den)
	if step = level.raising(num); step != nil {
		return Unbounded, value, step
	}
	if step = level.on(num).some(); step != nil {
		oracle := search.New(l.Simplifier, simplify.Problem{Formula: piece, Outputs: formula.Terms(l.vars)})
		bound := optimizer{meter: l.Meter, region: oracle, own: len(l.vars), num: l.num, den: l.den}.ratio()
		if value, _ = bound.Value.Low.Rat(); bound.Status == Attained {
			return Approached, value, step // the caller finds the members that have it
		}
	}
	if unit := all.on(den.Linear().With(exact.NewInt(-1))).relaxation(); !unit.IsEmpty() {
		step = unit.Furthest(num.Linear()).Linear().Primitive().With(exact.Int{})
		return Approached, num.Dot(step).Over(den.Dot(step)), step
	}
	if step = all.some(); step != nil {
		return pisot.Diverges, value, step
	}
	return Empty, value, nil
}

func (l limiter) progression(piece *formula.Formula, step exact.Vec) *progression {
	oracle := search.New(l.Simplifier, simplify.Problem{Formula: piece, Outputs: formula.Terms(l.vars)})
	return &progression{oracle.Attain(l.Meter, make(exact.Vec, len(l.vars))), step}
}

// A cone is the directions of a cell, whose first columns are the variables. Those determine the others.
type cone struct {
	meter *limit.Meter
	*cell.Cell
}

func (l limiter) cone(piece *formula.Formula) cone {
	c, _ := formula.CellOf(l.Meter, l.vars, piece.Operands(formula.And))
	z := cone{l.Meter, &cell.Cell{Dim: c.Dim}}
	for _, row := range c.Halves() {
		z.Append(z.direction(row), cell.LessEq)
	}
	return z
}

// direction returns a row on the columns of a cone, without its constant.
func (c cone) direction(row exact.Vec) exact.Vec {
	return cell.Widen(row.Linear().With(exact.Int{}), c.Dim+1-len(row))
}

// on returns the part on which a row is 0.
func (c cone) on(row exact.Vec) cone {
	c.Cell = c.Clone()
	c.Append(row, cell.Equal)
	return c
}

func (c cone) relaxation() *tableau.Relaxation {
	return tableau.NewRelaxation(c.meter, c.Dim, c.Equalities, c.Inequalities)
}

// raising returns a direction in which a row grows, or nil.
func (c cone) raising(row exact.Vec) exact.Vec {
	if g := c.relaxation().Furthest(row.Linear()); !polyhedron.IsPoint(g) {
		return g
	}
	return nil
}

// some returns a direction other than 0, or nil.
func (c cone) some() exact.Vec {
	for i := range c.Dim {
		for _, row := range []exact.Vec{exact.Unit(c.Dim+1, i), exact.Unit(c.Dim+1, i).Neg()} {
			if ray := c.raising(row); ray != nil {
				return ray
			}
		}
	}
	return nil
}
