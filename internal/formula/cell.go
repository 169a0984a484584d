package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// CellOf returns the cell of some congruences and comparisons other than ≠, whose terms have no conditional. Its
// columns are the variables and floors in vars and in the atoms, which it returns in order, and then the quotient of
// each congruence. As the other columns determine the floors and the quotients, the solutions correspond one to one.
func CellOf(m *limit.Meter, vars []*Var, atoms []*Formula) (c *cell.Cell, columns []*Var) {
	all := &Formula{Kind: And, Args: atoms, Vars: vars}
	all.WalkAll(func(*Formula) {}, func(v *Var) { columns = append(columns, v) })
	columns = Distinct(columns)
	c = &cell.Cell{Dim: len(columns)}
	for _, f := range atoms {
		if f.Kind == Congruent {
			c.Dim++
		}
	}
	floor := func(column int, t Term) cell.Floor {
		divisor := exact.LCM(t.denominator(), t.Const.Den())
		return cell.Floor{Column: column, Dividend: t.row(divisor, columns, c.Dim), Divisor: divisor}
	}
	for i, v := range columns {
		if v.Real {
			c.Reals = append(c.Reals, i)
		} else if v.Def != nil {
			c.Define(floor(i, v.Def.Then), cell.LessEq)
		}
	}
	quotient := len(columns)
	for _, f := range atoms {
		m.Spend(limit.ScanCost(c.Dim))
		if f.Kind == Compare {
			row := f.Difference().row(f.Bound.Den(), columns, c.Dim)
			if f.Rel.Holds(1) {
				row = row.Neg()
			}
			c.Append(row, rowRelations[f.Rel])
			continue
		}
		rel := cell.Equal
		if f.Negated {
			rel = cell.Less
		}
		c.Define(floor(quotient, f.Difference().Scale(exact.NewInt(1).Over(f.Modulus))), rel)
		quotient++
	}
	return c, columns
}

var (
	rowRelations = [...]cell.Relation{
		Equal: cell.Equal, LessEq: cell.LessEq, GreaterEq: cell.LessEq, Less: cell.Less, Greater: cell.Less,
	}
	atomRelations = [...]Relation{cell.Equal: Equal, cell.LessEq: LessEq, cell.Less: Less}
)

// row returns a whole multiple of x as a row on dim columns, of which the first are these sorted variables.
func (x Term) row(factor exact.Int, vars []*Var, dim int) exact.Vec {
	row := make(exact.Vec, dim+1)
	for _, m := range x.Monomials {
		i, _ := slices.BinarySearchFunc(vars, m.Var, ByID)
		row[i] = m.Coef.Mul(factor.Rat()).Num()
	}
	row[dim] = x.Const.Mul(factor.Rat()).Num()
	return row
}

// InCell returns "these terms satisfy the rows of c". There is one for each column, or for each that is no floor.
func (b *Builder) InCell(c *cell.Cell, terms []Term) *Formula {
	if len(terms) < c.Dim {
		for _, floor := range c.Floors {
			quotient := Row(floor.Dividend, terms[:floor.Column]).Scale(exact.NewInt(1).Over(floor.Divisor))
			terms = slices.Insert(slices.Clip(terms), floor.Column, b.Floor(quotient))
		}
	}
	var atoms []*Formula
	for row, rel := range c.Rows() {
		b.Meter.Spend(limit.ScanCost(len(row)))
		atoms = append(atoms, b.Sign(Row(row, terms), atomRelations[rel]))
	}
	return b.And(atoms...)
}

// NewIntegers returns so many new integer variables.
func (b *Builder) NewIntegers(n int) []*Var {
	vars := make([]*Var, n)
	for i := range vars {
		vars[i] = b.NewVar(false)
	}
	return vars
}
