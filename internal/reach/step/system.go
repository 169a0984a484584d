// Package step has a model in the form that search needs: each rule is a guard, and a value for each variable of its
// target, in terms of the state and of some inputs. No rule is cut into cases, so hundreds of Booleans cost only their
// size.
//
// Front ends pass every wire of a program as an argument, and state again and again how most follow from a few. Those
// are substituted away. What is left of a location is its state.
package step

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/task/limit"
)

// A System is a model in steps. It has a builder of its own, and serves one goroutine.
type System struct {
	*simplify.Simplifier
	Model  *model.Model
	Places []*Place // by location
	Steps  []*Step  // by rule

	isFlag map[*formula.Var]bool
}

// A Place is a location.
type Place struct {
	Vars   []*formula.Var // one for each of the location
	Values []Value        // of those, in terms of the ones that no others determine
	Live   []int          // the places of those on which it depends whether a bad state is reached
	// Given holds in each state that a rule leads to, and so the steps from here do not say it again.
	Given    *formula.Formula
	Incoming []*Step
	index    map[*formula.Var]int
}

// A Step is a rule.
type Step struct {
	Rule   *model.Rule
	Guard  *formula.Formula
	Next   []Value // of each variable of the target
	Inputs []*formula.Var
	after  *Copier
}

var phase = limit.Phase{Name: "simplifying the rules"}

// New returns the system of a model.
func New(m *limit.Meter, source *model.Model) *System {
	m.Enter(&phase)
	s := &System{Model: source, isFlag: map[*formula.Var]bool{}}
	s.Simplifier = simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
	for l := range source.Locations {
		p := &Place{Vars: s.NewState(l), Given: s.True, index: map[*formula.Var]int{}}
		for i, v := range p.Vars {
			p.Values, p.index[v] = append(p.Values, s.Own(v)), i
		}
		s.Places = append(s.Places, p)
	}
	for i := range source.Rules {
		t := s.newStep(&source.Rules[i])
		if s.Steps = append(s.Steps, t); t.Rule.To != model.Outside {
			s.Places[t.Rule.To].Incoming = append(s.Places[t.Rule.To].Incoming, t)
		}
	}
	for l := range s.Places {
		s.narrow(l)
	}
	for _, t := range s.Steps {
		s.findInputs(t)
	}
	s.findLive()
	return s
}

// NewState returns new variables for those of a location, with a flag for each Boolean.
func (s *System) NewState(location int) []*formula.Var {
	vars := s.Model.NewState(s.Builder, location)
	for i, v := range vars {
		s.isFlag[v] = s.Model.Locations[location].IsBool(i)
	}
	return vars
}

// Twin returns the value of a new variable of the same sort as one.
func (s *System) Twin(v *formula.Var) Value {
	twin := s.NewVar(v.Real)
	s.isFlag[twin] = s.isFlag[v]
	return s.Own(twin)
}

// Own returns a variable as a value.
func (s *System) Own(v *formula.Var) Value {
	if s.isFlag[v] {
		return Value{Truth: s.Flag(v)}
	}
	return Value{Term: v.Term()}
}

// Constant returns a number as the value of a variable.
func (s *System) Constant(v *formula.Var, x exact.Rat) Value {
	if s.isFlag[v] {
		return Value{Truth: s.Bool(!x.IsZero())}
	}
	return Value{Term: formula.Constant(x)}
}

// Same returns "two values of one sort are equal".
func (s *System) Same(x, y Value) *formula.Formula {
	if x.Truth != nil {
		return s.Iff(x.Truth, y.Truth)
	}
	return s.Compare(x.Term, formula.Equal, y.Term)
}

// flagOf returns the Boolean of which a formula is a literal, or nil.
func (s *System) flagOf(f *formula.Formula) *formula.Var {
	if f.Kind == formula.Compare && s.isFlag[f.Form.AsVar()] {
		return f.Form.AsVar()
	}
	return nil
}

// IsBoolean reports whether a formula is a literal of a Boolean.
func (s *System) IsBoolean(f *formula.Formula) bool { return s.flagOf(f) != nil }

// Source returns the place that a step leaves, which has no variables for Outside.
func (s *System) Source(t *Step) *Place {
	if t.Rule.From == model.Outside {
		return &Place{Given: s.True}
	}
	return s.Places[t.Rule.From]
}

// Index returns the place of a variable of p.
func (p *Place) Index(v *formula.Var) (i int, isOwn bool) {
	i, isOwn = p.index[v]
	return i, isOwn
}

// After returns "a formula on the variables of its target holds after a step".
func (s *System) After(t *Step, f *formula.Formula) *formula.Formula {
	if t.after == nil {
		t.after = NewCopier(s.Builder, func(v *formula.Var) Value { return t.Next[s.Places[t.Rule.To].index[v]] })
	}
	return t.after.Formula(f)
}

// Before returns a conjunction of atoms on the state that holds at a point, and from which a step can make a formula
// hold. It must do so at that point.
func (s *System) Before(t *Step, f *formula.Formula, point project.Model) *formula.Formula {
	return project.Implicant(s.Builder, project.Project(s.Builder, t.Inputs, s.And(t.Guard, s.After(t, f)), point), point)
}

func (s *System) newStep(rule *model.Rule) *Step {
	t := &Step{Rule: rule}
	source, next := s.Source(t), lists.Map(s.NewState(rule.To), s.Own)
	t.Guard, t.Next = s.solve(s.read(rule.Relation, slices.Concat(source.Values, next)), next, func(v *formula.Var) bool {
		_, isState := source.index[v]
		return !isState
	})
	return t
}
