package algebraic

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Number is an element of a Field. It is never changed, and its zero value is 0. A rational
// belongs to every field; two others may meet only if their fields have one polynomial.
type Number struct {
	field *Field    // or nil for a rational
	num   exact.Vec // the coefficients of 1, β, β², …, up to the last that is not 0
	den   exact.Int // positive, and coprime with those
}

// Whole returns an integer as a Number.
func Whole(v exact.Int) Number { return Rational(v.Rat()) }

// Small returns an int as a Number.
func Small(v int) Number { return Whole(exact.NewInt(v)) }

// Rational returns a rational as a Number.
func Rational(v exact.Rat) Number {
	if v.IsZero() {
		return Number{}
	}
	return Number{nil, exact.Vec{v.Num()}, v.Den()}
}

// reduced returns num/den for a positive den. It takes over num.
func reduced(field *Field, num exact.Vec, den exact.Int) Number {
	for len(num) > 0 && num.Last().IsZero() {
		num = num[:len(num)-1]
	}
	if len(num) == 0 {
		return Number{}
	}
	if len(num) == 1 {
		field = nil
	}
	divisor := den
	for i := 0; i < len(num) && !divisor.IsOne(); i++ {
		divisor = exact.GCD(divisor, num[i])
	}
	if !divisor.IsOne() {
		for i, v := range num {
			num[i] = v.Div(divisor)
		}
		den = den.Div(divisor)
	}
	return Number{field, num, den}
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return len(x.num) == 0 }

// Equal reports whether x = y, at less cost than Cmp.
func (x Number) Equal(y Number) bool {
	return len(x.num) == len(y.num) && x.den.Cmp(y.den) == 0 && x.num.Cmp(y.num) == 0
}

// Coordinate returns the coefficient of βⁱ.
func (x Number) Coordinate(i int) exact.Rat {
	if i >= len(x.num) {
		return exact.Rat{}
	}
	return x.num[i].Over(x.den)
}

// Rat returns x if it is rational.
func (x Number) Rat() (_ exact.Rat, isRational bool) { return x.Coordinate(0), x.field == nil }

// BitLen returns the bits that x takes, as a measure of the work on it.
func (x Number) BitLen() int {
	bits := x.den.BitLen()
	for _, v := range x.num {
		bits += v.BitLen()
	}
	return bits
}

// Add returns x + y.
func (x Number) Add(y Number) Number {
	if len(x.num) < len(y.num) {
		x, y = y, x
	}
	if y.IsZero() {
		return x
	}
	num, other := slices.Clone(x.num), y.num
	den := x.den
	if den.Cmp(y.den) != 0 {
		num, other = x.num.Scale(y.den), y.num.Scale(x.den)
		den = den.Mul(y.den)
	}
	for i, v := range other {
		num[i] = num[i].Add(v)
	}
	return reduced(x.field, num, den)
}

// Neg returns -x.
func (x Number) Neg() Number { return Number{x.field, x.num.Neg(), x.den} }

// Sub returns x - y.
func (x Number) Sub(y Number) Number { return x.Add(y.Neg()) }

// Scale returns x times an integer.
func (x Number) Scale(v exact.Int) Number { return reduced(x.field, x.num.Scale(v), x.den) }

// Mul returns x·y.
func (x Number) Mul(y Number) Number {
	if x.IsZero() || y.IsZero() {
		return Number{}
	}
	num, field := make(exact.Vec, len(x.num)+len(y.num)-1), cmp.Or(x.field, y.field)
	for i, a := range x.num {
		for j, b := range y.num {
			num[i+j] = num[i+j].Add(a.Mul(b))
		}
	}
	for field != nil && len(num) >= len(field.polynomial) {
		low := num[len(num)-len(field.polynomial):]
		for i, c := range field.polynomial {
			low[i] = low[i].Sub(num.Last().Mul(c))
		}
		num = num.Linear()
	}
	return reduced(field, num, x.den.Mul(y.den))
}

// Pow returns xⁿ, for n ≥ 0.
func (x Number) Pow(n int) Number {
	if n == 0 {
		return Small(1)
	}
	z := x.Pow(n / 2)
	z = z.Mul(z)
	if n%2 == 1 {
		z = z.Mul(x)
	}
	return z
}

// Quo returns x/y, for y ≠ 0.
func (x Number) Quo(y Number) Number {
	f := y.Polynomial() // f₀ + y·(f₁ + f₂·y + …) = 0
	return x.Mul(f[1:].At(y)).Mul(Rational(exact.NewInt(-1).Over(f[0])))
}

// Polynomial returns the minimal polynomial of x, with coprime coefficients, the highest positive.
func (x Number) Polynomial() Polynomial {
	if v, ok := x.Rat(); ok {
		return Polynomial{v.Num().Neg(), v.Den()}
	}
	degree := x.field.polynomial.Degree()
	scale := x.den.Pow(degree)
	return Relation(func(yield func(exact.Vec) bool) {
		for power := Whole(scale); yield(slices.Concat(power.num, make(exact.Vec, degree-len(power.num)))); {
			power = power.Mul(x)
		}
	})
}

// estimate returns s and e such that x·den·2^bits lies strictly between s - e and s + e.
func (x Number) estimate(t table) (sum, spread exact.Int) {
	for i, v := range x.num {
		sum, spread = sum.Add(v.Mul(t.powers[i])), spread.Add(v.Abs())
	}
	return sum, spread.Mul(exact.NewInt(tableError))
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int {
	if x.field == nil {
		return x.Coordinate(0).Sign()
	}
	for bits := firstBits; ; bits = max(2*bits, x.num.Last().BitLen()) {
		if sum, spread := x.estimate(x.field.table(bits)); sum.Abs().Cmp(spread) >= 0 {
			return sum.Sign()
		}
	}
}

// Float returns about the value of x. It is for guesses only.
func (x Number) Float() float64 {
	if v, ok := x.Rat(); ok {
		return v.Float()
	}
	t := x.field.table(firstBits)
	sum, _ := x.estimate(t)
	return sum.Over(x.den.Mul(twoTo(t.bits))).Float()
}

// Cmp returns the sign of x - y.
func (x Number) Cmp(y Number) int {
	if x.field == nil && y.field == nil && x.den.IsOne() && y.den.IsOne() {
		return x.num[0].Cmp(y.num[0])
	}
	if x.Equal(y) {
		return 0
	}
	return x.Sub(y).Sign()
}

// Abs returns |x|.
func (x Number) Abs() Number {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Max returns the greater of two numbers.
func Max(x, y Number) Number {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}

// Floor returns the greatest integer up to x.
func (x Number) Floor() exact.Int {
	if v, ok := x.Rat(); ok {
		return v.Floor()
	}
	for bits := firstBits; ; bits = max(2*bits, x.num.Last().BitLen()) {
		t := x.field.table(bits)
		sum, spread := x.estimate(t)
		unit := x.den.Mul(twoTo(t.bits))
		if floor := sum.Sub(spread).Div(unit); floor.Cmp(sum.Add(spread).Div(unit)) == 0 {
			return floor
		}
	}
}

// Ceil returns the least integer from x on.
func (x Number) Ceil() exact.Int { return x.Neg().Floor().Neg() }

// Dot returns the scalar product of two vectors.
func Dot(x, y []Number) (sum Number) {
	for i := range min(len(x), len(y)) {
		sum = sum.Add(x[i].Mul(y[i]))
	}
	return sum
}

// Numbers returns a vector of integers as one of Numbers.
func Numbers(x exact.Vec) []Number { return lists.Map(x, Whole) }

// Coordinates returns the least positive multiple of the coefficients of βⁱ in a vector that is whole.
func Coordinates(x []Number, i int) exact.Vec {
	z := lists.Map(x, func(v Number) exact.Rat { return v.Coordinate(i) })
	return exact.Integral(z).Primitive()
}

// IsRational reports whether every entry of a vector is.
func IsRational(x []Number) bool {
	return !slices.ContainsFunc(x, func(v Number) bool { return v.field != nil })
}

// Sqrt returns the square root of a rational that is not negative, if it is rational or else
// lies in the field of beta, and that is quadratic.
func Sqrt(v exact.Rat, beta Number) (_ Number, ok bool) {
	if root, ok := rationalRoot(v); ok {
		return Rational(root), true
	}
	f := beta.Polynomial()
	if f.Degree() != 2 {
		return Number{}, false
	}
	factor, ok := rationalRoot(v.Quo(f.discriminant().Rat()))
	return f.Derivative().At(beta).Abs().Mul(Rational(factor)), ok
}

// discriminant is for a quadratic. It is the square of the derivative at either root.
func (f Polynomial) discriminant() exact.Int {
	return f[1].Mul(f[1]).Sub(exact.NewInt(4).Mul(f[0]).Mul(f[2]))
}

func rationalRoot(v exact.Rat) (_ exact.Rat, ok bool) {
	square := v.Num().Mul(v.Den()).Big()
	root := exact.FromBig(square.Sqrt(square)).Over(v.Den())
	return root, root.Mul(root).Cmp(v) == 0
}
