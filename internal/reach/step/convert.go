package step

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// read returns a set's formula without quantifiers, on some values. Its existential variables become inputs.
func (s *System) read(set *formula.Set, values []Value) *formula.Formula {
	vars := lists.Map(set.Vars, func(v *formula.Var) *formula.Var { return s.NewVar(v.Real) })
	made, matrix := symbolic.Opened(s.Simplifier, s.Import(set, formula.Terms(vars)))
	for _, v := range made {
		s.isFlag[v] = !v.Real
	}
	isLocal := lists.Set(made)
	matrix.WalkAll(func(f *formula.Formula) {
		for _, m := range f.Monomials() {
			if isLocal[m.Var] && s.isFlag[m.Var] && f != s.Flag(m.Var) && f != s.Not(s.Flag(m.Var)) {
				s.isFlag[m.Var] = false
			}
		}
	}, func(v *formula.Var) {
		if v.Def != nil {
			for _, m := range slices.Concat(v.Def.Then.Monomials, v.Def.Else.Monomials) {
				s.isFlag[m.Var] = false
			}
		}
	})
	c := NewCopier(s.Builder, func(v *formula.Var) Value {
		if i, isShown := slices.BinarySearchFunc(vars, v, formula.ByID); isShown {
			return values[i]
		}
		return Value{Term: v.Term()}
	})
	c.whenTrue = exact.NewRat(1)
	return c.Formula(matrix)
}

// Read returns the formula of a set of states of a location, on its state. The set must have no quantifier.
func (s *System) Read(location int, set *formula.Set) *formula.Formula {
	return s.read(set, s.Places[location].Values)
}

// Write returns the states of a location in which a formula on its state holds, and which a rule may lead to.
// There a Boolean holds if it is positive.
func (s *System) Write(location int, f *formula.Formula) *formula.Set {
	p, b := s.Places[location], formula.NewBuilder(s.Meter)
	conjuncts, vars := []*formula.Formula{p.Given, f}, s.Model.NewState(b, location)
	for i, v := range p.Vars {
		conjuncts = append(conjuncts, s.Same(s.Own(v), p.Values[i]))
	}
	c := NewCopier(b, func(v *formula.Var) Value {
		if s.isFlag[v] {
			return Value{Truth: b.Sign(vars[p.index[v]].Term(), formula.Greater)}
		}
		return Value{Term: vars[p.index[v]].Term()}
	})
	return formula.NewSet(s.Model.Locations[location].Variables, vars, c.Formula(s.And(conjuncts...)))
}
