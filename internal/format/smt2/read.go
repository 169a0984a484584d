// Package smt2 reads and writes SMT-LIB 2.6 scripts of linear arithmetic.
// docs/language.md lists what it accepts.
//
// A script is run one command at a time. A term is evaluated to a formula or a
// linear term as soon as it is met, and a name holds that value, so what the
// script shares stays shared. A Boolean variable is an integer one, of which
// [formula.Builder.Flag] reads the sign.
package smt2

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A Script is what a file asserts and asks.
type Script struct {
	// Set holds the models of the assertions in force at the end, over the Int
	// and Real constants as declared.
	Set    *formula.Set
	Checks []*Check // one for each check-sat
}

// A reader is the state of a script that is being run.
type reader struct {
	b      *formula.Builder
	text   string
	offset int

	stack
	checks []*Check
	fresh  bool // nothing has been asserted or declared since the last check

	locals  map[string]*value // bound by let, a quantifier or a function
	visible int               // in the body of a function, how many symbols precede it; else -1
	binders int               // the quantifiers and functions being evaluated
	depth   int               // the terms being evaluated
	heights heights
}

// A failure is the panic that carries an error to Read.
type failure struct{ err *source.Error }

// Read runs a script up to its end or its exit command.
func Read(b *formula.Builder, text string) (script *Script, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			script, err = nil, r.err
		default:
			panic(r)
		}
	}()
	r := &reader{b: b, text: text, stack: newStack(), locals: map[string]*value{}, visible: -1, heights: newHeights()}
	n := r.next()
	if n == nil {
		r.fail(&node{}, "the script is empty; declare constants and assert a formula")
	}
	for n != nil && r.command(n) {
		n = r.next()
	}
	for _, c := range r.checks {
		c.finish(b)
	}
	last := r.newCheck(nil)
	last.finish(b)
	return &Script{Set: last.Set, Checks: r.checks}, nil
}

func (r *reader) fail(n *node, format string, args ...any) {
	panic(failure{source.ErrorAt(r.text, n.at, format, args...)})
}

// check fails with err as the cause, unless it is nil.
func (r *reader) check(n *node, err error) {
	if err != nil {
		position, line := source.Locate(r.text, n.at)
		panic(failure{source.Wrap(position, err).Show(line)})
	}
}

// items returns the elements of the list that n must be.
func (r *reader) items(n *node) []*node {
	if n.kind != list {
		r.fail(n, "expected a list in brackets, but found %.40q", n)
	}
	return n.args
}

// name returns the symbol that n must be.
func (r *reader) name(n *node) string {
	if !n.isSymbol() {
		r.fail(n, "expected a name, but found %.40q", n)
	}
	return n.text
}

// shaped returns the elements of n, which must be a list of that length.
func (r *reader) shaped(n *node, length int, shape string) []*node {
	if n.kind != list || len(n.args) != length {
		r.fail(n, "expected %s", shape)
	}
	return n.args
}
