package smt2

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A hornReader is the state of a script of clauses.
type hornReader struct {
	*reader
	splitter
	predicates map[string]int // the location of each
	questions  []source.Question
	names      counter.Names
	clauses    int // so far

	system
	saved      []system // by each push
	retraction *node    // the first command that has taken back a clause of a question, or nil
}

// isHorn reports whether a script is Horn clauses: it declares a predicate, which [readScript] refuses,
// or it sets the logic HORN and declares no numeric constant, which [readHorn] refuses.
// The commands are those that run gives.
func isHorn(s source.Scanner, run func(*reader, func(*node) bool)) bool {
	r := newReader(nil, s)
	var predicate, logic, constant bool
	_ = source.Try(func() { // either reader will report the fault
		run(r, func(n *node) bool {
			switch command := r.head(n).Text; command {
			case "declare-rel":
				predicate = true
			case "set-logic":
				logic = len(n.args) == 2 && n.args[1].Text == "HORN"
			case "declare-fun", "declare-const":
				isBool := n.args[len(n.args)-1].Text == string(boolSort)
				predicate = isBool && command == "declare-fun" && len(n.args) == 4 && len(n.args[2].args) > 0
				constant = constant || !isBool
			}
			return !predicate && !n.args[0].is("exit")
		})
	})
	return predicate || logic && !constant
}

// ReadHorn is a [source.Reader] of Horn clauses that are linear but for their helpers. The model has a location for
// each predicate, and reaches their least solution. A script of assertions alone ends with a check-sat, if it has no
// other.
func ReadHorn(q *source.Request) *source.Input {
	if q.Listener != nil {
		return listen(q, true)
	}
	return readHorn(q.Builder, q.Scanner(), q.Options)
}

func readHorn(b *formula.Builder, s source.Scanner, o source.Options) *source.Input {
	h := newHornReader(newReader(b, s))
	h.Options = o
	h.runAll(h.command)
	return h.input()
}

func newHornReader(r *reader) *hornReader {
	r.remedy = "bind it with forall, or declare it first"
	return &hornReader{reader: r, splitter: newSplitter(r), predicates: map[string]int{}, names: counter.Names{}}
}

// input returns what the script has come to.
func (h *hornReader) input() *source.Input {
	if h.questions == nil && h.rule == nil {
		h.pose(h.question(nil))
		h.steps = append(h.steps, h.step)
	}
	m := h.whole()
	if len(m.Unasked) > 0 {
		h.Warnf(h.unasked.Word,
			"no query or check-sat follows this clause, so it has no part in a verdict, nor in what reach prints")
	}
	return &source.Input{Model: m, Questions: h.questions, Steps: h.steps, Warnings: h.Warnings()}
}

// command runs one, and reports whether the script goes on.
func (h *hornReader) command(n *node) bool {
	if len(n.args) == 0 || n.args[0].kind != word {
		return h.reader.command(n)
	}
	switch head := n.args[0]; head.Text {
	case "declare-fun":
		args := h.shaped(n, 4, "(declare-fun name (sorts) Bool)")
		h.declareFunction(args[1], h.items(args[2]), h.arithmeticSort(args[3]))
	case "declare-const":
		args := h.shaped(n, 3, "(declare-const name Bool)")
		h.declareFunction(args[1], nil, h.arithmeticSort(args[2]))
	case "declare-rel": // what follows the sorts tells z3 how to store the relation
		if len(n.args) < 3 {
			h.fail(n, "expected (declare-rel name (sorts))")
		}
		h.declareFunction(n.args[1], h.items(n.args[2]), boolSort)
	case "declare-var":
		args := h.shaped(n, 3, "(declare-var name sort)")
		h.declareVariable(args[1], args[2])
	case "assert":
		h.addClause(n, h.shaped(n, 2, "(assert clause)")[1], "")
		h.assertion = cmp.Or(h.assertion, n)
	case "rule":
		h.addRule(n)
	case "query":
		h.askQuery(n)
		h.unasked = nil
	case "check-sat", "check-sat-using":
		if head.is("check-sat") {
			h.shaped(n, 1, "(check-sat), with no assumptions")
		}
		h.askCheck(n)
		h.unasked = nil
	case "get-model":
		if last := len(h.questions) - 1; last >= 0 && !h.questions[last].IsQuery && h.unasked == nil {
			h.answer(source.Step{WantsSolution: true})
		} else {
			h.reply(noModel)
		}
	case "push", "pop", "reset", "reset-assertions":
		h.restack(n)
	case "check-sat-assuming", "assert-soft", "maximize", "minimize":
		h.fail(head, "the command %q is not supported among Horn clauses; give each problem a script", head.Text)
	default:
		return h.reader.command(n)
	}
	return true
}

// addRule reads a rule. Its bound on recursion has no effect, as in z3.
func (h *hornReader) addRule(n *node) {
	if len(n.args) < 2 || len(n.args) > 4 || len(n.args) == 4 && !source.IsCount(n.args[3].Text) {
		h.fail(n, "expected (rule clause), (rule clause name) or (rule clause name bound)")
	}
	name := ""
	if len(n.args) > 2 {
		name = h.name(n.args[2])
	}
	h.addClause(n, n.args[1], name)
	h.rule = cmp.Or(h.rule, n)
}

func (h *hornReader) addClause(command, term *node, name string) {
	rules := h.clause(command, term, name)
	denies := func(r hornRule) bool { return r.To == model.Outside && !r.Relation.Formula.IsFalse() }
	if slices.ContainsFunc(rules, denies) {
		h.denial = cmp.Or(h.denial, command)
	}
	h.rules = append(h.rules, rules...)
	h.unasked = cmp.Or(h.unasked, command)
}

// arithmeticSort returns the sort that n names, or "" if that is not Int, Real or Bool.
func (h *hornReader) arithmeticSort(n *node) (s sort) {
	_ = source.Try(func() { s = h.sort(n) })
	return s
}

func (h *hornReader) declareVariable(name, of *node) {
	s := h.arithmeticSort(of)
	if s == "" {
		h.forbid(name, h.Errorf(name.Word, "the variable %.40q has the sort %.40s; use Int, Real or Bool", name.Text, of))
		return
	}
	_, v := h.variable(s)
	h.define(name, &symbol{sort: s, apply: func(n *node) *value {
		if n.kind == list {
			h.fail(n, "the variable %.40q takes no arguments", name.Text)
		}
		h.implicit = cmp.Or(h.implicit, n)
		return v
	}})
}

func (h *hornReader) declareFunction(name *node, arguments []*node, result sort) {
	if result != boolSort {
		h.forbid(name, h.Errorf(name.Word, "%.40q is not a predicate, as its sort is not Bool; bind a variable with forall",
			name.Text))
		return
	}
	h.Variables(name.Word, len(arguments))
	location := model.Location{Name: h.name(name)}
	sorts := make([]sort, len(arguments))
	for i, argument := range arguments {
		sorts[i] = h.arithmeticSort(argument)
		if sorts[i] == "" {
			const message = "the predicate %.40q has an argument of sort %.40s; only Int, Real and Bool are supported"
			h.forbid(name, h.Errorf(name.Word, message, name.Text, argument))
			return
		}
		location.Variables = append(location.Variables, fmt.Sprint("x", i+1))
	}
	if slices.Contains(sorts, boolSort) {
		location.Bools = lists.Map(sorts, func(s sort) bool { return s == boolSort })
	}
	if slices.Contains(sorts, realSort) {
		location.Reals = lists.Map(sorts, func(s sort) bool { return s == realSort })
	}
	index := len(h.locations)
	h.define(name, &symbol{sort: boolSort, apply: func(n *node) *value {
		args := h.arguments(n, location.Name, sorts)
		return boolean(h.atomFor(&application{at: n, name: location.Name, location: index, args: args}))
	}})
	h.locations, h.predicates[name.Text] = append(h.locations, location), index
}

// askQuery adds a query. z3 answers one only about rules that derive predicates.
func (h *hornReader) askQuery(n *node) {
	switch {
	case h.assertion != nil:
		h.fail(h.assertion, "z3 takes no assertion for a clause of a query; write rule in place of assert")
	case h.denial != nil:
		h.fail(h.denial, "before a query, the head of a rule must be a predicate; derive one such as fail, and query it")
	}
	q := h.question(h.clause(n, h.operand(n), ""))
	q.IsQuery, q.At = true, n.Word
	h.pose(q)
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
	q := h.question(nil)
	q.At = n.Word
	h.pose(q)
}

func (h *hornReader) pose(q source.Question) {
	h.questions, h.step = append(h.questions, q), source.Step{Question: &q}
}

// whole returns the model of all the questions at once: the clauses before the last one, and every query.
// A check-sat needs no more, as the last is unsat if any is. But a query must not gain by the clauses after it.
func (h *hornReader) whole() *model.Model {
	const different = "so the questions are about different models; sat answers each"
	all := h.question(nil)
	rules := all.Clauses
	if h.retraction != nil {
		m := all.Model()
		m.BadFault = h.Errorf(h.retraction.Word, "this takes back clauses that were asked about, "+different)
		return m
	}
	var fault error
	if len(h.questions) > 0 {
		last := h.questions[len(h.questions)-1]
		all.Clauses = last.Clauses
		all.Locations = slices.Concat(last.Locations, all.Locations[len(last.Locations):])
	}
	for _, q := range h.questions {
		all.Query = append(all.Query, q.Query...)
		if fault == nil && q.IsQuery && h.gains(q, all.Clauses) {
			fault = h.Errorf(q.At, "later clauses bear on this query, "+different)
		}
	}
	m := all.Model()
	m.Unasked, m.BadFault = rules[len(all.Clauses):], fault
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
