package sweep

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// BenchmarkFractions asks about sets of reals in [0, 1] whose fractions have many states, with two edges from each.
func BenchmarkFractions(b *testing.B) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for _, c := range []struct {
		name   string
		states int
		next   func(q, states int) int
	}{
		{"tangle", 50_000, func(_, states int) int { return r.IntN(states) }},
		{"acyclic", 50_000, func(q, states int) int { return min(q+1+r.IntN(2000), states-1) }},
		{"ring", 3000, func(q, states int) int { return (q + 1) % states }},
	} {
		builder := automaton.NewBuilder(m, 2, 1)
		digit := func(d int32) int32 { return builder.Letter(automaton.Span{Low: d, High: d}) }
		start := automaton.State(c.states)
		builder.Initial(start)
		builder.Edge(start, digit(0), start+1)
		builder.Edge(start+1, builder.Letter(), start+2)
		builder.Edge(start+2, builder.Letter(), 0)
		for i := range 2 * c.states {
			builder.Accept(automaton.State(i / 2))
			builder.Edge(automaton.State(i/2), digit(r.Int32N(2)), automaton.State(c.next(i/2, c.states)))
		}
		g, err := builder.Infinite(true)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(c.name, func(b *testing.B) {
			for o := New(g); b.Loop(); {
				o.Furthest(m, exact.NewVec(3), nil)
			}
		})
	}
}
