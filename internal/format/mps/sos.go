package mps

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// A listedSet is a special ordered set of the section SOS. It is a header and a
// line for each member, whose fields every solver lays out in its own way:
//
//	S2 [SOS] [set] [priority]
//	    [set] column [weight]
//
// A colon may stand for the space before a number.
type listedSet struct {
	*mip.SOS
	names    []string // the fields of the header, among which is the name of the set
	indent   int      // of the header
	indented bool     // the latest member stands further in than the header
	weighted bool     // the members have weights
}

// setLine reads a line of the section SOS. A column or a set may be called S1,
// and then only the indentation tells a member from a header.
func (r *reader) setLine(line source.Word) {
	fields := r.fields(line)
	if len(fields) == 0 {
		return
	}
	set, first := r.listedSet, fields[0]
	indent := first.Offset - line.Offset
	if set == nil {
		r.header(fields, indent)
		return
	}
	mayBeHeader := isSetType(first) && indent <= set.indent
	switch member := r.memberFields(fields); {
	case mayBeHeader && (member == nil || set.indented):
		r.header(fields, indent)
	case mayBeHeader:
		r.Failf(first, "%.40q may start a set or a member; indent members further than their set", first.Text)
	case member == nil:
		r.Failf(first, "expected a member of the set: the name of a column in COLUMNS, and its weight")
	default:
		set.indented = indent > set.indent
		r.member(*member)
	}
}

// isSetType reports whether w is an S and a digit. Of these only S1 and S2 are supported.
func isSetType(w source.Word) bool {
	return len(w.Text) == 2 && strings.EqualFold(w.Text[:1], "S") && source.IsCount(w.Text[1:])
}

func (r *reader) header(fields []source.Word, indent int) {
	r.listedSet = &listedSet{SOS: r.AddSOS(fields[0]), indent: indent}
	for _, w := range fields[1:] {
		r.listedSet.names = append(r.listedSet.names, w.Text, cutColon(w).name.Text)
	}
	priority := 2 // its place; it only steers a solver
	if len(fields) > 1 && strings.EqualFold(fields[1].Text, "SOS") {
		priority++
	}
	if len(fields) > priority {
		r.Rational(fields[priority])
		r.blank(fields[priority+1:]...)
	}
}

// memberFields returns the column and the weight that fields give, or nil if they are no member.
func (r *reader) memberFields(fields []source.Word) *pair {
	p := r.weightedColumn(fields)
	if p == nil && slices.Contains(r.listedSet.names, fields[0].Text) {
		return r.weightedColumn(fields[1:])
	}
	return p
}

// weightedColumn returns the pair in "column", "column weight" or "column:weight", or else nil.
func (r *reader) weightedColumn(fields []source.Word) *pair {
	var p pair
	switch {
	case len(fields) == 2:
		p = pair{fields[0], fields[1]}
	case len(fields) != 1:
		return nil
	case r.Find(fields[0].Text) != nil:
		return &pair{name: fields[0]}
	default:
		p = cutColon(fields[0])
	}
	if r.Find(p.name.Text) == nil || strings.IndexAny(p.value.Text, "+-.0123456789") != 0 {
		return nil
	}
	return &p
}

// cutColon splits a word at its last colon, if it has one.
func cutColon(w source.Word) pair {
	i := strings.LastIndexByte(w.Text, ':')
	if i < 0 {
		return pair{name: w}
	}
	name := source.Word{Text: w.Text[:i], Offset: w.Offset}
	return pair{name, source.Word{Text: w.Text[i+1:], Offset: w.Offset + i + 1}}
}

// member adds a column to the latest set. Without weights, the order is that of the file.
func (r *reader) member(p pair) {
	set, weighted := r.listedSet, p.value.Text != ""
	if len(set.Members) > 0 && weighted != set.weighted {
		r.Failf(p.name, "only some members of this set have a weight; give one to all, or to none")
	}
	set.weighted = weighted
	weight := exact.NewRat(len(set.Members))
	if weighted {
		weight = r.Rational(p.value)
	}
	set.Members = append(set.Members, mip.Member{At: p.name, Column: r.Find(p.name.Text), Weight: weight})
}
