package smt2

import (
	"cmp"
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A session runs a script while it arrives. A command that fails gets an error for its response, and has no effect.
type session struct {
	*reader
	feed  feed
	horn  *hornReader   // once the script has turned out to be clauses
	fault *source.Error // the first

	// After a reset, the script may be of either kind again.
	history    []int    // the offsets of the commands since the last one, with failed for each that has
	inherited  settings // from before it
	hasChecked bool     // at any time
}

const failed = -1

// listen is [Read] for a request that has a listener. At the end it fails if any command has.
func listen(q *source.Request, isHorn bool) *source.Input {
	s := &session{feed: newFeed(q)}
	s.reader = newReader(q.Builder, source.Scanner{Meter: q.Meter, File: q.Name})
	if s.Options = q.Options; isHorn {
		s.horn = newHornReader(s.reader)
	}
	for goesOn := true; goesOn && s.await(); {
		goesOn = s.next()
	}
	source.Fail(cmp.Or(s.fault, s.tell(source.Step{})))
	if s.Offset == 0 {
		s.refuseEmpty()
	}
	var in *source.Input
	if s.horn != nil {
		in = s.horn.input()
	} else {
		in = s.input()
	}
	if s.printsSuccess || s.hasChecked { // the check that is implied would be a response to no command
		in.Steps = nil
	}
	return in
}

var waiting = limit.Phase{Name: "waiting for a command"}

// await waits for a command, and reports whether there is one.
func (s *session) await() bool {
	s.Meter.Enter(&waiting)
	for s.Is(source.End) {
		text := s.feed.more()
		if len(text) == len(s.Text) {
			return false
		}
		from := len(s.Text)
		s.Text = text
		s.Token = lexis.Scan(text, from)
	}
	return true
}

// next runs a command and has it answered. It reports whether the script goes on.
func (s *session) next() (goesOn bool) {
	var n *node
	before := s.height()
	goesOn, s.step, s.history = true, source.Step{}, append(s.history, s.Token.Offset)
	fault := source.Try(func() {
		n = s.element(s.Token.Word, 1)
		goesOn = s.guarded(n)
	})
	if n == nil { // what is left of it is no command
		s.MoveTo(len(s.Text))
	} else if fault != nil && s.horn == nil && s.showsClauses(n) {
		fault = s.rereadAsHorn()
	}
	if fault != nil {
		s.undo(before)
		s.evaluation, s.isDoubtful, s.history[len(s.history)-1] = newEvaluation(), true, failed
	} else {
		s.hasChecked = s.hasChecked || s.step.IsVerdict()
		if fault = s.tell(s.response()); startsWith(n, "reset") {
			s.horn, s.history, s.inherited = nil, nil, s.settings
		}
	}
	if fault != nil {
		s.fault = cmp.Or(s.fault, fault)
		source.Fail(s.tell(source.Step{Text: formatError(fault.Position, fault.Message), IsRequest: true}))
	}
	return goesOn
}

// guarded runs a command, but gives no verdict on what is left of a script whose writer may have missed an error.
func (s *session) guarded(n *node) bool {
	s.tentative = s.fault != nil
	if startsWith(n, "check-sat", "check-sat-assuming", "check-sat-using", "query") {
		if s.isUnknown = s.isDoubtful && !s.printsSuccess; s.isUnknown {
			s.step.Text, s.fresh = "unknown", false
			return true
		}
	}
	if s.horn != nil {
		return s.horn.command(n)
	}
	return s.command(n)
}

func startsWith(n *node, words ...string) bool {
	return len(n.args) > 0 && slices.ContainsFunc(words, n.args[0].is)
}

// tell gives the listener a step, and returns the fault that it finds.
func (s *session) tell(step source.Step) *source.Error {
	err := s.Listener.Take(step)
	s.b.Meter = s.Meter // a check has lent the builder its own
	fault, isFault := errors.AsType[*source.Error](err)
	if !isFault {
		source.Must(err)
	}
	return fault
}

// showsClauses reports whether the script from its last reset up to the command n is Horn clauses.
func (s *session) showsClauses(n *node) bool {
	return startsWith(n, "declare-var", "rule") || isHorn(s.rewound(), s.rerun)
}

func (s *session) rewound() source.Scanner {
	return source.Scanner{Meter: s.Meter, File: s.File, Text: s.Text}
}

// rerun gives each command of the history that has not failed to a function of another reader.
func (s *session) rerun(r *reader, command func(*node) bool) {
	for _, offset := range s.history {
		if offset == failed {
			r.isDoubtful = true
			continue
		}
		r.MoveTo(offset)
		if r.step = (source.Step{}); !command(r.element(r.Token.Word, 1)) {
			return
		}
	}
}

// rereadAsHorn runs those commands as Horn clauses, and goes on so unless that fails.
// All but the last have had their responses, on which both readers agree.
func (s *session) rereadAsHorn() *source.Error {
	h := newHornReader(newReader(s.b, s.rewound()))
	h.Options, h.settings = s.Options, s.inherited
	fault := source.Try(func() { s.rerun(h.reader, h.command) })
	if fault == nil {
		s.reader, s.horn = h.reader, h
	}
	return fault
}
