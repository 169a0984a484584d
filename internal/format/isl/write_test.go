package isl

import (
	"io"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestWriteSet(t *testing.T) {
	for _, want := range []string{
		"{ [] }",
		"{ [x] : false }",
		"{ [x, y] : 0 <= x <= 5 and y < 3x }",
		"{ [i, n] : 0 <= i < n }",
		"{ [i, j, n] : 1 <= i <= j <= n - 2 }",
		"{ [x, y] : y <= x <= y + 5 }",
		"{ [x, y] : x + y <= -3 or y >= x }",
		"{ [x, y] : x = y or y = 2x + 1 }",
		"{ [x, y] : x mod 7 = y mod 5 }",
		"{ [x, y] : y >= 2*((x - 1) mod 60) }",
		"{ [x, y] : y = floor((x + 1)/2) }",
		"{ [x, y] : y <= max(x, 3) + abs(x - y) }",
		"{ [x, y] : y = (x mod 2 = 0 ? x : 1) }",
		"{ [real α] : α = 7 or 1/3 < α <= 2 }",
		`{ ["a.b", "and"] : "a.b" + 2"and" != 0 and ("a.b" <= 1 or "and" >= 2) }`,
	} {
		var got strings.Builder
		if err := WriteSet(&got, read(t, want)); err != nil || got.String() != want+"\n" {
			t.Errorf("got %s, %v; want %s", &got, err, want)
		}
	}
	var got strings.Builder
	if err := WriteSet(&got, read(t, "integer((x + y + 5)/6)")); err != nil || got.String() != "{ [x, y] : (x + y) mod 6 = 1 }\n" {
		t.Errorf("a congruence is written as %s, %v", &got, err)
	}
	for _, text := range []string{"exists a : x = 2a", "power(x)"} {
		if WriteSet(io.Discard, read(t, text)) == nil {
			t.Errorf("%s is written, although it is no combination of atoms", text)
		}
	}
}

func TestWriteSetKeepsMembers(t *testing.T) {
	for _, text := range []string{
		"{ [real x, y] : not integer(x/3 + y/2 + 1/6) and (x > y or x < 0 and y != -2) }",
		"{ [real x, y] : (x/2 - y) mod 3 < 1 or -floor(x/2 - 1/3) - (-y) mod 3 > min(x, y/2) or 2 < x < y - 1 < 2x + 3 }",
		"{ [x, y] : integer((x - 2y + 1)/5) or not integer(x/2) and x >= 0 and x >= 1 and x <= 6 }",
	} {
		s := read(t, text)
		var written strings.Builder
		if err := WriteSet(&written, s); err != nil || members(read(t, written.String())) != members(s) {
			t.Errorf("%s is written as %s, %v", text, &written, err)
		}
	}
}

func TestWriteHull(t *testing.T) {
	m := limit.None()
	for _, test := range []struct {
		names []string
		sort  automaton.Sort
		p     *polyhedron.Polyhedron
		want  string
	}{
		{[]string{"x", "y"}, automaton.Real, polyhedron.FromGenerators(m, 2, nil), "# isl cannot read this set, as it has real variables\n{ [x, real y] : false }\n"},
		{[]string{"x", "y"}, automaton.Natural, polyhedron.FromConstraints(m, 2, nil, nil), "{ [x, y] }\n"},
		{
			[]string{"Min", "x1"}, automaton.Integer,
			polyhedron.FromConstraints(m, 2, []exact.Vec{exact.NewVec(3, -1, 0)}, []exact.Vec{exact.NewVec(-1, 0, 1)}),
			"# x1_ stands for \"Min\"\n{ [x1_, x1] : 3x1_ - x1 = 0 and x1_ >= 1 }\n",
		},
	} {
		var got strings.Builder
		set := &formula.Set{Names: test.names, Sorts: []automaton.Sort{automaton.Integer, test.sort}}
		if err := WriteHulls(&got, []*formula.Set{set}, []*polyhedron.System{&test.p.System}); err != nil || got.String() != test.want {
			t.Errorf("got %s, %v; want %s", &got, err, test.want)
		}
	}
}
