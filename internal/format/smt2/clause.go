package smt2

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// clause returns the rules for the term of an assert, rule or query. The name may be "".
func (h *hornReader) clause(command, term *node, name string) (rules []hornRule) {
	h.clauses++
	label, conclusion := outline(term)
	name = cmp.Or(name, label, fmt.Sprint("clause", h.clauses))
	for isForm(term, "!", 2) { // a label is no symbol here, and may repeat a name
		term = term.args[1]
	}
	var implications []implication
	fault := source.Try(func() {
		if command.args[0].is("query") {
			implications = h.query(term)
		} else {
			implications = h.split(term, h.b.Not(h.formula(term)))
		}
	})
	if fault != nil {
		source.Fail(fault.Prefixed(fmt.Sprintf("in %.40q: ", name)))
	}
	if _, defines := h.predicates[conclusion]; len(implications) == 0 && !defines { // it asks, if only about nothing
		implications = []implication{{constraint: h.b.False}}
	}
	for _, c := range implications {
		rule := hornRule{at: term.Word, label: name}
		rule.Rule = model.Rule{Name: h.names.Unique(name), From: c.body.place(), To: c.head.place(), Relation: h.relation(c)}
		rule.bodies = lists.Map(c.bodies(), func(a *application) application { return *a })
		rules = append(rules, rule)
	}
	return rules
}

// isForm reports whether n is a list of at least so many elements that starts with a word.
func isForm(n *node, word string, least int) bool { return len(n.args) >= least && n.args[0].is(word) }

// outline returns the :named label around a clause, and the name with which its
// conclusion starts. Either may be "".
func outline(n *node) (label, conclusion string) {
	whole := true // n is still all of the clause
	for {
		switch {
		case isForm(n, "!", 2):
			i := slices.IndexFunc(n.args[:len(n.args)-1], func(arg *node) bool { return arg.is(":named") })
			if i >= 0 && whole {
				label = cmp.Or(label, n.args[i+1].Text)
			}
			n = n.args[1]
		case isForm(n, "forall", 3), isForm(n, "let", 3):
			n = n.args[2]
		case isForm(n, "=>", 3):
			n, whole = n.args[len(n.args)-1], false
		case len(n.args) > 0:
			return label, n.args[0].Text
		default:
			return label, n.Text
		}
	}
}

// query returns the implications of "term ⇒ false". The bare name of a predicate asks about any arguments.
func (h *hornReader) query(term *node) []implication {
	if location, ok := h.predicates[term.Text]; ok && term.isSymbol() {
		return []implication{{body: &application{location: location}, constraint: h.b.True}}
	}
	implications := h.split(term, h.formula(term))
	for _, c := range implications {
		if c.head != nil {
			h.fail(term, "a query cannot negate the predicate %.40q", c.head.name)
		}
	}
	return implications
}

// A binding ties the variables of a rule to the arguments of its predicates.
type binding struct {
	b     *formula.Builder
	vars  []*formula.Var                // of the rule
	plain map[*formula.Var]formula.Term // the variables of the clause that one of those replaces
	parts []*formula.Formula
}

// relation returns the arguments of the body and then of the head that some values of the clause's variables allow.
func (h *hornReader) relation(c implication) *formula.Set {
	bound := binding{b: h.b, plain: map[*formula.Var]formula.Term{}, parts: []*formula.Formula{c.constraint}}
	var names []string
	for _, a := range c.bodies() {
		bound.add(h.locationOf(a), a)
		names = append(names, h.locationOf(a).Variables...)
	}
	to := h.locationOf(c.head)
	bound.add(to, c.head)
	for i, isBool := range to.Bools {
		if isBool {
			x := bound.vars[len(names)+i].Term()
			bound.parts = append(bound.parts, h.b.Sign(x, formula.GreaterEq), h.b.Sign(x.Plus(exact.NewRat(-1)), formula.LessEq))
		}
	}
	return formula.NewSet(slices.Concat(names, counter.Primed(to.Variables)), bound.vars, bound.close())
}

func (h *hornReader) locationOf(a *application) model.Location {
	if a == nil {
		return model.Location{}
	}
	return h.locations[a.location]
}

// add makes the variables of a location, which equal the arguments of a if it has them.
func (g *binding) add(location model.Location, a *application) {
	g.b.Meter.Spend(limit.NodeCost * len(location.Variables))
	for i := range location.Variables {
		x := g.b.NewVar(location.IsReal(i))
		g.vars = append(g.vars, x)
		if a.args != nil {
			g.tie(x.Term(), a.args[i])
		}
	}
}

func (g *binding) tie(x formula.Term, arg *value) {
	v := cmp.Or(arg.flag, arg.term.AsVar())
	_, taken := g.plain[v]
	isPlain := v != nil && v.Def == nil && !taken && v.Real == x.HasReal()
	switch {
	case isPlain && arg.sort == boolSort:
		g.plain[v] = x.Neg() // a flag holds where it is negative
	case isPlain:
		g.plain[v] = x
	case arg.sort == boolSort:
		g.parts = append(g.parts, g.b.Iff(g.b.Sign(x, formula.Greater), arg.truth))
	default:
		g.parts = append(g.parts, g.b.Compare(x, formula.Equal, arg.term))
	}
}

// close returns the conjunction of the parts, with only the variables of the rule free.
func (g *binding) close() *formula.Formula {
	f := g.b.And(g.parts...)
	var replaced, locals []*formula.Var
	var terms []formula.Term
	for _, v := range freeVariables(g.b.Meter, f) {
		if t, ok := g.plain[v]; ok {
			replaced, terms = append(replaced, v), append(terms, t)
		} else if _, ok := slices.BinarySearchFunc(g.vars, v, formula.ByID); !ok {
			locals = append(locals, v)
		}
	}
	return g.b.Import(&formula.Set{Vars: replaced, Formula: g.b.Exists(locals, f)}, terms)
}

// freeVariables returns the free variables of f, with the arguments of each defined variable
// in its place. No variable is both bound and free in one formula.
func freeVariables(m *limit.Meter, f *formula.Formula) (free []*formula.Var) {
	isBound := map[*formula.Var]bool{}
	f.WalkAll(func(g *formula.Formula) {
		m.Spend(limit.TermCost * (1 + len(g.Args) + len(g.Vars)))
		for _, v := range g.Vars {
			isBound[v] = true
		}
	}, func(v *formula.Var) { free = append(free, v) })
	return slices.DeleteFunc(free, func(v *formula.Var) bool { return v.Def != nil || isBound[v] })
}
