package step

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// plainVars returns the variables of some values, with those that floors and conditionals depend on in their place.
func (s *System) plainVars(values ...Value) []*formula.Var {
	all := &formula.Formula{Kind: formula.And}
	for _, v := range values {
		if v.Truth != nil {
			all.Args = append(all.Args, v.Truth)
		} else {
			all.Vars = append(all.Vars, v.vars()...)
		}
	}
	return symbolic.PlainVars(s.Meter, all)
}

// narrow finds what the rules from a location say of its state alone, and every rule into it makes true. The variables
// that this determines are substituted away, and the rest of it is given.
func (s *System) narrow(location int) {
	p := s.Places[location]
	outgoing := lists.Filter(s.Steps, func(t *Step) bool { return t.Rule.From == location })
	var facts []*formula.Formula
	isSeen := map[*formula.Formula]bool{s.False: true} // each rule of a net says that no place is negative
	isInput := func(v *formula.Var) bool {
		_, isState := p.index[v]
		return !isState
	}
	for _, t := range outgoing {
		for _, f := range t.Guard.Operands(formula.And) {
			if !isSeen[f] && !slices.ContainsFunc(s.plainVars(Value{Truth: f}), isInput) {
				facts = append(facts, f)
			}
			isSeen[f] = true
		}
	}
	for _, t := range p.Incoming {
		facts = s.ensured(t, facts)
	}
	if len(facts) == 0 {
		return
	}
	p.Given, p.Values = s.solve(s.And(facts...), p.Values, func(*formula.Var) bool { return true })
	c := NewCopier(s.Builder, func(v *formula.Var) Value {
		if i, isState := p.index[v]; isState {
			return p.Values[i]
		}
		return s.Own(v)
	})
	isFact := lists.Set(facts)
	for _, t := range outgoing {
		own := lists.Filter(t.Guard.Operands(formula.And), func(f *formula.Formula) bool { return !isFact[f] })
		t.Guard, t.Next, t.after = c.Formula(s.And(own...)), lists.Map(t.Next, c.Value), nil
	}
}

// ensured returns those of some formulas that hold after a step from any state.
func (s *System) ensured(t *Step, facts []*formula.Formula) []*formula.Formula {
	const steps = 1 << 21
	isStated := lists.Set(t.Guard.Operands(formula.And))
	isPlain := func(f *formula.Formula) bool { return s.After(t, f).IsTrue() || isStated[s.After(t, f)] }
	doubtful := slices.DeleteFunc(slices.Clone(facts), isPlain)
	if len(doubtful) > 0 {
		oracle := search.New(s.Simplifier, simplify.Problem{Formula: s.And(t.Guard, s.Source(t).Given)})
		isSettled := s.Meter.Try(steps, func(m *limit.Meter) {
			for len(doubtful) > 0 {
				model := oracle.Satisfy(m, s.Not(s.After(t, s.And(doubtful...))))
				if model == nil {
					return
				}
				point := formula.Evaluator(model)
				doubtful = lists.Filter(doubtful, func(f *formula.Formula) bool { return point.Holds(s.After(t, f)) })
			}
		})
		if !isSettled {
			doubtful = nil
		}
	}
	return lists.Filter(facts, func(f *formula.Formula) bool { return isPlain(f) || slices.Contains(doubtful, f) })
}

func (s *System) findInputs(t *Step) {
	source := s.Source(t)
	t.Inputs = lists.Filter(s.plainVars(append(slices.Clip(t.Next), Value{Truth: t.Guard})...), func(v *formula.Var) bool {
		_, isState := source.index[v]
		return !isState
	})
}

// findLive marks the variables that a guard comes to depend on.
func (s *System) findLive() {
	type use struct {
		step  *Step
		value Value
	}
	var pending []use
	for _, t := range s.Steps {
		pending = append(pending, use{t, Value{Truth: s.And(t.Guard, s.Source(t).Given)}})
	}
	isLive := map[*formula.Var]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		source := s.Source(pending[0].step)
		for _, v := range s.plainVars(pending[0].value) {
			i, isState := source.index[v]
			if !isState || isLive[v] {
				continue
			}
			isLive[v], source.Live = true, append(source.Live, i)
			for _, t := range source.Incoming {
				pending = append(pending, use{t, t.Next[i]})
			}
		}
	}
	for _, p := range s.Places {
		slices.Sort(p.Live)
	}
}
