package algebraic

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
)

// A Real is a number that is known to lie from Low to High. It is exact if those are equal.
type Real struct{ Low, High Number }

// Exactly returns a number as a Real.
func Exactly(x Number) Real { return Real{x, x} }

// IsExact reports whether x is known exactly, and is then x.Low.
func (x Real) IsExact() bool { return x.Low.Equal(x.High) }

// Neg returns -x.
func (x Real) Neg() Real { return Real{x.High.Neg(), x.Low.Neg()} }

// Rat returns x if it is known to be rational.
func (x Real) Rat() (_ exact.Rat, isRational bool) {
	v, ok := x.Low.Rat()
	return v, ok && x.IsExact()
}

func tenTo(n int) exact.Int { return exact.NewInt(10).Pow(n) }

// rounded returns the multiple of 10^-places that is nearest to x, in that unit.
func (x Number) rounded(places int) exact.Int {
	return x.Scale(tenTo(places)).Add(Rational(exact.NewInt(1).Over(exact.NewInt(2)))).Floor()
}

// sparePlaces is how much finer than its decimal an enclosure is made. If its ends still round
// apart when it is finer by mostSparePlaces, the number may be the very half between two decimals.
const sparePlaces, mostSparePlaces = 2, 20

// IsKnownTo reports whether x is narrow enough for so many decimal places.
func (x Real) IsKnownTo(places int) bool {
	isFinerBy := func(spare int) bool { return x.High.Sub(x.Low).Scale(tenTo(places+spare)).Cmp(Small(1)) < 0 }
	return isFinerBy(sparePlaces) && (x.Low.rounded(places).Cmp(x.High.rounded(places)) == 0 || isFinerBy(mostSparePlaces))
}

// Decimal returns x, rounded to so many places.
func (x Real) Decimal(places int) string { return decimal(x.Low.rounded(places), places) }

// Enclosure returns two decimal fractions that hold x between them, of a few more places.
func (x Real) Enclosure(places int) (low, high exact.Rat) {
	unit := tenTo(places + sparePlaces)
	return x.Low.Scale(unit).Floor().Over(unit), x.High.Scale(unit).Ceil().Over(unit)
}

// EnclosureText is Enclosure in decimal notation.
func (x Real) EnclosureText(places int) (low, high string) {
	places += sparePlaces
	return decimal(x.Low.Scale(tenTo(places)).Floor(), places), decimal(x.High.Scale(tenTo(places)).Ceil(), places)
}

func decimal(units exact.Int, places int) string {
	digits := units.Abs().String()
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return strings.Repeat("-", max(-units.Sign(), 0)) + digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// String returns a rational as it is, a quadratic number with a radical, and any other
// by its polynomial and its first decimals.
func (x Number) String() string {
	const places = 6
	switch f := x.Polynomial(); f.Degree() {
	case 1:
		return x.Coordinate(0).String()
	case 2:
		return x.radical(f)
	default:
		return fmt.Sprintf("the root of %v near %s", f, Exactly(x).Decimal(places))
	}
}

// radical returns a root of a quadratic as (a + b√d)/c.
func (x Number) radical(f Polynomial) string {
	radicand := f.discriminant()
	if x.field.polynomial.Degree() == 2 { // that has no large square factor
		radicand = x.field.polynomial.discriminant()
	}
	const mostDivisor = 1 << 12
	for p := int64(2); p <= mostDivisor; p++ {
		for square := exact.NewInt(p * p); radicand.Mod(square).IsZero(); {
			radicand = radicand.Div(square)
		}
	}
	twice := f[2].Add(f[2])
	centre := f[1].Neg().Over(twice)
	factor, _ := rationalRoot(f.discriminant().Over(radicand))
	factor = factor.Quo(twice.Rat()).Mul(exact.NewRat(x.Cmp(Rational(centre))))
	abc := exact.Homogeneous([]exact.Rat{centre, factor})
	terms := []term{{abc[0], ""}, {abc[1], "√" + radicand.String()}}
	if abc[0].Sign() < 0 && abc[1].Sign() > 0 {
		slices.Reverse(terms)
	}
	return over(sum(terms, ""), abc[2])
}

// Symbol returns the name of β: phi for the golden ratio, and otherwise beta.
func (x Number) Symbol() string {
	if x.field != nil && exact.Vec(x.field.polynomial).Cmp(exact.NewVec(-1, -1, 1)) == 0 {
		return "phi"
	}
	return "beta"
}

// Expression returns x in powers of β, as an objective reads it.
func (x Number) Expression() string {
	if x.IsZero() {
		return "0"
	}
	return over(sum(powers(x.num, x.Symbol()), "*"), x.den)
}

func (f Polynomial) String() string { return f.In("x") }

// In returns f as a sum of powers of a variable.
func (f Polynomial) In(variable string) string { return sum(powers(exact.Vec(f), variable), "") }

// A term is a coefficient and a symbol, which is "" for 1.
type term struct {
	coefficient exact.Int
	symbol      string
}

// powers returns the terms of a polynomial, the highest first.
func powers(coefficients exact.Vec, variable string) (terms []term) {
	for i, c := range slices.Backward(coefficients) {
		terms = append(terms, term{c, []string{"", variable, fmt.Sprint(variable, "^", i)}[min(i, 2)]})
	}
	return terms
}

func sum(terms []term, times string) string {
	var z strings.Builder
	for _, t := range terms {
		switch sign := t.coefficient.Sign(); {
		case sign == 0:
			continue
		case z.Len() > 0 && sign > 0:
			z.WriteString(" + ")
		case z.Len() > 0:
			z.WriteString(" - ")
		case sign < 0:
			z.WriteString("-")
		}
		switch size := t.coefficient.Abs(); {
		case t.symbol == "":
			z.WriteString(size.String())
		case size.IsOne():
			z.WriteString(t.symbol)
		default:
			z.WriteString(size.String() + times + t.symbol)
		}
	}
	return cmp.Or(z.String(), "0")
}

func over(num string, den exact.Int) string {
	switch {
	case den.IsOne():
		return num
	case strings.Contains(num, " "):
		return fmt.Sprintf("(%s)/%v", num, den)
	}
	return fmt.Sprintf("%s/%v", num, den)
}
