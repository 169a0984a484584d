package walnut

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A file whose tracks are not all in one base and one digit order is read as it stands, row by row.

// isInOneBase reports whether the tracks that name a system name one base, as does plain if a track needs it.
func isInOneBase(tracks []track, plain string) bool {
	var names []string
	for _, t := range tracks {
		if !t.isPlain() {
			names = append(names, t.name)
		} else if plain != "" {
			names = append(names, plain)
		}
	}
	return !slices.ContainsFunc(names, func(name string) bool {
		own, isBase := parseSystem(name)
		first, _ := parseSystem(names[0])
		return !isBase || own != first
	})
}

// numerals returns the system of each track on the current line, and gives it its digits.
// plain is the full name of that for plain alphabets, or "".
func (s *scanner) numerals(tracks []track, plain string, c *catalog) ([]numeration.Track, error) {
	z := make([]numeration.Track, len(tracks))
	for i, t := range tracks {
		name := t.name
		if t.isPlain() && plain == "" {
			other := tracks[slices.IndexFunc(tracks, func(t track) bool { return !t.isPlain() })]
			return nil, s.errorf(t.offset, "the header mixes %s, and a plain alphabet has no number system of its own; give it one, as in --system %s", list(tracks), other.name)
		} else if t.isPlain() {
			name = plain
		}
		system, err := c.find(name[len("msd_"):])
		if err != nil {
			return nil, source.Wrap(s.at(t.offset), fmt.Errorf("the number system %s %w", name, err))
		}
		z[i] = numeration.Track{System: system, LeastFirst: name[0] == 'l'}
		switch {
		case !t.isPlain():
			tracks[i].digits = []automaton.Span{{High: system.Highest}}
		case t.digits[0].Low < 0 || t.digits[len(t.digits)-1].High > system.Highest:
			return nil, s.errorf(t.offset, "the alphabet %s does not fit %s, whose digits are 0 to %d", t.name, name, system.Highest)
		}
	}
	return z, nil
}

// readRows reads what follows the header, for tracks that have their digits.
func readRows(s scanner, tracks []track, output *int64) (*numeration.Automaton, *parser, error) {
	var base int64
	for _, t := range tracks {
		base = max(base, t.leastBase())
	}
	p := newParser(s, tracks, base, output)
	if err := p.parse(); err != nil {
		return nil, nil, err
	}
	g := p.builder.Table()
	a := &numeration.Automaton{Initial: []int32{int32(g.Initial[0])}, Final: make([]bool, p.declared), Out: make([][]numeration.Edge, p.declared)}
	copy(a.Final, g.Accepting)
	// expand adds the rows that go on from some digits, with the spans that are left of an edge.
	var expand func(from automaton.State, row []int32, spans []automaton.Span, to automaton.State)
	expand = func(from automaton.State, row []int32, spans []automaton.Span, to automaton.State) {
		s.meter.Spend(limit.NodeCost)
		switch {
		case len(spans) > 0:
			for digit := spans[0].Low; digit <= spans[0].High; digit++ {
				expand(from, append(slices.Clip(row), digit), spans[1:], to)
			}
		case len(row) == len(tracks):
			a.Out[from] = append(a.Out[from], numeration.Edge{To: int32(to), Row: row})
		default:
			for _, e := range g.Out(to) {
				expand(from, row, g.Letters[e.Letter].Digits, e.To)
			}
		}
	}
	for q := range automaton.State(min(g.Len(), len(a.Out))) {
		expand(q, nil, nil, q)
	}
	return a, p, nil
}
