package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// settling returns some more firings of the rule of one, after which each turn can add the same and leads further
// beyond; or nil if it finds none within some steps. A delay line takes that long to fill with one value, and only then
// is a counter beside it a loop.
func (p *paths) settling(last step.Firing, turns int, beyond *formula.Set, steps int) (run []step.Firing) {
	const steady = 3 // the turns that add the same, of which the first is still among the firings
	if last.Rule.From != p.location {
		return nil
	}
	p.Meter.Try(steps, func(m *limit.Meter) {
		s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
		fires := func(from, to []formula.Term) *formula.Formula {
			_, matrix := symbolic.Opened(s, s.Import(last.Rule.Relation, slices.Concat(from, to)))
			return matrix
		}
		states, conjuncts := [][]formula.Term{lists.Map(last.State, formula.Constant)}, []*formula.Formula{}
		for i := range turns + steady {
			states = append(states, formula.Terms(p.model.NewState(s.Builder, p.location)))
			conjuncts = append(conjuncts, fires(states[i], states[i+1]))
		}
		loop := states[turns:]
		at := func(turn int) []formula.Term {
			return lists.Map(lists.Indices(len(p.vars)), func(i int) formula.Term { return along(loop[0][i], loop[1][i], turn) })
		}
		for turn := 2; turn <= steady; turn++ {
			for i, value := range at(turn) {
				conjuncts = append(conjuncts, s.Compare(loop[turn][i], formula.Equal, value))
			}
		}
		_, leadsOn := symbolic.Opened(s, s.And(s.Import(beyond, loop[1]), s.Not(s.Import(beyond, at(-farTurn)))))
		point := lasting(s, s.And(append(conjuncts, leadsOn)...), fires(at(farTurn), at(farTurn+1)))
		if point == nil {
			return
		}
		run = lists.Map(states[1:turns+2], func(state []formula.Term) step.Firing {
			return step.Firing{Rule: last.Rule, State: lists.Map(state, func(t formula.Term) exact.Rat { return t.At(point) })}
		})
	})
	return run
}
