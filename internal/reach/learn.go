package reach

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Loops are learned from runs, and not enumerated. Resets, transfers and swaps become translations
// once their cycle is taken often enough, and a loop can be part of a longer cycle, which nests them.

const (
	runsPerRound = 3
	firstLength  = 12 // of a run, which grows by 2 with each round
	mostLength   = 48
	mostCycle    = 16 // pieces
	mostAsked    = 12 // questions for the solver, in one run
	mostImages   = 2  // of loops on trial, in one run
	// A loop may take so many steps to apply, and so many for each state. Both grow with each that is refused.
	loopSteps, loopStepsPerState = 1 << 21, 2000
	trialTurns                   = 6 // a loop on trial must add states by taking at least so many
)

// usefulTurns are numbers of turns. One of them must lead to a new state for a loop to be kept.
var usefulTurns = []int{2, 3, 5, 9, 40, 1000}

type learner struct {
	random        *rand.Rand // with a fixed seed
	tried         map[string]bool
	failures      int // the rounds in a row in which nothing was learned
	resumes       int // the round in which to try again
	refused       int // loops, as too costly
	asked, images int // in this run
}

func newLearner() learner {
	return learner{random: rand.New(rand.NewPCG(1, 0)), tried: map[string]bool{}}
}

// learn tries the cycles of runs to some of the states that this round has added. The more often that fails, the less often it is done.
func (e *explorer) learn() {
	if e.round < e.resumes || len(e.recent) == 0 {
		return
	}
	e.failures++
	recent := slices.Clone(e.recent)
	for i := range runsPerRound {
		v := recent[e.random.IntN(len(recent))]
		added := dfa.And(e.meter, v.states, dfa.Not(v.previous))
		state := added.Sample(e.meter, e.random, 3*i, e.Dim(v.location))
		if loop := e.loopIn(e.runTo(v.location, state, min(firstLength+2*e.round, mostLength))); loop != nil {
			e.learned, e.failures = append(e.learned, loop), 0
		}
	}
	e.resumes = e.round + 1 + e.failures*e.failures/8
}

// loopIn returns the shortest cycle of a run that repeats usefully, as a loop that has been applied, or nil.
func (e *explorer) loopIn(run []link) *mover {
	e.asked, e.images = 0, 0
	for length := 1; length <= min(len(run), mostCycle); length++ {
		for start := len(run) - length; start >= 0; start-- {
			c := cycle(run[start : start+length])
			if c[0].from != c[length-1].to || length == 1 && c[0].loop != nil {
				continue
			}
			if p := e.loopOf(c.shortened(e.meter)); p != nil {
				return p
			}
		}
	}
	return nil
}

// A cycle is a part of a run that ends at the location where it starts.
type cycle []link

func (c cycle) inputs() (u exact.Vec) {
	for _, l := range c {
		u = append(u, l.u...)
	}
	return u
}

// turn returns where the cycle leads from a state with some inputs, or nil.
func (c cycle) turn(m *limit.Meter, x, u exact.Vec) exact.Vec {
	for i := 0; i < len(c) && x != nil; i++ {
		m.Spend(limit.ScanCost(c[i].width() * (len(c[i].update) + len(c[i].inequalities))))
		x, _ = c[i].fire(x, u[:c[i].inputs])
		u = u[c[i].inputs:]
	}
	return x
}

// shortened returns the cycle with one turn for each inner loop that need not have more. The count
// that a run happens to have would only make large coefficients.
func (c cycle) shortened(m *limit.Meter) cycle {
	for i, l := range c {
		if l.loop == nil || l.u.Last().IsOne() {
			continue
		}
		z := slices.Clone(c)
		z[i].u = l.u.Linear().With(one)
		if next := z.turn(m, z[0].x, z.inputs()); next != nil && next.Cmp(z[0].x) != 0 {
			z[len(z)-1].next, c = next, z
		}
	}
	return c
}

func (c cycle) piece(m *limit.Meter) *piece {
	p := c[0].piece
	for _, l := range c[1:] {
		m.Spend(p.width() * l.width() * len(l.update))
		p = p.then(l.piece) // not nil, as the run satisfies it
	}
	return p
}

// A pattern says that a cycle goes on from a state with some inputs, and that each turn adds d to the one and e to the others.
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
	key := g.d.Key() + g.e.Key()
	for _, l := range g.cycle {
		key += fmt.Sprintf("%p", l.piece)
	}
	return key
}

// loopOf returns a useful loop of a cycle, or nil. It first takes the cycle again with the same inputs. If
// that is no translation, it asks for inputs with which the cycle adds the same as it did.
func (e *explorer) loopOf(c cycle) *mover {
	first, second, u := c[0].x, c[len(c)-1].next, c.inputs()
	g := pattern{c, first, u, second.Minus(one, first), make(exact.Vec, len(u))}
	if third := c.turn(e.meter, second, u); third != nil && third.Minus(one, second).Cmp(g.d) != 0 {
		if p := e.useful(pattern{c, second, u, third.Minus(one, second), g.e}); p != nil {
			return p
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
		later := c.piece(e.meter).inputsBetween(e.meter, second, second.Minus(one.Neg(), g.d))
		if later == nil {
			return nil
		}
		g.e = later.Minus(one, u)
	}
	return e.useful(g)
}

// leadsOut reports whether so many turns would lead to a new state.
func (e *explorer) leadsOut(g pattern, turns int) bool {
	return !e.states(g.cycle[0].from).Contains(e.meter, g.x.Minus(exact.NewInt(-turns), g.d))
}

// useful applies and returns the loop of a pattern, if that is new, affordable, and leads to new states: from
// the state of the pattern, or for the first few patterns of a run, from any.
func (e *explorer) useful(g pattern) *mover {
	if g.d.IsZero() || !g.holdsAt(e.meter, 1) || e.tried[g.key()] {
		return nil
	}
	isUseful := slices.ContainsFunc(usefulTurns, func(k int) bool { return g.holdsAt(e.meter, k-1) && e.leadsOut(g, k) })
	if !isUseful && e.images == mostImages {
		return nil
	}
	loop := &mover{piece: g.piece(e.meter).repeated(g.d, g.e)}
	if loop.piece == nil {
		return nil
	}
	whole := e.meter
	steps := (loopSteps + loopStepsPerState*e.states(loop.from).Len()) * (1 + e.refused*e.refused/4)
	isAffordable := whole.Try(steps, func(m *limit.Meter) {
		defer func() { e.meter = whole }()
		e.meter = m
		if !isUseful {
			e.images++
			isUseful = e.addsAfterManyTurns(loop.piece)
		}
		if isUseful {
			e.apply(loop)
		}
	})
	if !isAffordable {
		e.refused, e.images = e.refused+1, mostImages
	}
	// What is of no use now may be with later states.
	e.tried[g.key()] = isAffordable && (isUseful || e.random.IntN(2) == 0)
	if !isAffordable || !isUseful {
		return nil
	}
	return loop
}

// addsAfterManyTurns reports whether a loop leads to a new state in trialTurns turns or more.
func (e *explorer) addsAfterManyTurns(loop *piece) bool {
	long := *loop
	long.inequalities = append(slices.Clip(loop.inequalities), exact.Unit(loop.width()-1, loop.width()-2).Neg().With(exact.NewInt(trialTurns)))
	return e.isNew(loop.to, long.relation(e.meter, e.base).image(e.meter, e.states(loop.from)))
}
