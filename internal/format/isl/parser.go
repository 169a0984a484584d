package isl

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A parser descends through the text and builds as it goes. An opening bracket
// does not tell a term from a formula, so one grammar covers both, and each
// operator checks the [value]s that it gets. Nothing is read twice to decide.
type parser struct {
	*source.Parser
	b *formula.Builder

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
	at    source.Word
	truth *formula.Formula
	term  formula.Term

	numeral bool             // the term is a number as written, or a power of one
	over    *value           // if set, the value is term/over, which is not linear
	domain  *formula.Formula // if set, the term is piecewise, and defined only there
}

// newParser returns one without the blanks at the end of the text, so that an error there is on its last line.
func newParser(b *formula.Builder, file, text string) *parser {
	s := source.Scanner{Meter: b.Meter, File: file, Text: strings.TrimRightFunc(text, source.IsBlank)}
	return &parser{Parser: source.NewParser(s, lexis), b: b, scope: map[string]*formula.Var{}}
}

// finish fails unless all of the text is consumed.
func (p *parser) finish() { p.Need(source.End, "an operator or the end of the input") }

// enter starts a nested construct, and returns what to pass to leave at its end.
func (p *parser) enter(inner commas) (outer commas) {
	p.Enter()
	outer, p.commas = p.commas, inner
	return outer
}

func (p *parser) leave(outer commas) {
	p.Leave()
	p.commas = outer
}

// formula returns the formula that v must be.
func (p *parser) formula(v *value) *formula.Formula {
	if v.truth == nil {
		p.term(v)
		if p.Is(source.Stray) {
			p.Expected("an operator")
		}
		p.Failf(v.at, "expected a formula, but this is a term; compare it with another, as in x >= 0")
	}
	return v.truth
}

// term returns the linear term that v must be.
func (p *parser) term(v *value) formula.Term {
	switch {
	case v.truth != nil:
		p.Failf(v.at, "expected a term, but this is a formula; for its truth as a number write (formula ? 1 : 0)")
	case v.domain != nil:
		p.Failf(v.at, "a piecewise value must be a whole element of a tuple; elsewhere write (condition ? a : b)")
	case v.over != nil && p.objective:
		p.Failf(v.over.at, "an objective is a linear term or one ratio of two; bracket each side, as in (a + b)/(c + d)")
	case v.over != nil:
		p.Failf(v.over.at, "division by a variable is not linear; divide by a constant")
	}
	return v.term
}

var lexis = &source.Lexis{
	Comment: "#", Name: identifier, Number: numeral, Quotes: `"`, HasEscapes: true, HasSignRuns: true,
	Symbols: source.Symbols(
		"(", ")", "[", "]", "{", "}", "⌊", "⌋", "⌈", "⌉", ",", ": ∶", ";", ".", "?", "|", "-> → ↦",
		"+", "- − – ‐ ‑", "* · ⋅ × ∗ ∙", "/ ∕ ⁄ ÷", "//", "mod %", "^ **",
		"<", "<= ≤ ⩽ ≦", ">", ">= ≥ ⩾ ≧", "= ==", "!= ≠ =\u0338 <>", "<<", "<<=", ">>", ">>=",
		`and & && /\ ∧`, `or || \/ ∨`, "not ! ¬", "implies => ==> ⇒ ⟹", "iff <=> <-> ⇔ ⟺ ↔",
		"exists ∃", "forall ∀", "true ⊤", "false ⊥"),
	// Every other word of the language is known by what follows it.
	Keywords: source.Symbols("and", "or", "not", "implies", "exists", "true", "false", "mod"),
}

func identifier(text string) int {
	if first, _ := utf8.DecodeRuneInString(text); first != '_' && !unicode.IsLetter(first) {
		return 0
	}
	length := source.Span(text, isNamePart)
	return length + source.Span(text[length:], isPrime)
}

// numeral takes a point only before a digit, since one may also end the names of a quantifier.
func numeral(text string) int {
	whole := source.Span(text, source.IsDigit)
	if rest := text[whole:]; len(rest) > 1 && rest[0] == '.' && source.IsDigit(rune(rest[1])) {
		return whole + 1 + source.Span(rest[1:], source.IsDigit)
	}
	return whole
}

// isIdentifier reports whether a name can be written without quotes.
func isIdentifier(name string) bool {
	t := lexis.Scan(name, 0)
	return t.Kind == source.Name && t.Text == name
}

func isPrime(c rune) bool { return c == '\'' || c == '′' || c == '’' }

func isNamePart(c rune) bool {
	return source.InName(c) || unicode.IsMark(c) || '₀' <= c && c <= '₉'
}
