package pnml

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// An element is one of XML. Its word is its name without a prefix, at the offset of its "<".
type element struct {
	source.Word
	attributes []xml.Attr // those in no namespace
	children   []*element
	content    []byte // its character data, from the first that is not blank
}

// attribute returns the value of one, or "".
func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

var declaredEncoding = source.Pattern(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)`)

// transcode turns a text that is not yet UTF-8 into that, by the encoding that it declares.
// It comes before parsing, so that the offsets of the parser are those of the text.
func transcode(s *source.Scanner) {
	declared := declaredEncoding().FindStringSubmatch(s.Text)
	if declared == nil || strings.EqualFold(declared[1], "UTF-8") || utf8.ValidString(s.Text) {
		return
	}
	encoding, err := ianaindex.IANA.Encoding(declared[1])
	if err != nil || encoding == nil {
		s.Failf(source.Word{}, "the encoding %.40q is not supported; save the file as UTF-8", declared[1])
	}
	s.Meter.Reserve(uint64(utf8.UTFMax * len(s.Text)))
	text, err := encoding.NewDecoder().String(s.Text)
	s.Check(source.Word{}, err)
	s.Text = text
}

// parse returns an element whose children are the outermost ones of the text.
func parse(s *source.Scanner) *element {
	transcode(s)
	decoder := xml.NewDecoder(strings.NewReader(s.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		token, err := decoder.Token()
		at := s.Take(int(decoder.InputOffset()) - s.Offset)
		s.Meter.Spend(limit.AtomCost + len(at.Text))
		parent := open[len(open)-1]
		if errors.Is(err, io.EOF) {
			return parent
		}
		if err != nil {
			s.Failf(at, "the XML is not well formed: %s", reason(err))
		}
		switch token := token.(type) {
		case xml.StartElement:
			s.Nesting(at, len(open))
			e := newElement(s, token, at)
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if parent.content != nil || strings.TrimSpace(at.Text) != "" {
				parent.content = append(parent.content, token...)
			}
		}
	}
}

func newElement(s *source.Scanner, tag xml.StartElement, at source.Word) *element {
	e := &element{Word: source.Word{Text: tag.Name.Local, Offset: at.Offset}}
	isSeen := map[xml.Name]bool{}
	for _, a := range tag.Attr {
		if isSeen[a.Name] {
			s.Failf(at, "the attribute %.40q is given twice; keep one", a.Name.Local)
		}
		isSeen[a.Name] = true
		if a.Name.Space == "" && a.Name.Local != "xmlns" {
			e.attributes = append(e.attributes, a)
		}
	}
	return e
}

// reason returns the message of an error of the decoder, without its line.
func reason(err error) string {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		return strings.TrimPrefix(err.Error(), "xml: ")
	case syntax.Msg == "unexpected EOF":
		return "the input ends here; is it cut short?"
	case syntax.Msg == "invalid UTF-8":
		return source.NotUTF8
	}
	return syntax.Msg
}
