package smt2

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// A kind is a class of S-expressions.
type kind uint8

const (
	list    kind = iota
	word         // a symbol, number or keyword, without quotes
	barred       // a symbol between bars
	literal      // a string
)

// A node is an S-expression.
type node struct {
	source.Word // without the bars, if barred, and with no text for a list
	kind        kind
	args        []*node
}

func (n *node) is(text string) bool { return n.kind == word && n.Text == text }

// isSymbol reports whether n can be a name.
func (n *node) isSymbol() bool {
	return n.kind == barred || n.kind == word && !strings.ContainsAny(n.Text[:1], "0123456789:#")
}

func (n *node) isKeyword() bool { return n.kind == word && n.Text[0] == ':' }

// String returns n on one line.
func (n *node) String() string {
	var text strings.Builder
	n.print(&text)
	return text.String()
}

func (n *node) print(text *strings.Builder) {
	switch n.kind {
	case list:
		text.WriteByte('(')
		for i, arg := range n.args {
			if i > 0 {
				text.WriteByte(' ')
			}
			arg.print(text)
		}
		text.WriteByte(')')
	case barred:
		text.WriteString("|" + n.Text + "|")
	default:
		text.WriteString(n.Text)
	}
}

var lexis = &source.Lexis{Comment: ";", Name: source.Run(inWord), Quotes: `"|`}

func inWord(c rune) bool {
	return c != '(' && c != ')' && c != '|' && c != '"' && c != ';' && !source.IsBlank(c)
}

// element consumes an S-expression at some depth of a command.
func (r *reader) element(command source.Word, depth int) *node {
	t := r.Next()
	switch {
	case t.Kind == source.Name:
		return &node{Word: t.Word, kind: word}
	case t.Kind == source.End:
		r.Failf(command, `this "(" is never closed; add the missing ")"`)
	case t.Text[0] == ')':
		r.Failf(t.Word, `this ")" closes nothing; remove it`)
	case t.Text[0] == '"':
		return &node{Word: t.Word, kind: literal}
	case t.Text[0] == '|':
		return &node{Word: source.Word{Text: strings.Trim(t.Text, "|"), Offset: t.Offset}, kind: barred}
	}
	r.Nesting(t.Word, depth)
	n := &node{Word: source.Word{Offset: t.Offset}}
	for !r.Accept(")") {
		n.args = append(n.args, r.element(command, depth+1))
	}
	return n
}
