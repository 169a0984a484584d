package smt2

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
)

// A request is a command that asks about the check before it.
type request struct {
	kind  requestKind
	reply string             // if it is fixed
	terms []constant         // each named by its text
	ties  []*formula.Formula // equate the variable of each term with its value
}

type requestKind uint8

const (
	fixedReply  requestKind = iota
	wholeModel              // get-model
	namedValues             // get-value
	bareValue               // eval
	allOptima               // get-objectives
)

const noModel = `(error "no model is available")`

var unsupported = request{reply: "unsupported"}

// ask adds a request to the last check. Before the first there is no answer for it to follow.
func (r *reader) ask(q request) {
	if len(r.checks) == 0 {
		return
	}
	if !r.fresh && q.kind != fixedReply {
		q = request{reply: noModel}
	}
	c := r.checks[len(r.checks)-1]
	c.requests = append(c.requests, q)
}

// askAbout adds the request that read makes of the command n. If that fails, the
// reply is an error: no request changes the assertions, so later answers stay right.
func (r *reader) askAbout(n *node, read func(*node) request) {
	var q request
	if f := r.try(func() { q = read(n) }); f != nil {
		at := r.Locate(n.Word) // a fault in an earlier definition is shown at the request
		if cmp.Or(f.Line-at.Line, f.Column-at.Column) > 0 {
			at = f.Position
		}
		message := strings.ReplaceAll(f.Message, `"`, `""`)
		message = strings.Join(strings.Fields(message), " ") // a symbol between bars may span lines
		q = request{reply: fmt.Sprintf(`(error "line %d column %d: %s")`, at.Line, at.Column, message)}
	}
	r.ask(q)
}

func (r *reader) getValue(n *node) request {
	return r.valuesOf(namedValues, r.items(r.shaped(n, 2, "(get-value (terms))")[1]))
}

// eval needs none of its options, such as :completion, because every constant has a value.
func (r *reader) eval(n *node) request {
	return r.valuesOf(bareValue, []*node{r.operand(n)})
}

func (r *reader) valuesOf(kind requestKind, terms []*node) request {
	q := request{kind: kind}
	for _, term := range terms {
		x := r.value(term)
		v, y := r.variable(x.sort)
		q.terms = append(q.terms, constant{term.String(), x.sort, v})
		q.ties = append(q.ties, r.equal(x, y))
	}
	return q
}

// operand returns the term of a command that takes one, and then only options.
func (r *reader) operand(n *node) *node {
	if len(n.args) < 2 || len(n.args) > 2 && !n.args[2].isKeyword() {
		r.fail(n, "expected (%s term)", n.args[0].Text)
	}
	return n.args[1]
}

// options returns the keywords after the operand of a command, each with its argument.
func (r *reader) options(n *node) [][]*node {
	pairs := slices.Collect(slices.Chunk(n.args[2:], 2))
	for _, pair := range pairs {
		if len(pair) < 2 || !pair[0].isKeyword() {
			r.fail(pair[0], "expected an option and its value, such as :id cost")
		}
	}
	return pairs
}
