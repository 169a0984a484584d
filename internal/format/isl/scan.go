package isl

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A kind is a class of tokens. That of a symbol or keyword is its usual spelling.
type kind string

const (
	end        kind = "the end of the input"
	number     kind = "a number"
	identifier kind = "a name"
	quoted     kind = "a quoted name"
	stray      kind = "a stray character"
)

// A token is the text between two byte offsets.
type token struct {
	kind     kind
	from, to int
}

// keywords are the words that are no names, in any case. Every other word of
// the language is known by what follows it.
var keywords = map[string]kind{
	"and": "and", "or": "or", "not": "not", "implies": "implies", "exists": "exists",
	"true": "true", "false": "false", "mod": "mod",
}

var symbols = map[string]kind{
	"(": "(", ")": ")", "[": "[", "]": "]", "{": "{", "}": "}", "⌊": "⌊", "⌋": "⌋", "⌈": "⌈", "⌉": "⌉",
	",": ",", ":": ":", "∶": ":", ";": ";", ".": ".", "?": "?", "|": "|", "->": "->", "→": "->", "↦": "->",
	"+": "+", "-": "-", "−": "-", "–": "-", "‐": "-", "‑": "-",
	"*": "*", "·": "*", "⋅": "*", "×": "*", "∗": "*", "∙": "*",
	"/": "/", "∕": "/", "⁄": "/", "÷": "/", "//": "//", "%": "mod", "^": "^", "**": "^",
	"<": "<", "<=": "<=", "≤": "<=", "⩽": "<=", "≦": "<=",
	">": ">", ">=": ">=", "≥": ">=", "⩾": ">=", "≧": ">=",
	"=": "=", "==": "=", "!=": "!=", "≠": "!=", "=\u0338": "!=", "<>": "!=",
	"<<": "<<", "<<=": "<<=", ">>": ">>", ">>=": ">>=",
	"&": "and", "&&": "and", `/\`: "and", "∧": "and",
	"||": "or", `\/`: "or", "∨": "or", "!": "not", "¬": "not",
	"=>": "implies", "==>": "implies", "⇒": "implies", "⟹": "implies",
	"<=>": "iff", "<->": "iff", "⇔": "iff", "⟺": "iff", "↔": "iff",
	"∃": "exists", "∀": "forall", "⊤": "true", "⊥": "false",
}

const longestSymbol = 3 // in bytes

// scan returns the first token of text at or after an offset.
func scan(text string, offset int) token {
	rest := skipBlanks(text[offset:])
	k, length := classify(rest)
	from := len(text) - len(rest)
	return token{k, from, from + length}
}

func skipBlanks(text string) string {
	for {
		text = strings.TrimLeftFunc(text, isBlank)
		if !strings.HasPrefix(text, "#") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

// classify returns the kind and the length of the token that text starts with.
func classify(text string) (kind, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch whole := span(text, isDigit); {
	case text == "":
		return end, 0
	case strings.HasPrefix(text[whole:], ".") && span(text[whole+1:], isDigit) > 0:
		return number, whole + 1 + span(text[whole+1:], isDigit)
	case whole > 0:
		return number, whole
	case first == '_' || unicode.IsLetter(first):
		length := span(text, isNamePart)
		length += span(text[length:], isPrime)
		if k, ok := keywords[strings.ToLower(text[:length])]; ok {
			return k, length
		}
		return identifier, length
	case first == '"':
		if name, err := strconv.QuotedPrefix(text); err == nil {
			return quoted, len(name)
		}
	}
	for length := min(longestSymbol, len(text)); length > 0; length-- {
		if k, ok := symbols[text[:length]]; ok {
			return k, length
		}
	}
	return stray, size
}

// isIdentifier reports whether a name can be written without quotes.
func isIdentifier(name string) bool {
	k, length := classify(name)
	return k == identifier && length == len(name)
}

// span returns the length of the longest prefix whose characters pass the test.
func span(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

// isBlank covers the invisible characters that come with pasted text.
func isBlank(c rune) bool {
	return unicode.IsSpace(c) || c >= utf8.RuneSelf && unicode.Is(unicode.Cf, c)
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isPrime(c rune) bool { return c == '\'' || c == '′' || c == '’' }

func isNamePart(c rune) bool {
	return c == '_' || isDigit(c) || unicode.IsLetter(c) || unicode.IsMark(c) || '₀' <= c && c <= '₉'
}
