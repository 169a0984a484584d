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
)

// startsName reports whether a token starts a name, where an operand is due.
// Elsewhere a bar means "or".
func startsName(t source.Token) bool {
	return t.Kind == source.Name || t.Kind == source.Quoted || t.Kind == "|"
}

// name consumes a name, and returns it with its accents composed.
func (p *parser) name() string {
	t, name := p.Token.Word, p.Token.Text
	switch p.Token.Kind {
	case source.Name:
	case source.Quoted:
		name, _ = strconv.Unquote(name) // the lexis has checked it
	case "|":
		var closed bool
		name, _, closed = strings.Cut(p.Text[t.End():], "|")
		if !closed {
			p.Failf(t, "this bar starts a quoted name that no bar ends")
		}
		if isIdentifier(name) {
			p.Failf(t, "bars only quote a name that needs it; write %.40s, or abs(%.40[1]s) for its absolute value", name)
		}
		p.Token.Text = "|" + name + "|"
	default:
		p.Expected("a name")
	}
	if name == "" {
		p.Failf(t, "a name cannot be empty")
	}
	p.Next()
	return norm.NFC.String(name)
}

// sort consumes the word real if a name follows it, and reports whether that
// name is real.
func (p *parser) sort() (isReal bool) {
	if p.AtWord("real") && startsName(p.Peek()) {
		p.Next()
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
	at := p.Token.Word
	name := p.name()
	if v, ok := p.scope[name]; ok {
		return v
	}
	switch {
	case absoluteValue().MatchString(p.Text[at.Offset:]):
		p.Failf(at, "unknown name %.40q; write abs(…) for an absolute value, or a new name in double quotes", name)
	case at.Offset > 0 && exponent().MatchString(p.Text[at.Offset-1:]):
		p.Failf(at, "unknown name %.40q; write a power of ten as in 2 * 10^6", name)
	case p.free == nil:
		at.Text = cmp.Or(p.indexedWord(at), name)
		p.unknown(at, "name", slices.Sorted(maps.Keys(p.scope)))
	}
	return p.declare(p.free, at, name, false)
}

// unknown fails at a word that is none of the known ones.
func (p *parser) unknown(w source.Word, what string, known []string) {
	const listed = 12
	p.Suggest(w, what, known)
	if len(known) == 0 || len(known) > listed {
		p.Failf(w, "unknown %s %.40q; declare it in the tuple or with exists", what, w.Text)
	}
	p.Failf(w, "unknown %s %.40q; the %[1]ss here are %[3]s", what, w.Text, strings.Join(known, ", "))
}
