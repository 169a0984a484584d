package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// edgy returns a number near a power of two, where words overflow.
func edgy(r *rand.Rand) *big.Int {
	z := new(big.Int).Lsh(big.NewInt(1), []uint{0, 1, 20, 30, 31, 32, 40, 62, 63, 64, 100}[r.IntN(11)])
	z.Add(z, big.NewInt(r.Int64N(5)-2))
	if r.IntN(2) == 0 {
		z.Neg(z)
	}
	return z
}

func check(t *testing.T, what string, got Int, want *big.Int, operands ...*big.Int) {
	t.Helper()
	if got.Big().Cmp(want) != 0 || got.Sign() != want.Sign() || got.BitLen() != want.BitLen() {
		t.Fatalf("%s%v = %v, want %v", what, operands, got, want)
	}
	if (got.wide == nil) != (want.BitLen() < 64) || got.wide != nil && got.word != 0 {
		t.Fatalf("%s%v is not in normal form", what, operands)
	}
}

func TestWordsAgreeWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	z := func() *big.Int { return new(big.Int) }
	for range 20000 {
		a, b, c, d := edgy(r), edgy(r), edgy(r), edgy(r)
		x, y := FromBig(a), FromBig(b)
		check(t, "add", x.Add(y), z().Add(a, b), a, b)
		check(t, "sub", x.Sub(y), z().Sub(a, b), a, b)
		check(t, "mul", x.Mul(y), z().Mul(a, b), a, b)
		check(t, "gcd", GCD(x, y), z().GCD(nil, nil, a, b), a, b)
		check(t, "cube", x.Pow(3), z().Exp(a, big.NewInt(3), nil), a)
		if x.Cmp(y) != a.Cmp(b) || (string(x.AppendKey(nil)) == string(y.AppendKey(nil))) != (a.Cmp(b) == 0) {
			t.Fatalf("comparing %v and %v", a, b)
		}
		if b.Sign() != 0 {
			quotient := new(big.Rat).SetFrac(a, b)
			check(t, "div", x.Div(y), z().Div(quotient.Num(), quotient.Denom()), a, b)
		}
		cross := z().Sub(z().Mul(a, b), z().Mul(c, d))
		if divisor := z().GCD(nil, nil, cross, edgy(r)); divisor.Sign() != 0 {
			check(t, "cross", CrossDiv(x, y, FromBig(c), FromBig(d), FromBig(divisor)), z().Quo(cross, divisor), a, b, c, d,
				divisor)
		}
		v, w := Vec{y, FromBig(edgy(r)), {}}, Vec{FromBig(d), FromBig(edgy(r)), {}}
		if got, want := Eliminate(x, v, FromBig(c), w), Combine(x, v, FromBig(c).Neg(), w).Primitive(); got.Cmp(want) != 0 {
			t.Fatalf("eliminating %v %v %v %v: got %v, want %v", a, v, c, w, got, want)
		}
		check(t, "dot", Vec{x, FromBig(c).Neg()}.Dot(Vec{y, FromBig(d)}), cross, a, b, c, d)
	}
	check(t, "new", NewInt(int64(math.MinInt64)).Neg(), z().Neg(big.NewInt(math.MinInt64)))
}

func TestRationalsAgreeWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 5000 {
		var operands [2]*big.Rat
		for i := range operands {
			den := edgy(r)
			operands[i] = new(big.Rat).SetFrac(edgy(r), den.SetBit(den, 0, 1))
		}
		a, b := operands[0], operands[1]
		x, y := FromBigRat(a), FromBigRat(b)
		results := map[Rat]*big.Rat{x.Add(y): new(big.Rat).Add(a, b), x.Sub(y): new(big.Rat).Sub(a, b),
			x.Mul(y): new(big.Rat).Mul(a, b)}
		if !y.IsZero() {
			results[x.Quo(y)] = new(big.Rat).Quo(a, b)
		}
		for got, want := range results {
			if got.String() != want.RatString() || got.IsInt() != want.IsInt() {
				t.Fatalf("on %v and %v: got %v, want %v", a, b, got, want)
			}
		}
		if x.Cmp(y) != a.Cmp(b) {
			t.Fatalf("comparing %v and %v", a, b)
		}
		check(t, "floor", x.Floor(), new(big.Int).Div(a.Num(), a.Denom()), a.Num(), a.Denom())
	}
}

// Entries lie around each power of 2 at which a product or a sum leaves a word.
func TestPackedVectorsAgreeWithPlainOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	near := func(bits int) Int {
		return NewInt(2).Pow(bits).Sub(NewInt(r.IntN(3))).Mul(NewInt([]int{-1, -1, 0, 1, 1, 1}[r.IntN(6)]))
	}
	for range 30_000 {
		long := r.IntN(66)
		short := max(57+r.IntN(8)-long, 0)
		x, y, weights := make(Vec, 1+r.IntN(9)), Vec{}, Vec{}
		for i := range x {
			x[i], y, weights = near(long), append(y, near(long)), append(weights, near(short))
		}
		px, py, a, b := Pack(x), Pack(y), near(short), near(short)
		if got, want := NewFunctional(weights).At(&px), weights.Dot(x); got.Cmp(want) != 0 {
			t.Fatalf("%v · %v: got %v, want %v", weights, x, got, want)
		}
		if got, want := px.Eliminate(a, b, &py), Eliminate(a, x, b, y); got.Vec().Cmp(want) != 0 {
			t.Fatalf("%v·%v - %v·%v: got %v, want %v", a, x, b, y, got.Vec(), want)
		}
	}
}

func TestNearest(t *testing.T) {
	for x, want := range map[float64]string{
		0.4: "0", 2.5: "3", -2.6: "-3", 1 << 62: "4611686018427387904", -(1 << 70): "-1180591620717411303424",
	} {
		if got := Nearest(x).String(); got != want {
			t.Errorf("Nearest(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestASumOverEqualWideDenominatorsIsWhole(t *testing.T) {
	wide := func() Int { return NewInt(10).Pow(30) } // equal, but never the same words
	x, y := NewInt(7).Over(wide()), wide().Sub(NewInt(7)).Over(wide())
	if sum := x.Add(y); !sum.IsInt() || sum.String() != "1" {
		t.Errorf("%v + %v = %v", x, y, sum)
	}
	if zero := x.Sub(NewInt(7).Over(wide())); !zero.IsInt() || zero.String() != "0" {
		t.Errorf("%v less itself is %v", x, zero)
	}
}
