//go:build peers

package interop

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// glpsol solves the program, rewrites it as an MPS file with the same hull, and finds its bounds.
func TestGlpsol(t *testing.T) {
	forEachSet(t, func(t *testing.T, s set, want hulljson.Hull) {
		program := s.write(t, "lp")
		path := save(t, "hull.lp", program)
		peer(t, "glpsol", "--lp", path, "--nopresol", "--wfreemps", path+".mps", "-w", path+".sol")
		if solution := read(t, path+".sol"); strings.Contains(solution, "OPTIMAL") == want.Empty {
			t.Errorf("glpsol finds\n%s\nfor\n%s", solution, program)
		}
		s.expect(t, hull(t, path+".mps"), read(t, path+".mps"))
		expectBounds(t, glpsol, program, want)
	})
}

// The solvers read every column, whatever its name was.
func TestSolversReadAnyName(t *testing.T) {
	names := strings.Fields(`subject To such that st s.t. ST. min Maximize bounds bound free inf Infinity
		general gen integers int binary bin semi semis sos S1 lazy constraints user cuts end
		obj c1 never e e1 E9 nan NaN1 nano info Inflow x1 x2 no.column 1a .a é`)
	for _, c := range "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\r\n" {
		names = append(names, fmt.Sprintf("a%cb", c), fmt.Sprintf("%ca", c))
	}
	for _, length := range []int{100, 101, 255, 256, 5000} {
		names = append(names, strings.Repeat("n", length))
	}
	// Column i is an integer from -i on, so the least sum shows a column that is lost or not free.
	sorts := make([]automaton.Sort, len(names))
	var rows []exact.Vec
	least := 0
	for i := range names {
		row := make(exact.Vec, len(names)+1)
		row[i], row[len(names)] = exact.NewInt(-1), exact.NewInt(-i)
		sorts[i], rows = automaton.Integer, append(rows, row)
		least -= i
	}
	var text strings.Builder
	if err := lp.WriteHull(&text, names, sorts, &polyhedron.FromConstraints(limit.None(), len(names), nil, rows).System); err != nil {
		t.Fatal(err)
	}
	objective, rest, _ := strings.Cut(text.String(), "Subject To\n")
	program := strings.ReplaceAll(objective, " 0 ", " 1 ") + "Subject To\n" + rest
	for _, solve := range []solver{glpsol, cbc, highs, scip} {
		expectOptimum(t, solve, program, float64(least))
	}
}

// A solver returns the optimum of a program, or "" if there is none, and its whole solution.
type solver func(t *testing.T, program string) (optimum, solution string)

func glpsol(t *testing.T, program string) (optimum, solution string) {
	t.Helper()
	path := save(t, "program.lp", program)
	peer(t, "glpsol", "--lp", path, "-w", path+".sol")
	solution = read(t, path+".sol")
	return strings.Join(captures(`(?s)OPTIMAL.*obj = (\S+)`, solution), ""), solution
}

func cbc(t *testing.T, program string) (optimum, solution string) {
	t.Helper()
	path := save(t, "program.lp", program)
	// At a name that it dislikes, cbc complains, drops all names and still succeeds.
	if out := peer(t, "cbc", path, "solve", "solution", path+".sol"); strings.Contains(out, "###") {
		t.Fatalf("cbc says\n%s\nof\n%s", out, program)
	}
	solution = read(t, path+".sol")
	return strings.Join(captures(`^Optimal - objective value (\S+)`, solution), ""), solution
}

// expectBounds checks that each constraint's bound is the maximum of its left side.
func expectBounds(t *testing.T, solve solver, program string, want hulljson.Hull) {
	t.Helper()
	_, objective, _ := strings.Cut(program, "Minimize\n")
	objective, rest, _ := strings.Cut(objective, "Subject To\n")
	columns := captures(` 0 (\S+)`, objective)
	for _, row := range slices.Concat(want.Equalities, want.Inequalities) {
		terms := make([]string, len(columns))
		for i, c := range row.Coefficients {
			terms[i] = fmt.Sprintf("%+g %s", number(t, c).Float(), columns[i])
		}
		expectOptimum(t, solve, "Maximize\n obj: "+strings.Join(terms, " ")+"\nSubject To\n"+rest, number(t, row.Bound).Float())
	}
}

func expectOptimum(t *testing.T, solve solver, program string, want float64) {
	t.Helper()
	optimum, solution := solve(t, program)
	got, err := strconv.ParseFloat(optimum, 64)
	if err != nil || math.Abs(got-want) > 1e-6 {
		t.Errorf("the optimum is %v, but the solver finds\n%s\nfor\n%s", want, solution, program)
	}
}
