package synth

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Whatever has floors in one variable is written as intervals that have the same members, with no check to fall back
// on.
func TestIntervalsHaveTheSameMembers(t *testing.T) {
	written := 0
	for seed := range uint64(300) {
		r, m := rand.New(rand.NewPCG(seed, 3)), limit.None()
		w := newWriter(m, []string{"p"}, []automaton.Sort{[]automaton.Sort{automaton.Real, automaton.Integer}[seed%2]})
		x := w.vars[0].Term()
		ratio := func() exact.Rat { return exact.NewInt(r.IntN(7) - 3).Over(exact.NewInt(1 + r.IntN(3))) }
		atom := func() *formula.Formula {
			a := ratio()
			inner := w.Floor(x.Scale(a).Plus(ratio()))
			if r.IntN(2) == 0 {
				inner = inner.Sub(x.Scale(a))
			}
			term := w.Floor(inner.Scale(ratio())).Add(inner.Scale(ratio()))
			return w.Bound(term, formula.Relation(1+r.IntN(6)), ratio())
		}
		f := w.Or(w.And(atom(), atom()), w.And(atom(), atom()))
		parts := w.asIntervals(f)
		if parts == nil {
			continue
		}
		written++
		got := w.Or(parts...)
		for n := -1500; n <= 1500; n++ {
			at := exact.NewInt(n).Over(exact.NewInt(12 - 11*int(seed%2)))
			if value := func(*formula.Var) exact.Rat { return at }; got.Holds(value) != f.Holds(value) {
				t.Fatalf("seed %d: the intervals are wrong at %v", seed, at)
			}
		}
	}
	if written < 150 {
		t.Errorf("only %d sets were written", written)
	}
}
