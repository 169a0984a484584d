package source

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

var testLexis = &Lexis{
	Comment: "#", HasBlockComments: true, Name: Run(InName), Number: Fraction, Quotes: `"|`,
	Symbols: Symbols("<= =< ≤", "<", "&& &", "|| ∨", "!", "+", "-", "*"), Keywords: Symbols("end"),
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"2/3x=<-y # z\n\u200bEnd": "^a number(2/3) a name(x) <=(=<) -(-) a name(y) ^end(End)",
		`"a""b"|c||d|/* " */<@`:   `^a quoted text("a""b") a quoted text(|c|) a quoted text(|d|) <(<) any other character(@)`,
		"x /* y":                  "^a name(x) an unclosed text(/* y)",
		`x "y`:                    `^a name(x) an unclosed text("y)`,
	} {
		var got []string
		for token := testLexis.Scan(text, 0); token.Kind != End; token = testLexis.Scan(text, token.End()) {
			got = append(got, fmt.Sprintf("%s%s(%s)", map[bool]string{true: "^"}[token.IsFirst], token.Kind, token.Text))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// lower reads a formula over a, b and c, in which && and || bind equally.
func lower(b *formula.Builder, vars []*formula.Var, text string) (*formula.Formula, error) {
	l := Lowering{Builder: b}
	l.Parser, l.Brackets = Glance([]byte(text), testLexis), []string{"("}
	l.Levels = []Level{
		{Operators: []Kind{"&&", "||"}}, {Operators: []Kind{"!"}, IsPrefix: true}, {Operators: []Kind{"<", "<="}},
		{Operators: []Kind{"+", "-"}}, {Operators: []Kind{"-"}, IsPrefix: true}, {Operators: []Kind{"*"}},
	}
	l.AtFactor = func(after *Node[Value]) bool { return after.Args == nil && l.Is(Name) }
	l.Operand = func() Value {
		if l.Is(Numeral) {
			return Value{Term: formula.Constant(l.Number())}
		}
		return Value{Term: vars[l.Need(Name, "a term").Text[0]-'a'].Term()}
	}
	return Catch("", func() *formula.Formula { return l.Formula().Truth })
}

func TestPrecedence(t *testing.T) {
	b := formula.NewBuilder(limit.None())
	vars := []*formula.Var{b.NewVar(false), b.NewVar(false), b.NewVar(false)}
	for text, bracketed := range map[string]string{
		"a<0 ∨ b<0 & c<0":      "(a<0 ∨ b<0) & c<0",
		"a<0 & b<0 ∨ c<0":      "(a<0 & b<0) ∨ c<0",
		"!a<0 & b<0":           "(0 <= a) & b<0",
		"a - b - c < 2 * -3c":  "a + 5c < b",
		"-a + 2 b*3 ≤ 1 - - c": "6b <= a + c + 1",
	} {
		got, err := lower(b, vars, text)
		want, other := lower(b, vars, bracketed)
		if err != nil || other != nil || got != want {
			t.Errorf("%s is not %s: %v, %v", text, bracketed, err, other)
		}
	}
	for text, want := range map[string]string{
		"a b < 0":       ":1:3: a product of variables",
		"a < b < c":     ":1:7: comparisons do not chain",
		"a + 1 & b < 0": ":1:7: expected a comparison",
		"(a < 0) < 1":   ":1:1: expected a term",
		"(a < 0":        `:1:7: expected ")" to close the "(" at 1:1`,
		"a < /* 0":      ":1:5: this comment is never closed",
	} {
		if _, err := lower(b, vars, text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

// An error is the same wherever the one before it stood.
func TestErrorsInAnyOrder(t *testing.T) {
	text := strings.Repeat(strings.Repeat("é≤x", 150)+"\n\n", 3)
	var offsets []int
	for offset := range text {
		offsets = append(offsets, offset)
	}
	s := Scanner{Meter: limit.None(), Text: text}
	backwards := slices.Clone(offsets)
	slices.Reverse(backwards)
	for _, offset := range append(offsets, backwards...) {
		if got, want := s.Errorf(Word{Offset: offset}, "bad"), ErrorAt(text, offset, "bad"); *got != *want {
			t.Fatalf("offset %d: got %v, want %v", offset, got, want)
		}
	}
}

func TestWarningsAreCountedAndOrdered(t *testing.T) {
	s := Scanner{Meter: limit.None(), Text: "a b c"}
	a, b, c := s.Word(), s.Word(), s.Word()
	s.Warnf(b, "%s is odd", b.Text)
	s.Warnf(c, "%s is odd", c.Text)
	s.Warnf(a, "first")
	got := s.Warnings()
	if len(got) != 2 || got[0].Message != "first" || got[1].Message != "b is odd (and 1 more like it)" {
		t.Errorf("got %v", got)
	}
}
