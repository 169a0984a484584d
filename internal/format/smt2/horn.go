package smt2

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Horn is a script of linear Horn clauses.
type Horn struct {
	// Model has a location for each predicate, and reaches their least solution.
	Model *model.Model
	// Questions are those of the script. One of assertions alone ends with a check-sat, if it has no other.
	Questions []source.Question
	Warnings  []*source.Error
}

// A hornReader is the state of a script of clauses.
type hornReader struct {
	*reader
	splitter
	locations  []model.Location
	predicates map[string]int // the location of each
	rules      []model.Rule   // of the assertions and rules
	questions  []source.Question
	names      counter.Names
	clauses    int // so far

	// The first of each of these, or nil:
	assertion, rule *node
	denial          *node // a clause whose head is no predicate
	implicit        *node // a use of a variable of declare-var
	unasked         *node // a clause after the last question
}

// ReadHorn reads clauses up to the end of a script or its exit command.
func ReadHorn(b *formula.Builder, text string) (*Horn, error) {
	r := newReader(b, text)
	r.remedy = "bind it with forall, or declare it first"
	h := &hornReader{reader: r, splitter: newSplitter(r), predicates: map[string]int{}, names: counter.Names{}}
	if f := catch(func() { h.run(h.command) }); f != nil {
		return nil, f.in(text)
	}
	if h.questions == nil && h.rule == nil {
		h.questions = []source.Question{{Locations: h.locations, Clauses: h.rules}}
	}
	horn := &Horn{Model: h.whole(), Questions: h.questions}
	if len(horn.Model.Unasked) > 0 {
		horn.Warnings = append(horn.Warnings, source.ErrorAt(text, h.unasked.at,
			"no query or check-sat follows this clause, so it has no part in a verdict, nor in what reach prints"))
	}
	return horn, nil
}

// command runs one, and reports whether the script goes on.
func (h *hornReader) command(n *node) bool {
	if len(n.args) == 0 || n.args[0].kind != word {
		return h.reader.command(n)
	}
	switch head := n.args[0]; head.text {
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
	case "push", "pop", "reset", "reset-assertions", "check-sat-assuming", "assert-soft", "maximize", "minimize":
		h.fail(head, "the command %q is not supported among Horn clauses; give each problem a script", head.text)
	default:
		return h.reader.command(n)
	}
	return true
}

// addRule reads a rule. Its bound on recursion has no effect, as in z3.
func (h *hornReader) addRule(n *node) {
	if len(n.args) < 2 || len(n.args) > 4 || len(n.args) == 4 && !source.IsCount(n.args[3].text) {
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
	if slices.ContainsFunc(rules, func(r model.Rule) bool { return isBad(r) && !r.Relation.Formula.IsFalse() }) {
		h.denial = cmp.Or(h.denial, command)
	}
	h.rules = append(h.rules, rules...)
	h.unasked = cmp.Or(h.unasked, command)
}

// arithmeticSort returns the sort that n names, or "" if that is not Int, Real or Bool.
func (h *hornReader) arithmeticSort(n *node) (s sort) {
	_ = catch(func() { s = h.sort(n) })
	return s
}

func (h *hornReader) declareVariable(name, of *node) {
	s := h.arithmeticSort(of)
	if s == "" {
		h.forbid(name, faultAt(name, "the variable %.40q has the sort %.40s; use Int, Real or Bool", name.text, of))
		return
	}
	_, v := h.variable(s)
	h.define(name, &symbol{sort: s, apply: func(n *node) *value {
		if n.kind == list {
			h.fail(n, "the variable %.40q takes no arguments", name.text)
		}
		h.implicit = cmp.Or(h.implicit, n)
		return v
	}})
}

func (h *hornReader) declareFunction(name *node, arguments []*node, result sort) {
	if result != boolSort {
		h.forbid(name, faultAt(name, "%.40q is not a predicate, as its sort is not Bool; bind a variable with forall",
			name.text))
		return
	}
	if len(arguments) > limit.Dimension {
		h.check(name, limit.Exceeded("variables", limit.Dimension))
	}
	location := model.Location{Name: h.name(name)}
	sorts := make([]sort, len(arguments))
	for i, argument := range arguments {
		sorts[i] = h.arithmeticSort(argument)
		if sorts[i] != intSort && sorts[i] != boolSort {
			h.forbid(name, faultAt(name, "the predicate %.40q has an argument of sort %.40s; only Int and Bool are supported",
				name.text, argument))
			return
		}
		location.Variables = append(location.Variables, fmt.Sprint("x", i+1))
		if sorts[i] == boolSort && location.Bools == nil {
			location.Bools = make([]bool, len(arguments))
		}
		if sorts[i] == boolSort {
			location.Bools[i] = true
		}
	}
	index := len(h.locations)
	h.define(name, &symbol{sort: boolSort, apply: func(n *node) *value { return h.applyPredicate(n, index, sorts) }})
	h.locations, h.predicates[name.text] = append(h.locations, location), index
}

// applyPredicate evaluates a predicate with its arguments.
func (h *hornReader) applyPredicate(n *node, location int, sorts []sort) *value {
	var args []*node
	if n.kind == list {
		args = n.args[1:]
	}
	name := h.locations[location].Name
	if len(args) != len(sorts) {
		h.fail(n, "the number of arguments of %.40q must be %d, not %d", name, len(sorts), len(args))
	}
	a := &application{at: n, name: name, location: location}
	for i, arg := range args {
		a.args = append(a.args, h.convert(arg, h.value(arg), sorts[i]))
	}
	return boolean(h.atomFor(a))
}
