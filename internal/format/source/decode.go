package source

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// NotUTF8 is the remedy for a byte that is no part of a character.
const NotUTF8 = "this line has a byte that is not UTF-8; save the file as UTF-8"

// Decode returns the text in r, with LF for each CRLF and CR. It is UTF-8, unless a byte-order mark says UTF-16.
// Other bytes pass as they are, so they do no harm in a comment.
func Decode(r io.Reader) io.Reader {
	return &lineEnds{r: transform.NewReader(r, unicode.BOMOverride(transform.Nop))}
}

type lineEnds struct {
	r       io.Reader
	afterCR bool
}

func (e *lineEnds) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	if !e.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	text := p[:0]
	for _, c := range p[:n] {
		if c == '\r' {
			text = append(text, '\n')
		} else if c != '\n' || !e.afterCR {
			text = append(text, c)
		}
		e.afterCR = c == '\r'
	}
	return len(text), err
}

// CheckNames fails at a name that has a stray byte of the text. An escape may stand for such a byte.
func (q *Request) CheckNames(names ...string) {
	for _, name := range names {
		for word := range strings.FieldsSeq(name) {
			if !strings.ContainsRune(word, utf8.RuneError) {
				continue
			}
			// A pattern takes each stray byte for U+FFFD, which a reader may have made of it too.
			at := regexp.MustCompile(regexp.QuoteMeta(string([]rune(word)))).FindStringIndex(q.text)
			if at != nil && !utf8.ValidString(q.text[at[0]:at[1]]) {
				(&Scanner{Text: q.text}).Failf(Word{Offset: at[0]}, NotUTF8)
			}
		}
	}
}
