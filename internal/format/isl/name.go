package isl

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
)

// startsName reports whether a token starts a name, where an operand is due.
// Elsewhere a bar means "or".
func startsName(t token) bool { return t.kind == identifier || t.kind == quoted || t.kind == "|" }

// name consumes a name, and returns it with its accents composed.
func (p *parser) name() string {
	name := p.spelling()
	switch p.tok.kind {
	case identifier:
	case quoted:
		name, _ = strconv.Unquote(name) // the scanner has checked it
	case "|":
		var closed bool
		name, _, closed = strings.Cut(p.text[p.tok.to:], "|")
		if !closed {
			p.fail(p.tok.from, "this bar starts a quoted name that no bar ends")
		}
		if isIdentifier(name) {
			p.fail(p.tok.from, "bars only quote a name that needs it; write %.40s, or abs(%.40[1]s) for its absolute value", name)
		}
		p.tok.to += len(name) + 1
	default:
		p.expected("a name")
	}
	if name == "" {
		p.fail(p.tok.from, "a name cannot be empty")
	}
	p.next()
	return norm.NFC.String(name)
}

// sort consumes the word real if a name follows it, and reports whether that
// name is real.
func (p *parser) sort() (isReal bool) {
	if p.atWord("real") && startsName(p.peek()) {
		p.next()
		return true
	}
	return p.rational
}

// A bare formula declares each name that it does not know, which would turn
// these two habits from other notations into a different set without a word.
var (
	absoluteValue = source.Pattern(`^\|(\d|[^|]*[-+−*/(\s])`)
	exponent      = source.Pattern(`^\d[eE][-+]?\d`)
)

// variable consumes the name of a variable.
func (p *parser) variable() *formula.Var {
	word, at := p.tok, p.tok.from
	name := p.name()
	if v, ok := p.scope[name]; ok {
		return v
	}
	switch {
	case absoluteValue().MatchString(p.text[at:]):
		p.fail(at, "unknown name %.40q; write abs(…) for an absolute value, or a new name between double quotes", name)
	case at > 0 && exponent().MatchString(p.text[at-1:]):
		p.fail(at, "unknown name %.40q; write a power of ten as in 2 * 10^6", name)
	case p.free == nil:
		p.unknown(at, "name", cmp.Or(p.indexedWord(word), name), slices.Sorted(maps.Keys(p.scope)))
	}
	return p.declare(p.free, at, name, false)
}

// unknown fails at a word that is none of the known ones.
func (p *parser) unknown(at int, what, word string, known []string) {
	const listed = 12
	if nearest, ok := ident.Nearest(word, known); ok {
		p.fail(at, "unknown %s %.40q; did you mean %q?", what, word, nearest)
	}
	if len(known) == 0 || len(known) > listed {
		p.fail(at, "unknown %s %.40q; declare it in the tuple or with exists", what, word)
	}
	p.fail(at, "unknown %s %.40q; the %[1]ss here are %[3]s", what, word, strings.Join(known, ", "))
}
