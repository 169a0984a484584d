package smt2

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// respond returns the response to a request about the model of c.
func (c *check) respond(q request, a source.Answer) string {
	if a.Model == nil {
		return noModel
	}
	e := formula.Evaluator(func(v *formula.Var) exact.Rat { return a.Model[v] })
	valueOf := func(t shown) string {
		x, isKnown := a.Model[t.v]
		switch {
		case isKnown:
		case t.sort != boolSort:
			x = e.At(t.value.term)
		case e.Holds(t.value.truth):
			x = exact.NewRat(-1)
		}
		return formatConstant(t.sort, x)
	}
	switch q.kind {
	case wholeModel:
		lines := lists.Map(c.constants, func(k constant) string {
			return "  " + apply("define-fun", quote(k.name), "()", string(k.sort), formatConstant(k.sort, a.Model[k.v])) + "\n"
		})
		return "(\n" + strings.Join(lines, "") + ")"
	case allOptima:
		return formatOptima(c.Objectives, a.Optima)
	case bareValue:
		return valueOf(q.terms[0])
	}
	pairs := lists.Map(q.terms, func(t shown) string { return apply(t.name, valueOf(t)) })
	return "(" + strings.Join(pairs, "\n ") + ")"
}

// extension is [source.Inquiry.Extend], for a check that was answered before its requests were known. Its model then
// lacks the Bool constants, and no term with a quantifier can be evaluated there.
func (r *reader) extension(m *limit.Meter, c *check, q request, model source.Values) *source.Check {
	vars := slices.Concat(lists.Map(c.constants, constant.variable), c.hidden, c.values)
	slices.SortFunc(vars, formula.ByID)
	known := lists.Filter(vars, func(v *formula.Var) bool { _, isKnown := model[v]; return isKnown })
	if len(known) == len(vars) && !slices.ContainsFunc(q.terms, func(t shown) bool { return !t.tie.IsEvaluable() }) {
		return nil
	}
	r.b.Meter = m
	pins := lists.Map(known, func(v *formula.Var) *formula.Formula {
		return r.b.Compare(v.Term(), formula.Equal, formula.Constant(model[v]))
	})
	z := &source.Check{Asserted: c.Asserted.Push(r.b.And(pins...)), Vars: vars}
	for _, t := range q.terms {
		z.Asserted, z.Vars = z.Asserted.Push(t.tie), append(z.Vars, t.v)
	}
	z.Models = func(m *limit.Meter) source.Models {
		r.b.Meter = m
		return source.Models{Set: newSet(nil, z.Vars, r.b.And(z.Asserted.Above(nil)...))}
	}
	return z
}
