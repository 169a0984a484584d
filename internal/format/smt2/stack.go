package smt2

import (
	"strconv"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// A stack holds the assertions and symbols in force, and the marks of push.
type stack struct {
	assertions []*formula.Formula
	symbols    []*symbol
	named      map[symbolName]*symbol
	constants  []constant
	numeric    int // how many of the constants are not Bool
	marks      []mark
	global     bool // :global-declarations, with which pop keeps the symbols
}

// A symbolName tells sorts from terms, which may share a name.
type symbolName struct {
	text   string
	isSort bool
}

// A symbol is a name that a command has declared or defined.
type symbol struct {
	symbolName
	index int // in the stack
	sort  sort

	value    *value    // of a symbol without parameters
	function *function // of one with them
}

// A constant is a declared symbol: a variable of the script's sets.
type constant struct {
	name string
	sort sort
	v    *formula.Var
}

// A mark is the height of a stack when some levels were pushed at once.
type mark struct {
	levels                                  int
	assertions, symbols, constants, numeric int
}

func newStack() stack { return stack{named: map[symbolName]*symbol{}} }

// define adds a symbol with the name n.
func (r *reader) define(n *node, s *symbol) {
	s.text, s.index = r.name(n), len(r.symbols)
	if r.named[s.symbolName] != nil || !s.isSort && (s.text == "true" || s.text == "false") {
		r.fail(n, "%.40q is already declared; choose another name", s.text)
	}
	r.symbols, r.named[s.symbolName] = append(r.symbols, s), s
}

func (r *reader) declare(n *node, s sort) {
	v, value := r.variable(s)
	r.define(n, &symbol{sort: s, value: value})
	r.constants = append(r.constants, constant{n.text, s, v})
	if s != boolSort {
		if r.numeric++; r.numeric > limit.Dimension {
			r.check(n, limit.Exceeded("variables", limit.Dimension))
		}
	}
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

func (s *stack) push(levels int) {
	s.marks = append(s.marks, mark{levels, len(s.assertions), len(s.symbols), len(s.constants), s.numeric})
}

// pop removes levels, and reports whether there were that many.
func (s *stack) pop(levels int) bool {
	for levels > 0 && len(s.marks) > 0 {
		top := &s.marks[len(s.marks)-1]
		s.restore(*top)
		popped := min(levels, top.levels)
		if levels, top.levels = levels-popped, top.levels-popped; top.levels == 0 {
			s.marks = s.marks[:len(s.marks)-1]
		}
	}
	return levels == 0
}

// restore removes what was added after a mark.
func (s *stack) restore(m mark) {
	s.assertions = s.assertions[:m.assertions]
	if s.global {
		return
	}
	for _, symbol := range s.symbols[m.symbols:] {
		delete(s.named, symbol.symbolName)
	}
	s.symbols, s.constants, s.numeric = s.symbols[:m.symbols], s.constants[:m.constants], m.numeric
}

// resetAssertions removes all levels and assertions. It keeps what was declared
// before the first push, because scripts written for z3 go on using that.
func (s *stack) resetAssertions() {
	if len(s.marks) > 0 {
		s.restore(s.marks[0])
	}
	s.assertions, s.marks = nil, nil
}
