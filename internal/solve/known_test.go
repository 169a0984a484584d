package solve_test

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/solve"
)

func TestKnownHulls(t *testing.T) {
	const dyadic = "(exists real u : power(u) and forall real v : power(v) and v < u implies digit(x, v, 0))"
	for _, c := range []struct {
		base      int
		set, want string
	}{
		{2, "{ [real x] : 0 <= x < 1 and not exists real u : digit(x, u, 1) }", "x = 0"},
		{2, "{ [real x] : 0 <= x < 1 and forall real u : not (digit(x, u, 1) and digit(x, 2u, 1)) }", "x >= 0; 3x <= 2"},
		{2, "{ [real x] : (2x = 1 or 3x = 1 or 4x = 3 or 5x = 4) and " + dyadic + " }", "2x >= 1; 4x <= 3"},
		{2, "{ [real x] : (2x = 1 or 3x = 2 or 4x = 3 or 5x = 3) and not " + dyadic + " }", "5x >= 3; 3x <= 2"},
		{3, "{ [x] : -30 <= x <= 30 and digit(x, 9, 2) and digit(x, 1, 1) }", "x >= -29; x <= 25"},
		{2, "{ [x] : power(x) and x >= 1000 }", "x >= 1024"},
		{2, "{ [x] : power(x) and x <= 2^64 }", "x >= 1; x <= 18446744073709551616"},
		{10, "{ [real x] : power(x) and x < 5000 }", "x >= 0; x <= 1000"},
		{2, "{ [x, y] : x = 2^40 * y and y >= 0 }", "x - 1099511627776y = 0; x >= 0"},
		{2, "{ [n] : n >= 0 and forall a, b : a, b >= 0 implies 7a + 11b != n }", "n >= 1; n <= 59"},
		{2, "{ [x, y] : x, y >= 0 and 2x + 3y <= 10^30 + 1 and x >= 5*10^29 }", "x = 500000000000000000000000000000; y = 0"},
		{2, "{ [x] : 1 <= x < 2^32 and forall q : 0 <= q <= x implies (q + 6 - x) mod 2^32 != x + 5 }", "x >= 2; x <= 4294967295"},
		// The strict row keeps a whole objective below a whole bound, on an unbounded face.
		{2, "{ [real x, y, real z] : exists k : x + 4z + k < 4 and y <= 2x - 2 and integer((3z - 3k - 6)/4) and y + k = 1 and 2x >= -5 }",
			"8x + 9y - 39z >= -57; 2x >= -5; 2x - y >= 2; 5y - 21z >= -23; 5y - 39z >= -17; 3y - 12z >= -16; 3y - 24z >= -11; x - y + 4z <= 3"},
	} {
		set := parse(t, c.set)
		var hulls [2]strings.Builder
		for i, method := range []solve.Route{solve.Search, solve.Automaton} {
			s := via(method)
			s.Base = c.base
			hulls[i].WriteString(format.HullText(set.Names, must(s.Hull(set))))
		}
		want := "constraints\n  " + strings.ReplaceAll(c.want, "; ", "\n  ") + "\nvertices"
		if !strings.HasPrefix(hulls[0].String(), want) || hulls[0].String() != hulls[1].String() {
			t.Errorf("want %s; search gives\n%sand the automaton\n%s", c.want, &hulls[0], &hulls[1])
		}
	}
}

func TestAnUnusedVariableSplitsNoState(t *testing.T) {
	s := via(solve.Automaton)
	if got, want := built(s, parse(t, "{ [a, b] : b mod 2 = 0 }")), built(s, parse(t, "{ [a, b] : exists k : b = 2k and (a < k or a + 5 > k) }")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if a := must(s.Build(parse(t, "{ [a, b] : b mod 2 = 0 }"))); a.Len() != 9 {
		t.Errorf("got %d states", a.Len())
	}
}

func TestRatios(t *testing.T) {
	for _, c := range []struct{ set, objective, want string }{
		{"{ [x, y] : 3x > y >= 0 }", "y / x", "approached 3"},
		{"{ [x, y] : 3x > y >= 0 }", "(y + 1) / x", "attained 3"},
		{"{ [real x] : 0 < x <= 1 }", "1 / x", "unbounded 0"},
		{"{ [real x] : 0 < x <= 1 }", "(x - 1) / x", "attained 0"},
		{"{ [real x] : 0 <= x <= 1 }", "1 / x", "it is 0 at the member x = 0"},
		{"{ [real x] : -1 < x and 2x = -1 }", "1 / x", "it is -1/2 at the member x = -1/2"},
		{"{ [x] : x < 7 }", "1 / x", "the denominator must be positive"},
		{"{ [x] : 0 <= x <= 9 }", "x mod 4 + floor(x/3)", "attained 5"},
	} {
		for _, method := range []solve.Route{solve.Search, solve.Automaton} {
			set := parse(t, c.set)
			var got string
			if bound, err := via(method).Optimize(set, format.ParseGoal(set, c.objective).Objective, true); err != nil {
				got = err.Error()
			} else {
				got = string(bound.Status) + " " + bound.Value.Low.String()
			}
			if !strings.Contains(got, c.want) {
				t.Errorf("%s by method %d: got %s, want %s", c.objective, method, got, c.want)
			}
		}
	}
}
