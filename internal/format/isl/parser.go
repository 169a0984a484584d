package isl

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser descends through the text and builds as it goes. An opening bracket
// does not tell a term from a formula, so one grammar covers both, and each
// operator checks the [value]s that it gets. Nothing is read twice to decide.
type parser struct {
	b    *formula.Builder
	text string
	tok  token // the next one to be consumed

	consumed int // where the token before it ends

	depth     int
	commas    commas
	scope     map[string]*formula.Var // by the composed form of each name
	printed   []string                // the given names that are no identifiers, sorted
	free      *tuple                  // in a bare formula, where unknown names are declared
	braced    bool                    // the text is a set, and no bare formula
	seam      *seam                   // in this side of a comparison, or nil
	rational  bool                    // after rat:, all variables are real
	objective bool                    // the text may be a ratio
}

// commas says what a comma after a term belongs to.
type commas uint8

const (
	inList        commas = iota // a list of terms in a comparison
	inOuter                     // the tuple or call around the term
	untilRelation               // inOuter up to the first comparison, and then inList
)

// A value is a formula if truth is set, and otherwise a term.
type value struct {
	at    int
	truth *formula.Formula
	term  formula.Term

	numeral bool             // the term is a number as written, or a power of one
	over    *value           // if set, the value is term/over, which is not linear
	domain  *formula.Formula // if set, the term is piecewise, and defined only there
}

// A failure is the panic that carries an error to parse.
type failure struct{ err *source.Error }

// parse runs a rule of the grammar, which must consume all of the text.
func parse(b *formula.Builder, text string, rule func(*parser)) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.err
		default:
			panic(r)
		}
	}()
	p := &parser{b: b, text: text, tok: scan(text, 0), scope: map[string]*formula.Var{}}
	rule(p)
	if p.tok.kind != end {
		p.expected("an operator or the end of the input")
	}
	return nil
}

func (p *parser) fail(at int, format string, args ...any) {
	panic(failure{source.ErrorAt(p.text, at, format, args...)})
}

// check fails with err as the cause, unless it is nil.
func (p *parser) check(at int, err error) {
	if err != nil {
		position, line := source.Locate(p.text, at)
		panic(failure{source.Wrap(position, err).Show(line)})
	}
}

// expected fails at the next token.
func (p *parser) expected(what string) {
	found := fmt.Sprintf("%.40q", p.spelling())
	if p.tok.kind == end {
		found = string(end)
		p.tok.from = len(strings.TrimRightFunc(p.text, isBlank))
	}
	p.fail(p.tok.from, "expected %s, but found %s", what, found)
}

func (p *parser) spelling() string { return p.text[p.tok.from:p.tok.to] }

// peek returns the token after the next.
func (p *parser) peek() token { return p.scan(p.tok.to) }

// next consumes a token and returns it.
func (p *parser) next() token {
	consumed := p.tok
	p.tok, p.consumed = p.peek(), consumed.to
	p.b.Meter.Spend(limit.NodeCost + p.tok.to - consumed.to)
	return consumed
}

// accept consumes the next token if it is of that kind.
func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind) {
	if !p.accept(k) {
		p.expected(fmt.Sprintf("%q", k))
	}
}

// atWord reports whether the next token is that word, in any case.
func (p *parser) atWord(word string) bool {
	return p.tok.kind == identifier && strings.EqualFold(p.spelling(), word)
}

var closers = map[kind]kind{"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}

// close consumes the bracket that matches an opening one.
func (p *parser) close(open token) {
	if !p.accept(closers[open.kind]) {
		p.unclosed(open)
	}
}

func (p *parser) unclosed(open token) {
	at, _ := source.Locate(p.text, open.from)
	p.expected(fmt.Sprintf("%q to close the %q at %d:%d", closers[open.kind], open.kind, at.Line, at.Column))
}

// enter starts a nested construct, and returns what to pass to leave at its end.
// Every cycle of calls in the parser goes through it.
func (p *parser) enter(inner commas) (outer commas) {
	p.depth++
	if p.depth > limit.Nesting {
		p.check(p.tok.from, limit.Exceeded("levels of nesting", limit.Nesting))
	}
	outer, p.commas = p.commas, inner
	return outer
}

func (p *parser) leave(outer commas) { p.depth, p.commas = p.depth-1, outer }

// formula returns the formula that v must be.
func (p *parser) formula(v *value) *formula.Formula {
	if v.truth == nil {
		p.term(v)
		if p.tok.kind == stray {
			p.expected("an operator")
		}
		p.fail(v.at, "expected a formula, but this is a term; compare it with another, as in x >= 0")
	}
	return v.truth
}

// term returns the linear term that v must be.
func (p *parser) term(v *value) formula.Term {
	switch {
	case v.truth != nil:
		p.fail(v.at, "expected a term, but this is a formula; for its truth as a number write (formula ? 1 : 0)")
	case v.domain != nil:
		p.fail(v.at, "a piecewise value must be a whole element of a tuple; elsewhere write (condition ? a : b)")
	case v.over != nil && p.objective:
		p.fail(v.over.at, "an objective is a linear term or one ratio of two; bracket each side, as in (a + b)/(c + d)")
	case v.over != nil:
		p.fail(v.over.at, "division by a variable is not linear; divide by a constant")
	}
	return v.term
}
