package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// someSystem returns a conjunction in the first so many of some variables. Most are bounded,
// and the rows are sparse, so that there are boxes, products, cones and empty sets among them.
func someSystem(r *rand.Rand, dim int, bounded bool) string {
	atoms := []string{"0 = 0"}
	for i := range dim {
		if bounded || r.IntN(4) > 0 {
			atoms = append(atoms, fmt.Sprintf("x%d >= %d", i, -r.IntN(2)))
		}
		if bounded || r.IntN(4) > 0 {
			atoms = append(atoms, fmt.Sprintf("x%d <= %d", i, 1+r.IntN(2)))
		}
	}
	for range r.IntN(4) {
		sum := "0"
		for range 2 + r.IntN(2) {
			sum += fmt.Sprintf(" + %d*x%d", r.IntN(5)-2, r.IntN(dim))
		}
		relation := []string{"<=", "<=", "<=", "<", "=", "!=", "mod 2 <="}[r.IntN(7)]
		atoms = append(atoms, fmt.Sprintf("(%s) %s %d", sum, relation, r.IntN(3)))
	}
	return strings.Join(atoms, " and ")
}

// someTuple declares variables, each of which is real with that chance in 4.
func someTuple(r *rand.Rand, dim, reals int) string {
	var names []string
	for i := range dim {
		names = append(names, fmt.Sprint([]string{"", "real "}[min(reals/(1+r.IntN(4)), 1)], "x", i))
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// checkWays compares the text of the hull, by every way and on one thread and two, with that of a plain one.
func checkWays(t *testing.T, set *formula.Set, plain *polyhedron.Polyhedron) {
	t.Helper()
	want := format.HullText(set.Names, plain)
	for avoid := range direct.AllWays + 1 {
		s := via([]solve.Route{solve.Search, solve.Auto}[avoid%2])
		s.Avoid, s.Meter = avoid, limit.New(t.Context(), limit.Settings{Threads: 1 + int(avoid)/2%2})
		if got := format.HullText(set.Names, must(s.Hull(set))); got != want {
			t.Fatalf("without ways %b:\n%s\nwant\n%s", avoid, got, want)
		}
		got := must(s.Constraints(set))
		if got.IsEmpty() != plain.IsEmpty() || slices.CompareFunc(got.Constraints(), plain.Constraints(), exact.Vec.Cmp) != 0 {
			t.Fatalf("without ways %b, the constraints alone are %v, want\n%s", avoid, got, want)
		}
	}
}

func TestAllWaysGiveTheSameHull(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		dim := 2 + r.IntN(5)
		text := someSystem(r, dim, false)
		if r.IntN(4) == 0 {
			text += " or " + someSystem(r, dim, false)
		}
		set, plain := parse(t, fmt.Sprintf("{ %s : %s }", someTuple(r, dim, []int{0, 0, 1, 4}[r.IntN(4)]), text)), via(solve.Automaton)
		if r.IntN(4) == 0 {
			set = must(plain.Project(set, set.Names[1:]))
		}
		checkWays(t, set, must(plain.Hull(set)))
	})
}

func TestCornersAgreeWithAutomata(t *testing.T) {
	forSeeds(t, 25, func(t *testing.T, r *rand.Rand) {
		var rows []string
		for i := range 4 { // triangular, and so independent
			rows = append(rows, fmt.Sprintf("%d*x%d + %d*x%d >= %d", 1+r.IntN(3), i, min(i, r.IntN(4)), r.IntN(max(i, 1)), r.IntN(4)))
		}
		set := parse(t, "{ [x0, x1, x2, x3] : "+strings.Join(rows, " and ")+" }")
		checkWays(t, set, must(via(solve.Automaton).Hull(set)))
	})
}

// someGenerated returns a set that is given by points, or by their hull with some rays.
func someGenerated(r *rand.Rand) *formula.Set {
	b, dim, convex := formula.NewBuilder(limit.None()), 1+r.IntN(3), r.IntN(2) == 0
	var vars []*formula.Var
	for range dim {
		vars = append(vars, b.NewVar(r.IntN(3) == 0))
	}
	rows, widest := make([]exact.Vec, 1+r.IntN(5)), 1+r.IntN(2)
	for i := range rows {
		weight := 1 + r.IntN(widest)
		if convex && r.IntN(6) == 0 {
			weight = 0
		}
		rows[i] = someRow(r, dim).With(exact.NewInt(weight)).Primitive()
	}
	if convex {
		return formula.NewSet([]string{"x0", "x1", "x2"}[:dim], vars, b.Spanned(rows, formula.Terms(vars)))
	}
	return formula.NewSet([]string{"x0", "x1", "x2"}[:dim], vars, b.Listed(rows, formula.Terms(vars)))
}

func TestGeneratorsAgreeWithTheirAutomata(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		set, s := someGenerated(r), via(solve.Auto)
		switch r.IntN(5) {
		case 0:
			set = must(s.Where(set, format.ParseCondition(set, someSystem(r, len(set.Vars), false))))
		case 1:
			set = must(s.Project(set, set.Names[:1]))
		case 2:
			set = must(s.Complement(set))
		}
		compiled := must(s.Compacted(set))
		hull := must(s.Hull(compiled))
		checkWays(t, set, hull)
		checkBounds(t, r, set, hull, s)
		for range 5 {
			if point := somePoint(r, make([]bool, len(set.Vars))); must(s.Contains(set, point)) != must(s.Contains(compiled, point)) {
				t.Fatalf("they differ at %v", point)
			}
		}
		if got, want := fmt.Sprint(must(s.Count(set))), fmt.Sprint(must(s.Count(compiled))); got != want {
			t.Fatalf("%s members, want %s", got, want)
		}
	})
}
