package symmetry

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/lp/mip"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// packing puts items into equal bins.
func packing(r *rand.Rand, items, bins int) (p *program.Program, objective []simplex.Term) {
	p = &program.Program{IsReal: make([]bool, items*bins)}
	atMost := func(most int, form ...simplex.Term) {
		p.Rows = append(p.Rows, program.Row{Form: form, Bound: [2]*simplex.Value{{}, {Real: exact.NewRat(most)}}})
	}
	loads := make([][]simplex.Term, bins)
	for i := range items {
		var once []simplex.Term
		weight, value := exact.NewInt(1+r.IntN(4)), exact.NewInt(1+r.IntN(3))
		for b := range bins {
			x := simplex.Term{Var: simplex.Var(i*bins + b), Coef: exact.NewInt(1)}
			atMost(1, x)
			once, loads[b] = append(once, x), append(loads[b], simplex.Term{Var: x.Var, Coef: weight})
			objective = append(objective, simplex.Term{Var: x.Var, Coef: value})
		}
		atMost(1, once...)
	}
	for _, load := range loads {
		atMost(4+r.IntN(10)/9, load...)
	}
	return p, objective
}

func TestBreakersKeepTheOptimumAndDropSolutions(t *testing.T) {
	r, before, after := rand.New(rand.NewPCG(1, 0)), 0, 0
	for seed := range 40 {
		p, objective := packing(r, 2+r.IntN(3), 2+r.IntN(2))
		all := random.Solutions(p, 1)
		p = Find(limit.None(), p, objective).Ordered(p)
		kept := lists.Filter(all, func(x []simplex.Value) bool { return random.Satisfies(p, x) })
		if got, want := random.Best(objective, kept...), random.Best(objective, all...); got == nil || got.Cmp(*want) != 0 {
			t.Fatalf("program %d: the optimum is %v, and was %v", seed, got, want)
		}
		before, after = before+len(all), after+len(kept)
	}
	if 2*after > before {
		t.Errorf("%d of %d solutions are left", after, before)
	}
}

func TestSumsOfOrbitsKeepTheOptimum(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	for seed := range 20 {
		p, objective := packing(r, 4, 3)
		group := Find(m, p, objective)
		summed := group.Summed(group.Ordered(p))
		answer := mip.New(m, summed).Maximize(m, &program.Question{Objective: objective, Deadline: math.MaxInt64})
		got, want := random.Best(objective, answer.Point), random.Best(objective, random.Solutions(p, 1)...)
		if got.Cmp(*want) != 0 {
			t.Fatalf("program %d: the optimum is %v, and was %v", seed, got, want)
		}
	}
}
