package solve_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// Rows that touch a thin ellipse from outside, of which some are left out, so that it may be unbounded.
func TestStripsAgreeWithTheQueryLoop(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		size, turn := []float64{3, 40, 1e4}[r.IntN(3)], []float64{2 * math.Pi, 2 * math.Pi, 2.5}[r.IntN(3)]
		thinness, slant, start := []float64{1, 0.05}[r.IntN(2)], r.Float64(), 7*r.Float64()
		var rows []string
		for range 50 {
			sin, cos := math.Sincos(start + turn*r.Float64())
			a, b := math.Round(300*(cos+slant*sin/thinness)), math.Round(300*sin/thinness)
			rows = append(rows, fmt.Sprintf("%.0f*x + %.0f*y <= %.0f", a, b, 300*size+a/3))
		}
		tuple := []string{"x, y", "x, y", "real x, y", "x, real y", "real x, real y"}[r.IntN(5)]
		set, plain := parse(t, "{ ["+tuple+"] : "+strings.Join(rows, " and ")+" }"), via(solve.Search)
		plain.Avoid = direct.AllWays
		if got, want := must(via(solve.Search).Hull(set)), must(plain.Hull(set)); !got.Equal(want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestGeneratorsAloneAgreeWithTheConversion(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r *rand.Rand) {
		m, dim := limit.None(), 1+r.IntN(4)
		generators, cone := make([]exact.Vec, []int{r.IntN(12), 80}[r.IntN(2)]), polyhedron.NewCone(m, dim+1)
		for i := range generators {
			generators[i] = someRow(r, dim).With(exact.NewInt(max(r.IntN(6), len(generators)/80)))
			cone.Add(generators[i])
		}
		want := cone.Hull()
		if got := polyhedron.FromGenerators(m, dim, generators); !got.Equal(want) {
			t.Errorf("%v span %v, want %v", generators, got, want)
		}
		if got := direct.Extreme(m, dim, generators); fmt.Sprint(*got) != fmt.Sprint(want.Frame) {
			t.Errorf("of %v, %v are extreme, want %v", generators, got, want.Frame)
		}
	})
}

func TestLimitsOfRaysAgreeWithThoseOfWords(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		f := random.NewFormula(r, random.Shape{Variables: 2})
		s, num, den := via(solve.Search), someRow(r, 3), exact.NewVec(0, 0, 1)
		if r.IntN(2) == 0 {
			den = someRow(r, 3)
		}
		set := must(s.Where(parse(t, f.Text), func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.Sign(formula.Row(den, formula.Terms(vars)), formula.Greater), nil
		}))
		goal := formula.Goal{Objective: ratio(num, den), Maximize: r.IntN(2) == 0, Limit: true}
		got, want := must(s.Bound(set, goal)), must(via(solve.Automaton).Bound(set, goal))
		hasValue := want.Status == solve.Attained || want.Status == solve.Approached
		if got.Status != want.Status || hasValue && got.Value.Low.Cmp(want.Value.Low) != 0 {
			t.Fatalf("%v over %v: got %v %v, want %v %v", num, den, got.Status, got.Value, want.Status, want.Value)
		}
		for k := 0; got.Family != nil && k < len(got.Family.First); k++ {
			member, value := got.Family.First[k], make(exact.Vec, 2)
			for _, row := range got.Family.Word(k) {
				value = exact.NewVec(int64(row[0]), int64(row[1])).Minus(exact.NewInt(-2), value)
			}
			if value.Cmp(member) != 0 || !must(s.Contains(set, lists.Map(member, exact.Int.Rat))) {
				t.Errorf("the family has the word of %v for %v", value, member)
			}
		}
	})
}

func TestCountsOfUnionsAndExclusions(t *testing.T) {
	forSeeds(t, 80, func(t *testing.T, r *rand.Rand) {
		var pieces []string
		for range 1 + r.IntN(5) {
			x, y, m := r.IntN(20), r.IntN(20), 2+r.IntN(5)
			pieces = append(pieces, fmt.Sprintf("(%d <= x <= %d and %d <= y <= %d and x + 2y != %d and (x - y) mod %d != 1 and z = floor(x/%[6]d))",
				x, x+r.IntN(9), y, y+r.IntN(9), r.IntN(60), m))
		}
		set := parse(t, []string{"{ [x, y, z] : ", "{ [x, y] : exists z : ", "{ [y, z] : exists x : "}[r.IntN(3)]+strings.Join(pieces, " or ")+" }")
		if got, want := must(via(solve.Search).Count(set)), must(via(solve.Automaton).Count(set)); got.Cmp(*want) != 0 {
			t.Errorf("counted %v, want %v", got, want)
		}
	})
}

func TestCountsWithLongCoefficients(t *testing.T) {
	forSeeds(t, 25, func(t *testing.T, r *rand.Rand) {
		a, b, d, want := r.IntN(1<<40), r.IntN(1<<40), 1<<41+r.IntN(1<<41), 0
		for x := range 41 {
			for y := range 9 {
				for z := range 41 {
					if z <= (a*x+b*y)/d+x && (a*z+y)%d != 1 {
						want++
					}
				}
			}
		}
		text := "{ [x, y, z] : 0 <= x, z <= 40 and 0 <= y <= 8 and z <= floor((%dx + %dy)/%d) + x and (%[1]dz + y) mod %[3]d != 1 }"
		if got := must(via(solve.Search).Count(parse(t, fmt.Sprintf(text, a, b, d)))); got.Cmp(exact.NewInt(want)) != 0 {
			t.Errorf("counted %v, want %d", got, want)
		}
	})
}

func TestASearchOfBoxesAgreesWithTheAutomaton(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		var pieces []string
		for range 1 + r.IntN(4) {
			x, y := r.IntN(12)-6, r.IntN(12)-6
			pieces = append(pieces, fmt.Sprintf("(%d <= x <= %d and %d <= y <= %d and (x - y) mod %d != 1)",
				x, x+r.IntN(7), y, y+r.IntN(7), 2+r.IntN(4)))
		}
		set := parse(t, "{ [x, y] : "+strings.Join(pieces, " or ")+" }")
		var got []exact.Vec
		isListed := direct.List(limit.None(), set.Vars, set.Formula, func(x exact.Vec) { got = append(got, slices.Clone(x)) })
		if want := first(via(solve.Automaton), set, math.MaxInt); !isListed || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("listed %v, want %v", got, want)
		}
	})
}
