// Package mist reads the .spec files of the mist checker: Petri nets with transfers and
// tests, as counter systems of one location. docs/model-formats.md lists what it accepts.
package mist

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
)

// place is the index of the one location.
const place = 0

var lexis = counter.Lexis("#")

type reader struct {
	*source.Parser
	b     *formula.Builder
	space *counter.Space
	sums  source.Lowering
	rules []model.Rule
}

// Sniff reports whether a text that starts with head is a .spec file.
func Sniff(head []byte) bool {
	r := reader{Parser: source.Glance(head, lexis)}
	return r.At("vars") && len(r.variables()) > 0 && (r.At("rules") || r.Is(source.End))
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := &reader{Parser: source.NewParser(q.Scanner(), lexis), b: q.Builder}
	levels := []source.Level{{Operators: []source.Kind{"+", "-"}}}
	r.sums.Grammar = source.Grammar[source.Value]{Parser: r.Parser, Levels: levels, Operand: r.operand}
	r.file()
	locations := []model.Location{r.space.Location("main")}
	return &source.Input{Model: &model.Model{Locations: locations, Rules: r.rules, HasBad: true}}
}

func (r *reader) file() {
	declared := r.variables()
	r.Expect("rules")
	r.space = counter.NewSpace(r.Parser, r.b, declared, true)
	r.rules = make([]model.Rule, 1) // the initial one comes first
	for !r.atSection() {
		r.rule()
	}
	r.Expect("init")
	r.rules[0] = r.space.Initial("init", place, r.conjunction())
	if !r.Accept("target") {
		r.Expected(`"," or "target"`)
	}
	r.targets()
	if r.Accept("invariants") { // these are hints
		for !r.atSection() {
			r.Next()
		}
	}
	if !r.Is(source.End) {
		w := r.Token.Word
		r.Failf(w, "%s is out of place; rules, init, target and invariants come once, in that order", w.Text)
	}
}

// variables consumes the first section.
func (r *reader) variables() (declared []source.Word) {
	r.Expect("vars")
	for r.Is(source.Name) && !r.atSection() {
		declared = append(declared, r.Next().Word)
	}
	return declared
}

// atSection reports whether a section starts here, or the text ends.
func (r *reader) atSection() bool {
	return r.At("rules") || r.At("init") || r.At("target") || r.At("invariants") || r.Is(source.End)
}

// A transfer is a variable that the right side of an assignment adds.
type transfer struct {
	at     source.Word
	origin *formula.Var
}

// rule consumes one. mist empties a variable that is added to another, whereas the text leaves it
// as it is. So the rule must assign it, unless the guard says that it is 0.
func (r *reader) rule() {
	guard := r.tests()
	r.Need("->", `"," or "->"`)
	var transfers []transfer
	relation, assigned := r.space.Step(r.b.And(guard...), func(next formula.Term) *formula.Formula {
		start := r.Token.Word
		sum := r.sums.Term()
		for _, m := range sum.Monomials {
			if m.Coef.Sign() > 0 {
				transfers = append(transfers, transfer{start, m.Var})
			}
		}
		return r.b.Compare(next, formula.Equal, sum)
	})
	for _, t := range transfers {
		if !assigned[t.origin] && !slices.Contains(guard, r.b.Sign(t.origin.Term(), formula.Equal)) {
			r.Failf(t.at, "mist empties %[1]s here, though the rule does not assign it; "+
				"add %[1]s' = 0 to move its tokens, or %[1]s' = %[1]s to copy them", r.space.Name(t.origin))
		}
	}
	r.rules = append(r.rules, model.Rule{Name: fmt.Sprint("t", len(r.rules)), From: place, To: place, Relation: relation})
}

func (r *reader) operand() source.Value {
	if r.Is(source.Numeral) {
		return source.Value{Term: r.constant()}
	}
	if !r.Is(source.Name) {
		r.Expected("a variable or a number")
	}
	return source.Value{Term: r.space.Variable()}
}

func (r *reader) constant() formula.Term { return formula.Constant(r.Number()) }

// targets consumes a disjunction, in which only a missing comma parts two conjunctions.
func (r *reader) targets() {
	first := len(r.rules)
	for more := true; more; more = !r.atSection() {
		name := fmt.Sprint("target", len(r.rules)-first+1)
		r.rules = append(r.rules, r.space.Bad(name, place, r.conjunction()))
	}
	if len(r.rules) == first+1 {
		r.rules[first].Name = "target"
	}
}

func (r *reader) conjunction() *formula.Formula { return r.b.And(r.tests()...) }

func (r *reader) tests() []*formula.Formula {
	tests := []*formula.Formula{r.test()}
	for r.Accept(",") {
		tests = append(tests, r.test())
	}
	return tests
}

func (r *reader) test() *formula.Formula {
	if r.atSection() {
		r.Expected(`a test such as "x >= 1"`)
	}
	if !r.space.Has("true") && r.Accept("true") {
		return r.b.True
	}
	x := r.space.Variable()
	switch {
	case r.Accept("="):
		return r.b.Compare(x, formula.Equal, r.constant())
	case r.Accept(">="):
		return r.b.Compare(x, formula.GreaterEq, r.constant())
	case !r.Accept("in"):
		r.Expected(`"=", ">=" or "in"`)
	}
	r.Expect("[")
	low := r.constant()
	r.Expect(",")
	high := r.constant()
	r.Expect("]")
	return r.b.And(r.b.Compare(x, formula.GreaterEq, low), r.b.Compare(x, formula.LessEq, high))
}
