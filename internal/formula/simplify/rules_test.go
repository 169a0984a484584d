package simplify

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func parse(t *testing.T, text string, rules Rules, effort Effort) (*Simplifier, Problem) {
	t.Helper()
	b := formula.NewBuilder(limit.None())
	set, err := isl.Parse(b, text)
	if err != nil {
		t.Fatal(err)
	}
	s := New(b, rules, effort)
	return s, Problem{Formula: s.Formula(s.Lower(set.Formula)), Outputs: formula.Terms(set.Vars)}
}

func TestEliminationKeepsTheMeaning(t *testing.T) {
	r, evaluated := rand.New(rand.NewPCG(1, 0)), 0
	for range 1000 {
		f := random.NewFormula(r, random.Shape{Variables: 2, Reals: r.IntN(2) == 0})
		_, p := parse(t, f.Text, AllRules&^Rules(r.IntN(2)<<r.IntN(6)), []Effort{ForSearch, ForAutomata}[r.IntN(2)])
		if !p.Formula.IsEvaluable() {
			continue
		}
		evaluated++
		for range 10 {
			point := []*big.Rat{big.NewRat(r.Int64N(11)-5, 1), big.NewRat(r.Int64N(11)-5, 1)}
			value := func(v *formula.Var) exact.Rat {
				return exact.FromBigRat(point[slices.IndexFunc(p.Outputs, func(t formula.Term) bool { return t.AsVar() == v })])
			}
			if p.Formula.Holds(value) != f.Holds(point) {
				t.Fatalf("%s differs at %v", f.Text, point)
			}
		}
	}
	if evaluated < 300 {
		t.Errorf("only %d formulas lost their quantifiers", evaluated)
	}
}

func TestWhatIsDecidedOutright(t *testing.T) {
	for text, want := range map[string]bool{
		"{ [x] : x >= 3 and x <= 2 }":                   false,
		"{ [x] : exists y : y > x }":                    true,
		"{ [real x] : forall real y : y > x }":          false,
		"{ [x] : exists real y : x < y < x + 1 }":       true,
		"{ [x, y] : x, y >= 0 and x + y < 0 }":          false,
		"{ [x] : forall y : y != x or y + 1 != x + 2 }": true,
	} {
		if _, p := parse(t, text, AllRules, ForSearch); p.Formula.IsTrue() != want || p.Formula.IsFalse() == want {
			t.Errorf("%s is not simplified to %v", text, want)
		}
	}
}

func TestEquationsGoAndGroupsPart(t *testing.T) {
	const text = "{ [x, y, z, w] : z = 2x + 3y + 1 and 0 <= x and 0 <= y and 2x + 5y <= 11 and 0 <= w <= 7 }"
	s, p := parse(t, text, AllRules, ForSearch)
	var sizes []int
	for _, part := range s.Split(s.Reduce(p)) {
		sizes = append(sizes, len(part.Vars()))
	}
	sizes = slices.DeleteFunc(sizes, func(n int) bool { return n == 0 })
	slices.Sort(sizes)
	if !slices.Equal(sizes, []int{1, 2}) {
		t.Errorf("the parts have %v variables", sizes)
	}
}
