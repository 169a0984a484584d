package smt2

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

// A symbolTable holds what commands have declared and defined.
type symbolTable struct {
	symbols   []*symbol
	named     map[symbolName]*symbol // nil for a name that is free again
	constants []*symbol              // the declared ones, among which some may be hidden
	numeric   int                    // how many of the constants are neither Bool nor hidden

	released int // how many of the first symbols may be hidden by new ones
	// retired holds the variables of hidden constants, which older definitions may
	// still use. A constant that is declared again as it was gets its variable back.
	retired map[declaration]*formula.Var
}

// A symbolName tells sorts from terms, which may share a name.
type symbolName struct {
	text   string
	isSort bool
}

type declaration struct {
	name string
	sort sort
}

// A symbol is a name that a command has declared or defined.
type symbol struct {
	symbolName
	index int // in the table
	sort  sort
	hides *symbol // the one that had its name before, or nil

	v        *formula.Var // of a declared symbol
	value    *value       // of a symbol without parameters
	function *function    // of one with them

	apply func(n *node) *value // of a predicate: evaluates it, or a list that it starts
	fault *source.Error        // of a forbidden symbol
}

// A constant is a variable of a check, as its requests show it.
type constant struct {
	name string
	sort sort
	v    *formula.Var
}

func (k constant) variable() *formula.Var { return k.v }

// define adds a symbol with the name n.
func (r *reader) define(n *node, s *symbol) {
	s.text, s.index = r.name(n), len(r.symbols)
	old := r.named[s.symbolName]
	if old != nil && old.index >= r.released || !s.isSort && (s.text == "true" || s.text == "false") {
		r.fail(n, "%.40q is already declared; choose another name", s.text)
	}
	if old != nil && old.v != nil {
		r.retire(old)
	}
	s.hides = old
	r.symbols, r.named[s.symbolName] = append(r.symbols, s), s
}

func (t *symbolTable) retire(s *symbol) {
	t.retired[declaration{s.text, s.sort}] = s.v
	if s.sort != boolSort {
		t.numeric--
	}
}

func (r *reader) declare(n *node, of sort) {
	s := &symbol{sort: of}
	r.define(n, s)
	s.v = r.retired[declaration{s.text, of}]
	if s.v == nil {
		s.v = r.b.NewVar(of == realSort)
	}
	s.value = r.valueOf(s.v, of)
	r.constants = append(r.constants, s)
	if of != boolSort {
		r.numeric++
	}
	r.Variables(n.Word, r.numeric)
}

func (t *symbolTable) isHidden(s *symbol) bool { return t.named[s.symbolName] != s }

// release lets new symbols take the names of the present ones, none of which may be forgotten later.
func (t *symbolTable) release() {
	if slices.ContainsFunc(t.symbols[t.released:], func(s *symbol) bool { return s.hides != nil }) {
		t.constants = slices.DeleteFunc(t.constants, t.isHidden)
	}
	t.released = len(t.symbols)
}

// forget removes the symbols from an index on.
func (t *symbolTable) forget(from int) {
	for _, s := range slices.Backward(t.symbols[from:]) {
		t.named[s.symbolName] = s.hides
	}
	t.symbols = t.symbols[:from]
}

// inScope returns the constants that have names, and in any order the variables of the others.
func (t *symbolTable) inScope() (named []constant, hidden []*formula.Var) {
	visible := slices.DeleteFunc(slices.Clone(t.constants), t.isHidden)
	named = lists.Map(visible, func(s *symbol) constant { return constant{s.text, s.sort, s.v} })
	for d, v := range t.retired {
		if s := t.named[symbolName{text: d.name}]; s == nil || s.v != v {
			hidden = append(hidden, v)
		}
	}
	return named, hidden
}

// lookup returns the symbol that a name in a term refers to, or nil.
func (r *reader) lookup(name string) *symbol {
	s := r.named[symbolName{text: name}]
	for s != nil && r.visible >= 0 && s.index >= r.visible {
		r.b.Meter.Spend(1)
		s = s.hides
	}
	return s
}

// unknown fails at a name that means nothing. Only a fault that ends the script
// is worth a search through all the others.
func (r *reader) unknown(n *node) {
	if !r.tentative {
		r.Suggest(n.Word, "name", r.knownNames())
	}
	r.fail(n, "unknown name %.40q; %s", n.Text, cmp.Or(r.remedy, "declare it first, with declare-const"))
}

func (r *reader) knownNames() []string {
	known := slices.Sorted(maps.Keys(r.locals))
	known = slices.DeleteFunc(known, func(name string) bool { return r.locals[name] == nil })
	for _, s := range r.symbols {
		if s.hides == nil && !s.isSort && r.lookup(s.text) != nil {
			known = append(known, s.text)
		}
	}
	return known
}
