package automaton_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// checkInvariant checks that the components are in topological order, and that every state lives.
func checkInvariant(t *testing.T, g *automaton.Graph) {
	t.Helper()
	var next automaton.State
	for _, c := range g.Components {
		if c.Start != next || c.Start < g.Fraction && c.End > g.Fraction {
			t.Fatalf("the component %v is out of place in %+v", c, *g)
		}
		next = c.End
		for q := c.Start; q < c.End; q++ {
			leadsBack := func(e automaton.Edge) bool { return e.To < c.Start || !c.Cyclic && e.To <= q }
			if slices.ContainsFunc(g.Out(q), leadsBack) {
				t.Fatalf("state %d leads back in %+v", q, *g)
			}
			if _, end := g.Path([]automaton.State{q}, func(p automaton.State) bool { return g.Accepting[p] }); end < 0 {
				t.Fatalf("state %d is dead in %+v", q, *g)
			}
		}
	}
	if int(next) != g.Len() {
		t.Fatalf("the components have %d of %d states", next, g.Len())
	}
}

func TestEveryConstructionKeepsTheInvariant(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 500 {
		g := random.Automaton(r).Graph
		checkInvariant(t, g)
		serial := g.Serial(m)
		for _, derived := range []*automaton.Graph{serial, g.Buchi(m)} {
			checkInvariant(t, derived)
			if derived.IsEmpty() != g.IsEmpty() {
				t.Fatalf("emptiness has changed for %+v", *g)
			}
		}
		isLong := func(e automaton.Edge) bool { return len(serial.Letters[e.Letter].Digits) > 1 }
		if slices.ContainsFunc(serial.Edges, isLong) {
			t.Fatalf("a serial edge has several digits in %+v", *serial)
		}
	}
}

func TestEncodingsGiveAWordItsValue(t *testing.T) {
	for code, want := range map[automaton.Encoding]string{
		{}:                                 "[123]",
		{LeastFirst: true}:                 "[321]",
		{Negative: true}:                   "[83]",
		{LeastFirst: true, Negative: true}: "[281]",
	} {
		b := automaton.NewBuilder(limit.None(), 10, 1)
		b.Initial(0)
		b.Accept(3)
		for q := range automaton.State(3) {
			b.Edge(q, b.Letter(automaton.Span{Low: int32(q) + 1, High: int32(q) + 1}), q+1)
		}
		if got := fmt.Sprint(b.Finite(code).Member(limit.None())); got != want {
			t.Errorf("%+v: got %s, want %s", code, got, want)
		}
	}
}

func TestAWordOfTheWrongShapeIsRefused(t *testing.T) {
	b := automaton.NewBuilder(limit.None(), 2, 1)
	b.Initial(0)
	b.Accept(0)
	b.Edge(0, b.Letter(), 0)
	if _, err := b.Infinite(true); err == nil {
		t.Error("a word of stars was taken")
	}
}
