package random

import (
	"fmt"
	"math/big"
	"slices"
)

type term struct {
	coefficients []int64
	constant     int64
}

func (t term) String() string {
	text := fmt.Sprint(t.constant)
	for i, a := range t.coefficients {
		if a != 0 {
			text += fmt.Sprintf(" + %d*%s", a, name(i))
		}
	}
	return text
}

func (t term) at(x []*big.Rat) *big.Rat {
	sum := big.NewRat(t.constant, 1)
	for i, a := range t.coefficients {
		sum.Add(sum, new(big.Rat).Mul(big.NewRat(a, 1), x[i]))
	}
	return sum
}

// term returns a term that mentions the innermost variable more often than not.
func (g *generator) term() term {
	t := term{make([]int64, len(g.isReal)), g.Int64N(13) - 6}
	for _, i := range []int{g.IntN(len(g.isReal)), g.IntN(len(g.isReal)), len(g.isReal) - 1}[:2+g.IntN(2)] {
		t.coefficients[i] = []int64{-4, -3, -2, -1, -1, 1, 1, 2, 3, 5}[g.IntN(10)]
	}
	return t
}

func within(v, bound int) node {
	return node{text: fmt.Sprintf("%d <= %s <= %d", -bound, name(v), bound), holds: func(x []*big.Rat) bool {
		return new(big.Rat).Abs(x[v]).Cmp(big.NewRat(int64(bound), 1)) <= 0
	}}
}

func floor(v *big.Rat, divisor int64) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(v.Num(), new(big.Int).Mul(v.Denom(), big.NewInt(divisor))))
}

var relations = []struct {
	text  string
	signs []int
}{
	{"<", []int{-1}}, {"<=", []int{-1, 0}}, {">=", []int{0, 1}}, {">", []int{1}},
	{"<=", []int{-1, 0}}, {"=", []int{0}}, {"!=", []int{-1, 1}},
}

func (g *generator) atom(rich bool) node {
	t, u := g.term(), g.term()
	m, relation := 2+g.Int64N(4), relations[g.IntN(len(relations))]
	compare := func(left string, value func([]*big.Rat) *big.Rat, right term) node {
		return node{text: fmt.Sprintf("%s %s %v", left, relation.text, right), holds: func(x []*big.Rat) bool {
			return slices.Contains(relation.signs, value(x).Cmp(right.at(x)))
		}}
	}
	switch choice := g.IntN(12); {
	case !rich || choice < 8:
		z := compare(t.String(), t.at, term{})
		z.terms = []term{t}
		return z
	case choice == 8:
		return node{text: fmt.Sprintf("integer((%v)/%d)", t, m), holds: func(x []*big.Rat) bool {
			return new(big.Rat).Quo(t.at(x), big.NewRat(m, 1)).IsInt()
		}}
	case choice == 9:
		return compare(fmt.Sprintf("(%v) mod %d", t, m), func(x []*big.Rat) *big.Rat {
			multiple := floor(t.at(x), m)
			return multiple.Sub(t.at(x), multiple.Mul(multiple, big.NewRat(m, 1)))
		}, term{constant: 1})
	case choice == 10:
		return compare(fmt.Sprintf("floor((%v)/%d)", t, m), func(x []*big.Rat) *big.Rat { return floor(t.at(x), m) }, u)
	}
	return compare(fmt.Sprintf("max(%v, %v)", t, u), func(x []*big.Rat) *big.Rat {
		return slices.MaxFunc([]*big.Rat{t.at(x), u.at(x)}, (*big.Rat).Cmp)
	}, term{constant: m})
}
