// Package policy solves discounted games for one player, who goes from state to state and collects gains.
//
// A policy chooses one move at each state, and so one simple lasso from each. Its values satisfy
//
//	V(q) = gain + V(q′),  with V(q′) divided by the base after a move that is discounted.
//
// Howard's iteration finds a best policy. Each round raises some value and lowers none, and there are
// finitely many policies. One that no move improves is best, since every cycle has a discounted move.
package policy

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

type state = automaton.State

// A Number is an element of an ordered field. The zero value is 0.
type Number[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Quo(T) T
	Cmp(T) int
}

// A Payoff is what a move collects, and whether it divides all later gains by the base.
type Payoff[T any] struct {
	Gain         T
	IsDiscounted bool
}

// A Game is played on some states. It ends at a state that has no move.
type Game[T Number[T]] struct {
	Meter          *limit.Meter
	Cost           func(T) int // the steps of one sum or product
	States         state       // how many
	Moves          func(state) []automaton.Edge
	Payoffs        []Payoff[T] // by letter
	Base, Discount T           // above 1, and its inverse

	// Float, unless it is nil, gives about the value of a number. A large game is then first solved in floats, whose
	// policy is as a rule the best, and needs only one round of exact work to be sure of that.
	Float func(T) float64

	choices []automaton.Edge // both by state
	values  []T
}

// stop is the choice at a state that has no move.
var stop = automaton.Edge{To: -1}

// Solve finds a best policy.
func (g *Game[T]) Solve() {
	g.choices, g.values = slices.Repeat([]automaton.Edge{stop}, int(g.States)), make([]T, g.States)
	for q := range g.States {
		if moves := g.Moves(q); len(moves) > 0 {
			g.choices[q] = moves[0]
		}
	}
	if g.Float != nil && len(g.choices) >= guessFrom {
		g.guess()
	}
	for isBetter := true; isBetter; {
		Unwind(automaton.Component{End: g.States}, g.next, g.valueCycle, g.value)
		isBetter = false
		for q := g.States - 1; q >= 0; q-- {
			isBetter = g.improve(q, g.Moves(q)) || isBetter
		}
	}
}

// guessFrom is the number of states from which floats pay.
const guessFrom = 64

// guess chooses the moves that are best after some rounds of value iteration in floats.
func (g *Game[T]) guess() {
	const rounds = 32
	gains, factors := make([]float64, len(g.Payoffs)), slices.Repeat([]float64{1}, len(g.Payoffs))
	discount, values := g.Float(g.Discount), make([]float64, g.States)
	for id, payoff := range g.Payoffs {
		if gains[id] = g.Float(payoff.Gain); payoff.IsDiscounted {
			factors[id] = discount
		}
	}
	for range rounds {
		for q := g.States - 1; q >= 0; q-- {
			moves := g.Moves(q)
			g.Meter.Spend(len(moves) / 2)
			best := values[q]
			for i, move := range moves {
				if worth := gains[move.Letter] + factors[move.Letter]*values[move.To]; i == 0 || worth > best {
					g.choices[q], best = move, worth
				}
			}
			values[q] = best
		}
	}
}

// Value returns the most that can be collected from q.
func (g *Game[T]) Value(q state) T { return g.values[q] }

// Worth returns what a move collects, with all that the policy does after it.
func (g *Game[T]) Worth(move automaton.Edge) T {
	later, payoff := g.Value(move.To), &g.Payoffs[move.Letter]
	g.Meter.Spend(g.Cost(later))
	if payoff.IsDiscounted {
		later = later.Mul(g.Discount)
	}
	return later.Add(payoff.Gain)
}

// IsBest reports whether a move from q keeps its value.
func (g *Game[T]) IsBest(q state, move automaton.Edge) bool {
	return g.Worth(move).Cmp(g.Value(q)) == 0
}

// Lasso returns the letters of the policy's moves from q, which must go on for ever.
func (g *Game[T]) Lasso(q state) (stem, loop []int32) {
	return Lasso(q, func(q state) (int32, state) { return g.choices[q].Letter, g.next(q) })
}

func (g *Game[T]) next(q state) state { return g.choices[q].To }

// improve gives q the best of some moves, and reports whether that raised its value.
func (g *Game[T]) improve(q state, moves []automaton.Edge) (isBetter bool) {
	for _, move := range moves {
		if worth := g.Worth(move); worth.Cmp(g.Value(q)) > 0 {
			g.choices[q], g.values[q] = move, worth
			isBetter = true
		}
	}
	return isBetter
}

// value sets the value of q from that of the next state.
func (g *Game[T]) value(q state) {
	if move := g.choices[q]; move != stop {
		g.values[q] = g.Worth(move)
	}
}

// valueCycle sets the value at the first state of a cycle of the policy. With k discounted moves it
// solves baseᵏ·V = sum + V, where sum has the gains times powers of the base. So whole numbers stay whole.
func (g *Game[T]) valueCycle(cycle []state) {
	var sum T
	one := g.Base.Mul(g.Discount)
	power := one
	for _, q := range cycle {
		g.Meter.Spend(g.Cost(power))
		payoff := &g.Payoffs[g.choices[q].Letter]
		sum = sum.Add(payoff.Gain)
		if payoff.IsDiscounted {
			sum, power = sum.Mul(g.Base), power.Mul(g.Base)
		}
	}
	g.values[cycle[0]] = sum.Quo(power.Sub(one))
}

// Unwind visits the states of c, each after its next unless that lies outside. Where they form a cycle, it
// first passes that to cut, which must not keep it, and then visits them as if its first state had been visited.
func Unwind(c automaton.Component, next func(state) state, cut func(cycle []state), visit func(state)) {
	isMet := make([]bool, c.End-c.Start)
	var path []state
	for start := c.Start; start < c.End; start++ {
		q := start
		for path = path[:0]; c.Start <= q && q < c.End && !isMet[q-c.Start]; q = next(q) {
			isMet[q-c.Start], path = true, append(path, q)
		}
		if i := slices.Index(path, q); i >= 0 {
			cut(path[i:])
		}
		for _, q := range slices.Backward(path) {
			visit(q)
		}
	}
}

// Lasso takes one step after another from q until it meets a state again.
// It returns the labels of the steps before that state, and of those round to it.
func Lasso[S comparable, L any](q S, step func(S) (label L, next S)) (stem, loop []L) {
	met := map[S]int{}
	for {
		if i, again := met[q]; again {
			return stem[:i:i], stem[i:]
		}
		met[q] = len(stem)
		label, next := step(q)
		stem, q = append(stem, label), next
	}
}
