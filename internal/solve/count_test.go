package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/testkit/random"
	"github.com/autohull/autohull/internal/testkit/solving"
)

// first returns at most so many members, in the order of List.
func first(s *solving.Solver, set *formula.Set, most int) (members []exact.Vec) {
	err := s.List(set, func(member exact.Vec) bool {
		members = append(members, slices.Clone(member))
		return len(members) < most
	})
	return must(members, err)
}

// enumerate returns the solutions with low ≤ x < high, in lexicographic order.
func enumerate(f random.Formula, low, high int) (members []exact.Vec) {
	members = []exact.Vec{nil}
	for range f.Real {
		var longer []exact.Vec
		for _, x := range members {
			for v := low; v < high; v++ {
				longer = append(longer, x.With(exact.NewInt(v)))
			}
		}
		members = longer
	}
	return slices.DeleteFunc(members, func(x exact.Vec) bool { return !f.Holds(toBig(x.With(exact.NewInt(1)).Coordinates())) })
}

func TestCountAndListAgreeWithEnumeration(t *testing.T) {
	forSeeds(t, 55, func(t *testing.T, r *rand.Rand) {
		const box = 4
		f := random.NewFormula(r, random.Shape{Variables: 1 + r.IntN(3), Box: box})
		set, s, want := parse(t, f.Text), via(solve.Auto), enumerate(f, -box, box+1)
		s.Base = []int{2, 3, 10}[r.IntN(3)]
		for _, s.Via = range []solve.Route{solve.Automaton, solve.Search} {
			if got := must(s.Count(set)); got == nil || got.Cmp(exact.NewInt(len(want))) != 0 {
				t.Errorf("route %d: counted %v, want %d", s.Via, got, len(want))
			}
			if got := first(s, set, len(want)+1); slices.CompareFunc(got, want, exact.Vec.Cmp) != 0 {
				t.Errorf("route %d: listed %v, want %v", s.Via, got, want)
			}
		}
	})
}

func TestInfiniteSetsComeBoxByBox(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		f := random.NewFormula(r, random.Shape{Variables: 1 + r.IntN(2)})
		set, s := parse(t, f.Text), via([]solve.Route{solve.Auto, solve.Search}[r.IntN(2)])
		hull := must(s.Hull(set))
		isInfinite := len(hull.Rays)+len(hull.Lines) > 0
		if count := must(s.Count(set)); isInfinite != (count == nil) {
			t.Fatalf("counted %v in %v", count, hull)
		}
		var want []exact.Vec
		for side := 1; isInfinite && side <= 8; side *= 2 {
			for _, x := range enumerate(f, -side, side) {
				if !slices.ContainsFunc(want, func(y exact.Vec) bool { return x.Cmp(y) == 0 }) {
					want = append(want, x)
				}
			}
		}
		if got := first(s, set, len(want)+1); isInfinite && slices.CompareFunc(got[:len(want)], want, exact.Vec.Cmp) != 0 {
			t.Errorf("listed %v, want %v first", got, want)
		}
	})
}

// Those automata have several paths for a member, and either digit order.
func TestAMemberCountsOnce(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		a, members := random.Finite(r, 6)
		set, s := setOf(a), via(solve.Auto)
		count := must(s.Count(set))
		if hull := must(s.Hull(set)); count == nil {
			if len(hull.Rays)+len(hull.Lines) == 0 {
				t.Fatal("a bounded set of integers is called infinite")
			}
			return
		}
		listed := first(s, set, 1<<20)
		if count.Cmp(exact.NewInt(len(listed))) != 0 {
			t.Fatalf("counted %v, and listed %v", count, listed)
		}
		for _, x := range members {
			if _, found := slices.BinarySearchFunc(listed, x, exact.Vec.Cmp); !found {
				t.Fatalf("%v is not among %v", x, listed)
			}
		}
	})
}

func TestKnownCounts(t *testing.T) {
	for text, want := range map[string]string{
		"{ [] : true }":                             "1",
		"{ [x] : false }":                           "0",
		"{ [x, y] : x >= 0 and 0 < 2y < 2 }":        "0",
		"{ [i, j] : 0 <= j <= i < 10^30 }":          "500000000000000000000000000000500000000000000000000000000000",
		"{ [real x] : 0 <= x <= 1 }":                "<nil>",
		"{ [real x] : power(x) and x <= 1 }":        "<nil>",
		"{ [real x] : 2x = 1 or x = 1 or 3x = -1 }": "3",
		"{ [real x, real y] : integer(12x) and integer(2y) and -1 <= x <= 1 and -1 <= y <= 1 }": "125",
		"{ [real x, real y] : integer(6x) and 0 <= x <= 1 and x + y = 1 }":                      "7",
	} {
		for _, base := range []int{2, 3, 10} {
			s := via(solve.Auto)
			s.Base = base
			if got := fmt.Sprint(must(s.Count(parse(t, text)))); got != want {
				t.Errorf("base %d: got %s, want %s", base, got, want)
			}
		}
	}
}
