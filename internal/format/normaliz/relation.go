package normaliz

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// relations reads the item "constraints", in which each row names its relation.
// In "hom_constraints" the constant is the coefficient of the last coordinate.
func (r *reader) relations(name source.Word) {
	r.needDimension(name)
	count := r.Natural(r.Next().Word, "the number of rows")
	width := r.dim
	if name.Text == "hom_constraints" {
		width--
	}
	if width < 0 {
		r.Failf(name, "%q needs a coordinate for the right side", name.Text)
	}
	isSymbolic := r.Accept("symbolic")
	for range count {
		if isSymbolic {
			r.relation(r.sum(width), r.sum, width)
			r.Expect(";")
		} else {
			r.relation(r.linearPart(r.plainRow(width)), r.constant, width)
			r.Accept(";")
		}
	}
}

// relation reads what follows the left side of one, with the modulus of a congruence.
func (r *reader) relation(left formula.Term, right func(width int) formula.Term, width int) {
	c := constraint{rel: r.Relation()}
	isCongruence, isHomogenized := r.At("~"), width < r.dim
	switch {
	case isCongruence:
		c.rel = formula.Equal
	case c.rel == 0:
		r.Expected("one of <=, >=, =, <, > and ~")
	case isHomogenized && !c.rel.Holds(0):
		r.Failf(r.Token.Word, `"hom_constraints" cannot be strict; use "excluded_faces"`)
	}
	r.Next()
	c.Term = left.Sub(right(width))
	if isHomogenized {
		c.Term = formula.Linear(append(c.Monomials, formula.Monomial{Var: r.columns[width], Coef: c.Const}), exact.Rat{})
	}
	r.inhomogeneous = r.inhomogeneous || !c.Const.IsZero() || !c.rel.Holds(0)
	switch c.rel { // a strict one moves the right side by 1, even where the coefficients are fractions
	case formula.Less:
		c.rel, c.Term = formula.LessEq, c.Plus(exact.NewRat(1))
	case formula.Greater:
		c.rel, c.Term = formula.GreaterEq, c.Plus(exact.NewRat(-1))
	}
	if isCongruence {
		r.Expect("(")
		c.modulus = r.checkModulus(r.number())
		r.Expect(")")
	}
	r.spelledOut = append(r.spelledOut, c)
}

func (r *reader) constant(int) formula.Term {
	value, _ := r.number()
	return formula.Constant(value)
}

// sum reads one side of a symbolic constraint, such as "2x[1] - 4*x[3] + 3/2".
func (r *reader) sum(width int) formula.Term {
	const summand = "a number or a coordinate such as x[1]"
	coefficient := func() exact.Rat {
		value := r.Number()
		if r.Accept("*") && !r.At("x") {
			r.Expected(summand)
		}
		return value
	}
	return r.Row(summand, coefficient, func() *formula.Var {
		if !r.Accept("x") {
			return nil
		}
		r.Expect("[")
		column := r.index("coordinate", width)
		r.Expect("]")
		return r.columns[column]
	})
}
