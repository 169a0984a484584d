package lp

import (
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
)

// The kinds of token that are this format's own. That of a keyword, which opens a section, is its usual spelling.
const (
	label   source.Kind = "a name and its colon"
	setType source.Kind = "a name and two colons"

	minimize           source.Kind = "minimize"
	maximize           source.Kind = "maximize"
	constraints        source.Kind = "subject to"
	lazyConstraints    source.Kind = "lazy constraints"
	userCuts           source.Kind = "user cuts"
	generalConstraints source.Kind = "general constraints"
	bounds             source.Kind = "bounds"
	generals           source.Kind = "generals"
	binaries           source.Kind = "binaries"
	semiContinuous     source.Kind = "semi-continuous"
	semiIntegers       source.Kind = "semi-integers"
	orderedSets        source.Kind = "sos"
	unsupported        source.Kind = "pwl"
	end                source.Kind = "end"
)

var keywords = map[string]source.Kind{
	"minimize": minimize, "minimise": minimize, "minimum": minimize, "min": minimize,
	"maximize": maximize, "maximise": maximize, "maximum": maximize, "max": maximize,
	"subject to": constraints, "such that": constraints, "st": constraints, "s.t.": constraints, "st.": constraints,
	"lazy constraints": lazyConstraints, "user cuts": userCuts, "general constraints": generalConstraints,
	"bounds": bounds, "bound": bounds,
	"generals": generals, "general": generals, "gen": generals,
	"integers": generals, "integer": generals, "int": generals,
	"binaries": binaries, "binary": binaries, "bin": binaries,
	"semi-continuous": semiContinuous, "semis": semiContinuous, "semi": semiContinuous,
	"semi-integers": semiIntegers, "semi-integer": semiIntegers,
	"sos":    orderedSets,
	"pwlobj": unsupported, "pwl": unsupported,
	"end": end,
}

const (
	quadraticHint = "quadratic terms are not supported; the program must be linear"
	arrowHint     = `an arrow stands between a binary column with its value and one row, as in "b = 1 -> x <= 3"`
)

var lexis = &source.Lexis{
	Comment: `\`, Name: name, Number: source.Fraction, HasSignRuns: true,
	Symbols: source.Symbols("<= =< <", ">= => >", "= ==", "->", "<->"),
	Hints: map[string]string{
		"[": quadraticHint, "^": quadraticHint, "->": arrowHint, "<->": arrowHint,
		"*": `a term has no "*"; write a number and then a name, as in "2 x"`,
		"/": `a fraction is two whole numbers with no spaces, and comes before the name, as in "2/3 x"`,
	},
}

// punctuation is what a name may hold beside letters and digits.
const punctuation = "!\"#$%&()/,.;?@_`'{}|~"

func inName(c rune) bool {
	return source.InName(c) || c != ' ' && (unicode.IsMark(c) || strings.ContainsRune(punctuation+"[]", c))
}

// name returns the length of the one that text starts with.
func name(text string) int {
	if strings.IndexByte("0123456789./[]", text[0]) >= 0 {
		return 0
	}
	return source.Span(text, inName)
}

// revise tells a name from a label, the type of a set and a keyword.
func (r *reader) revise(t *source.Token) {
	if t.Kind != source.Name {
		return
	}
	rest := r.Text[t.End():]
	rest = rest[source.Span(rest, func(c rune) bool { return c != '\n' && source.IsBlank(c) }):]
	switch {
	case strings.HasPrefix(rest, "::"):
		r.extend(t, setType, rest[2:])
	case strings.HasPrefix(rest, ":"):
		r.extend(t, label, rest[1:])
	case t.IsFirst:
		r.keyword(t, rest)
	}
}

// extend makes t a token of another kind, which reaches up to the rest of the text.
func (r *reader) extend(t *source.Token, kind source.Kind, rest string) {
	t.Text, t.Kind = r.Text[t.Offset:len(r.Text)-len(rest)], kind
}

// keyword revises a name that is first on its line. So may be a column called "end" or "bin",
// which shows by the relation after it, or, if it is indented, by being a
// column already or by what only a column is followed by.
func (r *reader) keyword(t *source.Token, rest string) {
	length := source.Span(rest, func(c rune) bool { return inName(c) || c == '-' })
	lower, following := strings.ToLower(t.Text), strings.ToLower(rest[:length])
	for _, phrase := range []string{lower + " " + following, lower + following} {
		if kind := keywords[phrase]; kind != "" && strings.ContainsAny(phrase, " -") {
			r.extend(t, kind, rest[length:])
			return
		}
	}
	kind := keywords[lower]
	before := func(characters string) bool { return rest != "" && strings.Contains(characters, rest[:1]) }
	isIndented := t.Offset > 0 && r.Text[t.Offset-1] != '\n'
	takesSum := kind == minimize || kind == maximize || kind == constraints
	isColumn := isIndented && (r.Find(t.Text) != nil || following == "free" || !takesSum && before("+-"))
	if kind != "" && !before("<>=") && !isColumn {
		t.Kind = kind
	}
}

// withoutColons returns the name in a label or in the type of a set.
func withoutColons(t source.Token) source.Word {
	return source.Word{Text: t.Text[:name(t.Text)], Offset: t.Offset}
}

// atSection reports whether the section is over.
func (r *reader) atSection() bool {
	return r.Is(source.End) || r.Token.IsFirst && keywords[string(r.Token.Kind)] != ""
}

// inSum reports whether the token may be a part of a sum.
func (r *reader) inSum() bool { return r.Is(source.Name, source.Numeral) || r.AtSign() }

func (r *reader) skipLabel() { r.Accept(string(label)) }
