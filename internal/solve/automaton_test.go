package solve_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/testkit/random"
)

func TestEnginesAgree(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, r *rand.Rand) {
		set, paper := setOf(random.Automaton(r)), via(solve.Automaton)
		paper.Fixpoint = true
		if got, want := must(via(solve.Auto).Hull(set)), must(paper.Hull(set)); !got.Equal(want) {
			t.Fatalf("query gives %v, and fixpoint %v", got, want)
		}
	})
}

func TestMembersLieInTheHullAndTheLattice(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		a, members := random.Finite(r, 5)
		set, s := setOf(a), via(solve.Auto)
		hull, affine, compiled := must(s.Hull(set)), must(s.Affine(set)), must(s.Compacted(set))
		for _, x := range members[:min(len(members), 20)] {
			point := x.With(exact.NewInt(1))
			if !hull.Contains(point) || !must(s.Contains(set, point.Coordinates())) || !must(s.Contains(compiled, point.Coordinates())) {
				t.Fatalf("the member %v is lost", x)
			}
			for _, c := range affine.Congruences {
				if c.Coefficients.Dot(x).Mod(c.Modulus).Cmp(c.Remainder) != 0 {
					t.Fatalf("the member %v fails %v", x, c)
				}
			}
		}
	})
}

func TestNormalizingKeepsTheSet(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r *rand.Rand) {
		set, s := setOf(random.Automaton(r)), via(solve.Auto)
		compiled := must(s.Compacted(set))
		hull, affine := must(s.Hull(set)), must(s.Affine(set))
		if !hull.Equal(must(s.Hull(compiled))) || !reflect.DeepEqual(affine, must(s.Affine(compiled))) {
			t.Fatal("the hull or the lattice has changed")
		}
		if slices.CompareFunc(affine.Equalities, hull.Equalities, exact.Vec.Cmp) != 0 {
			t.Fatal("the affine hull is not that of the hull")
		}
		if member := must(s.Member(set)); member != nil && must(s.Contains(must(s.Complement(set)), member)) {
			t.Fatalf("%v is in the set and in its complement", member)
		}
		if x := must(s.Distinguish(set, compiled)); x != nil {
			t.Fatalf("the set and its normal form differ at %v", x)
		}
	})
}

func TestBoundsOfAutomata(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r *rand.Rand) {
		set, s := setOf(random.Automaton(r)), via(solve.Auto)
		checkBounds(t, r, set, must(s.Hull(set)), s)
	})
}

// Sets outside the weak class obey the laws of sets, which takes Safra's construction.
func TestLawsOfGeneralAutomata(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, r *rand.Rand) {
		x, y := random.Infinite(r), random.Infinite(r)
		for y.Base != x.Base || y.Dim != x.Dim || x.Len()+y.Len() > 18 {
			x, y = random.Infinite(r), random.Infinite(r)
		}
		s := via(solve.Auto)
		union := must(s.Compacted(must(s.Combine(solve.Union, setOf(x), setOf(y)))))
		rest := must(s.Compacted(must(s.Combine(solve.Difference, union, setOf(y)))))
		if must(s.Excess(setOf(x), union)) != nil || must(s.Excess(rest, setOf(x))) != nil {
			t.Fatal("x ⊆ x ∪ y or (x ∪ y) − y ⊆ x fails")
		}
		shadow := must(s.Project(union, union.Names[:1]))
		if !must(s.Hull(shadow)).Equal(must(s.Hull(must(s.Compacted(shadow))))) {
			t.Fatal("projecting the automaton changes the hull of the projection")
		}
	})
}
