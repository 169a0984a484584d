package formula

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// A Var is a variable of one Builder. Variables are ordered by ID.
type Var struct {
	ID   int
	Real bool
	// Def is set if the variable stands for a function of others. Such a
	// variable is never bound by a quantifier: it goes where its arguments go.
	Def *Definition
}

// A Definition is ⌊Then⌋ if If is nil, and otherwise "Then if If, else Else".
type Definition struct {
	If         *Formula
	Then, Else Term
}

// Extremum returns GreaterEq if a conditional is the greater of its branches, as an
// absolute value is, LessEq if it is the lesser, and otherwise 0.
func (def *Definition) Extremum() Relation {
	gap := def.Then.Sub(def.Else)
	if def.If == nil || def.If.Kind != Compare || def.If.Rel == Equal || def.If.Rel == NotEqual || gap.IsConstant() {
		return 0
	}
	factor := def.If.Form.Monomials[0].Coef.Quo(gap.Monomials[0].Coef)
	// The condition compares a multiple of the gap with this, which must be 0, or for integers leave no value between.
	offset := gap.Scale(factor).Sub(def.If.Difference())
	rel := def.If.Rel | Equal
	if !offset.IsConstant() {
		return 0
	}
	inward := offset.Const
	if rel == LessEq {
		inward = inward.Neg()
	}
	if !inward.IsZero() && (gap.HasReal() || inward.Sign() < 0 || inward.Cmp(exact.NewRat(1)) > 0) {
		return 0
	}
	if factor.Sign() < 0 {
		return rel.Flip()
	}
	return rel
}

// Term returns the term 1·v.
func (v *Var) Term() Term { return Term{Monomials: []Monomial{{v, exact.NewRat(1)}}} }

// ByID orders variables.
func ByID(x, y *Var) int { return x.ID - y.ID }

// A Monomial is a coefficient times a variable.
type Monomial struct {
	Var  *Var
	Coef exact.Rat
}

// A Term is an immutable affine expression. Its monomials are sorted by
// variable, and no coefficient is 0. The zero value is the constant 0.
type Term struct {
	Monomials []Monomial
	Const     exact.Rat
}

// Constant returns the term c.
func Constant(c exact.Rat) Term { return Term{Const: c} }

// Linear returns the sum of c and the monomials, which may come in any order,
// repeat a variable or be 0. It takes over the slice.
func Linear(monomials []Monomial, c exact.Rat) Term {
	slices.SortFunc(monomials, func(x, y Monomial) int { return ByID(x.Var, y.Var) })
	merged := monomials[:0]
	for _, m := range monomials {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == m.Var {
			merged[last].Coef = merged[last].Coef.Add(m.Coef)
		} else {
			merged = append(merged, m)
		}
	}
	return Term{slices.DeleteFunc(merged, func(m Monomial) bool { return m.Coef.IsZero() }), c}
}

// Row returns the term row·(terms, 1) of a homogeneous row.
func Row(row exact.Vec, terms []Term) Term {
	var monomials []Monomial
	constant := row.Last().Rat()
	for i, t := range terms {
		if factor := row[i].Rat(); !factor.IsZero() {
			constant = constant.Add(t.Const.Mul(factor))
			for _, m := range t.Monomials {
				monomials = append(monomials, Monomial{m.Var, m.Coef.Mul(factor)})
			}
		}
	}
	return Linear(monomials, constant)
}

// Terms returns each variable as a term.
func Terms(vars []*Var) []Term {
	z := make([]Term, len(vars))
	for i, v := range vars {
		z[i] = v.Term()
	}
	return z
}

// Sum adds any number of terms at once, which a chain of Add would do in
// quadratic time.
func Sum(terms ...Term) Term {
	var monomials []Monomial
	var c exact.Rat
	for _, t := range terms {
		monomials = append(monomials, t.Monomials...)
		c = c.Add(t.Const)
	}
	return Linear(monomials, c)
}

// Add returns x + y.
func (x Term) Add(y Term) Term { return Sum(x, y) }

// Sub returns x - y.
func (x Term) Sub(y Term) Term { return Sum(x, y.Neg()) }

// Neg returns -x.
func (x Term) Neg() Term { return x.Scale(exact.NewRat(-1)) }

// Plus returns x + c.
func (x Term) Plus(c exact.Rat) Term { return Term{x.Monomials, x.Const.Add(c)} }

// Scale returns c·x.
func (x Term) Scale(c exact.Rat) Term {
	if c.IsZero() {
		return Term{}
	}
	z := Term{make([]Monomial, len(x.Monomials)), x.Const.Mul(c)}
	for i, m := range x.Monomials {
		z.Monomials[i] = Monomial{m.Var, m.Coef.Mul(c)}
	}
	return z
}

// IsConstant reports whether x has no variable.
func (x Term) IsConstant() bool { return len(x.Monomials) == 0 }

// HasReal reports whether x has a real variable.
func (x Term) HasReal() bool {
	return slices.ContainsFunc(x.Monomials, func(m Monomial) bool { return m.Var.Real })
}

// IsInteger reports whether x is whole by its form: whole coefficients,
// a whole constant, and no real variable.
func (x Term) IsInteger() bool {
	return x.Const.IsInt() && !slices.ContainsFunc(x.Monomials, Monomial.isFractional)
}

func (m Monomial) isFractional() bool { return m.Var.Real || !m.Coef.IsInt() }

// AsVar returns v if x is the term 1·v, and otherwise nil.
func (x Term) AsVar() *Var {
	if len(x.Monomials) == 1 && x.Const.IsZero() && x.Monomials[0].Coef.Cmp(exact.NewRat(1)) == 0 {
		return x.Monomials[0].Var
	}
	return nil
}

// Coef returns the coefficient of v.
func (x Term) Coef(v *Var) exact.Rat {
	if i, ok := slices.BinarySearchFunc(x.Monomials, v, func(m Monomial, v *Var) int { return ByID(m.Var, v) }); ok {
		return x.Monomials[i].Coef
	}
	return exact.Rat{}
}

// Solve returns the value of v at which x is 0. v must occur in x.
func (x Term) Solve(v *Var) Term {
	return x.Scale(exact.NewRat(-1).Quo(x.Coef(v))).Add(v.Term())
}

// Replace returns x with each variable replaced by the term that value gives.
func (x Term) Replace(value func(*Var) Term) Term {
	monomials, c := make([]Monomial, 0, len(x.Monomials)), x.Const
	for _, m := range x.Monomials {
		t := value(m.Var)
		for _, n := range t.Monomials {
			monomials = append(monomials, Monomial{n.Var, n.Coef.Mul(m.Coef)})
		}
		c = c.Add(t.Const.Mul(m.Coef))
	}
	return Linear(monomials, c)
}

// denominator returns the least common multiple of the coefficients' denominators.
func (x Term) denominator() exact.Int {
	z := exact.NewInt(1)
	for _, m := range x.Monomials {
		z = exact.LCM(z, m.Coef.Den())
	}
	return z
}

// Content returns the largest rational of which every coefficient is a whole
// multiple, or 0 for a constant.
func (x Term) Content() exact.Rat {
	var g exact.Int
	for _, m := range x.Monomials {
		g = exact.GCD(m.Coef.Num(), g)
	}
	return g.Over(x.denominator())
}

func (x Term) appendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(x.Monomials)))
	for _, m := range x.Monomials {
		key = m.Coef.AppendKey(binary.AppendUvarint(key, uint64(m.Var.ID)))
	}
	return x.Const.AppendKey(key)
}
