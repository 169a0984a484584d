package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Parser looks one token ahead. Its Offset is where the token before that one ends.
type Parser struct {
	Scanner
	Lexis  *Lexis
	Token  Token        // the one that comes next
	Revise func(*Token) // corrects a token that depends on what has been read, or is nil
	depth  int
}

// NewParser returns a parser of what s has not read.
func NewParser(s Scanner, l *Lexis) *Parser {
	return &Parser{Scanner: s, Lexis: l, Token: l.Scan(s.Text, s.Offset)}
}

// Glance returns a parser of the head of an input, with which to tell its format.
func Glance(head []byte, l *Lexis) *Parser {
	return NewParser(Scanner{Meter: limit.None(), Text: string(head)}, l)
}

// MoveTo goes on from an offset.
func (p *Parser) MoveTo(offset int) {
	p.Offset = offset
	p.Lexis.scan(&p.Token, p.Text, offset)
	if p.Revise != nil {
		p.Revise(&p.Token)
	}
}

// Peek returns the token after the next.
func (p *Parser) Peek() Token {
	defer p.Reset(p.Mark())
	p.MoveTo(p.Token.End())
	return p.Token
}

// Next consumes a token, and returns it.
func (p *Parser) Next() Token {
	consumed := p.Token
	p.skip()
	return consumed
}

func (p *Parser) skip() {
	if p.Token.Kind == Unclosed {
		p.Expected("")
	}
	p.Meter.Spend(limit.ItemCost + limit.ScanCost(p.Token.End()-p.Offset))
	p.MoveTo(p.Token.End())
}

// A Mark is a place to which a parser can return.
type Mark struct {
	token         Token
	offset, depth int
}

// Mark returns the present place.
func (p *Parser) Mark() Mark { return Mark{p.Token, p.Offset, p.depth} }

// Reset returns to a place.
func (p *Parser) Reset(m Mark) { p.Token, p.Offset, p.depth = m.token, m.offset, m.depth }

// Attempt runs read. If that fails, it consumes nothing and returns the fault.
func (p *Parser) Attempt(read func()) *Error {
	start := p.Mark()
	fault := Try(read)
	if fault != nil {
		p.Reset(start)
	}
	return fault
}

// Is reports whether the next token is of one of these kinds.
func (p *Parser) Is(kinds ...Kind) bool { return slices.Contains(kinds, p.Token.Kind) }

// At reports whether the next token is text, or another spelling of it.
func (p *Parser) At(text string) bool { return p.Token.Text == text || p.Token.Kind == Kind(text) }

// AtWord reports whether the next token is that name, in any letter case.
func (p *Parser) AtWord(word string) bool { return p.Is(Name) && strings.EqualFold(p.Token.Text, word) }

// Accept consumes the next token if the parser is [Parser.At] text, and reports whether it did.
func (p *Parser) Accept(text string) bool {
	found := p.At(text)
	if found {
		p.skip()
	}
	return found
}

// Expect consumes these tokens.
func (p *Parser) Expect(tokens ...string) {
	for _, text := range tokens {
		if !p.Accept(text) {
			p.Expected(strconv.Quote(text))
		}
	}
}

// Need consumes a token, which must be of a kind. What it stands for is for the error.
func (p *Parser) Need(kind Kind, what string) Word {
	if !p.Is(kind) {
		p.Expected(what)
	}
	return p.Next().Word
}

// Expected unwinds because the next token is not what it should be.
func (p *Parser) Expected(what string) {
	switch t := p.Token; {
	case t.Kind == Unclosed && t.Text[0] == '/':
		p.Failf(t.Word, "this comment is never closed; add the missing */")
	case t.Kind == Unclosed:
		p.Failf(t.Word, "this quote is never closed; add the missing %.1s", t.Text)
	case t.Kind == LineEnd:
		p.Missing(Word{Offset: t.Offset}, what)
	case p.Lexis.Hints[t.Text] != "":
		p.Failf(t.Word, "%s", p.Lexis.Hints[t.Text])
	}
	p.Missing(p.Token.Word, what)
}

// List consumes any number of items with commas between them, and then a closing token.
func (p *Parser) List(closing string, item func()) {
	for more := !p.At(closing); more; more = p.Accept(",") {
		item()
	}
	if !p.Accept(closing) {
		p.Expected(`"," or ` + strconv.Quote(closing))
	}
}

// Closers gives the bracket that matches an opening one.
var Closers = map[Kind]string{"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}

// Close consumes the bracket that matches an opening one.
func (p *Parser) Close(open Token) {
	if closer := Closers[Kind(open.Text)]; !p.Accept(closer) {
		at := p.Locate(open.Word)
		p.Expected(fmt.Sprintf("%q to close the %q at %d:%d", closer, open.Text, at.Line, at.Column))
	}
}

// Enter starts a nested construct. Every cycle of calls in a reader goes through it, which bounds the stack.
func (p *Parser) Enter() {
	p.depth++
	p.Nesting(p.Token.Word, p.depth)
}

// Leave ends a nested construct.
func (p *Parser) Leave() { p.depth-- }

// Number consumes one, with no sign.
func (p *Parser) Number() exact.Rat { return p.Rational(p.Need(Numeral, "a number")) }

// Relation returns the one that the next token is, or 0.
func (p *Parser) Relation() formula.Relation { return linear.Relation(string(p.Token.Kind)) }

// AtSign reports whether a plus or a minus comes next.
func (p *Parser) AtSign() bool { return p.At("+") || p.At("-") }

// Sign consumes one if it comes next, or as many as the lexis allows, and returns 1 or -1.
func (p *Parser) Sign() int {
	sign := 1
	for more := p.AtSign(); more; more = p.Lexis.HasSignRuns && p.AtSign() {
		if p.At("-") {
			sign = -sign
		}
		p.skip()
	}
	return sign
}

// Row consumes a sum as the formats of matrices write it, which has no bracket and so needs no tree:
//
//	row     = [ sign ] summand { sign summand }
//	summand = number | [ number ] variable
//
// variable returns nil if none comes next. What a summand looks like is for the error.
func (p *Parser) Row(what string, number func() exact.Rat, variable func() *formula.Var) formula.Term {
	var monomials []formula.Monomial
	var constant exact.Rat
	for more := true; more; more = p.AtSign() {
		coefficient := exact.NewRat(p.Sign())
		hasNumber := p.Is(Numeral)
		if hasNumber {
			coefficient = coefficient.Mul(number())
		}
		switch v := variable(); {
		case v != nil:
			monomials = append(monomials, formula.Monomial{Var: v, Coef: coefficient})
		case hasNumber:
			constant = constant.Add(coefficient)
		default:
			p.Expected(what)
		}
	}
	return formula.Linear(monomials, constant)
}
