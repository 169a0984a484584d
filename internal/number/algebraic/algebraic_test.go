package algebraic

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
)

func root(t *testing.T, coefficients ...int64) Number {
	t.Helper()
	beta, err := Root(Polynomial(exact.NewVec(coefficients...)))
	if err != nil {
		t.Fatal(err)
	}
	return beta
}

func TestOnlyPisotNumbersHaveAField(t *testing.T) {
	for text, c := range map[string]struct {
		f       []int64
		isPisot bool
	}{
		"x - 2":                   {[]int64{-2, 1}, true},
		"x^3 - x - 1":             {[]int64{-1, -1, 0, 1}, true},
		"x^4 - x^3 - 1":           {[]int64{-1, 0, 0, -1, 1}, true},
		"x - 1":                   {[]int64{-1, 1}, false},
		"2x - 5":                  {[]int64{-5, 2}, false},
		"x^2 - 2":                 {[]int64{-2, 0, 1}, false},
		"x^2 - 2x":                {[]int64{0, -2, 1}, false},
		"x^2 + x - 1":             {[]int64{-1, 1, 1}, false},
		"x^5 - x^4 - 1":           {[]int64{-1, 0, 0, 0, -1, 1}, false}, // it has a factor x² - x + 1
		"x^4 - x^3 - x^2 - x + 1": {[]int64{1, -1, -1, -1, 1}, false},   // a Salem number
		"x^2 - 65535x - 1":        {[]int64{-1, -65535, 1}, true},
		"x^3 - 3x^2 + x + 1":      {[]int64{1, 1, -3, 1}, false}, // (x - 1)(x² - 2x - 1)
	} {
		f := Polynomial(exact.NewVec(c.f...))
		if _, err := Root(f); (err == nil) != c.isPisot || f.String() != text {
			t.Errorf("%s, printed as %v: %v", text, f, err)
		}
	}
}

// approximate returns x to thousands of bits, with β found by bisection.
func approximate(x Number, beta *big.Float) *big.Float {
	sum := new(big.Float).SetPrec(beta.Prec())
	for i := len(x.num) - 1; i >= 0; i-- {
		sum.Mul(sum, beta).Add(sum, new(big.Float).SetPrec(beta.Prec()).SetRat(x.Coordinate(i).Big()))
	}
	return sum
}

func bisect(f Polynomial) *big.Float {
	const bits = 3000
	low, high := twoTo(bits), twoTo(bits+8)
	for high.Sub(low).BitLen() > 1 {
		if middle := low.Add(high).Div(exact.NewInt(2)); f.at(middle, bits).Sign() < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return new(big.Float).SetPrec(bits).SetRat(low.Over(twoTo(bits)).Big())
}

// High powers of 1/β are tiny and have large coordinates, so their signs need many bits.
func TestArithmeticAgreesWithLongFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, f := range [][]int64{{-1, -1, 1}, {1, -4, 1}, {-2, -2, 1}, {-1, -1, -1, 1}, {-1, 0, 0, -1, 1}} {
		beta := root(t, f...)
		float := bisect(beta.Polynomial())
		some := func() Number {
			x := Polynomial(exact.NewVec(r.Int64N(19)-9, r.Int64N(19)-9, r.Int64N(3)-1)).At(beta)
			return x.Quo(beta.Pow(r.IntN(2) * r.IntN(300))).Quo(Small(1 + r.IntN(6)))
		}
		for range 200 {
			x, y := some(), some()
			z := x.Mul(y).Sub(x.Add(y))
			fx, fy := approximate(x, float), approximate(y, float)
			want := new(big.Float).Sub(new(big.Float).Mul(fx, fy), new(big.Float).Add(fx, fy))
			gap := new(big.Float).Sub(approximate(z, float), want)
			if gap.Sign() != 0 && gap.MantExp(nil) > -1500 || x.Sign() != fx.Sign() || x.Cmp(y) != fx.Cmp(fy) {
				t.Fatalf("x = %s, y = %s", x.Expression(), y.Expression())
			}
			if floor := Whole(z.Floor()); floor.Cmp(z) > 0 || floor.Add(Small(1)).Cmp(z) <= 0 || !z.Polynomial().At(z).IsZero() {
				t.Fatalf("the floor or the polynomial of %s is wrong", z.Expression())
			}
			if !y.IsZero() && !x.Quo(y).Mul(y).Equal(x) {
				t.Fatalf("%s over %s", x.Expression(), y.Expression())
			}
		}
	}
}

func TestText(t *testing.T) {
	phi, silver, tribonacci := root(t, -1, -1, 1), root(t, -1, -2, 1), root(t, -1, -1, -1, 1)
	eight, _ := Sqrt(exact.NewRat(8), silver)
	for want, x := range map[string]Number{
		"(5 + √5)/2 = phi + 2 = 3.6180": phi.Add(Small(2)),
		"(√5 - 1)/2 = phi - 1 = 0.6180": Small(1).Quo(phi),
		"(-1 - √5)/2 = -phi = -1.6180":  phi.Neg(),
		"2√2 = 2*beta - 2 = 2.8284":     eight,
		"√2/2 = (beta - 1)/2 = 0.7071":  eight.Quo(Small(4)),
		"-1/3 = -1/3 = -0.3333":         Small(-1).Quo(Small(3)),
		"0 = 0 = 0.0000":                {},
		"the root of x^3 + x^2 + x - 1 near 0.543689 = beta^2 - beta - 1 = 0.5437": Small(1).Quo(tribonacci),
	} {
		if got := fmt.Sprintf("%v = %s = %s", x, x.Expression(), Exactly(x).Decimal(4)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if _, ok := Sqrt(exact.NewRat(5), silver); ok {
		t.Error("√5 is in Q(√2)")
	}
	if low, high := (Real{phi.Neg(), phi}).EnclosureText(1); low != "-1.619" || high != "1.619" {
		t.Errorf("the enclosure is from %s to %s", low, high)
	}
}
