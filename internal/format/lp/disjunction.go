package lp

import (
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

var links = map[string]mip.Link{"->": mip.If, "<-": mip.OnlyIf, "<->": mip.Iff}

// atIndicator reports whether "column = value" and an arrow come next.
func (r *reader) atIndicator() bool {
	defer r.Reset(r.Mark())
	if r.Next().Kind != source.Name || !r.Accept("=") {
		return false
	}
	r.Sign()
	if r.Next().Kind != source.Numeral {
		return false
	}
	r.joinLeftArrow()
	_, isArrow := links[r.Token.Text]
	return isArrow
}

// joinLeftArrow makes the token an arrow if it starts "<-" within a line. Only
// the reader can tell where one may stand, since "x <-5" is a comparison.
func (r *reader) joinLeftArrow() {
	if !r.Token.IsFirst && strings.HasPrefix(r.Text[r.Token.Offset:], "<-") && !r.At("<->") {
		r.Token.Text = "<-"
	}
}

// indicator reads "column = value" and an arrow if they come next, and otherwise returns nil.
func (r *reader) indicator() *mip.Indicator {
	if !r.atIndicator() {
		return nil
	}
	at := r.Token.Word
	c, condition := r.column(), r.rightSide(side{})
	r.joinLeftArrow()
	return r.NewIndicator(at, c, condition.bound, links[r.Next().Text])
}

// orderedSet reads "S1::" or "S2::", and then each "column : weight".
func (r *reader) orderedSet() {
	if !r.Is(setType) {
		r.Expected(`"S1::" or "S2::", or a member such as "x:1" after one`)
	}
	set := r.AddSOS(withoutColons(r.Next()))
	for r.atMember() {
		at := withoutColons(r.Next())
		column, sign := r.Column(at), exact.NewRat(r.Sign())
		weight := r.Rational(r.Next().Word).Mul(sign)
		set.Members = append(set.Members, mip.Member{At: at, Column: column, Weight: weight})
	}
	if !startsEntry(r.Token) {
		r.Expected(`a member with its weight, such as "x:1"`)
	}
}

// atMember reports whether "column : weight" comes next. A label may also be that
// of the next set, or, at the start of a line, that of a row such as "c: 2 x >= 1".
func (r *reader) atMember() bool {
	defer r.Reset(r.Mark())
	t := r.Next()
	if t.Kind != label || r.Is(setType) {
		return false
	}
	after, ok := r.atValue()
	return !t.IsFirst || ok && startsEntry(after)
}
