package isl

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/task/limit"
)

// The operations of iscc on sets and maps. All binary ones bind alike, from left to right, and a unary one more
// tightly.
var (
	unaries = map[string]spaces.Unary{
		"dom": spaces.Domain, "domain": spaces.Domain, "ran": spaces.Range, "range": spaces.Range,
		"deltas": spaces.Deltas, "wrap": spaces.Wrap, "unwrap": spaces.Unwrap, "identity": spaces.Identity,
		"params": spaces.Parameters, "lexmin": spaces.Extreme(formula.Less), "lexmax": spaces.Extreme(formula.Greater),
		"coalesce": func(_ *limit.Meter, u spaces.Union) (spaces.Union, error) { return u, nil },
	}
	binaries = map[string]spaces.Binary{
		"+": spaces.Unite, "*": spaces.Intersect, "-": spaces.Subtract, ".": spaces.Compose, "before": spaces.Compose,
		"after": spaces.Apply, "->": spaces.Relate, "->*": spaces.IntersectRange, "->-": spaces.SubtractRange,
	}
)

// A script is definitions of sets, and one expression of those.
type script struct {
	*parser
	defined map[string]spaces.Union
}

// atScript reports whether the text is one. A bare formula has no brace, and no definition.
func (p *parser) atScript() bool {
	defer p.Reset(p.Mark())
	for p.Is("(") || p.Is(source.Name) && slices.Contains(operations, p.Token.Text) {
		p.Next()
	}
	return p.At("{") || p.skipParameters() || p.atDefinition()
}

func (p *parser) atDefinition() bool {
	return p.Is(source.Name) && strings.HasPrefix(p.Text[p.Peek().Offset:], ":=")
}

// script reads the whole text, and returns the value of its one expression, or else of its last definition.
//
//	script = { [ name ":=" | "print" ] operation ";" }
func (p *parser) script() spaces.Union {
	s := &script{p, map[string]spaces.Union{}}
	var last, value spaces.Union
	for !p.Is(source.End) {
		switch {
		case p.atDefinition():
			name := p.name()
			p.MoveTo(p.Token.Offset + len(":="))
			last = s.operation()
			s.defined[name] = last
		case value != nil:
			p.Expected(`nothing after the set (join pieces with ";" inside one pair of braces, or sets with "+")`)
		default:
			if p.Token.Text == "print" {
				p.Next()
			}
			value = s.operation()
		}
		if !p.Is(source.End) {
			p.Need(";", `nothing after the set (join pieces with ";" inside one pair of braces, or sets with "+")`)
		}
		for p.Is(";") {
			p.Next()
		}
	}
	if value == nil {
		return last
	}
	return value
}

// operation = unary { binary unary }
func (s *script) operation() spaces.Union {
	u := s.unary()
	for {
		at := s.Token.Word
		if rest := s.Text[at.Offset:]; strings.HasPrefix(rest, "->*") || strings.HasPrefix(rest, "->-") {
			at.Text = rest[:len("->*")]
		}
		operation := binaries[at.Text]
		if operation == nil {
			s.refuseOperation()
			return u
		}
		s.MoveTo(at.End())
		u = s.checked(at)(operation(s.b.Meter, u, s.unary()))
	}
}

// checked returns the function that gives the result of an operation, or fails at its operator.
func (s *script) checked(at source.Word) func(spaces.Union, error) spaces.Union {
	return func(u spaces.Union, err error) spaces.Union {
		s.Check(at, err)
		return u
	}
}

// refuseOperation fails at one of iscc that gives no set, or that has no formula.
func (s *script) refuseOperation() {
	switch word := s.Token.Text; {
	case word == "card":
		s.Failf(s.Token.Word, "card gives no set; leave it out, and use the command count")
	case s.Is(source.Name) && slices.Contains(operations, word):
		s.Failf(s.Token.Word, "iscc's operation %s is not supported; those on sets here are %s", word,
			strings.Join(slices.Concat(slices.Sorted(maps.Keys(binaries)), slices.Sorted(maps.Keys(unaries))), " "))
	}
}

// unary = name unary | primary { "^" "-" "1" | "(" operation ")" }
func (s *script) unary() spaces.Union {
	defer s.leave(s.enter(inList))
	if at, operation := s.Token.Word, unaries[s.Token.Text]; operation != nil && s.defined[at.Text] == nil {
		s.Next()
		return s.checked(at)(operation(s.b.Meter, s.unary()))
	}
	u := s.primary()
	for s.Is("^", "(") {
		at := s.Token.Word
		if s.Is("(") {
			u = s.checked(at)(spaces.Apply(s.b.Meter, u, s.primary()))
			continue
		}
		if s.Next(); !s.Accept("-") || s.Next().Text != "1" {
			s.Failf(at, "the only power of a map here is its inverse, ^-1; compose it with itself by \".\", "+
				"or use reach for a closure")
		}
		u = s.checked(at)(spaces.Inverse(s.b.Meter, u))
	}
	return u
}

// primary = set | name | "(" operation ")"
func (s *script) primary() spaces.Union {
	switch open := s.Token; {
	case s.Accept("("):
		u := s.operation()
		s.Close(open)
		return u
	case s.Is("{", "["):
		return s.set()
	case !s.Is(source.Name):
		s.Expected("a set in braces, or the name of one")
	}
	u := s.defined[norm.NFC.String(s.Token.Text)]
	if u == nil {
		s.refuseOperation()
		s.Suggest(s.Token.Word, "set", slices.Sorted(maps.Keys(s.defined)))
		s.Failf(s.Token.Word, "unknown set %.40q; define it first, with :=", s.Token.Text)
	}
	s.Next()
	return u
}
