package learn

import (
	"fmt"
	"math/rand/v2"
	"slices"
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

// A lesson is a set with a learner of it.
type lesson struct {
	*Learner
	simplifier *simplify.Simplifier
	set        *formula.Set
}

// The ways for a teacher to know a set.
const byAutomaton, byFormula = "automaton", "formula"

func newLesson(t *testing.T, text, way string) lesson {
	t.Helper()
	b := formula.NewBuilder(limit.None())
	set, err := isl.Parse(b, text)
	if err != nil {
		t.Fatal(err)
	}
	l := lesson{simplifier: simplify.New(b, simplify.AllRules, simplify.ForAutomata), set: set}
	var teacher Teacher = &FormulaTeacher{Simplifier: l.simplifier, Vars: set.Vars, Formula: set.Formula}
	if way == byAutomaton {
		teacher = NewAutomatonTeacher(l.simplifier, set.Vars, l.compiled(set.Formula))
	}
	l.Learner = New(b, set.Vars, teacher)
	return l
}

func (l lesson) compiled(f *formula.Formula) *dfa.DFA {
	return compile.DFA(l.simplifier.Meter, 2, l.simplifier.Formula(l.simplifier.Lower(f)), l.set.Vars)
}

// within has the learner work for so many steps, and reports whether it came to its end.
func (l lesson) within(steps int) bool {
	outer := l.Meter
	defer func() { l.Meter = outer }()
	return outer.Try(steps, func(m *limit.Meter) {
		l.Meter = m
		for !l.IsOver() {
			l.Round()
		}
	})
}

// check fails unless the learner has a formula of the set, with at most so many comparisons.
func (l lesson) check(t *testing.T, name string, most int) {
	t.Helper()
	switch {
	case l.Best == nil:
		t.Errorf("%s: no formula", name)
	case !dfa.Equal(l.Meter, l.compiled(l.Best), l.compiled(l.set.Formula)):
		t.Errorf("%s: the formula is that of another set", name)
	case l.Best.Length().Comparisons > most:
		t.Errorf("%s: %d comparisons, want %d at most", name, l.Best.Length().Comparisons, most)
	}
}

// The bounds on steps are about twice what each set takes.
func TestKnownSetsGetShortFormulasSoon(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		way, text          string
		comparisons, steps int
	}{
		{byAutomaton, "{ [x, y] : x = y or x = -y }", 2, 1e6},
		{byAutomaton, "{ [x, y] : 17x - 5y <= 100 and 3x + 11y <= 7 }", 2, 9e6},
		{byAutomaton, "{ [x, y] : 0 <= x, y <= 100 and x != y }", 5, 5e6},
		{byAutomaton, "{ [x, y] : x, y >= 0 and (x <= 999 or y <= 999) }", 4, 4e6},
		{byAutomaton, "{ [x, y] : (x + y) mod 6 = 1 or x mod 3 = 0 }", 2, 2e6},
		{byAutomaton, "{ [x, y] : x = y and x mod 32 <= 15 }", 2, 2e6},
		{byAutomaton, "{ [x, y] : x mod 7 = y mod 5 }", 1, 9e6},
		{byAutomaton, "{ [x, y, z] : z = x >= y or z = y >= x }", 4, 3e6},
		{byAutomaton, "{ [real x] : 1/3 < x <= 7/5 or x = 22/7 }", 3, 2e6},
		{byFormula, "{ [x] : x = 0 or x = 3 or x = 6 or x = 9 or x = 12 or x mod 3 = 0 }", 1, 4e4},
		{byFormula, "{ [x, y] : 0 <= y <= 9 and (0 <= x <= 4 or 5 <= x <= 9) }", 4, 3e5},
		{byFormula, "{ [real x, real y] : x < y and x > 0 or x > y and x > 0 }", 2, 8e4},
	} {
		l := newLesson(t, c.text, c.way)
		if !l.within(c.steps) {
			t.Errorf("%s: no end in %d steps", c.text, c.steps)
		}
		l.check(t, c.text, c.comparisons)
	}
}

func TestRandomUnionsAreNoLongerThanTheyWereWritten(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 0))
	form := func() string { return fmt.Sprintf("%dx + %d*y", 1+r.IntN(3), r.IntN(7)-3) }
	for round := range 20 {
		text := fmt.Sprintf("{ [x, y] : %s <= %d and %s >= %d or %s > %d and (%s) mod %d = 1 }",
			form(), r.IntN(20), form(), -r.IntN(20), form(), r.IntN(20), form(), 2+r.IntN(4))
		l := newLesson(t, text, []string{byAutomaton, byFormula}[round%2])
		if !l.within(1e8) {
			t.Errorf("%s: no end", text)
		}
		l.check(t, text, 4)
	}
}

func TestAStoppedLearnerGoesOn(t *testing.T) {
	t.Parallel()
	const text = "{ [x, y] : x, y >= 0 and x + y <= 10 or 20 <= x <= y }"
	l := newLesson(t, text, byAutomaton)
	stops := 0
	for steps := 1 << 14; !l.within(steps); steps += steps / 2 {
		stops++
	}
	if stops < 5 {
		t.Errorf("the learner was stopped only %d times", stops)
	}
	l.check(t, text, 5)
}

func TestASetWithNoFormulaGetsNone(t *testing.T) {
	t.Parallel()
	l := newLesson(t, "{ [x] : power(x) }", byAutomaton)
	l.most = shortGuess
	if !l.within(1e8) || l.Best != nil {
		t.Errorf("the learner does not give up, or has a formula: %v", l.Best != nil)
	}
}

func TestALongerOfferIsDeclined(t *testing.T) {
	t.Parallel()
	l := newLesson(t, "{ [x] : x >= 0 or x >= 5 }", byFormula)
	short := l.Sign(l.vars[0].Term(), formula.GreaterEq)
	for _, f := range []*formula.Formula{l.set.Formula, short, l.set.Formula} {
		l.Offer(f)
	}
	if l.Best != short || !l.IsOver() {
		t.Errorf("the best has %d comparisons", l.Best.Length().Comparisons)
	}
}

// A guess that got an example wrong would be corrected by that example for ever.
func TestACoverHoldsJustItsSide(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 0))
	for range 60 {
		l := newLesson(t, "{ [x, real y] : x mod 7 = 0 and y > x }", byFormula)
		l.Hint(l.set.Formula)
		l.derive()
		for x := range 8 {
			for y := range 3 {
				l.examples = append(l.examples, Point{exact.NewRat(x), exact.NewInt(y).Over(exact.NewInt(2))})
				l.isMember = append(l.isMember, r.IntN(3) == 0)
			}
		}
		for _, f := range l.features {
			l.rank(f)
		}
		for _, side := range []bool{true, false} {
			f := l.cover(side, mostComparisons)
			for i, p := range l.examples {
				if isOnSide := l.isMember[i] == side; f.Holds(formula.Values(l.vars, p)) != isOnSide {
					t.Fatalf("the cover of %v in %v is wrong at %v", side, l.isMember, p)
				}
			}
		}
	}
}

func TestCorrectionsShowBothMistakes(t *testing.T) {
	t.Parallel()
	for _, way := range []string{byAutomaton, byFormula} {
		l := newLesson(t, "{ [x] : 1000 <= x <= 2000 }", way)
		x := l.vars[0].Term()
		guess := l.And(l.Bound(x, formula.Greater, exact.NewRat(1000)), l.Bound(x, formula.LessEq, exact.NewRat(2001)))
		points := l.teacher.Correct(guess).Points
		for _, wrong := range []string{"1000", "2001"} {
			if !slices.ContainsFunc(points, func(p Point) bool { return p[0].String() == wrong }) {
				t.Errorf("by %s: %s is not among %v", way, wrong, points)
			}
		}
		if points := l.teacher.Correct(l.set.Formula).Points; len(points) > 0 {
			t.Errorf("by %s: the set's own formula is corrected at %v", way, points)
		}
	}
}

func TestAnAtomAgreesWithItsRangeOfResidues(t *testing.T) {
	t.Parallel()
	const modulus = 7
	l := newLesson(t, "{ [x] : x >= 0 }", byFormula)
	for x := range 3 * modulus {
		l.take(Clues{Points: []Point{{exact.NewRat(x - modulus)}}})
	}
	f := l.feature(l.vars[0].Term(), exact.NewInt(modulus))
	l.rank(f)
	for high := range int32(modulus) {
		for low := range high + 1 {
			run := test{feature: f, low: low, high: high}
			atom := l.atom(run)
			for i, p := range l.examples {
				if atom.Holds(formula.Values(l.vars, p)) != run.passes(int32(i)) {
					t.Errorf("the atom of the residues %d to %d is wrong at %v", low, high, p)
				}
			}
		}
	}
}
