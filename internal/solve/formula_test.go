package solve_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/testkit/random"
	"github.com/autohull/autohull/internal/testkit/solving"
)

func someShape(r *rand.Rand) random.Shape {
	return random.Shape{Variables: 1 + r.IntN(2), Reals: r.IntN(2) == 0, Box: 4 * r.IntN(2)}
}

func TestMembershipAgreesWithEvaluation(t *testing.T) {
	forSeeds(t, 80, func(t *testing.T, r *rand.Rand) {
		f := random.NewFormula(r, someShape(r))
		set, s := parse(t, f.Text), via(solve.Auto)
		s.Base = 2 + r.IntN(2)
		compiled := must(s.Compacted(set))
		for range 12 {
			point := somePoint(r, f.Real)
			want := f.Holds(toBig(point))
			if must(s.Contains(set, point)) != want || must(s.Contains(compiled, point)) != want {
				t.Fatalf("membership of %v is not %v", point, want)
			}
		}
	})
}

func TestWitnessesSatisfyTheirFormula(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r *rand.Rand) {
		f := random.NewFormula(r, someShape(r))
		set := parse(t, f.Text)
		for _, method := range []solve.Route{solve.Auto, solve.Automaton} {
			member, missing := must(via(method).Member(set)), must(via(method).Member(must(via(method).Complement(set))))
			if member == nil && missing == nil || member != nil && !f.Holds(toBig(member)) || missing != nil && f.Holds(toBig(missing)) {
				t.Fatalf("method %d: member %v, missing %v", method, member, missing)
			}
		}
	})
}

func TestHullOfABoxIsThatOfItsPoints(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		const box, side = 3, 7
		f := random.NewFormula(r, random.Shape{Variables: 3, Box: box})
		var points []exact.Vec
		for i := range int64(side * side * side) {
			if p := exact.NewVec(i%side-box, i/side%side-box, i/side/side-box, 1); f.Holds(toBig(p.Coordinates())) {
				points = append(points, p)
			}
		}
		s := via(solve.Auto)
		if got, want := must(s.Hull(parse(t, f.Text))), polyhedron.FromGenerators(s.Meter, 3, points); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestHullIgnoresBaseAndSimplifications(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, r *rand.Rand) {
		shape := someShape(r)
		shape.Unbounded = r.IntN(2) == 0
		set := parse(t, random.NewFormula(r, shape).Text)
		want, automaton := must(via(solve.Auto).Hull(set)), built(via(solve.Automaton), set)
		for _, base := range []int{2, 3, 10} {
			s := via(solve.Automaton)
			s.Base = base
			if !must(s.Hull(set)).Equal(want) {
				t.Errorf("the hull differs in base %d", base)
			}
		}
		for _, without := range []simplify.Rules{
			simplify.Bounds, simplify.Equalities, simplify.Shadows, simplify.TestPoints, simplify.Lifting, simplify.Splitting, simplify.AllRules,
		} {
			s := via(solve.Automaton)
			s.Without = without
			if !must(s.Hull(set)).Equal(want) || built(s, set) != automaton {
				t.Errorf("the hull or the automaton differs without rules %b", without)
			}
		}
	})
}

func TestEquivalentFormulasBuildTheSameBytes(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, r *rand.Rand) {
		shape, s := someShape(r), via(solve.Automaton)
		x := parse(t, random.NewFormula(r, shape).Text)
		shape.Reals = false
		y := parse(t, random.NewFormula(r, shape).Text)
		// x = (x ∩ y) ∪ (x − y), and so does the set of its own automaton.
		pieces := must(s.Combine(solve.Union, must(s.Combine(solve.Difference, x, y)), must(s.Combine(solve.Intersection, x, y))))
		if want := built(s, x); built(s, pieces) != want || built(s, must(s.Compacted(x))) != want {
			t.Fatal("the automata differ")
		}
	})
}

func TestSearchAgreesWithAutomata(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		shape := someShape(r)
		shape.Existential, shape.Unbounded, shape.Variables = true, true, 1+r.IntN(3)
		set := parse(t, random.NewFormula(r, shape).Text)
		search, automata := via(solve.Search), via(solve.Automaton)
		hull := must(search.Hull(set))
		if !hull.Equal(must(automata.Hull(set))) {
			t.Fatal("the hulls differ")
		}
		affine := must(search.Affine(set))
		if !reflect.DeepEqual(affine, must(automata.Affine(set))) || slices.CompareFunc(affine.Equalities, hull.Equalities, exact.Vec.Cmp) != 0 {
			t.Fatal("the affine hulls differ")
		}
		checkBounds(t, r, set, hull, search, automata)
		if search.HasCompiled() {
			t.Error("an existential formula was compiled")
		}
	})
}

// checkBounds compares the solvers' suprema, of a linear term and of a ratio, with
// each other and with the hull.
func checkBounds(t *testing.T, r *rand.Rand, set *formula.Set, hull *polyhedron.Polyhedron, solvers ...*solving.Solver) {
	n := len(set.Vars)
	denominators := []exact.Vec{exact.Unit(n+1, n)}
	if rows := hull.Inequalities; len(rows) > 0 { // at least 1 on the hull
		denominators = append(denominators, denominators[0].Minus(exact.NewInt(1), rows[r.IntN(len(rows))]))
	}
	for _, den := range denominators {
		num := someRow(r, n+1)
		want := supremum(hull, num, den)
		value, _ := want.Value.Rat()
		for i, s := range solvers {
			got := must(s.Optimize(set, ratio(num, den), true))
			if i == 0 && want.Status == solve.Approached && isAttained(s, set, num, den, value) {
				want.Status = solve.Attained
			}
			if got.Status != want.Status || !got.Value.Low.Equal(want.Value.Low) {
				t.Fatalf("sup %v/%v: got %v %v, want %v %v", num, den, got.Status, got.Value, want.Status, want.Value)
			}
			if x := exact.Homogeneous(got.Witness); got.Status == solve.Attained &&
				(!must(s.Contains(set, got.Witness)) || num.Dot(x).Over(den.Dot(x)).Cmp(value) != 0) {
				t.Fatalf("sup %v/%v: bad witness %v", num, den, got.Witness)
			}
			if ray := exact.Integral(got.Direction).With(exact.Int{}); got.Status == solve.Unbounded && (!hull.Contains(ray) || num.Dot(ray).Sign() <= 0) {
				t.Fatalf("sup %v/%v: bad direction %v", num, den, got.Direction)
			}
		}
	}
}

// supremum returns the greatest ratio at a generator, as a bound that is only approached.
func supremum(hull *polyhedron.Polyhedron, num, den exact.Vec) solve.Bound {
	bound := solve.Bound{Status: solve.Empty}
	for _, g := range hull.Generators() {
		if den.Dot(g).IsZero() {
			if num.Dot(g).Sign() > 0 {
				return solve.Bound{Status: solve.Unbounded}
			}
		} else if value := algebraic.Rational(num.Dot(g).Over(den.Dot(g))); bound.Status == solve.Empty || value.Cmp(bound.Value.Low) > 0 {
			bound = solve.Bound{Status: solve.Approached, Value: algebraic.Exactly(value)}
		}
	}
	return bound
}

func isAttained(s *solving.Solver, set *formula.Set, num, den exact.Vec, value exact.Rat) bool {
	level := must(s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Sign(formula.Row(exact.Combine(value.Den(), num, value.Num().Neg(), den), formula.Terms(vars)), formula.Equal), nil
	}))
	return must(s.Member(level)) != nil
}
