package reach

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/closure"
	"github.com/autohull/autohull/internal/reach/explore"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/reach/visit"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
	"github.com/autohull/autohull/internal/testkit/solving"
)

func forToys(t *testing.T, count, bound int, test func(*toy, *model.Model) error) {
	t.Helper()
	for seed := range uint64(count) {
		y := newToy(rand.New(rand.NewPCG(seed, uint64(bound))), bound)
		if err := test(y, read(t, y.String())); err != nil {
			t.Fatalf("seed %d: %v\n%v", seed, err, y)
		}
	}
}

func atLeast(t *testing.T, what string, got, want int) {
	t.Helper()
	if got < want {
		t.Errorf("only %d %s were tried", got, what)
	}
}

func TestBoundedSystemsAgreeWithSearch(t *testing.T) {
	verdicts := map[bool]int{}
	forToys(t, 80, 7, func(y *toy, source *model.Model) error {
		m := limit.None()
		r, err := Run(m, source, Options{Base: 2 + len(y.rules)%2})
		if err != nil || !r.IsExact {
			return fmt.Errorf("no exact set: %w, %w", err, r.Stopped)
		}
		states := y.search(math.MaxInt)
		for l := range y.locations {
			var want, got []exact.Vec
			for _, s := range states {
				if s.location == l {
					want = append(want, s.vec().With(one))
				}
			}
			err := solving.Via(solve.Auto).List(r.States(m, l), func(x exact.Vec) bool { got = append(got, x.With(one)); return true })
			slices.SortFunc(want, exact.Vec.Cmp)
			slices.SortFunc(got, exact.Vec.Cmp)
			if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
				return fmt.Errorf("at q%d (%w):\n got %v\nwant %v", l, err, got, want)
			}
			if !r.Hulls[l].Equal(polyhedron.FromGenerators(m, 3, want)) {
				return fmt.Errorf("the hull at q%d is %v", l, r.Hulls[l])
			}
		}
		verdicts[r.IsSafe]++
		if r.IsSafe == slices.ContainsFunc(states, y.bad.isEnabled) || r.IsSafe != (r.Trace == nil) || !r.IsSafe && !y.isRun(r.Trace) {
			return fmt.Errorf("safe: %t, with the trace %v", r.IsSafe, r.Trace)
		}
		return nil
	})
	atLeast(t, "safe systems", verdicts[true], 15)
	atLeast(t, "unsafe systems", verdicts[false], 15)
}

// explored returns an explorer that has taken so many steps, or has ended.
func explored(source *model.Model, steps int) *explore.Explorer {
	s, _ := transition.NewSystem(limit.None(), source, 2)
	e := explore.New(s)
	limit.None().Try(steps, func(m *limit.Meter) { e.Run(m, false) })
	return e
}

// unrolled fires a transition rule by rule, and each loop turn by turn. It returns nil if the toy cannot follow.
func (y *toy) unrolled(p *transition.Transition, x, u exact.Vec) exact.Vec {
	switch {
	case p.Rule != nil:
		next, isEnabled := p.Fire(x, u)
		if !isEnabled || !slices.Contains(y.successors(y.rules[p.Rule.Name[1]-'0'], stateOf(p.From, x)), stateOf(p.To, next)) {
			return nil
		}
		return next
	case p.Loop != nil:
		turns, _ := u.Last().Int64()
		for u = u.Linear(); turns > 0 && x != nil; turns-- {
			x, u = y.unrolled(p.Loop.Body, x, u), u.Minus(one.Neg(), p.Loop.Step.Linear()[p.Parameters:])
		}
		return x
	}
	for i := 0; i < len(p.Sequence) && x != nil; i++ {
		x, u = y.unrolled(p.Sequence[i], x, u[:p.Sequence[i].Inputs()]), u[p.Sequence[i].Inputs():]
	}
	return x
}

func TestLoopsJoinOnlyWhatRunsJoin(t *testing.T) {
	random, learned := rand.New(rand.NewPCG(2, 2)), 0
	forToys(t, 80, 0, func(y *toy, source *model.Model) error {
		e := explored(source, 1<<19)
		for _, p := range slices.DeleteFunc(e.Used(), func(p *transition.Transition) bool { return p.Loop == nil }) {
			for range 20 {
				// The solver finds a use of the loop that lies beyond some random bounds.
				b := formula.NewBuilder(limit.None())
				vars := b.NewIntegers(p.Dim)
				f := b.InCell(p.Cell, formula.Terms(vars))
				for _, i := range []int{0, 1, 2, len(vars) - 1} {
					f = b.And(f, b.Sign(vars[i].Term().Plus(exact.NewRat(random.IntN(19)-12)), []formula.Relation{formula.LessEq, formula.GreaterEq}[random.IntN(2)]))
				}
				point := transition.Solution(limit.None(), f, vars)
				if point == nil {
					continue
				}
				x, u := point[:p.Parameters], point[p.Parameters:len(vars)]
				if next, _ := p.Fire(x, u); next == nil || next.Cmp(y.unrolled(p, x, u)) != 0 {
					return fmt.Errorf("a loop leads from %v with %v to %v, but no run does", x, u, next)
				}
				if p.Loop.Body.Rule == nil {
					learned++
				}
			}
		}
		return nil
	})
	atLeast(t, "uses of cycles", learned, 200)
}

// escape returns a rule that leads out of some sets, or "". Bad rules count only if there must be no bad state.
func escape(source *model.Model, d *Definitions) string {
	for _, rule := range source.Rules {
		b, dim := formula.NewBuilder(limit.None()), source.Dim(rule.From)
		vars := b.NewIntegers(dim + source.Dim(rule.To))
		terms := formula.Terms(vars)
		f := b.Import(rule.Relation, terms)
		if rule.From != model.Outside {
			f = b.And(f, b.Import(d.Sets[rule.From], terms[:dim]))
		}
		if rule.To != model.Outside {
			f = b.And(f, b.Not(b.Import(d.Sets[rule.To], terms[dim:])))
		}
		if (rule.To != model.Outside || d.IsProof) && transition.Solution(limit.None(), f, vars) != nil {
			return rule.Name
		}
	}
	return ""
}

// Invariants are guessed from the first few states, which suggest much that is false.
func TestInvariantsAreInductive(t *testing.T) {
	var invariants, proofs, hulls int
	forToys(t, 60, 0, func(y *toy, source *model.Model) error {
		m, e := limit.None(), explored(source, 1<<14)
		r := &Result{Model: source, options: Options{Base: 2}, system: e.System, states: e.Snapshot()}
		attempt := r.attempt()
		m.Try(1<<22, attempt.Run)
		r.invariant, r.IsSafe = attempt.Invariant, attempt.Invariant.Proves()
		r.Hulls, r.HasExactHull = attempt.ExactHulls, attempt.ExactHulls != nil
		d := r.Invariant(m)
		if d == nil {
			return nil
		}
		if rule := escape(source, d); rule != "" {
			return fmt.Errorf("%s leads out of the invariant", rule)
		}
		states := y.search(7)
		for _, s := range states {
			point := s.vec().With(one)
			if isInside, err := solving.Via(solve.Auto).Contains(d.Sets[s.location], point.Coordinates()); !isInside {
				return errors.Join(fmt.Errorf("the invariant lacks %v", s), err)
			}
			if r.IsSafe && y.bad.isEnabled(s) {
				return fmt.Errorf("it is called safe, but %v is bad", s)
			}
			if r.HasExactHull && slices.ContainsFunc(r.Hulls[s.location].Constraints(), func(row exact.Vec) bool { return row.Dot(point).Sign() > 0 }) {
				return fmt.Errorf("the hull lacks %v", s)
			}
		}
		invariants++
		if d.IsProof {
			proofs++
		}
		if r.HasExactHull {
			hulls++
		}
		return nil
	})
	atLeast(t, "invariants", invariants, 40)
	atLeast(t, "proofs", proofs, 8)
	atLeast(t, "exact hulls", hulls, 8)
}

func TestDefinitionsAreInductive(t *testing.T) {
	forToys(t, 20, 3, func(_ *toy, source *model.Model) error {
		r, err := Run(limit.None(), source, Options{Base: 2})
		if err != nil {
			return err
		}
		if d := r.Define(limit.None()); d == nil || d.IsProof != r.IsSafe || escape(source, d) != "" {
			return fmt.Errorf("the definitions are %v", d)
		}
		return nil
	})
}

// The verdicts of probes, slices and invariants are held to search too, and do not depend on threads.
func TestVerdictsOnUnboundedSystems(t *testing.T) {
	var decided, open int
	forToys(t, 50, 0, func(y *toy, source *model.Model) error {
		var outcomes []string
		for _, threads := range []int{1, 2} {
			m := limit.New(t.Context(), limit.Settings{Threads: threads})
			r, err := Run(m, source, Options{Goal: []Goal{Verdict, Everything}[y.locations%2], Base: 2, budget: 3 << 20})
			if err != nil || r.IsSafe && slices.ContainsFunc(y.search(7), y.bad.isEnabled) || r.Trace != nil && !y.isRun(r.Trace) {
				return errors.Join(fmt.Errorf("safe: %t, with the trace %v", r.IsSafe, r.Trace), err)
			}
			outcomes = append(outcomes, fmt.Sprint(r.IsSafe, r.IsExact, r.HasExactHull, r.HasInvariant(), r.Trace))
			if r.HasVerdict() {
				decided++
			}
			if r.Stopped != nil {
				open++
			}
		}
		if outcomes[0] != outcomes[1] {
			return fmt.Errorf("one thread gives %s, and two %s", outcomes[0], outcomes[1])
		}
		return nil
	})
	atLeast(t, "verdicts", decided, 70)
	atLeast(t, "runs that spend their budget", open, 4)
}

func TestReplayRejectsWhatIsNoRun(t *testing.T) {
	s := read(t, "vars x rules x in [0, 99] -> x' = x + 2; init x = 0 target x >= 100")
	e := explored(s, 1<<20)
	if _, trace := newTrace(limit.None(), s, e.Violation); len(trace) != 3 || trace[1].Times.String() != "50" {
		t.Fatalf("got %v", trace)
	}
	for _, turns := range []int{0, 49, 51} {
		run := slices.Clone(e.Violation)
		run[1].U = exact.Vec{exact.NewInt(turns)}
		err := limit.Guard(func() error {
			newTrace(limit.None(), s, run)
			return nil
		})
		if !errors.Is(err, limit.ErrFault) {
			t.Errorf("%d turns: got %v", turns, err)
		}
	}
}

func TestAVisitAgreesWithTheExploration(t *testing.T) {
	forToys(t, 60, 7, func(y *toy, source *model.Model) error {
		m, e := limit.None(), explored(source, math.MaxInt)
		r := visit.Run(m, e.System)
		if r == nil || (r.Violation == nil) != (e.Violation == nil) || r.Violation != nil && !y.isRun(stepsOf(m, e.System, r.Violation)) {
			return fmt.Errorf("the visit gives %v", r)
		}
		for l, want := range e.Snapshot() {
			if !dfa.Equal(m, r.States[l], want) {
				return fmt.Errorf("the states at q%d differ", l)
			}
		}
		return nil
	})
}

func TestAClosureOfFormulasAgreesWithTheExploration(t *testing.T) {
	closed := 0
	forToys(t, 30, 4, func(y *toy, source *model.Model) error {
		m, e := limit.None(), explored(source, math.MaxInt)
		var r *closure.Result
		if m.Try(1<<21, func(m *limit.Meter) { r = closure.Run(m, source, e.WithLoops(), 1000) }); r == nil {
			return nil
		}
		closed++
		if (r.Violation == nil) != (e.Violation == nil) || r.Violation != nil && !y.isRun(stepsOf(m, e.System, r.Violation)) {
			return fmt.Errorf("the closure has the run %v", r.Violation)
		}
		for l, want := range e.Snapshot() {
			b := formula.NewBuilder(m)
			vars := b.NewIntegers(source.Dim(l))
			got := simplify.New(b, simplify.AllRules, simplify.ForAutomata).Lower(b.Import(r.Sets[l], formula.Terms(vars)))
			if !dfa.Equal(m, e.States(m, vars, got), want) {
				return fmt.Errorf("the states at q%d differ", l)
			}
		}
		return nil
	})
	atLeast(t, "systems", closed, 15)
}

// A visit hands on all the transitions, and those to a bad state have no image.
func TestRetracingPassesOverBadRules(t *testing.T) {
	forToys(t, 8, 3, func(_ *toy, source *model.Model) error {
		m := limit.None()
		r, err := Run(m, source, Options{Base: 2})
		if err != nil {
			return err
		}
		r.closure = r.system.Transitions
		d := &Definitions{Sets: r.retraced(m), IsProof: r.IsSafe}
		if d.Sets == nil || escape(source, d) != "" {
			return fmt.Errorf("the definitions are %v", d)
		}
		return nil
	})
}

func stepsOf(m *limit.Meter, s *transition.System, run []transition.Firing) []Step {
	_, steps := newTrace(m, s.Model, run)
	return steps
}

// Sets that a rule leads out of, or that hold a bad state, give no verdict, be they automata or formulas.
func TestSafetyIsCheckedAgainstTheRules(t *testing.T) {
	const counter = "vars x y rules x in [0, 9] -> x' = x + 2; init x = 0, y = 1 target x >= 11"
	m := limit.None()
	r, err := Run(m, read(t, counter), Options{Goal: Verdict, Base: 2})
	if err != nil || !r.IsSafe {
		t.Fatal(r, err)
	}
	for text, isSafe := range map[string]bool{
		counter: true, strings.Replace(counter, "11", "10", 1): false, strings.Replace(counter, "9", "10", 1): false,
		strings.Replace(counter, "y = 1", "y = 2", 1): false, strings.Replace(counter, ";", ", y' = y + 1;", 1): false,
	} {
		for _, formulas := range [][]*formula.Set{nil, r.Inductive(m)} {
			other := *r
			other.Model, other.formulas = read(t, text), formulas
			err := limit.Guard(func() error {
				other.confirmSafety(m)
				return nil
			})
			if isSafe != (err == nil) {
				t.Errorf("%s: got %v", text, err)
			}
		}
	}
}
