package fixpoint

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/auttest"
)

// figure1 is the paper's automaton for {(x, y) ∈ N² : 3x > y}.
const figure1 = `arithmetic-automaton 1
base 2
variables x y
initial -2
muller a b
-2 0 -1; -1 0 0; 0 * 1; 1 0 3; 1 1 9; 2 0 8; 2 1 1; 3 0 1; 3 1 5; 4 0 7; 5 0 4; 5 1 2
6 0 5; 6 1 7; 7 1 6; 8 0,1 9; 9 0,1 8; 8 * a; a 0 b; b 0 a`

// The tables are those that enumerating every simple fry-pan gives. The paper's
// differ by slips in rows 2 and 3 of the first and row 9 of the second.
var tables = []string{`-Λ⁰ for C_I
  1: (0,0), (1/3,1)
  2: (1/2,0), (1,1/3)
  3: (0,0), (1,2/3)
  4: (0,2/3), (1/2,1)
  5: (1/3,0), (2/3,1)
  6: (0,1/3), (1,1)
  7: (2/3,0), (1,1)
  8: (0,0), (0,1), (1,0), (1,1)
  9: (0,0), (0,1), (1,0), (1,1)
C_I after round 0
  1: (0,0)
`, `C_I after round 5
  1: (0,0) + R₊(1,3)
  2: (1,1) + R₊(3,2)
  3: (0,0) + R₊(3,2)
  4: (1,0) + R₊(3,2)
  5: (0,1) + R₊(1,3)
  6: (2,1) + R₊(3,2)
  7: (0,2) + R₊(1,3)
  8: conv{(1,0), (1,2)} + R₊(1,0) + R₊(1,3)
  9: conv{(0,1), (2,2)} + R₊(0,1) + R₊(3,2)
-Λ⁰ for C_D
`, `constraints
  3x - y >= 1
  x >= 1
  y >= 0
`}

func TestThePapersTables(t *testing.T) {
	a := auttest.Reader(aut.Read).Must(t, strings.ReplaceAll(figure1, "; ", "\n"))
	var trace strings.Builder
	trace.WriteString(format.HullText(a.Names, Hull(limit.None(), a, &trace)))
	for _, table := range tables {
		if !strings.Contains(trace.String(), table) {
			t.Errorf("the trace lacks\n%s\nIt is\n%s", table, &trace)
		}
	}
}
