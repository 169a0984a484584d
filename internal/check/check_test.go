package check

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/auttest"
)

// An example is an automaton in base 2, with a true certificate.
type example struct {
	lines       string // of an aut file, with semicolons between them
	certificate func() *Certificate
}

func (e example) automaton(t *testing.T) *automaton.Automaton {
	t.Helper()
	return auttest.Reader(aut.Read).Must(t, strings.ReplaceAll("arithmetic-automaton 1; base 2; initial s; "+e.lines, "; ", "\n"))
}

// verify checks a certificate of version 1.
func verify(a *automaton.Automaton, c *Certificate) error {
	m := limit.None()
	claim, err := Hull(m, a.Names, c.Hull)
	if err != nil {
		return err
	}
	compile := func(*limit.Meter, *formula.Set) (*automaton.Automaton, error) { return a, nil }
	return Verify(m, nil, compile, claim, &Proof{Way: ByAutomaton, Sweeps: c.Sweeps})
}

func row(coefficient, bound string) hulljson.Row {
	return hulljson.Row{Coefficients: []string{coefficient}, Bound: bound}
}

// The bounds are for the states in the order in which each example names them.
var (
	// unbounded is the union of the intervals from 2ⁿ to 2ⁿ + 1.
	unbounded = example{"variables x; s 0 t; t * i; i 1 j; j 0 j; j * f; f 0,1 f; buchi f", func() *Certificate {
		return &Certificate{
			Hull: &hulljson.Hull{
				Variables: []string{"x"}, Inequalities: []hulljson.Row{row("-1", "-1")},
				Vertices: [][]string{{"1"}}, Rays: [][]string{{"1"}},
			},
			Sweeps: Sweeps{
				Bounds: []string{"0 0 0 -1 0"},
				Paths:  []Path{{"0 * 1 *", "0", ""}, {"0 * 1", "0", ""}},
			},
		}
	}}
	// interval goes from -1 to 0.
	interval = example{"variables x; s 1 t; t * i; i * f; f 0,1 f; buchi f", func() *Certificate {
		return &Certificate{
			Hull: &hulljson.Hull{
				Variables: []string{"x"}, Inequalities: []hulljson.Row{row("-1", "1"), row("1", "0")},
				Vertices: [][]string{{"-1"}, {"0"}},
			},
			Sweeps: Sweeps{
				Bounds: []string{"0 1 1 0", "0 -1 -1 2"},
				Paths:  []Path{{"1 * *", "0", ""}, {"1 * *", "1", ""}},
			},
		}
	}}
	third = example{"variables x; s 0 t; t * i; i * f; f 0 g; g 1 f; muller f g", func() *Certificate {
		return &Certificate{
			Hull: &hulljson.Hull{Variables: []string{"x"}, Equalities: []hulljson.Row{row("3", "1")}, Vertices: [][]string{{"1/3"}}},
			Sweeps: Sweeps{
				Bounds: []string{"0 0 0 2 4", "0 0 0 -2 -4"},
				Paths:  []Path{{"0 * *", "0 1", ""}},
			},
		}
	}}
	integers = example{"variables x; s 0,1 t; t * i; i 0,1 i; i * f; f 0 f; buchi f", func() *Certificate {
		return &Certificate{
			Hull: &hulljson.Hull{Variables: []string{"x"}, Vertices: [][]string{{"0"}}, Lines: [][]string{{"1"}}},
			Sweeps: Sweeps{
				Paths: []Path{{"0 * *", "0", ""}, {"0 *", "1", ""}, {"1 *", "0", ""}},
			},
		}
	}}
	empty = example{`variables "\xff"; buchi`, func() *Certificate {
		return &Certificate{Hull: &hulljson.Hull{Variables: []string{"\ufffd"}, Empty: true}}
	}}
	truth = example{"variables; s * i; i * f; f 0 f; buchi f", func() *Certificate {
		return &Certificate{Hull: &hulljson.Hull{Vertices: [][]string{{}}}}
	}}
)

func TestTrueCertificatesHold(t *testing.T) {
	for _, e := range []example{unbounded, interval, third, integers, empty, truth} {
		if err := verify(e.automaton(t), e.certificate()); err != nil {
			t.Errorf("%s: %v", e.lines, err)
		}
	}
}

func TestFalseCertificatesAreRefused(t *testing.T) {
	const (
		emptiness = "whether the set is empty"
		noPath    = "is no path to a loop"
		noWords   = "is not two words"
		unreached = "does not reach"
		different = "describe different polyhedra"
	)
	for _, c := range []struct {
		fault string
		example
		forge func(*Certificate)
		want  string
	}{
		{"another name", third, func(c *Certificate) { c.Hull.Variables[0] = "y" }, "about the variables"},
		{"a wrong dimension", third, func(c *Certificate) { c.Hull.Dimension = "1" }, "another dimension"},
		{"no name", third, func(c *Certificate) { c.Hull.Variables = nil }, "about the variables"},
		{"a short constraint", third, func(c *Certificate) { c.Hull.Equalities[0].Coefficients = nil }, "not 1 numbers"},
		{"a long vertex", third, func(c *Certificate) { c.Hull.Vertices[0] = []string{"1", "3"} }, "not 1 numbers"},
		{"an octal vertex", third, func(c *Certificate) { c.Hull.Vertices[0][0] = "3/011" }, `"3/011", which is not a number`},
		{"an octal constraint", third, func(c *Certificate) { c.Hull.Equalities[0] = row("011/1", "3") }, `"011/1", which is not a number`},

		{"called empty", third, func(c *Certificate) { c.Hull = &hulljson.Hull{Variables: []string{"x"}, Empty: true} }, emptiness},
		{"no vertex", third, func(c *Certificate) { c.Hull.Vertices = nil }, emptiness},
		{"called not empty", empty, func(c *Certificate) { c.Hull.Empty = false }, emptiness},
		{"a vertex of nothing", empty, func(c *Certificate) { c.Hull.Vertices = [][]string{{"0"}} }, emptiness},
		{"a ray of nothing", empty, func(c *Certificate) { c.Hull.Rays = [][]string{{"1"}} }, emptiness},
		{"a constraint on nothing", empty, func(c *Certificate) { c.Hull.Equalities = []hulljson.Row{row("1", "0")} }, emptiness},
		{"0 <= -1", truth, func(c *Certificate) { c.Hull.Inequalities, c.Bounds = []hulljson.Row{{Bound: "-1"}}, []string{""} }, "no variables"},

		{"one side of an equality", third, func(c *Certificate) { c.Bounds = c.Bounds[:1] }, "bounds for 1 constraints of 2"},
		{"one side twice", third, func(c *Certificate) { c.Bounds[1] = c.Bounds[0] }, "constraint 2 is not proved"},
		{"a state left out", interval, func(c *Certificate) { c.Bounds[0] = "0 1 1" }, "bounds for 3 states"},
		{"an octal bound", interval, func(c *Certificate) { c.Bounds[0] = "0 01/1 1 0" }, "not a number"},
		{"a low start", unbounded, func(c *Certificate) { c.Bounds[0] = "-1 -2 -2 -3 0" }, "initial state 0 is negative"},
		{"a sign worth nothing", interval, func(c *Certificate) { c.Bounds[0] = "0 0 0 0" }, "from state 0 to state 1"},
		{"a loss on a star", interval, func(c *Certificate) { c.Bounds[0] = "0 1 0 0" }, "from state 1 to state 2"},
		{"a bound that is not whole", interval, func(c *Certificate) { c.Bounds[0] = "0 1 1/2 0" }, "from state 1 to state 2"},
		{"a digit worth too little", unbounded, func(c *Certificate) { c.Bounds[0] = "0 0 0 -2 0" }, "from state 2 to state 3"},
		{"a bound on a ray", unbounded, func(c *Certificate) { c.Hull.Inequalities[0], c.Bounds[0] = row("1", "9"), "0 0 0 8 2" }, "from state 3 to state 3"},
		{"a tight constraint", interval, func(c *Certificate) { c.Hull.Inequalities[1].Bound = "-1/9" }, "from state 2 to state 3"},
		{"a fraction worth too little", interval, func(c *Certificate) { c.Bounds[1] = "0 -1 -1 3/2" }, "from state 3 to state 3"},

		{"a bound that wraps around", unbounded, func(c *Certificate) {
			c.Hull.Inequalities[0], c.Bounds[0] = row("1", "9"), "0 0 9223372036854775807 0 2"
		}, "from state 2"},
		{"a bound that wraps around below", unbounded, func(c *Certificate) {
			c.Hull.Inequalities[0], c.Bounds[0] = row("1", "9"), "0 0 0 -9223372036854775807 2"
		}, "from state 2"},
		{"a bound with a sign", interval, func(c *Certificate) { c.Bounds[0] = "0 +1 1 0" }, "not a number"},
		{"a weight that wraps around", interval, func(c *Certificate) { c.Hull.Inequalities[1].Bound = "-18446744073709551616" }, "from state 2"},

		{"a letter in a loop", third, func(c *Certificate) { c.Paths[0].Loop = "0 1 x" }, noWords},
		{"a path from the middle", third, func(c *Certificate) { c.Paths[0] = Path{"* *", "0 1", "1 2 3 4 3"} }, noPath},
		{"a letter in a word", third, func(c *Certificate) { c.Paths[0].Stem = "o * *" }, noWords},
		{"a leading zero in a word", third, func(c *Certificate) { c.Paths[0].Loop = "0 01" }, noWords},
		{"a digit that wraps around", third, func(c *Certificate) { c.Paths[0].Stem = "0 * -2147483648" }, noWords},
		{"no loop", third, func(c *Certificate) { c.Paths[0].Loop = "" }, noWords},
		{"a stem with no run", third, func(c *Certificate) { c.Paths[0].Stem = "1 * *" }, noPath},
		{"a loop with no run", third, func(c *Certificate) { c.Paths[0].Loop = "1 0" }, noPath},
		{"a loop that does not return", third, func(c *Certificate) { c.Paths[0].Loop = "0" }, noPath},

		{"no path", third, func(c *Certificate) { c.Paths = nil }, unreached},
		{"no path for a vertex", unbounded, func(c *Certificate) { c.Paths = c.Paths[1:] }, unreached},
		{"no path for a ray", unbounded, func(c *Certificate) { c.Paths = c.Paths[:1] }, unreached},
		{"no path for half a line", integers, func(c *Certificate) { c.Paths = c.Paths[:2] }, unreached},
		{"a loose constraint", interval, func(c *Certificate) { c.Hull.Inequalities[1].Bound = "1" }, different},
		{"a lost constraint", unbounded, func(c *Certificate) { c.Hull.Inequalities, c.Bounds = nil, nil }, different},

		{"a vertex outside", interval, func(c *Certificate) { c.Hull.Vertices[1][0] = "1/9" }, different},
		{"a vertex inside", interval, func(c *Certificate) { c.Hull.Vertices[1][0] = "-1/9" }, different},
		{"a lost ray", unbounded, func(c *Certificate) { c.Hull.Rays = nil }, different},
		{"a ray too many", interval, func(c *Certificate) { c.Hull.Rays = [][]string{{"1"}} }, different},
		{"a line for a ray", unbounded, func(c *Certificate) { c.Hull.Lines, c.Hull.Rays = c.Hull.Rays, nil }, different},
		{"a ray for a line", integers, func(c *Certificate) { c.Hull.Rays, c.Hull.Lines = c.Hull.Lines, nil }, different},
	} {
		forged := c.certificate()
		c.forge(forged)
		if err := verify(c.automaton(t), forged); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.fault, err, c.want)
		}
	}
}

// Readers drop the states that accept nothing, but the checker does not count on that.
func TestDeadStatesProveNothing(t *testing.T) {
	buchi, muller := interval.automaton(t), third.automaton(t)
	clear(buchi.Accepting)
	muller.Muller[0] = muller.Muller[0][:1]
	for a, c := range map[*automaton.Automaton]*Certificate{buchi: interval.certificate(), muller: third.certificate()} {
		if err := verify(a, c); err == nil {
			t.Errorf("an automaton that accepts nothing has the vertices %v", c.Hull.Vertices)
		}
	}
}

func TestStatesMustSpellThePath(t *testing.T) {
	for states, isTrue := range map[string]bool{
		"0 1 2 3 4 4": true, "0 1 2 3 4": false, "1 1 2 3 4 4": false, "0 1 2 3 3 4": false, "0 1 2 3 4 9": false, "0 x": false,
	} {
		c := unbounded.certificate()
		c.Paths[0].States = states
		if err := verify(unbounded.automaton(t), c); (err == nil) != isTrue {
			t.Errorf("%s: got %v", states, err)
		}
	}
}
