package refute

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
)

func refuterOf(t *testing.T, base int, text string) *Refuter {
	b := formula.NewBuilder(limit.None())
	set, err := isl.Parse(b, text)
	if err != nil {
		t.Fatal(err)
	}
	s := simplify.New(b, simplify.AllRules, simplify.ForAutomata)
	return New(b, set.Vars, compile.Restrict(b.Meter, dfa.Constant(base, true), set.Vars, s.Formula(s.Lower(set.Formula))))
}

// The reference is the sentence that says that a set is periodic in the end.
func TestPeriodAgreesWithItsSentence(t *testing.T) {
	t.Parallel()
	r, verdicts := rand.New(rand.NewPCG(1, 0)), map[bool]int{}
	atom := func() string {
		m, c := 2+r.IntN(4), r.IntN(8)
		return []string{
			fmt.Sprintf("x mod %d <= %d", m, c%m), fmt.Sprintf("x mod %d = %d", m, c%m),
			fmt.Sprintf("x > %d", c), fmt.Sprintf("power(x - %d)", c),
			fmt.Sprintf("(exists u : power(u) and u <= x < %d*u/2)", m), "(exists u : digit(x, u, 0) and digit(x, 2u, 1))",
		}[r.IntN(6)]
	}
	for range 40 {
		text := fmt.Sprintf("{ [x] : x >= 0 and (%s and %s or %s and not %s) }", atom(), atom(), atom(), atom())
		refuter := refuterOf(t, []int{2, 2, 2, 3}[r.IntN(4)], text)
		g := refuter.members.Graph(refuter.Meter, []dfa.Track{{ID: 0}})
		c := criterion{refuter.Builder, func(y [2]formula.Term) *formula.Formula { return refuter.Member(g, y[:1]) }}
		period, line := refuter.Period()
		if want := refuter.member(c.isPeriodic(0, formula.Term{}), refuter.NewVar(false)) != nil; want != (line == nil) {
			t.Fatalf("%s: got %v and the line %v", text, period, line)
		}
		if x := refuter.NewVar(false); line == nil {
			differs := c.Not(c.Iff(c.has([2]formula.Term{x.Term()}), c.has([2]formula.Term{x.Term().Plus(period.Rat())})))
			isFar := c.Bound(x.Term(), formula.Greater, exact.NewRat(1_000_000))
			if at := refuter.member(c.And(differs, isFar), x); at != nil {
				t.Fatalf("%s: %v is no period at %v", text, period, at)
			}
		}
		verdicts[line == nil]++
	}
	if min(verdicts[true], verdicts[false]) < 5 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}

func TestChangesAreTheFirst(t *testing.T) {
	_, line := refuterOf(t, 2, "{ [x] : power(x) }").Period()
	if got, want := fmt.Sprint(line.Changes), "[1 3 4 5 8 9 16 17]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestMuchniksCriterion(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"{ [x, y] : x >= 0 and y >= 0 }":                                    "<nil> []",
		"{ [x, y] : x >= 0 and x = y }":                                     "<nil> []",
		"{ [x, y] : y = -3 and power(x) }":                                  "[0 -3] + t[1 0]",
		"{ [x, y] : exists u : power(u) and u <= -x < 2u and u <= y < 2u }": "<nil> [-1 1]",
	} {
		line, quadrant := refuterOf(t, 2, text).Muchnik()
		got := fmt.Sprint(line, quadrant)
		if line != nil {
			got = fmt.Sprintf("%v + t%v", line.Start, line.Step)
		}
		if got != want {
			t.Errorf("%s: got %s", text, got)
		}
	}
}
