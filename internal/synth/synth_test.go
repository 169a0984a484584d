package synth

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
	"github.com/autohull/autohull/internal/testkit/solving"
)

// recovered returns the formula found from the automaton of a set alone.
func recovered(text string) (*formula.Set, error) {
	s := solving.Via(solve.Auto)
	set, err := isl.Parse(formula.NewBuilder(s.Meter), text)
	if err == nil {
		set, err = s.Compacted(set)
	}
	if err != nil {
		return nil, err
	}
	return limit.Do(s.Meter, func() (*formula.Set, error) { return Formula(s.Meter, s.Prepare(set)) })
}

func TestShortFormulas(t *testing.T) {
	for text, want := range map[string]string{
		"{ [x, y] : (x > 0 and y > 0) or (x < 0 and y < 0) }":      "(x >= 1 and y >= 1) or (x <= -1 and y <= -1)",
		"{ [x, y] : (x + y) mod 6 = 1 or x mod 3 = 0 }":            "x mod 3 = 0 or (x + y) mod 6 = 1",
		"{ [x, y] : 17x - 5y <= 100 and 3x + 11y <= 7 }":           "3x + 11y <= 7 and 5y >= 17x - 100",
		"{ [x, y] : x = y and x mod 32 <= 15 }":                    "x = y and x mod 32 <= 15",
		"{ [x] : 0 <= x <= 10^6 and x mod 10 < 3 }":                "0 <= x <= 1000000 and x mod 10 <= 2",
		"{ [x, y] : (x, y >= 0 and x + y <= 10) or 20 <= x <= y }": "20 <= x <= y or (x >= 0 and y >= 0 and x + y <= 10)",
		"{ [x, y] : x mod 7 = y mod 5 }":                           "x mod 7 = y mod 5",
		"{ [real x] : 1/3 < x <= 7/5 or x = 22/7 }":                "1/3 < x <= 7/5 or x = 22/7",
		"{ [real x, real y] : x != y and 7x + 3y < 100/7 }":        "x != y and 7x + 3y < 100/7",
		"{ [real x] : integer(x/2) }":                              "x mod 2 = 0",
	} {
		var got strings.Builder
		set, err := recovered(text)
		if err == nil {
			err = isl.WriteSet(&got, set)
		}
		if err != nil || !strings.HasSuffix(got.String(), " : "+want+" }\n") {
			t.Errorf("%s: got %q, %v", text, &got, err)
		}
	}
}

func TestRandomSetsAreRecovered(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 25 {
		f := random.NewFormula(r, random.Shape{Variables: 2, Box: 5})
		set, err := recovered(f.Text)
		if err != nil {
			t.Fatalf("%s: %v", f.Text, err)
		}
		for i := range int64(13 * 13) {
			point := []*big.Rat{big.NewRat(i/13-6, 1), big.NewRat(i%13-6, 1)}
			value := func(v *formula.Var) exact.Rat { return exact.FromBigRat(point[v.ID-set.Vars[0].ID]) }
			if set.Formula.Holds(value) != f.Holds(point) {
				t.Fatalf("%s: the formula differs at %v", f.Text, point)
			}
		}
	}
}

// The learner has no short guess for the holes of this set, and gives way.
func TestALinearSetIsPeeled(t *testing.T) {
	const text = "{ [x, y] : exists a, b, c : a, b, c >= 0 and x = 2a + 3b + c and y = a + 2b + 5c }"
	if point := must(solving.Via(solve.Auto).Distinguish(must(recovered(text)), read(text))); point != nil {
		t.Errorf("the formula is wrong at %v", point)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// BenchmarkThreeInequalities starts from an automaton of 121,000 states, whose hull has 27 facets.
func BenchmarkThreeInequalities(b *testing.B) {
	for b.Loop() {
		set, err := recovered("{ [x, y, z] : 41x - 25y + 12z <= 1000 and -19x + 43y - 14z <= 777 and -7x - 18y + 45z <= 555 }")
		if err != nil || len(set.Formula.Args) != 3 {
			b.Fatal(set, err)
		}
	}
}
