package reach

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/pdr"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/reach/unroll"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A circuit is a random system of Booleans and two small counters, which any step may reset.
type circuit struct {
	gates   [5][3]int // each Boolean becomes the first if the second, else not the third; the last one is an input
	steps   [2][4]int // a counter is reset at a Boolean or beyond a top, and else gains something at another
	bad     [2]int
	badFrom int
}

type wiring struct {
	bits     [5]bool
	counters [2]int
}

func newCircuit(r *rand.Rand) *circuit {
	c := &circuit{bad: [2]int{r.IntN(5), r.IntN(5)}, badFrom: r.IntN(12)}
	for i := range c.gates {
		c.gates[i] = [3]int{r.IntN(6), r.IntN(6), r.IntN(6)}
	}
	for i := range c.steps {
		c.steps[i] = [4]int{r.IntN(5), 2 + r.IntN(9), r.IntN(6), 1 + r.IntN(3)}
	}
	return c
}

func (c *circuit) String() string {
	const all = "(b0 Bool) (b1 Bool) (b2 Bool) (b3 Bool) (b4 Bool) (b5 Bool) (x0 Int) (x1 Int)"
	const at = "(P b0 b1 b2 b3 b4 x0 x1)"
	next := ""
	for _, g := range c.gates {
		next += fmt.Sprintf(" (ite b%d b%d (not b%d))", g[1], g[0], g[2])
	}
	for i, s := range c.steps {
		next += fmt.Sprintf(" (ite (or (and b%d b5) (> x%d %d)) 0 (ite b%d (+ x%[2]d %[5]d) x%[2]d))", s[0], i, s[1], s[2], s[3])
	}
	return fmt.Sprintf(`(set-logic HORN) (declare-fun P (Bool Bool Bool Bool Bool Int Int) Bool)
(assert (P false false false false false 0 0))
(assert (forall (%s) (=> %s (P%s))))
(assert (forall (%[1]s) (=> (and %[2]s b%[4]d (not b%d) (>= (- x0 x1) %d)) false)))`, all, at, next, c.bad[0], c.bad[1], c.badFrom)
}

func (c *circuit) states() []wiring {
	states := []wiring{{}}
	for i := 0; i < len(states); i++ {
		for _, input := range []bool{false, true} {
			b, next := append(states[i].bits[:5:5], input), states[i]
			for k, g := range c.gates {
				next.bits[k] = b[g[1]] && b[g[0]] || !b[g[1]] && !b[g[2]]
			}
			for k, s := range c.steps {
				if b[s[0]] && input || next.counters[k] > s[1] {
					next.counters[k] = 0
				} else if b[s[2]] {
					next.counters[k] += s[3]
				}
			}
			if !slices.Contains(states, next) {
				states = append(states, next)
			}
		}
	}
	return states
}

func forCircuits(t *testing.T, count int, test func(*circuit, *model.Model) error) {
	t.Helper()
	for seed := range uint64(count) {
		c := newCircuit(rand.New(rand.NewPCG(seed, 29)))
		if err := test(c, read(t, c.String())); err != nil {
			t.Fatalf("seed %d: %v\n%v", seed, err, c)
		}
	}
}

func TestEachSearchAgreesWithExplicitStates(t *testing.T) {
	verdicts, inductions := map[bool]int{}, 0
	forCircuits(t, 100, func(c *circuit, source *model.Model) error {
		m := limit.None()
		isSafe := !slices.ContainsFunc(c.states(), func(s wiring) bool {
			return s.bits[c.bad[0]] && !s.bits[c.bad[1]] && s.counters[0]-s.counters[1] >= c.badFrom
		})
		verdicts[isSafe]++
		findings := []finding{solved(pdr.New(step.New(m, source)))}
		if !isSafe {
			findings = append(findings, finding{run: unroll.Run(step.New(m, source))})
		}
		m.Try(1<<19, func(m *limit.Meter) {
			if proof := unroll.Induct(step.New(m, source), nil); proof != nil {
				findings = append(findings, finding{proof: proof})
				inductions++
			}
		})
		for i, found := range findings {
			if (found.proof != nil) != isSafe {
				return fmt.Errorf("the verdict of search %d is not %t", i, isSafe)
			} else if !isSafe {
				traceOfRules(m, source, found.run)
			} else if obligations, err := check.Inductive(m, source, found.proof, true); err != nil || !areMet(m, obligations) {
				return fmt.Errorf("search %d has no proof: %w", i, err)
			}
		}
		return nil
	})
	atLeast(t, "safe circuits", verdicts[true], 20)
	atLeast(t, "unsafe circuits", verdicts[false], 20)
	atLeast(t, "inductions", inductions, 10)
}

func TestSurveysFindTheHullOfExplicitStates(t *testing.T) {
	forCircuits(t, 25, func(c *circuit, source *model.Model) error {
		m := limit.None()
		hullOf := func(m *limit.Meter, states *formula.Set) *polyhedron.Polyhedron {
			b := formula.NewBuilder(m)
			vars := b.NewIntegers(7)
			counters := formula.NewSet([]string{"x", "y"}, vars[5:], b.Exists(vars[:5], b.Import(states, formula.Terms(vars))))
			hull, _ := solve.Options{}.Prepare(counters).Hull(m)
			return hull
		}
		part, err := (&Outlook{Beyond: func(m *limit.Meter, states *formula.Set) (*formula.Set, error) {
			b := formula.NewBuilder(m)
			vars := b.NewIntegers(7)
			return formula.NewSet(states.Names, vars, b.Not(b.Within(&hullOf(m, states).System, formula.Terms(vars[5:])))), nil
		}}).survey(m, source.Towards(0))
		points := lists.Map(c.states(), func(s wiring) exact.Vec { return exact.NewVec(int64(s.counters[0]), int64(s.counters[1]), 1) })
		if err != nil || !hullOf(m, part).Equal(polyhedron.FromGenerators(m, 2, points)) {
			return fmt.Errorf("the hull is %v: %w", hullOf(m, part), err)
		}
		return nil
	})
}

func TestVerdictsDoNotDependOnThreads(t *testing.T) {
	forCircuits(t, 20, func(_ *circuit, source *model.Model) error {
		var answers []string
		for _, threads := range []int{1, 4} {
			r, err := Run(limit.New(t.Context(), limit.Settings{Threads: threads}), source, Options{Goal: Verdict, Base: 2})
			answers = append(answers, fmt.Sprint(r.IsSafe, r.Run, err))
		}
		if answers[0] != answers[1] {
			return fmt.Errorf("the answers are %q", answers)
		}
		return nil
	})
}
