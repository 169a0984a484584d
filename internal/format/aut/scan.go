package aut

import (
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/task/limit"
)

// A word is a run of characters between blanks, or a quoted string.
type word struct {
	text   []byte // without quotes; valid until the next line is read
	offset int
	quoted bool
}

func (w word) is(keyword string) bool { return !w.quoted && string(w.text) == keyword }

// isLabel reports whether w has the form of a list of digits and stars.
func (w word) isLabel() bool {
	return !w.quoted && !slices.ContainsFunc(w.text, func(c byte) bool { return c-'0' > 9 && c != ',' && c != '*' })
}

func endsWord(c byte) bool { return lines.IsBlank(c) || c == '#' || c == '\n' }

// split reads the words of the line.
func (p *parser) split() {
	p.words = p.words[:0]
	for !endsWord(p.Peek()) {
		p.Meter.Spend(limit.ItemCost)
		w := word{offset: p.Offset, quoted: p.Peek() == '"'}
		if w.quoted {
			w.text = p.quoted()
		} else {
			for !endsWord(p.Line[p.Offset]) {
				p.Offset++
			}
			w.text = p.Name(w.offset)
		}
		p.words = append(p.words, w)
	}
}

// quoted reads a word in quotes.
func (p *parser) quoted() []byte {
	start := p.Offset
	for p.Offset++; p.Offset < len(p.Line)-1 && p.Line[p.Offset] != '"'; p.Offset++ {
		if p.Line[p.Offset] == '\\' {
			p.Offset++
		}
	}
	p.Offset = min(p.Offset+1, len(p.Line)-1)
	text, err := strconv.Unquote(string(p.Name(start)))
	if err != nil || !endsWord(p.Line[p.Offset]) {
		p.Failf(start, `malformed quoted name; end it with " and a blank, and write \" and \\ inside it`)
	}
	return []byte(text)
}
