//go:build peers

package interop

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/geometry/hulljson"
)

func TestCbc(t *testing.T)   { testSolver(t, cbc) }
func TestHighs(t *testing.T) { testSolver(t, highs) }
func TestScip(t *testing.T)  { testSolver(t, scip) }

// testSolver has a solver solve the program of each set, and find its bounds.
func testSolver(t *testing.T, solve solver) {
	forEachSet(t, func(t *testing.T, s set, want hulljson.Hull) {
		program := s.write(t, "lp")
		if optimum, solution := solve(t, program); (optimum == "") != want.Empty {
			t.Errorf("the solver finds\n%s\nfor\n%s", solution, program)
		}
		expectBounds(t, solve, program, want)
	})
}

func highs(t *testing.T, program string) (optimum, solution string) {
	t.Helper()
	path := save(t, "program.lp", program)
	options := save(t, "options", "log_file = "+path+".log\nmip_rel_gap = 0\n")
	peer(t, "highs", "--options_file", options, "--solution_file", path+".sol", path)
	solution = read(t, path+".sol")
	return strings.Join(captures(`(?s)^Model status\nOptimal\n.*?\nObjective (\S+)`, solution), ""), solution
}

func scip(t *testing.T, program string) (optimum, solution string) {
	t.Helper()
	solution = peer(t, "scip", "-f", save(t, "program.lp", program))
	// SCIP succeeds even if it cannot read the file.
	if !strings.Contains(solution, "problem is solved") {
		t.Fatalf("scip says\n%s\nof\n%s", solution, program)
	}
	return strings.Join(captures(`(?m)^objective value: +(\S+)`, solution), ""), solution
}
