package smt2

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// A request is a command that asks about the model of the check before it.
type request struct {
	kind  requestKind
	terms []shown
}

type requestKind uint8

const (
	wholeModel  requestKind = iota // get-model
	namedValues                    // get-value
	bareValue                      // eval
	allOptima                      // get-objectives
)

// A shown is a term of a request, named by its text.
type shown struct {
	constant
	value *value
	tie   *formula.Formula // equates the variable with that
}

const (
	noModel     = `(error "no model is available")`
	unsupported = "unsupported"
)

// answer makes a step the response to a request, which takes the place of the last check's witness.
func (r *reader) answer(step source.Step) {
	step.IsRequest = true
	r.step = step
	if r.last != nil {
		r.last.Asks = true
	}
}

// reply answers a request with a text. Before the first check that is only for a program that may wait for it.
func (r *reader) reply(text string) {
	if r.last != nil || r.Listener != nil || r.printsSuccess {
		r.answer(source.Step{Text: text})
	}
}

func (r *reader) inquire(q *source.Inquiry) { r.answer(source.Step{Inquiry: q}) }

// ask puts a request to the last check, which will find the values for it unless it has been answered already.
func (r *reader) ask(q request) {
	if !r.fresh {
		r.reply(noModel)
		return
	}
	c := r.last
	inquiry := &source.Inquiry{Respond: func(a source.Answer) string { return c.respond(q, a) }}
	if r.Listener == nil {
		c.requests = append(c.requests, q)
	} else {
		inquiry.Extend = func(m *limit.Meter, model source.Values) *source.Check { return r.extension(m, c, q, model) }
	}
	r.inquire(inquiry)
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
		r.reply(formatError(at, f.Message))
		return
	}
	r.ask(q)
}

func formatError(at source.Position, message string) string {
	message = strings.Join(strings.Fields(message), " ") // a symbol between bars may span lines
	return apply("error", formatString(fmt.Sprintf("line %d column %d: %s", at.Line, at.Column, message)))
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
		q.terms = append(q.terms, shown{constant{term.String(), x.sort, v}, x, r.equal(x, y)})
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
