package walnut

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A file whose tracks are not all in one base and one digit order is read as it stands, row by row.

// isInOneBase reports whether the tracks that name a system name one base, as does plain if a track needs it.
func isInOneBase(tracks []track, plain string) bool {
	names := lists.Map(tracks, func(t track) string { return t.systemOr(plain) })
	names = slices.DeleteFunc(names, func(name string) bool { return name == "" })
	return !slices.ContainsFunc(names, func(name string) bool {
		own, isBase := parseSystem(name)
		first, _ := parseSystem(names[0])
		return !isBase || own != first
	})
}

// inSystems reads what follows the header, and names the system of the first track.
// plain is the full name of that for plain alphabets, or "".
func (p *parser) inSystems(b *formula.Builder, plain string, c *catalog) (*formula.Set, string) {
	systems := make([]numeration.Track, len(p.tracks))
	for i, t := range p.tracks {
		name := t.systemOr(plain)
		if name == "" {
			p.Failf(t.offset, "the header mixes %s, and a plain alphabet has no number system of its own; "+
				"give it one, as in --system %s", list(p.tracks), firstSystem(p.tracks))
		}
		system := p.system(t, name, c)
		if t.isPlain() && (t.digits[0].Low < 0 || t.digits[len(t.digits)-1].High > system.Highest) {
			p.Failf(t.offset, "the alphabet %s does not fit %s, whose digits are 0 to %d", t.name, name, system.Highest)
		}
		p.setDigits(&p.tracks[i], system.Highest)
		systems[i] = numeration.Track{System: system, LeastFirst: name[0] == 'l'}
	}
	a := p.rows()
	a.Tracks = systems
	return b.FromNumerals(a), systems[0].String()
}

// system returns that of a track, by its full name. A fault in its definition stands at the track.
func (p *parser) system(t track, name string, c *catalog) (s *numeration.System) {
	short := name[len("msd_"):]
	if fault := source.Try(func() { s = c.find(short) }); fault != nil {
		fault.Position = p.At(t.offset)
		source.Fail(fault.Prefixed("the number system " + name + " cannot be used: "))
	}
	if s == nil {
		p.Failf(t.offset, "the number system %s is unknown; give its continued fraction, as in --system '%s=[0;2,(1,2)]', "+
			"or Walnut's file of its valid words, as in --system '%[2]s=%s/msd_%[2]s.txt'. "+
			"Built in are the bases from 2 on, %[4]s", name, short, basesFolder, strings.Join(numeration.Names(), ", "))
	}
	return s
}

// rows reads what follows the header, for tracks that have their digits.
func (p *parser) rows() *numeration.Automaton {
	var base int64
	for _, t := range p.tracks {
		base = max(base, t.leastBase())
	}
	p.parse(base)
	g := p.builder.Table()
	a := &numeration.Automaton{
		Initial: []int32{int32(g.Initial[0])},
		Final:   make([]bool, p.declared), Out: make([][]numeration.Edge, p.declared),
	}
	copy(a.Final, g.Accepting)
	// expand adds the rows that go on from some digits, with the spans that are left of an edge.
	var expand func(from automaton.State, row []int32, spans []automaton.Span, to automaton.State)
	expand = func(from automaton.State, row []int32, spans []automaton.Span, to automaton.State) {
		p.Meter.Spend(limit.NodeCost)
		switch {
		case len(spans) > 0:
			for digit := spans[0].Low; digit <= spans[0].High; digit++ {
				expand(from, append(slices.Clip(row), digit), spans[1:], to)
			}
		case len(row) == len(p.tracks):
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
	return a
}
