package solve_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// inBase returns the set of an automaton in one base, as the sweep has it.
func inBase(a *numeration.Automaton) *formula.Set {
	t := a.Tracks[0]
	b := automaton.NewBuilder(limit.None(), int(t.Highest)+1, len(a.Tracks))
	b.Initial(0)
	for q, out := range a.Out {
		if a.Final[q] {
			b.Accept(automaton.State(q))
		}
		for _, e := range out {
			var digits []automaton.Span
			for _, d := range e.Row {
				digits = append(digits, automaton.Span{Low: d, High: d})
			}
			b.Edge(automaton.State(q), b.Letter(digits...), automaton.State(e.To))
		}
	}
	return setOf(b.Finite(automaton.Encoding{LeastFirst: t.LeastFirst, Negative: t.Negative}))
}

func TestInABaseWordsAgreeWithTheSweep(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r *rand.Rand) {
		base, s := numeration.Base([]int{2, 3, -2}[r.IntN(3)]), via(solve.Auto)
		a := random.Numerals(r, base, base)
		sets := [2]*formula.Set{formula.NewBuilder(s.Meter).FromNumerals(a), inBase(a)}
		condition := fmt.Sprintf("%d*x1 + %d*x2 <= %d or x1 mod 3 = 1", r.IntN(5)-2, r.IntN(5)-2, r.IntN(20))
		goal := formula.Goal{Objective: ratio(someRow(r, 3), exact.NewVec(r.Int64N(2), r.Int64N(2), 1)), Maximize: r.IntN(2) == 0}
		var answers [2]string
		for i, set := range sets {
			set = must(s.Where(set, format.ParseCondition(set, condition)))
			answers[i] = fmt.Sprint(must(s.Hull(set)).Generators(), *must(s.Affine(set)), must(s.Count(set)))
			for _, goal.Limit = range []bool{false, true} {
				if b, err := s.Bound(set, goal); err == nil {
					answers[i] += fmt.Sprint(b.Status, b.Value.Low)
				}
			}
		}
		if answers[0] != answers[1] {
			t.Errorf("words give %s, and the sweep %s", answers[0], answers[1])
		}
	})
}

func TestKnownLimits(t *testing.T) {
	for _, c := range [][3]string{
		{"{ [x] : x >= 1 }", "1 / x", "approached 0"},
		{"{ [x] : x <= 5 }", "x", "diverges 0"},
		{"{ [x] : -5 <= x <= 5 }", "x", "empty 0"},
		{"{ [x] : x <= 5 }", "x mod 7", "attained 6"},
		{"{ [x, y] : y >= 1 and x = 2y + 1 }", "x / y", "approached 2"},
		{"{ [x, y, z] : 1 <= y and x <= 7 and z >= 0 }", "x / y", "attained 7"},
		{"{ [x, y] : y = 1 and x <= 7 }", "x / y", "diverges 0"},
		{"{ [x, y] : x < -3 and y = -x or x = 100 and y = 0 }", "x + y", "attained 0"},
	} {
		set := parse(t, c[0])
		goal := format.ParseGoal(set, c[1])
		goal.Maximize, goal.Limit = true, true
		if b := must(via(solve.Auto).Bound(set, goal)); fmt.Sprint(b.Status, " ", b.Value.Low) != c[2] {
			t.Errorf("%s: got %v %v, want %s", c[1], b.Status, b.Value.Low, c[2])
		}
	}
}

func TestThresholdsAgreeWithTheirAutomata(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, r *rand.Rand) {
		system, s := numeration.Known([]string{"fib", "pell", "trib"}[r.IntN(3)]), via(solve.Auto)
		set := formula.NewBuilder(s.Meter).FromNumerals(random.Numerals(r, system, system))
		least, track := 200+r.Int64N(2000), r.IntN(2)
		goal := formula.Goal{Objective: ratio(someRow(r, 3), exact.NewVec(r.Int64N(2), r.Int64N(2), 1)), Maximize: r.IntN(2) == 0, Limit: r.IntN(2) == 0}
		var answers [2]string
		for i, condition := range []string{"x%d >= %d", "x%[1]d > %[2]d or x%[1]d = %[2]d"} { // the second is no threshold
			part := must(s.Where(set, format.ParseCondition(set, fmt.Sprintf(condition, track+1, least))))
			b, err := s.Bound(part, goal)
			if err != nil {
				continue
			}
			answers[i] = fmt.Sprint(b.Status, b.Value.Low, b.Value.High)
			if b.Family != nil && b.Family.First[0][track].Cmp(exact.NewInt(least)) < 0 {
				t.Errorf("the family starts with %v, below %d", b.Family.First[0], least)
			}
		}
		if answers[0] != answers[1] {
			t.Errorf("a threshold gives %s, and its automaton %s", answers[0], answers[1])
		}
	})
}
