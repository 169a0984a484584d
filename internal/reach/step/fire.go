package step

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

// A Firing is a rule of a run, with the state that it leads to.
type Firing struct {
	Rule  *model.Rule
	State []exact.Rat
}

// Fire returns the firing of a step from a state, given the values of its inputs, with 1 for true.
func (s *System) Fire(t *Step, state []exact.Rat, input func(*formula.Var) exact.Rat) Firing {
	source := s.Source(t)
	point := formula.Evaluator(func(v *formula.Var) (x exact.Rat) {
		if i, isState := source.index[v]; isState {
			x = state[i]
		} else {
			x = input(v)
		}
		if s.isFlag[v] {
			return x.Neg()
		}
		return x
	})
	return Firing{t.Rule, lists.Map(t.Next, func(v Value) exact.Rat { return v.At(point) })}
}
