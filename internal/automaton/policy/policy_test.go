package policy

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// someGame returns a game whose moves are discounted unless they lead to a later state. A few states have no move.
func someGame(r *rand.Rand) *Game[exact.Rat] {
	base := exact.NewInt(3).Over(exact.NewInt(1 + r.IntN(2)))
	g := &Game[exact.Rat]{Meter: limit.None(), Cost: func(exact.Rat) int { return 1 }, States: state(1 + r.IntN(12))}
	g.Base, g.Discount = base, exact.NewRat(1).Quo(base)
	if r.IntN(8) == 0 { // floats guess, rightly or not
		g.States += guessFrom
		g.Float = []func(exact.Rat) float64{exact.Rat.Float, func(exact.Rat) float64 { return r.Float64() }}[r.IntN(2)]
	}
	moves := make([][]automaton.Edge, g.States)
	for q := range g.States {
		for range r.IntN(5) {
			move := automaton.Edge{To: state(r.IntN(int(g.States))), Letter: int32(len(g.Payoffs))}
			payoff := Payoff[exact.Rat]{exact.NewRat(r.IntN(11) - 5), move.To <= q || r.IntN(2) == 0}
			moves[q], g.Payoffs = append(moves[q], move), append(g.Payoffs, payoff)
		}
	}
	g.Moves = func(q state) []automaton.Edge { return moves[q] }
	return g
}

// Bellman's equations have just one solution, so it is enough to check them.
func TestValuesSolveBellmansEquations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for round := range 1000 {
		g := someGame(r)
		g.Solve()
		for q := range g.States {
			var best exact.Rat
			for i, move := range g.Moves(q) {
				worth := g.Value(move.To)
				if g.Payoffs[move.Letter].IsDiscounted {
					worth = worth.Quo(g.Base)
				}
				if worth = worth.Add(g.Payoffs[move.Letter].Gain); i == 0 || worth.Cmp(best) > 0 {
					best = worth
				}
			}
			if g.Value(q).Cmp(best) != 0 {
				t.Fatalf("game %d: state %d has the value %v, and its best move %v", round, q, g.Value(q), best)
			}
			if move := g.choices[q]; move != stop && !g.IsBest(q, move) {
				t.Fatalf("game %d: the policy's move from %d is not the best", round, q)
			}
		}
	}
}

func TestLassoSplitsAtTheFirstRepeat(t *testing.T) {
	next := []int{1, 2, 3, 4, 2}
	stem, loop := Lasso(0, func(q int) (int, int) { return q, next[q] })
	if !slices.Equal(stem, []int{0, 1}) || !slices.Equal(loop, []int{2, 3, 4}) {
		t.Errorf("got %v and %v", stem, loop)
	}
}
