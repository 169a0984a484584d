package peel

import (
	"testing"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/task/limit"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
)

func TestFiniteSetsPlusLinearSets(t *testing.T) {
	for _, text := range []string{
		"{ [x] : exists a, b : a, b >= 0 and (x = 10a + 14b or x = 10a + 14b + 3) }",
		"{ [x, y] : exists a, b : a, b >= 0 and (x = 2a + 3b and y = a + 5b or x = 2a + 3b - 3 and y = a + 5b + 4) }",
		"{ [x, y] : exists a, b, c : a, b, c >= 0 and x = 2a + 3b + c and y = a + 2b + 5c }",
		"{ [x, y, z] : exists a, b, c, d : a, b, c, d >= 0 and x = 2a + b and y = a + 2c + d and z = 2d + b }",
		"{ [x, y, z] : exists a, b, c, d, e : a, b, c, d >= 0 and 0 <= e <= 1 and " +
			"x = 2b + 3c + 2d + 2e and y = 2a + 2b + 2c + d + e and z = 2b + 2c }",
		"{ [x, y] : exists a, b, c : a, b, c >= 0 and x = a + c and y = 4b - c }",
		"{ [x, y, z] : exists a, b, c, e : a, b, c >= 0 and 0 <= e <= 1 and " +
			"x = a + 3b + c - e and y = 2a + b + 3c + 2e and z = a + b + c + 2e }",
		"{ [x, y] : exists a, b : a, b >= 0 and x = 1 and (y = 9a or y = 9a + 4 or y = 9a + 5) }",
		// The vertices of a hull with a line need not be whole.
		"{ [x, y, z] : exists a : 1 <= x <= 2 and y = 3a + 1 and z = 2a + 1 }",
		// A congruence that its deep states suggest is trivial on its line.
		"{ [x, y] : (2x + y = 3 and (x + y) mod 3 = 1) or (x >= 9 and x + y >= 6 and 2y <= 3x + 14 and (x - y) mod 2 = 0) }",
	} {
		b := formula.NewBuilder(limit.None())
		set, err := isl.Parse(b, text)
		if err != nil {
			t.Fatal(err)
		}
		s := simplify.New(b, simplify.AllRules, simplify.ForAutomata)
		compiled := func(f *formula.Formula) *dfa.DFA {
			return compile.DFA(b.Meter, 2, s.Formula(s.Lower(f)), set.Vars)
		}
		members := compiled(set.Formula)
		if f := Formula(b, set.Vars, members); f == nil || !dfa.Equal(b.Meter, compiled(f), members) {
			t.Errorf("%s: no formula, or a wrong one", text)
		}
	}
}
