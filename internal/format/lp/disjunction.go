package lp

import (
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

var links = map[string]mip.Link{"->": mip.If, "<-": mip.OnlyIf, "<->": mip.Iff}

// atIndicator reports whether "column = value" and an arrow come next.
func (r *reader) atIndicator() bool {
	defer r.reset(r.mark())
	if r.next().kind != name || relations[r.next().Text] != formula.Equal {
		return false
	}
	r.signs()
	if r.next().kind != number {
		return false
	}
	r.joinLeftArrow()
	return r.token.kind == arrow
}

// indicator reads "column = value" and an arrow if they come next, and otherwise returns nil.
func (r *reader) indicator() (*mip.Indicator, error) {
	if !r.atIndicator() {
		return nil, nil
	}
	at := r.token.Word
	c, err := r.column()
	if err != nil {
		return nil, err
	}
	condition, err := r.rightSide(side{})
	if err != nil {
		return nil, err
	}
	r.joinLeftArrow()
	return r.NewIndicator(at, c, condition.bound, links[r.next().Text])
}

// labelledSet reads a special ordered set, which may have a name.
func (r *reader) labelledSet() error {
	r.skipLabel()
	if r.token.kind != setType {
		return r.unexpected(`"S1::" or "S2::", or a member such as "x:1" after one`)
	}
	return r.orderedSet()
}

// orderedSet reads "S1::" or "S2::", and then each "column : weight".
func (r *reader) orderedSet() error {
	set, err := r.AddSOS(r.next().Word)
	if err != nil {
		return err
	}
	for r.atMember() {
		at := r.next().Word
		c, err := r.Column(at)
		if err != nil {
			return err
		}
		sign := exact.NewRat(r.signs())
		weight, err := r.Number(r.next().Word)
		if err != nil {
			return err
		}
		set.Members = append(set.Members, mip.Member{At: at, Column: c, Weight: weight.Mul(sign)})
	}
	if !r.token.first && !r.token.startsEntry() {
		return r.unexpected(`a member with its weight, such as "x:1"`)
	}
	return nil
}

// atMember reports whether "column : weight" comes next. A label may also be that
// of the next set, or, at the start of a line, that of a row such as "c: 2 x >= 1".
func (r *reader) atMember() bool {
	defer r.reset(r.mark())
	t := r.next()
	if t.kind != label || r.token.kind == setType {
		return false
	}
	after, ok := r.atValue()
	return !t.first || ok && (after.first || after.startsEntry())
}

// startsEntry reports whether the token may start a member or a set.
func (t token) startsEntry() bool { return t.kind == label || t.kind == setType }
