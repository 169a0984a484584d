package smt2

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

func isBad(r model.Rule) bool { return r.To == model.Outside }

// askQuery adds a query. z3 answers one only about rules that derive predicates.
func (h *hornReader) askQuery(n *node) {
	switch {
	case h.assertion != nil:
		h.fail(h.assertion, "z3 takes no assertion for a clause of a query; write rule in place of assert")
	case h.denial != nil:
		h.fail(h.denial, "before a query, the head of a rule must be a predicate; derive one such as fail, and query it")
	}
	h.questions = append(h.questions, source.Question{
		IsQuery: true, At: n.Word, Locations: h.locations, Clauses: h.rules, Query: h.clause(n, h.operand(n), ""),
	})
}

// askCheck adds a check-sat. With no clause that denies something it is sat, however the others are read.
func (h *hornReader) askCheck(n *node) {
	switch {
	case h.denial == nil:
	case h.rule != nil:
		h.fail(h.rule, "z3's check-sat passes over rules; ask with (query …), or write assert in place of rule")
	case h.implicit != nil:
		h.fail(h.implicit, "in an assertion, z3 takes %.40q of declare-var for one constant; bind it with forall",
			h.implicit.Text)
	}
	h.questions = append(h.questions, source.Question{At: n.Word, Locations: h.locations, Clauses: h.rules})
}

// whole returns the model of all the questions at once: the clauses before the last one, and every query.
// A check-sat needs no more, as the last is unsat if any is. But a query must not gain by the clauses after it.
func (h *hornReader) whole() *model.Model {
	all := source.Question{Locations: h.locations, Clauses: h.rules}
	var fault error
	if len(h.questions) > 0 {
		all.Clauses = h.questions[len(h.questions)-1].Clauses
	}
	for _, q := range h.questions {
		all.Query = append(all.Query, q.Query...)
		if fault == nil && q.IsQuery && h.gains(q, all.Clauses) {
			fault = h.Errorf(q.At,
				"later clauses bear on this query, so the questions are about different models; sat answers each")
		}
	}
	m := all.Model()
	m.Unasked, m.BadFault = h.rules[len(all.Clauses):], fault
	return m
}

// gains reports whether more of these clauses lead to a query than of those before it.
func (h *hornReader) gains(q source.Question, clauses []model.Rule) bool {
	if len(clauses) == len(q.Clauses) {
		return false
	}
	h.b.Meter.Spend(limit.NodeCost * len(clauses))
	later := source.Question{Clauses: clauses, Query: q.Query}
	return len(later.Model().Towards(model.Outside).Rules) > len(q.Model().Towards(model.Outside).Rules)
}
