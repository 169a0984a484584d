package phaver

import (
	"strings"

	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// A variable is all those of one name. Every expression shares its two nodes, so it can be renumbered in one place.
type variable struct {
	name        string
	now, next   *network.Expr
	isParameter bool
}

// A role is what a variable is to an automaton.
type role uint8

const (
	controlled role = iota + 1
	input
	parameter
)

var roles = map[string]role{
	"contr_var": controlled, "state_var": controlled, "input_var": input, "parameter": parameter,
}

type automaton struct {
	*timed.Automaton
	variables timed.Scope[*variable]
	own       []*variable
	labels    timed.Scope[struct{}]
}

// automaton consumes one, after its keyword.
func (r *reader) automaton() {
	name := r.systems.Name(r.Parser)
	a := &automaton{Automaton: timed.NewAutomaton(name.Text)}
	a.variables.Kind, a.labels.Kind = "variable", "label"
	for roles[r.Token.Text] != 0 || r.At("synclabs") {
		section := roles[r.Next().Text]
		r.Expect(":")
		r.List(";", func() {
			if section == 0 {
				a.labels.Set(a.labels.Name(r.Parser).Text, struct{}{})
			} else {
				r.declare(a, section)
			}
		})
	}
	r.see(&a.variables)
	r.Expect("loc")
	for more := true; more; more = r.Accept("loc") {
		r.location(a)
	}
	a.Link(r.Parser)
	if !r.Accept("initially") {
		r.Expected(`"when", "loc" or "initially"`)
	}
	r.Accept(":")
	for more := true; more; more = r.Accept(",") {
		r.start(a)
	}
	r.Expect(";", "end")
	r.define(name, []*automaton{a})
}

// declare consumes the name of a variable.
func (r *reader) declare(a *automaton, as role) {
	name := a.variables.Name(r.Parser)
	if _, isConstant := r.constants.Lookup(name.Text); isConstant {
		r.Failf(name, "%.40q is a constant already", name.Text)
	}
	v := r.variables[name.Text]
	if v == nil {
		index := len(r.variables)
		r.Variables(name, index+1)
		v = &variable{name.Text, timed.Real(index), &network.Expr{Op: network.Primed, Index: index}, as == parameter}
		r.variables[name.Text] = v
	}
	a.variables.Declare(r.Parser, name, v)
	if v.isParameter != (as == parameter) {
		r.Failf(name, "%.40q is a parameter of one automaton, and a variable of another", name.Text)
	}
	if as == controlled {
		a.own = append(a.own, v)
	}
}

func (r *reader) location(a *automaton) {
	location := a.AddLocation(r.Parser, a.Places.Name(r.Parser))
	r.Expect(":", "while")
	location.Invariant = r.convex(inState, "an invariant").OrNil()
	r.Expect("wait")
	if rates := r.braced(inWait); !rates.IsConstant() {
		location.Rates = rates.Expr
	} else if rates.Value.IsZero() {
		location.Urgency = network.Urgent
	}
	r.Accept(";")
	for r.Accept("when") {
		r.edge(a)
	}
}

func (r *reader) edge(a *automaton) {
	var edge network.Edge
	guard := []*network.Expr{r.condition(inState).Expr}
	isRelationFirst := r.At("do")
	if isRelationFirst {
		guard, edge.Sets = r.relation(a, guard)
	}
	r.Expect("sync")
	var labels []string
	for more := true; more; more = r.Accept(",") {
		label := a.labels.Name(r.Parser)
		a.labels.Find(r.Parser, label)
		labels = append(labels, label.Text)
	}
	if !isRelationFirst && r.At("do") {
		guard, edge.Sets = r.relation(a, guard)
	}
	edge.Guard = timed.All(guard...)
	r.Expect("goto")
	target := a.Places.Name(r.Parser)
	r.Expect(";")
	for _, edge.Event = range labels {
		a.AddEdge(edge, target)
	}
}

// A fate is what a relation says of the new value of one of the automaton's own variables.
type fate uint8

const (
	unsaid fate = iota + 1
	changes
	stays
)

// relation consumes a "do", appends its conjuncts to a guard, and returns also the variables that it changes.
func (r *reader) relation(a *automaton, guard []*network.Expr) (_ []*network.Expr, sets []int) {
	keyword := r.Next().Word
	r.Meter.Spend(limit.ScanCost(len(r.variables)) + len(a.own))
	fates := make([]fate, len(r.variables)) // 0 for another's
	for _, v := range a.own {
		fates[v.now.Index] = unsaid
	}
	relation := r.braced(inDo)
	for _, conjunct := range timed.Conjuncts(relation.Expr) {
		if index, ok := kept(conjunct); ok && fates[index] != 0 {
			fates[index] = stays
			continue
		}
		guard = append(guard, conjunct)
		conjunct.Walk(func(e *network.Expr) bool {
			if e.Op == network.Primed && fates[e.Index] == unsaid {
				fates[e.Index] = changes
			}
			return true
		})
	}
	isNever := relation.IsConstant() && relation.Value.IsZero()
	for _, v := range a.own {
		switch f := fates[v.now.Index]; {
		case f == changes:
			sets = append(sets, v.now.Index)
		case f == unsaid && !r.keepsUnset && !isNever:
			r.Failf(keyword, "this gives %.40[1]s no new value; add %.40[1]s' == %.40[1]s, or set PARSER_FIX_DPOST = true",
				v.name)
		}
	}
	return guard, sets
}

// kept returns the real x if a condition is just x' == x.
func kept(e *network.Expr) (index int, ok bool) {
	if e.Op != network.Compare || e.Rel != formula.Equal {
		return 0, false
	}
	x, y := e.Args[0], e.Args[1]
	if y.Op == network.Primed {
		x, y = y, x
	}
	return x.Index, x.Op == network.Primed && y.Op == network.Continuous && x.Index == y.Index
}

// start consumes some initial locations, and what holds there.
func (r *reader) start(a *automaton) {
	pattern, condition := r.region()
	if !strings.ContainsAny(pattern.Text, wildcards) {
		a.Starts = append(a.Starts, network.Start{Location: a.Places.Find(r.Parser, pattern), Condition: condition.OrNil()})
		return
	}
	before, matcher := len(a.Starts), r.compile(pattern)
	for i, name := range a.Places.Names {
		r.Meter.Spend(len(name) * len(pattern.Text))
		if matcher.MatchString(name) {
			a.Starts = append(a.Starts, network.Start{Location: i, Condition: condition.OrNil()})
		}
	}
	if len(a.Starts) == before {
		r.Failf(pattern, "no location matches %.40q", pattern.Text)
	}
}
