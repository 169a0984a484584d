package main

import (
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/cli"
)

// A stall shows in the steps, whatever the machine. Each bound is about three times what its question takes.
func TestTypicalQuestionsTakeFewSteps(t *testing.T) {
	t.Parallel()
	idle := strings.Repeat(" and (exists t : t = n + 1)", 40)
	for _, c := range []struct {
		method string
		most   int
		args   []string
	}{
		{"automaton", 6_000, []string{"hull", "../../examples/paper.aut"}},
		{"search", 12_000, []string{"hull", "../../examples/workshop.lp"}},
		{"search", 160_000, []string{"hull", "-e", "{ [x, y, z] : x, y >= 0 and z <= 1000 and 1000000007x + 998244353y <= 1234567891z }"}},
		{"search", 75_000, []string{"affine", "../../examples/tiles.isl"}},
		{"search", 9_000, []string{"sat", "-e", "{ [x, y] : 0 <= x, y and 1000003x + 998244353y = 10^15 }"}},
		{"search", 550_000, []string{"maximize", "n", "-e", "n >= 0 and not (exists a, b, c : a, b, c >= 0 and n = 31a + 47b + 59c)" + idle}},
		{"words", 210_000, []string{"maximize", "x1 / x2", "../../examples/fibonacci-periods.txt"}},
		{"barvinok", 6_000, []string{"count", "-e", "{ [i, j] : 0 <= j <= i < 10^12 }"}},
		{"barvinok", 20_000, []string{"count", "-e", "0 <= x <= 10^9 and x mod 6 != 0 and x mod 35 != 1 and x mod 11 != 2"}},
		{"barvinok", 20_000, []string{"count", "-e", "{ [x, real y] : 0 <= x <= 10^12 and 999983y = x }"}},
		{"automaton", 60_000, []string{"count", "-e", "n = 10^15 and 0 <= k <= n and not exists u : digit(k, u, 1) and digit(n - k, u, 1)"}},
		{"rays", 4_000_000, []string{"minimize", "--limit", "y/(x + 1)", "-e", "x, y >= 0 and 999983x <= 1000000007y + 5"}},
		{"barvinok", 200_000, []string{"count", "-e", "{ [x, y] : x, y >= 0 and 1000000007x + 998244353y <= 10^15 }"}},
		{"search", 200_000, []string{"hull", "-e", "x, y >= 0 and 998244353x <= 4294967296y + 5 and (4y + 3x) mod 2^62 = 1"}},
		{"table", 1_000, []string{"count", "-e", "a,b\n1,2\n3,4\n"}},
		{"search", 4_400_000, []string{"list", "--first", "3", "-e", "{ [x, y] : x > 0 and 1000000007x = 998244353y }"}},
		{"evaluation", 6_000, []string{"contains", "--point", "1,2", "../../examples/paper.aut"}},
		{"elimination", 170_000, []string{"formula", "-e", "{ [n] : exists a, b : a, b >= 0 and n = 3a + 5b }"}},
		{"exploration", 5_000_000, []string{"reach", "../../examples/train.fst"}},
		{"polyhedra and elimination", 600_000, []string{"reach", "../../examples/fischer.imi", "--property", "../../examples/fischer.imiprop"}},
		{"cycles and search", 3_000_000, []string{"hull", "--at", "leaking", "../../examples/burner.imi"}},
		{"search and automaton", 60_000, []string{"plot", "../../examples/workshop.lp"}},
	} {
		var log strings.Builder
		cli.Run(t.Context(), append(c.args, "--stats", "--threads", "1", "--timeout", "20s"), nil, io.Discard, &log)
		match := regexp.MustCompile(`(?s)answered by: ([^\n]*).*\nsteps: (\d+)`).FindStringSubmatch(log.String())
		if match == nil {
			t.Errorf("%.60q: %s", c.args, &log)
		} else if steps, _ := strconv.Atoi(match[2]); match[1] != c.method || steps > c.most {
			t.Errorf("%.60q: %s answers in %d steps; want %s, in %d", c.args, match[1], steps, c.method, c.most)
		}
	}
}
