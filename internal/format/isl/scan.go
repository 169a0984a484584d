package isl

import (
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
)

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
