package smt2

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/reach/model"
)

// A system is the predicates and the clauses that are in force.
type system struct {
	locations []model.Location
	rules     []hornRule // of the assertions and rules
	level     int        // of the stack, once it has been saved

	// The first of each of these, or nil:
	assertion, rule *node
	denial          *node // a clause whose head is no predicate
	implicit        *node // a use of a variable of declare-var
	unasked         *node // a clause after the last question
}

// restack runs push, pop or a reset, and keeps the system in step with the symbols.
func (h *hornReader) restack(n *node) {
	command, declared := n.args[0], h.locations
	if h.rule != nil && (command.is("pop") || command.is("reset-assertions")) {
		h.fail(command, "z3 takes back no rule at %q; write assert in place of rule", command.Text)
	}
	h.level = h.pushed
	h.reader.command(n)
	switch {
	case command.is("push"):
		h.saved = append(h.saved, h.system)
		return
	case command.is("reset"):
		h.system = system{}
	case h.pushed < h.level:
		h.saved = slices.DeleteFunc(h.saved, func(s system) bool { return s.level > h.pushed })
		h.system = h.saved[len(h.saved)-1]
	}
	h.saved = slices.DeleteFunc(h.saved, func(s system) bool { return s.level >= h.pushed })
	if command.is("reset-assertions") {
		h.system = system{locations: h.locations}
	}
	if h.global {
		h.locations = declared
	}
	maps.DeleteFunc(h.predicates, func(_ string, location int) bool { return location >= len(h.locations) })
	if last := len(h.questions) - 1; last >= 0 &&
		(len(h.rules) < len(h.questions[last].Clauses) || len(h.locations) < len(h.questions[last].Locations)) {
		h.retraction, h.unasked = cmp.Or(h.retraction, n), n
	}
}
