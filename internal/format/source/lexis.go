package source

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is a class of tokens. That of a symbol or a keyword is its usual spelling.
type Kind string

// The kinds that have many spellings, or none.
const (
	End      Kind = "the end of the input"
	LineEnd  Kind = "the end of the line"
	Name     Kind = "a name"
	Numeral  Kind = "a number"
	Quoted   Kind = "a quoted text"
	Unclosed Kind = "an unclosed text" // a quote or a comment that takes all the rest
	Stray    Kind = "any other character"
)

// A Token is a word and its kind.
type Token struct {
	Word
	Kind    Kind
	IsFirst bool // of its line, as End always is
}

// A Lexis says how the text of a format falls into tokens, and what a [Parser] says of them.
type Lexis struct {
	Comment          string // starts one that ends with its line
	HasBlockComments bool   // between /* and */
	HasLines         bool   // the end of a line is a token, and not a blank

	// OtherComment, unless it is nil, returns the length of a further kind of comment that a text starts with, or 0.
	OtherComment func(text string) int

	// These return the length of the token that a text starts with, or 0. A lexis may have no Number.
	Name, Number func(text string) int

	Quotes     string // each of these characters starts a text that the next one ends; "" stands for " in it
	HasEscapes bool   // instead, that text is a string of Go

	Symbols     map[string]Kind   // by spelling, of which the longest counts
	Keywords    map[string]Kind   // the names that are none in any letter case, by their lower case
	HasSignRuns bool              // a summand may have several signs
	Hints       map[string]string // by the text of a token: what to say where it is not expected
}

// longestSymbol is in bytes, and so holds a mathematical sign of Unicode.
const longestSymbol = 3

// Symbols returns a table of them. A group has the spellings of one, with blanks between, and the usual one first.
func Symbols(groups ...string) map[string]Kind {
	table := map[string]Kind{}
	for _, group := range groups {
		spellings := strings.Fields(group)
		for _, spelling := range spellings {
			table[spelling] = Kind(spellings[0])
		}
	}
	return table
}

// Scan returns the first token of text at or after an offset.
func (l *Lexis) Scan(text string, offset int) (t Token) {
	l.scan(&t, text, offset)
	return t
}

// scan works in place, since copies of tokens would take a fifth of the time of reading.
func (l *Lexis) scan(t *Token, text string, offset int) {
	rest := l.skipBlanks(text[offset:])
	kind, length := l.classify(rest)
	t.Text, t.Kind = rest[:length], kind
	t.Offset = len(text) - len(rest)
	t.IsFirst = offset == 0 || rest == "" || strings.IndexByte(text[offset:t.Offset], '\n') >= 0
}

// skipBlanks returns text without the blanks and comments that it starts with.
func (l *Lexis) skipBlanks(text string) string {
	for text != "" {
		switch c, size := utf8.DecodeRuneInString(text); {
		case c == '\n' && l.HasLines:
			return text
		case c == ' ' || IsBlank(c):
			text = text[size:]
		case l.Comment != "" && text[0] == l.Comment[0] && strings.HasPrefix(text, l.Comment):
			line, _, _ := strings.Cut(text, "\n")
			text = text[len(line):]
		case l.HasBlockComments && strings.HasPrefix(text, "/*") && strings.Contains(text[2:], "*/"):
			_, text, _ = strings.Cut(text[2:], "*/")
		case l.OtherComment != nil && l.OtherComment(text) > 0:
			text = text[l.OtherComment(text):]
		default:
			return text
		}
	}
	return text
}

// classify returns the kind and the length of the token that text starts with.
func (l *Lexis) classify(text string) (Kind, int) {
	switch {
	case text == "":
		return End, 0
	case text[0] == '\n':
		return LineEnd, 1
	case l.HasBlockComments && strings.HasPrefix(text, "/*"):
		return Unclosed, len(text)
	case l.Quotes != "" && strings.IndexByte(l.Quotes, text[0]) >= 0:
		return l.quoted(text)
	}
	if l.Number != nil {
		if length := l.Number(text); length > 0 {
			return Numeral, length
		}
	}
	if length := l.Name(text); length > 0 {
		if l.Keywords != nil {
			return cmp.Or(l.Keywords[strings.ToLower(text[:length])], Name), length
		}
		return Name, length
	}
	longest := min(longestSymbol, len(text))
	if longest > 1 && text[1] == ' ' { // as after most symbols
		longest = 1
	}
	for length := longest; length > 0 && l.Symbols != nil; length-- {
		if kind, ok := l.Symbols[text[:length]]; ok {
			return kind, length
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return Stray, size
}

func (l *Lexis) quoted(text string) (Kind, int) {
	if l.HasEscapes {
		if literal, err := strconv.QuotedPrefix(text); err == nil {
			return Quoted, len(literal)
		}
		return Stray, 1
	}
	length := 0
	for length == 0 || text[0] == '"' && strings.HasPrefix(text[length:], `"`) {
		inside, _, isClosed := strings.Cut(text[length+1:], text[:1])
		if !isClosed {
			return Unclosed, len(text)
		}
		length += len(inside) + 2
	}
	return Quoted, length
}

// IsBlank covers the invisible characters that come with pasted text.
func IsBlank(c rune) bool {
	return unicode.IsSpace(c) || c >= utf8.RuneSelf && unicode.Is(unicode.Cf, c)
}

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c rune) bool { return '0' <= c && c <= '9' }

// InName reports whether c is a letter, a digit or an underscore.
func InName(c rune) bool { return c == '_' || IsDigit(c) || unicode.IsLetter(c) }

// Span returns the length of the longest prefix whose characters pass the test.
func Span(text string, test func(rune) bool) int {
	for i, c := range text {
		if !test(c) {
			return i
		}
	}
	return len(text)
}

// Run returns a function for [Lexis] that takes all characters that pass the test.
func Run(test func(rune) bool) func(string) int {
	return func(text string) int { return Span(text, test) }
}

// Decimal takes digits and points, and an exponent if one follows them: all of "2.5e3", but only the 2 of "2ex".
func Decimal(text string) int {
	length := Span(text, func(c rune) bool { return IsDigit(c) || c == '.' })
	if length == 0 || length+1 >= len(text) || text[length] != 'e' && text[length] != 'E' {
		return length
	}
	exponent := length + 1
	if text[exponent] == '+' || text[exponent] == '-' {
		exponent++
	}
	if digits := Span(text[exponent:], IsDigit); digits > 0 {
		return exponent + digits
	}
	return length
}

// Fraction takes a [Decimal], or two with a slash between.
func Fraction(text string) int {
	top := Decimal(text)
	if rest := text[top:]; top > 0 && len(rest) > 1 && rest[0] == '/' && IsDigit(rune(rest[1])) {
		return top + 1 + Decimal(rest[1:])
	}
	return top
}
