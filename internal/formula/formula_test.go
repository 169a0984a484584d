package formula

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func rat(num, den int) exact.Rat { return exact.NewInt(num).Over(exact.NewInt(den)) }

func TestEqualFormulasAreOneNode(t *testing.T) {
	b := NewBuilder(limit.None())
	x, y := b.NewVar(false).Term(), b.NewVar(false).Term()
	p, q := b.Compare(x, Less, y), b.Multiple(x, exact.NewInt(3))
	for name, pair := range map[string][2]*Formula{
		"order":          {b.And(p, q), b.And(q, p, q)},
		"nesting":        {b.Or(p, b.Or(q, b.Bool(false))), b.Or(p, q)},
		"De Morgan":      {b.Not(b.And(p, q)), b.Or(b.Not(p), b.Not(q))},
		"double not":     {b.Not(b.Not(q)), q},
		"scaling":        {p, b.Compare(y.Scale(rat(3, 2)), Greater, x.Scale(rat(3, 2)))},
		"rounding":       {p, b.Compare(x.Plus(rat(1, 2)), LessEq, y)},
		"parity":         {b.Compare(x.Scale(rat(2, 1)), Equal, Constant(rat(1, 1))), b.Bool(false)},
		"multiple of 3x": {b.Multiple(x.Scale(rat(3, 1)), exact.NewInt(3)), b.Bool(true)},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: the nodes differ", name)
		}
	}
}

// An atom is normalized as it is made: scaled, rounded, and reduced by its modulus.
func TestAtomsKeepTheirMeaning(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	some := func() exact.Rat { return rat(r.IntN(13)-6, 1+r.IntN(3)) }
	for range 3000 {
		b := NewBuilder(limit.None())
		x, y := b.NewVar(false), b.NewVar(r.IntN(2) == 0)
		point := map[*Var]exact.Rat{x: exact.NewRat(r.IntN(9) - 4), y: some()}
		if !y.Real {
			point[y] = point[y].Floor().Rat()
		}
		value := func(v *Var) exact.Rat { return point[v] }
		c, d, e := some(), some(), some()
		term, want := Linear([]Monomial{{x, c}, {y, d}}, e), c.Mul(point[x]).Add(d.Mul(point[y])).Add(e)
		rel, modulus := Relation(1+r.IntN(6)), exact.NewInt(1+r.IntN(6))
		for i, c := range []struct {
			f    *Formula
			want bool
		}{
			{b.Sign(term, rel), rel.Holds(want.Sign())},
			{b.Multiple(term, modulus), want.Quo(modulus.Rat()).IsInt()},
			{b.Compare(b.Floor(term), Equal, Constant(want.Floor().Rat())), true},
			{b.Sign(b.Ite(b.Sign(term, Less), term.Neg(), term), Greater), want.Sign() != 0},
			{b.Substitute(b.Sign(y.Term(), rel), map[*Var]Term{y: x.Term().Neg()}), rel.Holds(-point[x].Sign())},
		} {
			if c.f.Holds(value) != c.want || b.Not(c.f).Holds(value) == c.want {
				t.Fatalf("formula %d on a term that is %v: want %v", i, want, c.want)
			}
		}
	}
}

func TestDigitsAreSeenInsideTerms(t *testing.T) {
	b := NewBuilder(limit.None())
	x := b.NewVar(false).Term()
	inside := func(condition *Formula) *Formula {
		return b.Sign(b.Floor(b.Ite(condition, x, x.Neg()).Scale(rat(1, 2))), Greater)
	}
	if !inside(b.Power(x)).DependsOnBase() || inside(b.Sign(x, Less)).DependsOnBase() {
		t.Error("only power depends on the base")
	}
}
