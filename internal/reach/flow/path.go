package flow

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Path is what an engine has taken from the root: jumps and delays, and loops.
type Path []Leg

// A Leg is a jump, or else a loop.
type Leg struct {
	Jump
	Loop *Loop
}

// With returns p with a jump, then a loop unless that is nil, and then the delay that follows at once.
func (p Path) With(j Jump, loop *Loop) Path {
	if p = append(p, Leg{Jump: j}); loop != nil {
		p = append(p, Leg{Jump{To: j.To}, loop})
	}
	if legs := j.Legs(); len(legs) > 1 {
		p = append(p, Leg{Jump: legs[1]})
	}
	return p
}

// A Firing is a leg of a run, and the state that it ends in. Inside a loop its numbers are affine in the turn.
type Firing struct {
	Jump
	State []Line
	Delay Line

	Times exact.Int // of a loop
	Start []Line    // the state at each of its turns
	Body  []Firing
}

// A Line is First + i·Step at the turn i, from 0.
type Line struct{ First, Step exact.Rat }

// Run returns one along a path from the root, or nil if there is none.
func (p Path) Run(m *limit.Meter, root *Place) []Firing {
	states, inputs := p.solve(m, root.Dim, nil, nil)
	if states == nil {
		return nil
	}
	run := p.firings(states, inputs, states, inputs, exact.NewInt(1))
	for i, leg := range p {
		if leg.Loop == nil {
			continue
		}
		from, to, times := states[i-1], states[i], inputs[i].Num()
		if !leg.Loop.IsCounted {
			times = leg.Loop.fewTurns(m, from, to)
		}
		start := lines(from, to, times)
		at := func(turn exact.Int) []exact.Rat {
			return lists.Map(start, func(x Line) exact.Rat { return x.First.Add(x.Step.Mul(turn.Rat())) })
		}
		// The body is convex, so what lies between its first turn and its last is a turn too.
		body, last := Path(lists.Map(leg.Loop.Body, func(j Jump) Leg { return Leg{Jump: j} })), times.Sub(exact.NewInt(1))
		firstStates, firstInputs := body.solve(m, len(from), from, at(exact.NewInt(1)))
		lastStates, lastInputs := body.solve(m, len(from), at(last), to)
		if firstStates == nil || lastStates == nil {
			panic(&limit.Fault{Message: "a loop that was accelerated cannot be taken"})
		}
		run[i].Times, run[i].Start = times, start
		run[i].Body = body.firings(firstStates, firstInputs, lastStates, lastInputs, last)
	}
	return run
}

// firings returns those of the legs of p, given their numbers at the turn 0 and at a later one.
func (p Path) firings(states [][]exact.Rat, inputs []exact.Rat, later [][]exact.Rat, laterInputs []exact.Rat,
	turn exact.Int,
) (run []Firing) {
	delays := lines(inputs, laterInputs, turn)
	for i, leg := range p {
		run = append(run, Firing{Jump: leg.Jump, State: lines(states[i], later[i], turn)})
		if leg.Loop == nil && leg.IsDelay {
			run[i].Delay = delays[i]
		}
	}
	return run
}

// lines returns those that lead from one vector to another in so many turns.
func lines(from, to []exact.Rat, turns exact.Int) []Line {
	z := make([]Line, len(from))
	for i := range z {
		if z[i].First = from[i]; !turns.IsZero() {
			z[i].Step = to[i].Sub(from[i]).Quo(turns.Rat())
		}
	}
	return z
}

// solve returns the state after each leg and its first input, or nil if there are none. The first state has a
// dimension. It and the last are given, or else nil.
func (p Path) solve(m *limit.Meter, dim int, from, to []exact.Rat) (states [][]exact.Rat, inputs []exact.Rat) {
	s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
	reals := func(n int) []formula.Term {
		return lists.Map(lists.Indices(n), func(int) formula.Term { return s.NewVar(true).Term() })
	}
	state := reals(dim)
	conjuncts := []*formula.Formula{s.At(state[:len(from)], from)}
	var all [][]formula.Term
	var firsts []formula.Term
	for _, leg := range p {
		r, isCounted := leg.Turns()
		u := append(reals(r.Inputs), formula.Term{})
		if isCounted {
			u[0] = s.NewVar(false).Term()
		}
		guard, next := r.On(s.Builder, slices.Concat(state, u[:r.Inputs]))
		if conjuncts = append(conjuncts, guard); leg.To != nil {
			state = next[len(next)-leg.To.Dim:]
			for i, t := range state { // so that the terms of a long path stay short
				if len(t.Monomials) > 2 {
					state[i] = s.NewVar(true).Term()
					conjuncts = append(conjuncts, s.Compare(state[i], formula.Equal, t))
				}
			}
			conjuncts = append(conjuncts, leg.To.Invariant.On(s.Builder, state))
		}
		all, firsts = append(all, state), append(firsts, u[0])
	}
	conjuncts = append(conjuncts, s.At(state[:len(to)], to))
	point := search.New(s, simplify.Problem{Formula: s.And(conjuncts...)}).Satisfy(m)
	if point == nil {
		return nil, nil
	}
	values := func(terms []formula.Term) []exact.Rat {
		return lists.Map(terms, func(t formula.Term) exact.Rat { return t.At(point) })
	}
	return lists.Map(all, values), values(firsts)
}

// Turns returns the relation of a leg, and whether that counts the turns of a loop.
func (l Leg) Turns() (_ *convex.Relation, isCounted bool) {
	if l.Loop != nil {
		return l.Loop.Relation, l.Loop.IsCounted
	}
	return l.Relation, false
}
