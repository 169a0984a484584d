package synth

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/solving"
)

// The changes that a reason lists are those that a user would find on its line.
func TestReasonsCanBeChecked(t *testing.T) {
	s := solving.Via(solve.Auto)
	for _, text := range []string{
		"{ [x] : power(x) }",
		"{ [x] : power(-x - 5) or x mod 101 = 3 }",
		"{ [x, y] : exists u : power(u) and u <= x < 2u and u <= y < 2u }",
		"{ [x, y] : x, y >= 0 and not exists u : digit(x, u, 1) and digit(y, u, 1) }",
		"{ [x, y] : power(x) and 3y = 5x + 1 }",
		"{ [x, y, z] : power(x + y + z) and x > 7 and y > z + 3 }",
	} {
		set := read(text)
		r := must(Definable(s.Meter, s.Prepare(set))).Refutation
		if r == nil || r.Line == nil {
			t.Fatalf("%s: got %v", text, r)
		}
		has := func(at exact.Int) bool {
			return must(s.Contains(set, r.Line.Start.Minus(at.Neg(), r.Line.Step).With(exact.NewInt(1)).Coordinates()))
		}
		var changes exact.Vec
		for at, one := exact.NewInt(1), exact.NewInt(1); len(changes) < 5 && at.BitLen() < 8; at = at.Add(one) {
			if has(at) != has(at.Sub(one)) {
				changes = append(changes, at)
			}
		}
		if len(changes) < 5 || slices.CompareFunc(changes, r.Line.Changes[:5], exact.Int.Cmp) != 0 {
			t.Errorf("%s: %v, but the changes are %v", text, r, changes)
		}
	}
}

func TestFormulaGivesTheReason(t *testing.T) {
	_, err := Formula(limit.None(), solve.Options{}.Prepare(read("{ [t] : power(t - 3) }")))
	if !errors.Is(err, limit.ErrReached) || !strings.HasPrefix(err.Error(), "the set has no formula: on the line t = t', ") {
		t.Errorf("got %v", err)
	}
}

func TestDigitsMayStillDefineAPresburgerSet(t *testing.T) {
	s := solving.Via(solve.Auto)
	set := read("{ [x, y] : exists u : power(u) and u > x and u > y and digit(x, 4, 1) and y > x }")
	if point := must(s.Distinguish(must(Definable(s.Meter, s.Prepare(set))).Formula, read("{ [x, y] : x mod 8 >= 4 and y > x }"))); point != nil {
		t.Errorf("the formula is wrong at %v", point)
	}
}
