package smt2

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/task/limit"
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
	at   int // its offset in the text
	kind kind
	text string // without the bars, if barred
	args []*node
}

func (n *node) is(text string) bool { return n.kind == word && n.text == text }

// isSymbol reports whether n can be a name.
func (n *node) isSymbol() bool {
	return n.kind == barred || n.kind == word && !strings.ContainsAny(n.text[:1], "0123456789:#")
}

func (n *node) isKeyword() bool { return n.kind == word && n.text[0] == ':' }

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
		text.WriteString("|" + n.text + "|")
	default:
		text.WriteString(n.text)
	}
}

// next consumes an S-expression, and returns nil at the end of the text.
func (r *reader) next() *node {
	var open []*node
	for {
		r.b.Meter.Spend(limit.NodeCost)
		var n *node
		r.skipBlanks()
		switch {
		case r.offset == len(r.text) && len(open) == 0:
			return nil
		case r.offset == len(r.text):
			r.fail(open[0], `this "(" is never closed; add the missing ")"`)
		case r.text[r.offset] == '(':
			open = append(open, &node{at: r.offset})
			r.offset++
			if len(open) > limit.Nesting {
				r.check(open[len(open)-1], tooDeep())
			}
			continue
		case r.text[r.offset] != ')':
			n = r.token()
		case len(open) == 0:
			r.fail(&node{at: r.offset}, `this ")" closes nothing; remove it`)
		default:
			n, open = open[len(open)-1], open[:len(open)-1]
			r.offset++
		}
		if len(open) == 0 {
			return n
		}
		parent := open[len(open)-1]
		parent.args = append(parent.args, n)
	}
}

func (r *reader) skipBlanks() {
	rest := strings.TrimLeftFunc(r.text[r.offset:], isBlank)
	for strings.HasPrefix(rest, ";") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeftFunc(rest, isBlank)
	}
	r.offset = len(r.text) - len(rest)
}

// token consumes an S-expression that is no list.
func (r *reader) token() *node {
	n, rest := &node{at: r.offset}, r.text[r.offset:]
	switch rest[0] {
	case '|':
		name, _, closed := strings.Cut(rest[1:], "|")
		if !closed {
			r.fail(n, "this bar starts a symbol that no bar ends")
		}
		n.kind, n.text = barred, name
		r.offset += 2
	case '"':
		length := 0
		for strings.HasPrefix(rest[length:], `"`) { // a doubled quote continues the string
			inside, _, closed := strings.Cut(rest[length+1:], `"`)
			if !closed {
				r.fail(n, "this quote starts a string that no quote ends")
			}
			length += len(inside) + 2
		}
		n.kind, n.text = literal, rest[:length]
	default:
		n.kind, n.text = word, rest
		if length := strings.IndexFunc(rest, endsWord); length >= 0 {
			n.text = rest[:length]
		}
	}
	r.offset += len(n.text)
	return n
}

func endsWord(c rune) bool {
	return c == '(' || c == ')' || c == '|' || c == '"' || c == ';' || isBlank(c)
}

// isBlank covers the invisible characters that come with pasted text.
func isBlank(c rune) bool {
	return unicode.IsSpace(c) || c >= utf8.RuneSelf && unicode.Is(unicode.Cf, c)
}

func tooDeep() error { return limit.Exceeded("levels of nesting", limit.Nesting) }
