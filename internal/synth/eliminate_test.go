package synth

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
	"github.com/autohull/autohull/internal/testkit/solving"
)

func read(text string) *formula.Set { return must(isl.Parse(formula.NewBuilder(limit.None()), text)) }

func eliminated(text string) string {
	var z strings.Builder
	if err := isl.WriteSet(&z, must(Formula(limit.None(), solve.Options{}.Prepare(read(text))))); err != nil {
		panic(err)
	}
	return strings.TrimSpace(z.String())
}

func TestQuantifiersAreEliminatedAsAPersonWould(t *testing.T) {
	for text, want := range map[string]string{
		"[real x, real y] : exists real z : x < z <= y and 2z <= 3":                   "x < 3/2 and y > x",
		"[n, a] : exists r : 7r <= 7a + n and 50r > 23n":                              "50a + 50*floor(n/7) > 23n",
		"[real t] : exists k : abs(t - 3.14159k) <= 1.5":                              "(100000t + 150000) mod 314159 <= 300000",
		"[x] : exists k : 10^30 k <= x < 10^30 k + 5":                                 "x mod 1000000000000000000000000000000 <= 4",
		"[real p] : exists a, b : a, b >= 0 and 2a + 5b <= p <= 2a + 5.5b and p <= 6": "p = 0 or p = 2 or p = 4 or 5 <= p <= 11/2 or p = 6",
		"[i, n] : exists j : 0 <= i < j <= n":                                         "0 <= i < n",
		"[x] : x mod 10 = 0 or x mod 10 = 1 or x mod 10 = 2":                          "x mod 10 <= 2",
		"[x, y] : x >= 0 and y >= x and y >= -5 and (x < 0 or y < 3 or y > 2)":        "0 <= x <= y",
		"[x, y, z] : abs(x) + abs(y) + max(x, z) <= 9":                                "abs(x) + abs(y) + max(x, z) <= 9",
	} {
		if got := eliminated("{ " + text + " }"); !strings.HasSuffix(got, " : "+want+" }") {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

// What is printed is read again, so the printer is tested too.
func TestEliminationAgreesWithEvaluation(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 50 {
		f := random.NewFormula(r, random.Shape{Variables: 1 + r.IntN(3), Reals: r.IntN(2) == 0})
		text := eliminated(f.Text)
		set := read(text)
		for range 200 {
			point := make([]*big.Rat, len(f.Real))
			for i, isReal := range f.Real {
				point[i] = big.NewRat(r.Int64N(21)-10, 1)
				if isReal {
					point[i].Quo(point[i], big.NewRat(1+r.Int64N(4), 1))
				}
			}
			if set.Formula.Holds(func(v *formula.Var) exact.Rat { return exact.FromBigRat(point[slices.Index(set.Vars, v)]) }) != f.Holds(point) {
				t.Fatalf("%s and %s differ at %v", f.Text, text, point)
			}
		}
	}
}

func TestEliminationAgreesWithAutomata(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 0)), solving.Via(solve.Automaton)
	for range 35 {
		f := random.NewFormula(r, random.Shape{Variables: 1 + r.IntN(2), Reals: r.IntN(3) == 0, Unbounded: true})
		text := eliminated(f.Text)
		if point := must(s.Distinguish(read(f.Text), read(text))); point != nil {
			t.Fatalf("%s and %s differ at %v", f.Text, text, point)
		}
	}
}
