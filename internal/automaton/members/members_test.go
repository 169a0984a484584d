package members_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestCountAndOrder(t *testing.T) {
	for _, c := range []struct{ set, count, first string }{
		{"{ [x] : 0 < x < 1 }", "0 true", ""},
		{"{ [x] : -2 <= x <= 1 }", "4 true", "[-2][-1][0][1]"},
		{"{ [x, y] : 0 <= x and 0 <= y and 5x + y <= 5 and y != 2 }", "6 true", "[0 0][0 1][0 3][0 4][0 5][1 0]"},
		{"{ [x] : x != 1 }", "0 false", "[-1][0][-2][-4][-3][2]"},
		{"{ [x, y] : power(x) and y = -x }", "0 false", "[1 -1][2 -2][4 -4][8 -8][16 -16][32 -32]"},
	} {
		m := limit.None()
		set, err := isl.Parse(formula.NewBuilder(m), c.set)
		if err != nil {
			t.Fatal(err)
		}
		g := compile.Minimal(m, 2, set.Formula, set.Vars)
		var first []string
		for x := range members.All(m, g) {
			first = append(first, fmt.Sprint(x))
			if len(first) == 6 {
				break
			}
		}
		n, isFinite := members.Count(m, g)
		if got := fmt.Sprint(n, " ", isFinite); got != c.count || strings.Join(first, "") != c.first {
			t.Errorf("%s: got %s and %v", c.set, got, first)
		}
	}
}
