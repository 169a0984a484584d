// Package algebraic computes exactly in Q(β), where β is a Pisot number: a real algebraic
// integer above 1 whose conjugates all lie inside the unit circle.
//
// A number is a vector of integers over a denominator. Its sign comes from fixed-point
// powers of β with a proved error, which are refined until it shows. That ends, as only the
// zero vector is 0: a polynomial with just one root outside the circle, and none at 0 or on
// it, is irreducible.
package algebraic

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/number/exact"
)

// A Polynomial has whole coefficients, that of the lowest power first.
type Polynomial exact.Vec

// Degree returns the highest power.
func (f Polynomial) Degree() int { return len(f) - 1 }

// at returns 2^(bits·degree) times the value of f at x/2^bits.
func (f Polynomial) at(x exact.Int, bits int) (sum exact.Int) {
	for i, c := range slices.Backward(f) {
		sum = sum.Mul(x).Add(c.Mul(twoTo(bits * (f.Degree() - i))))
	}
	return sum
}

// Derivative returns f′.
func (f Polynomial) Derivative() (z Polynomial) {
	for i, c := range f[1:] {
		z = append(z, c.Mul(exact.NewInt(i+1)))
	}
	return z
}

// At returns the value of f.
func (f Polynomial) At(x Number) (sum Number) {
	for _, c := range slices.Backward(f) {
		sum = sum.Mul(x).Add(Whole(c))
	}
	return sum
}

func twoTo(n int) exact.Int { return exact.NewInt(2).Pow(n) }

// rootsWithin returns how many roots are smaller than a radius, by the rule of Schur and
// Cohn (Marden, Geometry of Polynomials, Theorem 42.1). For a few radii the rule says nothing.
func (f Polynomial) rootsWithin(radius exact.Rat) (count int, isKnown bool) {
	g := make(exact.Vec, len(f))
	for i, c := range f {
		g[i] = c.Mul(radius.Num().Pow(i)).Mul(radius.Den().Pow(f.Degree() - i))
	}
	for sign := 1; len(g) > 1; {
		mirror := slices.Clone(g)
		slices.Reverse(mirror)
		g = exact.Eliminate(g[0], g, g.Last(), mirror).Linear()
		sign *= g[0].Sign()
		if sign == 0 {
			return 0, false
		}
		if sign < 0 {
			count++
		}
	}
	return count, true
}

// isPisot reports whether f is monic, and has one root above 1 and the others inside the
// unit circle, by at least 2⁻¹⁶ and not at 0.
func (f Polynomial) isPisot() bool {
	const closest = 16
	if f.Degree() < 1 || !f[f.Degree()].IsOne() || f[0].IsZero() || f.at(exact.NewInt(1), 0).Sign() >= 0 {
		return false
	}
	for bits := 1; bits <= closest; bits++ {
		if count, ok := f.rootsWithin(twoTo(bits).Sub(exact.NewInt(1)).Over(twoTo(bits))); ok && count == f.Degree()-1 {
			return true
		}
	}
	return false
}

// Relation returns the first linear relation among some vectors of one length: coprime
// coefficients for as few of them as have one, the last positive. It is nil if there is none.
func Relation(vectors iter.Seq[exact.Vec]) Polynomial {
	var basis []exact.Vec // each followed by the coefficients that make it
	for v := range vectors {
		row := slices.Concat(v, exact.Unit(len(v)+1, len(basis)))
		for _, b := range basis {
			pivot := b.Leading()
			row = exact.Eliminate(b[pivot], row, row[pivot], b)
		}
		if row[:len(v)].IsZero() {
			relation := row[len(v) : len(v)+len(basis)+1]
			return Polynomial(relation.Scale(exact.NewInt(relation.Last().Sign())).Primitive())
		}
		basis = append(basis, row)
	}
	return nil
}

// A Field is Q(β). It is safe for concurrent use.
type Field struct {
	polynomial Polynomial

	mutex  sync.Mutex
	tables []table // of ever more bits
}

// A table holds each power βⁱ below the degree as p, where 0 ≤ βⁱ·2^bits - p < tableError.
type table struct {
	bits   int
	powers exact.Vec
	root   exact.Int // ⌊β·2^(bits+guard)⌋
}

const (
	firstBits  = 30 // so that small numbers stay in words
	tableError = 2
)

// ErrNotPisot is the error for the polynomial of any other number.
var ErrNotPisot = errors.New("it has no root above 1 with all the others inside the unit circle")

// Root returns the Pisot number that has a minimal polynomial.
func Root(f Polynomial) (Number, error) {
	switch {
	case !f.isPisot():
		return Number{}, ErrNotPisot
	case f.Degree() == 1:
		return Whole(f[0].Neg()), nil
	}
	return Number{&Field{polynomial: f}, exact.NewVec(0, 1), exact.NewInt(1)}, nil
}

// table returns a table with at least so many bits.
func (k *Field) table(bits int) table {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for i := 0; ; i++ {
		if i == len(k.tables) {
			k.tables = append(k.tables, k.refine())
		}
		if k.tables[i].bits >= bits {
			return k.tables[i]
		}
	}
}

// refine returns a table of twice the bits of the last.
//
// From β on, f rises and is convex. So Newton's steps from above, rounded down, never pass β.
func (k *Field) refine() table {
	f, one := k.polynomial, exact.NewInt(1)
	bound := slices.MaxFunc(f, func(x, y exact.Int) int { return x.Abs().Cmp(y.Abs()) }).Abs().Add(one) // Cauchy's

	guard := f.Degree() * (1 + bound.BitLen()) // an error in β grows by less in a power
	t := table{bits: firstBits, root: bound.Mul(twoTo(firstBits + guard))}
	if n := len(k.tables); n > 0 {
		last := k.tables[n-1]
		t = table{bits: 2 * last.bits, root: last.root.Add(one).Mul(twoTo(last.bits))}
	}
	bits, slope := t.bits+guard, f.Derivative()
	for value := f.at(t.root, bits); value.Sign() > 0; value = f.at(t.root, bits) {
		step := value.Div(slope.at(t.root, bits))
		if step.IsZero() {
			step = one
		}
		t.root = t.root.Sub(step)
	}
	for i := range f.Degree() {
		t.powers = append(t.powers, t.root.Pow(i).Mul(twoTo(t.bits)).Div(twoTo(i*bits)))
	}
	return t
}
