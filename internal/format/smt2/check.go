package smt2

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A check is one check-sat while the script is being run.
type check struct {
	source.Check
	constants  []constant
	hidden     []*formula.Var // of constants whose names were declared again
	assertions *formula.Stack
	values     []*formula.Var     // of the objectives
	parts      []*formula.Formula // tie those to their terms
	requests   []request
}

func (r *reader) newCheck(assumptions []*formula.Formula) *check {
	r.b.Meter.Spend(limit.NodeCost * (len(r.constants) + len(r.retired) + len(r.goals)))
	c := &check{assertions: r.assertions.Push(assumptions...)}
	c.constants, c.hidden = r.inScope()
	r.addObjectives(c)
	return c
}

// finish makes the models of a check, with the values that the requests so far need.
func (r *reader) finish(c *check) *source.Check {
	unnamed, parts := c.values, c.assertions.Push(c.parts...)
	if slices.ContainsFunc(c.requests, func(q request) bool { return q.kind == wholeModel }) {
		bools := slices.DeleteFunc(slices.Clone(c.constants), func(k constant) bool { return k.sort != boolSort })
		unnamed = append(unnamed, lists.Map(bools, constant.variable)...)
	}
	for _, q := range c.requests {
		for _, t := range q.terms {
			parts, unnamed = parts.Push(t.tie), append(unnamed, t.v)
		}
	}
	numbers := lists.Filter(c.constants, func(k constant) bool { return k.sort != boolSort })
	c.Asserted, c.Vars = parts, append(lists.Map(numbers, constant.variable), unnamed...)
	c.Names = lists.Map(numbers, func(k constant) string { return k.name })
	c.Models = func(m *limit.Meter) source.Models { return c.ModelsOf(m, parts.Above(nil)) }
	c.ModelsOf = func(m *limit.Meter, formulas []*formula.Formula) source.Models {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.b.Meter = m
		return r.models(c, r.b.And(formulas...), unnamed)
	}
	return &c.Check
}

// models returns those of a check, with more variables after the constants. Flags may be among those.
func (r *reader) models(c *check, body *formula.Formula, unnamed []*formula.Var) source.Models {
	isUnnamed := lists.Set(unnamed)
	z := source.Models{Unnamed: len(unnamed)}
	ties := []*formula.Formula{body}
	var flags []*formula.Var
	var numbers, all []constant
	for _, k := range c.constants {
		if k.sort != boolSort {
			numbers, all = append(numbers, k), append(all, k)
			continue
		}
		if isUnnamed[k.v] { // a set has no variable twice
			copied := r.b.NewVar(false)
			ties = append(ties, r.b.Compare(copied.Term(), formula.Equal, k.v.Term()))
			k.v = copied
		} else {
			flags = append(flags, k.v)
		}
		all = append(all, k)
		z.Bools = append(z.Bools, k.name)
	}
	z.Set = newSet(numbers, unnamed, r.b.Exists(append(flags, c.hidden...), body))
	if z.Bools != nil {
		z.Flagged = newSet(all, unnamed, r.b.Exists(c.hidden, r.b.And(ties...)))
	}
	return z
}

func newSet(constants []constant, unnamed []*formula.Var, f *formula.Formula) *formula.Set {
	names := lists.Map(constants, func(k constant) string { return k.name })
	vars := lists.Map(constants, constant.variable)
	for i := range unnamed {
		names = append(names, fmt.Sprintf("|%d|", i+1)) // no symbol has a bar
	}
	return formula.NewSet(names, append(vars, unnamed...), f)
}
