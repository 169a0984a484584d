package automaton_test

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
	"github.com/autohull/autohull/internal/testkit/solving"
)

// The reference is the product with the automaton of the point.
func TestAcceptsAgreesWithAProduct(t *testing.T) {
	r, m, verdicts := rand.New(rand.NewPCG(1, 0)), limit.None(), map[bool]int{}
	for range 150 {
		a := random.Automaton(r)
		if a.IsEmpty() || a.Dim == 0 {
			continue
		}
		acceptor, b := a.Acceptor(m), formula.NewBuilder(m)
		for k := range 6 {
			point, terms := a.Member(m), make([]formula.Term, a.Dim)
			if k > 0 {
				i := r.IntN(a.Dim)
				point[i] = point[i].Add(exact.NewInt(r.IntN(9) - 4).Over(exact.NewInt([]int{1, 1, a.Base, 3}[r.IntN(4)])))
			}
			for i, x := range point {
				terms[i] = formula.Constant(x)
			}
			set := formula.NewSet(automaton.DefaultNames(0), nil, b.Member(a.Graph, terms))
			set.Base = a.Base
			member, err := solving.Via(solve.Automaton).Member(set)
			if got := acceptor.Accepts(m, point); err != nil || got != (member != nil) {
				t.Fatalf("at %v: got %v, %v", point, got, err)
			}
			verdicts[member != nil]++
		}
	}
	if min(verdicts[true], verdicts[false]) < 100 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}
