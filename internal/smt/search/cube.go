package search

import (
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A cube is the solver that looks for room for a unit cube, whose centre then rounds to a solution
// (Bromberger and Weidenbach 2016). It finds one at once in a wide body of many dimensions, where
// branching wanders. It proves nothing.
type cube struct {
	*program.Program
	centres *simplex.Simplex[struct{}] // nil if there is none
}

func newCube(m *limit.Meter, p *program.Program) *cube {
	lp := simplex.New[struct{}](m)
	for range p.IsReal {
		lp.NewVar()
	}
	for _, row := range p.Rows {
		var reach exact.Rat // how far rounding can move the row
		for _, t := range row.Form {
			if !p.IsReal[t.Var] {
				reach = reach.Add(t.Coef.Abs().Over(exact.NewInt(2)))
			}
		}
		if p.IsWhole(row.Form) { // it does no harm to stop short of the next integer
			reach = reach.Sub(exact.NewInt(3).Over(exact.NewInt(4)))
		}
		v := lp.Define(row.Form)
		for side, bound := range row.Bound {
			if bound == nil {
				continue
			}
			inner := simplex.Value{Real: bound.Real.Sub(reach.Mul(exact.NewRat(simplex.Side(side).Sign()))), Delta: bound.Delta}
			if reach.Sign() < 0 {
				inner = *bound
			}
			if !lp.Assert(v, simplex.Side(side), &inner, struct{}{}) {
				return &cube{}
			}
		}
	}
	if !lp.Check() {
		return &cube{}
	}
	return &cube{p, lp}
}

// Maximize implements [program.Solver].
func (c *cube) Maximize(m *limit.Meter, q *program.Question) program.Answer {
	if c.centres == nil {
		return program.Answer{}
	}
	c.centres.Meter = m
	goal := c.centres.Define(q.Objective)
	ray := c.centres.Maximize(goal)
	answer := program.Answer{Point: make([]simplex.Value, len(c.IsReal)), IsFinal: ray != nil || len(q.Objective) == 0}
	for j, isReal := range c.IsReal {
		answer.Point[j] = *c.centres.Value(simplex.Var(j))
		if x := &answer.Point[j]; !isReal {
			x.Real = x.Real.Add(one.Over(exact.NewInt(2)))
			*x = simplex.Value{Real: x.Floor().Rat()}
		}
	}
	c.centres.Drop(goal)
	for _, t := range ray {
		if int(t.Var) < len(c.IsReal) {
			answer.Ray = append(answer.Ray, t)
		}
	}
	if ray == nil && q.Cutoff != nil && program.At(q.Objective, answer.Point).Real.Cmp(*q.Cutoff) <= 0 {
		return program.Answer{}
	}
	return answer
}
