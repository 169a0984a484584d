// Package walnut reads and writes the automata of the Walnut theorem prover, and
// writes the command with which Walnut proves a hull.
//
// A file is a header with one number system for each track, and then each state
// with its output and its transitions. The set holds the vectors that at least
// one accepted word encodes.
package walnut

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// Read returns the automaton of a text, in one base or else in number systems.
// The files `true` and `false` have dimension 0.
func Read(q *source.Request) *source.Input {
	c := &catalog{Request: q, definitions: parseDefinitions(q.Systems), found: map[string]*numeration.System{}}
	p := newParser(q.Meter, q.Content, q.Output)
	if text := string(bytes.TrimSpace(p.Line)); text == "true" || text == "false" {
		if p.Next() {
			p.Failf(p.Offset, "nothing may follow `%s`; remove this line", text)
		}
		constant := automaton.Named(automaton.Constant(2, text == "true"), automaton.Natural)
		return &source.Input{Set: q.Builder.FromAutomaton(constant), System: "msd_2"}
	}
	p.header()
	in := &source.Input{UsedSystems: c.used(p.tracks)}
	in.UsesBase = c.definitions == nil && slices.ContainsFunc(p.tracks, track.isPlain)
	switch plain := c.plain(p.tracks, q.Base); {
	case c.definitions == nil && isInOneBase(p.tracks, ""):
		in.Set, in.System = p.inBase(q.Builder, system{base: int64(q.Base)})
	case isInOneBase(p.tracks, plain):
		given, _ := parseSystem(cmp.Or(plain, "msd_2"))
		in.Set, in.System = p.inBase(q.Builder, given)
	default:
		in.Set, in.System = p.inSystems(q.Builder, plain, c)
	}
	if p.isPartial {
		in.System = ""
	}
	in.HasLetters = p.hasLetters
	return in
}

// inBase reads what follows a header that names at most one base, and names that.
// plain is the system of plain alphabets, if there is one.
func (p *parser) inBase(b *formula.Builder, plain system) (*formula.Set, string) {
	numbers := p.resolve(plain)
	p.parse(numbers.base)
	return b.FromAutomaton(p.builder.Finite(numbers.code)), numbers.String()
}

// IsWhole reports whether a text is a whole automaton.
func IsWhole(text []byte) bool {
	q := &source.Request{Content: bytes.NewReader(text), Meter: limit.None(), Builder: formula.NewBuilder(limit.None())}
	return source.Try(func() { Read(q) }) == nil
}

// The patterns of which a file's mark is made.
const (
	skipped        = `(\s|#.*\n)*`
	alphabetText   = `\{[-+,\d \t]+\}`
	tracksText     = `(\w|[ \t]|` + alphabetText + `)*`
	headerEnd      = tracksText + `\n` + skipped
	stateLine      = `\d+([ \t]+[-+]?[ \t]*\d+)?[ \t]*(\n|$)` + skipped
	transitionLine = `[-+*\d \t]+->`

	loneHeader  = `(true|false|([ml]sd_\w+[ \t]*)+)` + skipped + `(#.*)?$`
	namedHeader = tracksText + `(\b[ml]sd|` + alphabetText + `)` + headerEnd + `(` + stateLine + `|` + transitionLine + `)`
	bareHeader  = `\w` + headerEnd + `(` + stateLine + `)+` + transitionLine
)

// Sniff reports whether the head of a text is a Walnut automaton, in any number system, or a transducer.
// A header of bare words such as `2 2` might start other formats, so it counts only once a transition follows.
var Sniff = source.Matcher(`^` + skipped + `(` + loneHeader + `|` + namedHeader + `|` + bareHeader + `)`)
