package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/geometry/barvinok"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// byCones returns the count of a solved and bounded system, with a summand for each of its vertices.
func (p Problem) byCones(s system) (z []summand) {
	if p.isEmpty(s.literals...) {
		return nil
	}
	s.literals = p.irredundant(s.literals)
	slacks, conditions := p.slacks(s)
	for i, f := range lists.Filter(s.literals, s.vars.touches) {
		if !f.Form.HasReal() { // a row as it stands makes more cones than with a floor, but plainer chambers
			slacks[i] = slackOf(f)
		}
	}
	var parameters scope
	for _, t := range slacks {
		for _, m := range t.Sub(s.vars.part(t)).Monomials {
			parameters = parameters.with(m.Var)
		}
	}
	// The vertices are walked under the relaxation of the conditions, which is convex.
	whole, columns := p.relaxation(parameters.with(s.vars...), slices.Concat(conditions, lists.Map(slacks,
		func(t formula.Term) *formula.Formula { return p.Sign(t, formula.GreaterEq) })))
	if whole.IsEmpty() {
		return nil
	}
	value := formula.Values(columns, whole.Furthest(make(exact.Vec, len(columns))).Coordinates())
	rows := lists.Map(slacks, func(t formula.Term) exact.Vec {
		return slices.Concat(normal(s.vars, t), normal(parameters, t)).With(t.Const.Num()).Neg()
	})
	context := p.contextOf(parameters, conditions)
	corners := barvinok.Corners(p.Meter, len(s.vars), rows, exact.Homogeneous(lists.Map(parameters, value)), context)
	var regions []*formula.Formula
	corners = lists.Filter(corners, func(c barvinok.Corner) bool {
		where := slices.Concat(conditions, p.plainly(p.InCell(c.Where, formula.Terms(parameters))).Operands(formula.And))
		if p.isEmpty(where...) {
			return false
		}
		regions = append(regions, p.And(p.irredundant(where)...))
		return true
	})
	for i, shares := range barvinok.Shares(p.Meter, corners) {
		z = append(z, summand{regions[i], p.countOfShares(parameters, shares)})
	}
	return z
}

// contextOf returns the test whether the closure of a cell of some parameters meets the relaxation of a conjunction.
func (p Problem) contextOf(parameters scope, conjuncts []*formula.Formula) func(*cell.Cell) bool {
	context, columns := formula.CellOf(p.Meter, parameters, lists.Filter(conjuncts, isRow))
	return func(c *cell.Cell) bool {
		rows := context.Closed()
		for _, row := range c.Closed() {
			wide := make(exact.Vec, len(columns)).With(row.Last())
			for i, v := range parameters {
				wide[slices.Index(columns, v)] = row[i]
			}
			rows = append(rows, wide)
		}
		return !tableau.NewRelaxation(p.Meter, len(columns), context.Equalities, rows).IsEmpty()
	}
}

// countOfShares adds up those of a corner. If the fractional parts of their heights have a short cycle, a table of the
// sum is shorter than their floors, and far cheaper.
func (p Problem) countOfShares(parameters scope, shares []barvinok.Share) quasi.Poly {
	const longest = 1024
	heights := lists.Map(shares, func(s barvinok.Share) []formula.Term {
		return lists.Map(s.Heights, func(row exact.Vec) formula.Term {
			return formula.Row(row, formula.Terms(parameters)).Scale(exact.NewInt(1).Over(s.Index))
		})
	})
	dim := len(heights[0])
	// The heights of one unimodular cone are whole combinations of those of any other.
	if cycle := quasi.CycleOf(heights[0], min(len(shares)*dim*dim, longest)); cycle != nil {
		return p.tabulated(shares, heights, cycle)
	}
	summands := make([]quasi.Poly, len(shares))
	for i, s := range shares {
		floors := lists.Map(heights[i], func(t formula.Term) formula.Term { return quasi.Floor(p.Builder, t).Plus(half) })
		apex := quasi.Linear(formula.Row(s.Weights.With(exact.Int{}), floors))
		summands[i] = quasi.Horner(p.Meter, lists.Map(s.Coefficients, quasi.Constant), apex)
	}
	return quasi.Total(p.Meter, summands...)
}

var half = exact.NewInt(1).Over(exact.NewInt(2))

// tabulated returns the sum of some shares as a polynomial in their common linear part, with periodic coefficients.
func (p Problem) tabulated(shares []barvinok.Share, heights [][]formula.Term, cycle *quasi.Cycle) quasi.Poly {
	dim := len(heights[0])
	table := make([][]exact.Rat, dim+1) // by power and remainder
	for k := range table {
		table[k] = make([]exact.Rat, cycle.Period)
	}
	for remainder := range cycle.Period {
		point := cycle.Point(remainder)
		for i, s := range shares {
			p.Meter.Spend(limit.RationalCost * dim * dim)
			var offset exact.Rat
			for k, t := range heights[i] {
				height := quasi.Value(t, point)
				offset = offset.Add(height.Floor().Rat().Sub(height).Add(half).Mul(s.Weights[k].Rat()))
			}
			shifted := slices.Clone(s.Coefficients) // by Ruffini's rule
			for k := range shifted {
				for j := dim - 1; j >= k; j-- {
					shifted[j] = shifted[j].Add(shifted[j+1].Mul(offset))
				}
				table[k][remainder] = table[k][remainder].Add(shifted[k])
			}
		}
	}
	coefficients := lists.Map(table, func(values []exact.Rat) quasi.Poly {
		return quasi.Linear(cycle.Staircase(p.Builder, values))
	})
	return quasi.Horner(p.Meter, coefficients, quasi.Linear(formula.Row(shares[0].Weights.With(exact.Int{}), heights[0])))
}
