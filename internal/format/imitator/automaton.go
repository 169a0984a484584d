package imitator

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
)

type automaton struct {
	*timed.Automaton
	index   int
	actions timed.Scope[struct{}]
}

// automaton consumes one, after its keyword.
func (r *reader) automaton() {
	name := r.automata.Name(r.Parser)
	a := &automaton{Automaton: timed.NewAutomaton(name.Text), index: len(r.automata.Names)}
	a.actions.Kind = "action"
	r.automata.Declare(r.Parser, name, a)
	if r.Accept("actions") || r.Accept("synclabs") {
		r.Expect(":")
		r.list(";", func() { a.actions.Set(a.actions.Name(r.Parser).Text, struct{}{}) })
	}
	for r.atOneOf("loc", "urgent", "accepting") {
		r.location(a)
	}
	if !r.Accept("end") {
		r.Expected(`"when", "loc" or "end"`)
	}
	a.Link(r.Parser)
}

func (r *reader) atOneOf(words ...string) bool { return slices.Contains(words, r.Token.Text) }

func (r *reader) location(a *automaton) {
	isUrgent := r.Accept("urgent")
	if r.Accept("accepting") {
		r.accepting = append(r.accepting, timed.At(a.index, len(a.Locations)))
		isUrgent = isUrgent || r.Accept("urgent")
	}
	r.Expect("loc")
	location := a.AddLocation(r.Parser, a.Places.Name(r.Parser))
	if isUrgent {
		location.Urgency = network.Urgent
	}
	r.Expect(":")
	hasKeyword := r.Accept("invariant") || r.Accept("while")
	if hasKeyword || !r.atOneOf("stop", "flow", "wait", "when", "loc", "urgent", "accepting", "end") {
		location.Invariant = r.Condition().OrNil()
	}
	location.Rates = r.rates()
	for r.Accept("when") {
		r.edge(a)
	}
}

// rates consumes what follows an invariant. Where a clock has two, IMITATOR warns, and takes a stop or else the first.
func (r *reader) rates() *network.Expr {
	rates := map[int]exact.Rat{}
	item := func(isStop bool) {
		name := r.Token.Word
		clock := r.real(network.Clock, "a clock")
		var rate exact.Rat
		if !isStop {
			r.Expect("'", "=")
			rate = r.Fixed(r.Term(), "a rate").Value
		}
		old, isKnown := rates[clock]
		if !isKnown || isStop {
			rates[clock] = rate
		}
		if isKnown && old.Cmp(rate) != 0 {
			r.Warnf(name, "%.40q has two rates here; %.40s is taken", name.Text, rates[clock].String())
		}
	}
	for r.atOneOf("stop", "flow", "wait") {
		if keyword := r.Next().Text; keyword != "wait" {
			r.Expect("{")
			r.list("}", func() { item(keyword == "stop") })
		} else if r.Accept("{") {
			r.Expect("}")
		}
	}
	var all []*network.Expr
	for _, clock := range slices.Sorted(maps.Keys(rates)) {
		all = append(all, timed.Equals(&network.Expr{Op: network.Primed, Index: clock}, rates[clock]))
	}
	return timed.All(all...)
}

func (r *reader) edge(a *automaton) {
	edge := network.Edge{Guard: r.Condition().OrNil()}
	for hasUpdates := false; !r.Accept("goto"); {
		switch {
		case !edge.IsJoint && r.Accept("sync"):
			action := a.actions.Name(r.Parser)
			a.actions.Find(r.Parser, action)
			edge.Event, edge.IsJoint = action.Text, true
		case !hasUpdates && r.Accept("do"):
			r.Expect("{")
			edge.Do, hasUpdates = r.updates(), true
			r.Expect("}")
		default:
			r.Expected(`"sync", "do" or "goto"`)
		}
	}
	a.AddEdge(edge, a.Places.Name(r.Parser))
	r.Expect(";")
}

// updates consumes any number of them.
func (r *reader) updates() (all []network.Statement) {
	r.blocks++
	r.Limit(r.Token.Word, "levels of nesting", r.blocks, timed.MaxHeight)
	for more := true; more && !r.atOneOf("}", "else", "end"); {
		isChoice := r.Accept("if")
		if isChoice {
			all = append(all, r.choice())
		} else {
			all = append(all, r.assignment())
		}
		more = r.Accept(";") || r.Accept(",") || isChoice
	}
	r.blocks--
	return all
}

func (r *reader) choice() (s network.Statement) {
	s.Value = r.Discrete(r.Condition(), "the condition of if").Expr
	r.Expect("then")
	if s.Then = r.updates(); r.Accept("else") {
		s.Else = r.updates()
	}
	r.Expect("end")
	return s
}

func (r *reader) assignment() network.Statement {
	name := r.Token.Word
	switch {
	case r.atOneOf("for", "while"):
		r.Failf(name, "loops (%s) are not supported", name.Text)
	case r.At("var"):
		r.Failf(name, "local variables are not supported")
	case r.Is(source.Name) && r.Peek().Kind == "(":
		r.Failf(name, "calls such as %.40s are not supported as updates", name.Text)
	}
	target := r.names.Read(r.Parser)
	if target.Op != network.Variable && !r.is(network.Clock, target.Expr) {
		r.Failf(name, "%.40q is a constant or a parameter, and cannot change", name.Text)
	}
	r.Expect(":=")
	value := r.Read()
	if !target.HasReal {
		r.Discrete(value, "a discrete variable")
	}
	return network.Statement{Target: target.Expr, Value: r.As(target.Type, value).Expr}
}
