// Package smt2 reads and writes SMT-LIB 2.6 scripts of linear arithmetic.
// docs/smt-lib.md lists what it accepts, and docs/model-formats.md what it
// accepts as Horn clauses.
//
// A script is run one command at a time. A term is evaluated to a formula or a
// linear term as soon as it is met, and a name holds that value, so what the
// script shares stays shared. A Boolean variable is an integer one, of which
// [formula.Builder.Flag] reads the sign.
package smt2

import (
	"sync"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

// A reader is the state of a script that is being run.
type reader struct {
	*source.Parser
	b      *formula.Builder
	mutex  sync.Mutex // guards the builder once the script has been read
	remedy string     // for an unknown name, if not declare-const

	source.Options
	settings
	stack

	step  source.Step   // of the command that is being run
	steps []source.Step // of those before it, unless a listener takes them

	checks     []*check  // likewise
	last       *check    // or nil
	assumed    []suspect // by that
	enumerated *check    // the last with several objectives that are not taken in turn, or nil
	fresh      bool      // nothing has been asserted or declared since the last check
	isUnknown  bool      // the last check got no verdict

	unasserted, elimination remark // for the errors of a Script
	hasBadDefinition        bool

	evaluation
	heights heights
}

// An evaluation is the state of a term that is being evaluated.
type evaluation struct {
	locals    map[string]*value // bound by let, a quantifier or a function; nil outside that
	visible   int               // in the body of a function, how many symbols precede it; else -1
	binders   int               // the quantifiers and functions being evaluated
	depth     int               // the terms being evaluated
	tentative bool              // a fault will not end the script
}

func newEvaluation() evaluation { return evaluation{locals: map[string]*value{}, visible: -1} }

// A remark is an error that is not yet made, as most are replaced by later ones. The zero value is none.
type remark struct {
	at      *node
	message string
}

func (r *reader) errorOf(m remark) error {
	if m.at == nil {
		return nil
	}
	return r.Errorf(m.at.Word, "%s", m.message)
}

func newReader(b *formula.Builder, s source.Scanner) *reader {
	h := heights{map[*formula.Formula]int{}, map[*formula.Var]int{}}
	return &reader{Parser: source.NewParser(s, lexis), b: b, stack: newStack(), evaluation: newEvaluation(), heights: h}
}

// Read is a [source.Reader]. It takes a script for Horn clauses if it is no ordinary one,
// or could be either and a model is wanted.
func Read(q *source.Request) (in *source.Input) {
	if q.Listener != nil {
		return listen(q, false)
	}
	s := q.Scanner()
	fault := source.Try(func() { in = readScript(q.Builder, s, q.Options) })
	if (fault != nil || q.WantsModel) && isHorn(s, (*reader).run) {
		return readHorn(formula.NewBuilder(q.Meter), s, q.Options)
	}
	source.Fail(fault)
	return in
}

// readScript runs one up to its end or its exit command.
func readScript(b *formula.Builder, s source.Scanner, o source.Options) *source.Input {
	r := newReader(b, s)
	r.Options = o
	r.runAll(r.command)
	return r.input()
}

// input returns what the script has come to. One that has had no check ends with one.
func (r *reader) input() *source.Input {
	script, end := &source.Script{Elimination: r.errorOf(r.elimination)}, r.newCheck(nil)
	script.Checks = lists.Map(r.checks, r.finish)
	script.End = r.finish(end)
	script.Models = r.models(end, r.b.And(r.assertions.Above(nil)...), nil)
	if r.assertions == nil {
		script.Unasserted = r.errorOf(r.unasserted)
	}
	if r.last == nil {
		r.steps = append(r.steps, source.Step{Check: script.End, IsQuiet: r.printsSuccess})
	}
	return &source.Input{Set: script.Set, Script: script, Steps: r.steps}
}

// try runs the part of a command that the script can go on without, and returns its fault or nil.
func (r *reader) try(work func()) *source.Error {
	r.tentative = true
	fault := source.Try(work)
	r.evaluation = newEvaluation()
	return fault
}

func (r *reader) fail(n *node, format string, args ...any) { r.Failf(n.Word, format, args...) }

// run gives each command of the script to a function, which reports whether to go on.
func (r *reader) run(command func(*node) bool) {
	if r.Is(source.End) {
		r.refuseEmpty()
	}
	for goesOn := true; goesOn && !r.Is(source.End); {
		goesOn = command(r.element(r.Token.Word, 1))
	}
}

func (r *reader) refuseEmpty() {
	r.fail(&node{}, "the script is empty; declare constants and assert a formula")
}

// runAll is run, and keeps the steps that ask for something.
func (r *reader) runAll(command func(*node) bool) {
	r.run(func(n *node) bool {
		r.step = source.Step{}
		goesOn := command(n)
		if step := r.response(); step != (source.Step{}) {
			r.steps = append(r.steps, step)
		}
		return goesOn
	})
}

// response returns the step of the command that has just been run.
func (r *reader) response() source.Step {
	step := r.step
	if step == (source.Step{}) && r.printsSuccess {
		step.Text = "success"
	}
	step.IsQuiet = r.printsSuccess
	return step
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
	return n.Text
}

// shaped returns the elements of n, which must be a list of that length.
func (r *reader) shaped(n *node, length int, shape string) []*node {
	if n.kind != list || len(n.args) != length {
		r.fail(n, "expected %s", shape)
	}
	return n.args
}
