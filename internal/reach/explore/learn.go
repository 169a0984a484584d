package explore

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// Loops are learned from runs, and not enumerated. Resets, transfers and swaps become translations
// once their cycle is taken often enough, and a loop can be part of a longer cycle, which nests them.

const (
	mostCycle   = 16            // transitions, as the coefficients of a sequence grow with each
	firstLength = 12            // of a run, each firing of which costs a preimage. It grows by two with each round,
	mostLength  = 3 * mostCycle // until it can hold three turns of any cycle
	mostAsked   = 12            // questions for the solver in one run, which has hundreds of cycles
	mostImages  = 2             // of loops on trial in one run, as each must be compiled
	trialTurns  = 6             // a loop on trial must add states in at least so many; rounds soon give fewer

	// A loop may take so many steps to apply, and so many for each state, so that none holds up the rounds.
	loopSteps, loopStepsPerState = 1 << 21, 2000
	// After n refusals it may take 1 + n²/refusalScale times as many, as perhaps no cheap loop will do.
	refusalScale = 4
	// After n vain rounds, learning rests for n²/failureScale, so that it costs little where there are no loops.
	failureScale = 8
)

var (
	// sampleDigits has, for each run of a round, how many digits of its end are drawn: it is near, and then further.
	sampleDigits = []int{0, 3, 6}
	// usefulTurns are numbers of turns. One of them must lead to a new state for a loop to be kept.
	usefulTurns = []int{2, 3, 5, 9, 40, 1000}
	one         = exact.NewInt(1)
)

type learner struct {
	random        *rand.Rand // with a fixed seed
	tried         map[string]bool
	failures      int // the rounds in a row in which nothing was learned
	resumes       int // the round in which to try again
	refused       int // loops, as too costly
	asked, images int // in this run
}

// learn tries the cycles of runs to some of the states that this round has added.
func (e *Explorer) learn() {
	if e.round < e.resumes || len(e.recent) == 0 {
		return
	}
	e.failures++
	recent := slices.Clone(e.recent)
	for _, digits := range sampleDigits {
		z := recent[e.random.IntN(len(recent))]
		added := dfa.And(e.meter, z.states, dfa.Not(z.previous))
		state := added.Sample(e.meter, e.random, digits, e.Dim(z.by.To))
		if loop := e.loopIn(e.runTo(z.by.To, state, min(firstLength+2*e.round, mostLength))); loop != nil {
			e.learned = append(e.learned, loop)
			e.failures = 0
		}
	}
	e.resumes = e.round + 1 + e.failures*e.failures/failureScale
}

// loopIn returns the shortest cycle of a run that repeats usefully, as a loop that has been applied, or nil.
func (e *Explorer) loopIn(run []transition.Firing) *operator {
	e.asked, e.images = 0, 0
	for length := 1; length <= min(len(run), mostCycle); length++ {
		for start := len(run) - length; start >= 0; start-- {
			c := cycle(run[start : start+length])
			if c[0].From != c[length-1].To || length == 1 && c[0].Loop != nil {
				continue
			}
			if loop := e.loopOf(c.shortened(e.meter)); loop != nil {
				return loop
			}
		}
	}
	return nil
}

// A cycle is a stretch of a run that ends at the location where it starts.
type cycle []transition.Firing

func (c cycle) inputs() (u exact.Vec) {
	for _, f := range c {
		u = append(u, f.U...)
	}
	return u
}

// turn returns where the cycle leads from a state with some inputs, or nil.
func (c cycle) turn(m *limit.Meter, x, u exact.Vec) exact.Vec {
	for i := 0; i < len(c) && x != nil; i++ {
		m.Spend(limit.ScanCost((c[i].Dim + 1) * (len(c[i].Update) + len(c[i].Inequalities))))
		x, _ = c[i].Fire(x, u[:c[i].Inputs()])
		u = u[c[i].Inputs():]
	}
	return x
}

// shortened returns the cycle with one turn for each inner loop that need not have more. The count
// that a run happens to have would only make large coefficients.
func (c cycle) shortened(m *limit.Meter) cycle {
	for i, f := range c {
		if f.Loop == nil || f.U.Last().IsOne() {
			continue
		}
		z := slices.Clone(c)
		z[i].U = f.U.Linear().With(one)
		if next := z.turn(m, z[0].X, z.inputs()); next != nil && next.Cmp(z[0].X) != 0 {
			z[len(z)-1].Next = next
			c = z
		}
	}
	return c
}

func (c cycle) sequence(m *limit.Meter) *transition.Transition {
	t := c[0].Transition
	for _, f := range c[1:] {
		m.Spend((t.Dim + 1) * (f.Dim + 1) * len(f.Update))
		t = t.Then(f.Transition) // not nil, as the run satisfies it
	}
	return t
}

// A pattern says that a cycle goes on from the state x with the inputs u, and that each turn adds d and e to those.
type pattern struct {
	cycle
	x, u, d, e exact.Vec
}

// holdsAt reports whether the pattern holds at a turn, from 0. If it does at two, it does at all between them.
func (g pattern) holdsAt(m *limit.Meter, turn int) bool {
	back := exact.NewInt(-turn)
	x := g.x.Minus(back, g.d)
	next := g.turn(m, x, g.u.Minus(back, g.e))
	return next != nil && next.Minus(one, x).Cmp(g.d) == 0
}

func (g pattern) key() string {
	key := slices.Concat(exact.Vec{exact.NewInt(len(g.cycle))}, g.d, g.e)
	for _, f := range g.cycle {
		key = append(key, exact.NewInt(f.Number))
	}
	return key.Key()
}

// loopOf returns a useful loop of a cycle, or nil. It first takes the cycle again with the same inputs. If
// that is no translation, it asks for inputs with which the cycle adds the same as it did.
func (e *Explorer) loopOf(c cycle) *operator {
	first, second := c[0].X, c[len(c)-1].Next
	u := c.inputs()
	g := pattern{cycle: c, x: first, u: u, d: second.Minus(one, first), e: make(exact.Vec, len(u))}
	if third := c.turn(e.meter, second, u); third != nil && third.Minus(one, second).Cmp(g.d) != 0 {
		if loop := e.useful(pattern{cycle: c, x: second, u: u, d: third.Minus(one, second), e: g.e}); loop != nil {
			return loop
		}
	}
	if g.d.IsZero() {
		return nil
	}
	if len(u) > 0 && !g.holdsAt(e.meter, 1) {
		if e.asked == mostAsked || !slices.ContainsFunc(usefulTurns, func(k int) bool { return e.leadsOut(g, k) }) {
			return nil
		}
		e.asked++
		later := c.sequence(e.meter).InputsBetween(e.meter, second, second.Minus(one.Neg(), g.d))
		if later == nil {
			return nil
		}
		g.e = later.Minus(one, u)
	}
	return e.useful(g)
}

// leadsOut reports whether so many turns would lead to a new state.
func (e *Explorer) leadsOut(g pattern, turns int) bool {
	return !e.states(g.cycle[0].From).Contains(e.meter, g.x.Minus(exact.NewInt(-turns), g.d))
}

// useful applies and returns the loop of a pattern, if that is new, affordable, and leads to new states: from
// the state of the pattern, or for the first few patterns of a run, from any.
func (e *Explorer) useful(g pattern) *operator {
	if g.d.IsZero() || !g.holdsAt(e.meter, 1) || e.tried[g.key()] {
		return nil
	}
	isUseful := slices.ContainsFunc(usefulTurns, func(k int) bool { return g.holdsAt(e.meter, k-1) && e.leadsOut(g, k) })
	if !isUseful && e.images == mostImages {
		return nil
	}
	t := g.sequence(e.meter).Accelerated(g.d, g.e)
	if t == nil {
		return nil
	}
	loop, whole := e.newOperator(t), e.meter
	steps := (loopSteps + loopStepsPerState*e.states(t.From).Len()) * (1 + e.refused*e.refused/refusalScale)
	isAffordable := whole.Try(steps, func(m *limit.Meter) {
		defer func() { e.meter = whole }()
		e.meter = m
		if !isUseful {
			e.images++
			isUseful = e.addsAfterManyTurns(*t)
		}
		if isUseful {
			e.apply(loop)
		}
	})
	if !isAffordable {
		e.refused++
		e.images = mostImages
		return nil
	}
	e.tried[g.key()] = isUseful || e.random.IntN(2) == 0 // what is of no use now may be with later states
	if !isUseful {
		return nil
	}
	return loop
}

// addsAfterManyTurns reports whether a loop leads to a new state in trialTurns turns or more.
func (e *Explorer) addsAfterManyTurns(loop transition.Transition) bool {
	loop.Cell = loop.Clone()
	loop.Append(exact.Unit(loop.Dim, loop.Dim-1).Neg().With(exact.NewInt(trialTurns)), cell.LessEq)
	return e.isNew(loop.To, e.Compile(e.meter, &loop).Image(e.meter, e.states(loop.From)))
}
