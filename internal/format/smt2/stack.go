package smt2

import (
	"strconv"

	"github.com/autohull/autohull/internal/formula"
)

// A stack holds the assertions, goals and symbols in force, and the marks of push.
type stack struct {
	assertions *formula.Stack
	labels     []suspect // the named ones
	goals      []goal
	symbolTable
	marks      []mark
	pushed     int  // levels
	isDoubtful bool // a command of these levels has failed
	global     bool // :global-declarations, with which pop keeps the symbols
}

// A mark is the height of a stack when some levels were pushed at once.
type mark struct {
	levels                                     int
	assertions                                 *formula.Stack
	labels, goals, symbols, constants, numeric int
	isDoubtful                                 bool
}

func newStack() stack {
	return stack{symbolTable: symbolTable{named: map[symbolName]*symbol{}, retired: map[declaration]*formula.Var{}}}
}

// levels returns the argument of push or pop, which is 1 if it is left out.
func (r *reader) levels(n *node) int {
	if len(n.args) == 1 {
		return 1
	}
	count := r.shaped(n, 2, "a number of levels, as in (push 1)")[1]
	levels, err := strconv.ParseUint(count.String(), 10, 31)
	if err != nil {
		r.fail(count, "expected a number of levels, but found %.40q", count)
	}
	return int(levels)
}

func (s *stack) height() mark {
	return mark{
		assertions: s.assertions, labels: len(s.labels), goals: len(s.goals), isDoubtful: s.isDoubtful,
		symbols: len(s.symbols), constants: len(s.constants), numeric: s.numeric,
	}
}

func (s *stack) push(levels int) {
	if levels == 0 {
		return
	}
	m := s.height()
	m.levels = levels
	s.marks, s.pushed = append(s.marks, m), s.pushed+levels
}

// pop removes levels if there are that many, and reports whether there are.
func (s *stack) pop(levels int) bool {
	if levels > s.pushed {
		return false
	}
	for s.pushed -= levels; levels > 0; {
		top := &s.marks[len(s.marks)-1]
		s.restore(*top)
		popped := min(levels, top.levels)
		levels -= popped
		top.levels -= popped
		if top.levels == 0 {
			s.marks = s.marks[:len(s.marks)-1]
		}
	}
	return true
}

// restore removes what was added after a mark.
func (s *stack) restore(m mark) {
	s.assertions, s.goals = m.assertions, s.goals[:m.goals]
	s.labels, s.isDoubtful = s.labels[:m.labels], m.isDoubtful
	if !s.global {
		s.undo(m)
	}
}

// undo removes the symbols that were added after a mark.
func (s *stack) undo(m mark) {
	s.forget(m.symbols)
	s.constants, s.numeric = s.constants[:m.constants], m.numeric
}

// resetAssertions removes all levels, assertions and goals. The standard removes
// the symbols too, and z3 keeps them. To run scripts written for either, those
// from before the first push stay until their names are declared again.
func (s *stack) resetAssertions() {
	if len(s.marks) > 0 {
		s.restore(s.marks[0])
	}
	s.assertions, s.goals = nil, nil
	s.labels, s.isDoubtful = nil, false
	s.marks, s.pushed = nil, 0
	if !s.global {
		s.release()
	}
}
