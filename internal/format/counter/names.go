// Package counter holds what the readers of counter systems share: names for rules,
// and relations made of a guard and assignments.
package counter

import (
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
)

// Names hands out the names of a model's rules. It maps each to how often it was asked for.
type Names map[string]int

// Unique returns name, or if that is taken, the first free one of name_2, name_3, ….
func (taken Names) Unique(name string) string {
	free := name
	for taken[free] > 0 {
		taken[name]++
		free = fmt.Sprintf("%s_%d", name, taken[name])
	}
	taken[free] = 1
	return free
}

// Primed returns the names that variables have after a step.
func Primed(names []string) []string {
	return lists.Map(names, func(name string) string { return name + "'" })
}

// Lexis returns that of the formats of models, which differ only in their comments.
func Lexis(comment string) *source.Lexis {
	return &source.Lexis{
		Comment: comment, HasBlockComments: comment == "//", Quotes: `"`,
		Name:    name,
		Number:  source.Run(source.IsDigit),
		Symbols: source.Symbols("->", ":=", "<", "<=", "=", "!=", ">=", ">", "&&", "||", "!", "+", "-", "*", "{", "}"),
	}
}

// name takes one, which may have points in it.
func name(text string) int {
	if text[0] == '.' {
		return 0
	}
	return source.Span(text, func(c rune) bool { return source.InName(c) || c == '.' })
}

// A Scope is the declared names of one kind, such as "variable".
type Scope struct {
	Names []string

	p     *source.Parser
	kind  string
	index map[string]int
}

// NewScope returns the scope of some words that p has read.
func NewScope(p *source.Parser, kind string, declared []source.Word) Scope {
	s := Scope{p: p, kind: kind, index: map[string]int{}}
	for i, w := range declared {
		if s.Has(w.Text) {
			p.Failf(w, "the %s %.40q is already declared", kind, w.Text)
		}
		s.index[w.Text] = i
		s.Names = append(s.Names, w.Text)
	}
	return s
}

// Has reports whether a name is declared.
func (s *Scope) Has(name string) bool {
	_, ok := s.index[name]
	return ok
}

// Index consumes a declared name, and returns its place.
func (s *Scope) Index() int {
	w := s.p.Need(source.Name, "the name of a "+s.kind)
	if !s.Has(w.Text) {
		Unknown(s.p, w, s.kind, s.Names)
	}
	return s.index[w.Text]
}

// Unknown unwinds at a name that is none of the known ones of its kind.
func Unknown(p *source.Parser, w source.Word, kind string, known []string) {
	p.Suggest(w, kind, known)
	p.Failf(w, "unknown %s %.40q; declare it first", kind, w.Text)
}
