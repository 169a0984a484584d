package smt2

import (
	"bufio"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A feed takes a script from a stream, and never waits for a byte beyond the command at hand.
type feed struct {
	meter   *limit.Meter
	content *bufio.Reader
	text    *strings.Builder
}

func newFeed(q *source.Request) feed {
	return feed{q.Meter, bufio.NewReader(q.Content), new(strings.Builder)}
}

// closers gives the byte that ends a string, a symbol between bars or a comment.
var closers = [256]byte{'"': '"', '|': '|', ';': '\n'}

// more reads to the end of a list, of a line outside all lists, or of the stream. It returns all the text so far.
func (f feed) more() string {
	var closer byte
	for depth := 0; ; {
		c, err := f.content.ReadByte() // a stream has no error but its end
		if err != nil {
			return f.text.String()
		}
		if f.text.Len() == f.text.Cap() {
			f.meter.Reserve(uint64(2 * f.text.Cap()))
		}
		f.text.WriteByte(c)
		switch {
		case closer != 0:
			if c == closer {
				closer = 0
			}
			continue
		case c == '(':
			depth++
		case c == ')':
			depth--
		}
		if closer = closers[c]; depth <= 0 && (c == ')' || c == '\n') {
			return f.text.String()
		}
	}
}
