package counter

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Parser looks one token ahead in a text whose line ends mean nothing. A token is a name,
// digits, a string, a sign of two characters, or any other character. The methods unwind
// to [Catch] at a fault. A copy of a Parser marks a place to return to.
type Parser struct {
	source.Scanner
	Comment string      // starts a comment to the end of the line; with "//" there is /* */ too
	Token   source.Word // the one that comes next, once Next has been called
}

// A Fault makes the error that it stands for. That takes a pass over the text,
// which a reader that survives many faults cannot afford for each.
type Fault func() *source.Error

// Catch returns the fault that ends work, or nil.
func Catch(work func()) (fault Fault) {
	defer func() {
		thrown := recover()
		fault, _ = thrown.(Fault)
		if fault == nil && thrown != nil {
			panic(thrown)
		}
	}()
	work()
	return nil
}

// Fail unwinds with a message about w.
func (p *Parser) Fail(w source.Word, format string, args ...any) {
	panic(Fault(func() *source.Error { return p.Errorf(w, format, args...) }))
}

// Check unwinds with err as the cause, unless it is nil.
func (p *Parser) Check(w source.Word, err error) {
	if err != nil {
		panic(Fault(func() *source.Error {
			at, line := source.Locate(p.Text, w.Offset)
			return source.Wrap(at, err).Show(line)
		}))
	}
}

// Missing unwinds because the next token is not what it should be.
func (p *Parser) Missing(what string) {
	found := p.Token
	panic(Fault(func() *source.Error { return p.Expected(found, what) }))
}

// Unknown unwinds at a name that is none of the known ones of its kind.
func (p *Parser) Unknown(w source.Word, kind string, known []string) {
	panic(Fault(func() *source.Error {
		if nearest, ok := ident.Nearest(w.Text, known); ok {
			return p.Errorf(w, "unknown %s %.40q; did you mean %q?", kind, w.Text, nearest)
		}
		return p.Errorf(w, "unknown %s %.40q; declare it first", kind, w.Text)
	}))
}

// Next consumes a token, and returns it.
func (p *Parser) Next() source.Word {
	consumed := p.Token
	p.skipBlanks()
	rest := p.Rest()
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case source.IsDigit(first):
		p.Token = p.While(source.IsDigit)
	case startsName(first):
		p.Token = p.While(continuesName)
	case first == '"':
		p.Token = p.enclosed(`"`, `"`, "string")
	case len(rest) >= 2 && pairs[rest[:2]]:
		p.Token = p.Take(2)
	default:
		p.Token = p.Take(size)
	}
	return consumed
}

var pairs = map[string]bool{"->": true, ":=": true, "<=": true, ">=": true, "!=": true, "&&": true, "||": true}

func startsName(c rune) bool    { return c == '_' || unicode.IsLetter(c) }
func continuesName(c rune) bool { return startsName(c) || source.IsDigit(c) || c == '.' }

func (p *Parser) skipBlanks() {
	for {
		p.While(func(c rune) bool { return unicode.IsSpace(c) || c >= utf8.RuneSelf && unicode.Is(unicode.Cf, c) })
		switch {
		case strings.HasPrefix(p.Rest(), p.Comment):
			p.Line()
		case p.Comment == "//" && strings.HasPrefix(p.Rest(), "/*"):
			p.enclosed("/*", "*/", "comment")
		default:
			return
		}
	}
}

// enclosed reads from an opening mark to its closing one.
func (p *Parser) enclosed(opening, closing, what string) source.Word {
	start := p.Take(len(opening))
	length := strings.Index(p.Rest(), closing)
	if length < 0 {
		p.Fail(start, "this %s is never closed; add the missing %s", what, closing)
	}
	p.Take(length + len(closing))
	return p.Since(start.Offset)
}

// At reports whether the next token is text. At the end it is "".
func (p *Parser) At(text string) bool { return p.Token.Text == text }

// AtName reports whether the next token is a name.
func (p *Parser) AtName() bool {
	first, _ := utf8.DecodeRuneInString(p.Token.Text)
	return startsName(first)
}

// AtNumber reports whether the next token is digits.
func (p *Parser) AtNumber() bool { return source.IsCount(p.Token.Text) }

// Accept consumes the next token if it is text, and reports whether it did.
func (p *Parser) Accept(text string) bool {
	found := p.At(text)
	if found {
		p.Next()
	}
	return found
}

// Expect consumes these tokens.
func (p *Parser) Expect(tokens ...string) {
	for _, text := range tokens {
		if !p.Accept(text) {
			p.Missing(`"` + text + `"`)
		}
	}
}

// Name consumes a name. What it names is for the error.
func (p *Parser) Name(what string) source.Word {
	if !p.AtName() {
		p.Missing("the name of " + what)
	}
	return p.Next()
}

// Constant consumes a natural number.
func (p *Parser) Constant() formula.Term {
	if !p.AtNumber() {
		p.Missing("a number")
	}
	digits := p.Next()
	c, err := source.Number(digits.Text)
	p.Check(digits, err)
	p.Meter.Spend(limit.NodeCost + c.Num().BitLen())
	return formula.Constant(c)
}

// Sum consumes operands with + or - between them, of which the first has been read.
func (p *Parser) Sum(first formula.Term, operand func() formula.Term) formula.Term {
	start, terms := p.Token, []formula.Term{first}
	for p.At("+") || p.At("-") {
		sign, t := p.Next(), operand()
		if sign.Text == "-" {
			t = t.Neg()
		}
		terms = append(terms, t)
	}
	return linear.Fold(terms, func(x, y formula.Term) formula.Term {
		z := x.Add(y)
		p.Check(start, linear.Check(p.Meter, z))
		return z
	})
}
