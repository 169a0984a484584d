package aut

import (
	"bytes"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser collects the lines of a file, which may come in any order.
type parser struct {
	lines.Reader
	words []word // of the line

	base      int            // 0 until it is declared
	names     []string       // of the variables
	tracks    map[string]int // by name; nil until the variables are declared
	sorts     []sortClaim
	labels    []string                   // the name of each state
	numbered  []automaton.State          // 1 + the state that each small number names
	states    map[string]automaton.State // by any other name
	initial   []mention
	accepting [][]mention // one list for each line
	condition string      // "buchi" or "muller", once one is declared
	edges     []edge
	symbols   []int32 // of the latest label

	// guessed holds, for a keyword that named no state so far, its first
	// declaration that has the form of an edge too.
	guessed map[string]source.Position
}

type sortClaim struct {
	name string
	sort automaton.Sort
	at   source.Position
}

type mention struct {
	state automaton.State
	at    source.Position
}

type edge struct {
	from, to automaton.State
	symbol   int32
	at       source.Position
}

func (p *parser) parse() {
	p.header()
	for p.Next() {
		p.split()
		if p.isEdge() {
			p.edge()
		} else {
			p.declaration(p.words[0], p.words[1:])
		}
	}
	p.complete()
}

func (p *parser) header() {
	const expected = "expected `" + magic + " " + version + "`, the format and its version"
	if !p.Next() {
		source.Failf(source.Start, "the file is empty; "+expected)
	}
	p.split()
	if len(p.words) != 2 || !p.words[0].is(magic) {
		p.Failf(p.words[0].offset, expected)
	}
	if w := p.words[1]; !w.is(version) {
		p.Failf(w.offset, "version %.40s of the format is unknown; this autohull reads version "+version, w.text)
	}
}

// isEdge reports whether the line is an edge. After a keyword that lists states,
// a label may be a state too: then the keyword must be a state already.
func (p *parser) isEdge() bool {
	first := p.words[0]
	if len(p.words) != 3 || !p.words[1].isLabel() {
		return false
	}
	if !first.is("initial") && !first.is("buchi") && !first.is("muller") {
		return true
	}
	_, isState := p.states[string(first.text)]
	if _, seen := p.guessed[string(first.text)]; !isState && !seen {
		p.guessed[string(first.text)] = p.At(first.offset)
	}
	return isState
}

func (p *parser) edge() {
	from, to := p.state(p.words[0]), p.state(p.words[2])
	label := p.words[1]
	p.symbols = p.symbols[:0]
	for text := range bytes.SplitSeq(label.text, []byte{','}) {
		digit, end := lines.Numeral(text, 0)
		symbol := int32(min(digit, limit.Base))
		switch {
		case string(text) == "*":
			symbol = automaton.Star
		case end == 0 || end < len(text):
			p.Failf(label.offset, "expected a digit or *; join several with commas and no blanks, as in 0,1")
		case len(text) > 1 && text[0] == '0':
			p.Failf(label.offset, "the digit %.40s has a leading zero; "+noRow, text)
		}
		p.symbols = append(p.symbols, symbol)
		p.Meter.Spend(limit.ItemCost)
		p.edges = append(p.edges, edge{from, to, symbol, p.At(label.offset)})
		label.offset += len(text) + 1
	}
	slices.Sort(p.symbols)
	if len(slices.Compact(p.symbols)) < len(p.symbols) {
		p.Failf(p.words[1].offset, "the label %.40s repeats a symbol, but commas part alternatives; "+noRow, label.text)
	}
}

const noRow = "an edge reads one digit, so write a row as a chain of edges, one for each variable"

// state returns the number of a name. Large files mostly name their states by small numbers, which need no hashing.
func (p *parser) state(name word) automaton.State {
	const slack = 1 << 10
	n, end := lines.Numeral(name.text, 0)
	isNumbered := end == len(name.text) && end > 0 && (name.text[0] != '0' || end == 1)
	if isNumbered && n < int64(len(p.numbered)) && p.numbered[n] > 0 {
		return p.numbered[n] - 1
	}
	q, isKnown := p.states[string(name.text)]
	if isKnown {
		return q
	}
	if q = automaton.State(len(p.labels)); q == limit.States {
		p.Meter.Stop(limit.Exceeded("states", limit.States))
	}
	p.Meter.Spend(limit.NodeCost)
	p.labels = append(p.labels, string(name.text))
	if isNumbered && n < 2*int64(q)+slack {
		p.numbered = append(p.numbered, make([]automaton.State, max(int(n)+1-len(p.numbered), 0))...)
		p.numbered[n] = q + 1
	} else {
		p.states[p.labels[q]] = q
	}
	return q
}

func (p *parser) mentions(names []word) []mention {
	return lists.Map(names, func(name word) mention { return mention{p.state(name), p.At(name.offset)} })
}

func (p *parser) declaration(keyword word, args []word) {
	switch {
	case keyword.is("base"):
		p.declareBase(keyword, args)
	case keyword.is("variables"):
		p.declareVariables(keyword, args)
	case keyword.is("integer"):
		p.declareSort(automaton.Integer, args)
	case keyword.is("natural"):
		p.declareSort(automaton.Natural, args)
	case keyword.is("initial"):
		p.initial = append(p.initial, p.mentions(args)...)
	case keyword.is("buchi"), keyword.is("muller"):
		if p.condition != "" && !keyword.is(p.condition) {
			p.Failf(keyword.offset, "`buchi` and `muller` lines do not mix; use one kind")
		}
		p.condition = string(keyword.text)
		p.accepting = append(p.accepting, p.mentions(args))
	case len(args) == 2:
		p.Failf(args[0].offset, "expected the digit or * of an edge, found %.40q", args[0].text)
	default:
		p.Failf(keyword.offset, "expected an edge such as `p 0,1 q`, or one of "+
			"base, variables, integer, natural, initial, buchi and muller")
	}
}

func (p *parser) declareBase(keyword word, args []word) {
	if p.base != 0 {
		p.Failf(keyword.offset, "the base is declared twice; remove one line")
	}
	if len(args) != 1 {
		p.Failf(keyword.offset, "expected one number after `base`")
	}
	base, end := lines.Numeral(args[0].text, 0)
	if base < 2 || end < len(args[0].text) {
		p.Failf(args[0].offset, "the base must be a whole number of at least 2")
	}
	p.Limit(args[0].offset, "digits in a base", base, limit.Base)
	p.base = int(base)
}

func (p *parser) declareVariables(keyword word, names []word) {
	if p.tracks != nil {
		p.Failf(keyword.offset, "the variables are declared twice; list them all on one line")
	}
	if len(names) > limit.Dimension {
		p.Limit(names[limit.Dimension].offset, "variables", int64(len(names)), limit.Dimension)
	}
	p.tracks, p.names = map[string]int{}, make([]string, len(names))
	for track, name := range names {
		if _, taken := p.tracks[string(name.text)]; taken {
			p.Failf(name.offset, "the variable %.40q is listed twice; rename one", name.text)
		}
		p.names[track] = string(name.text)
		p.tracks[p.names[track]] = track
	}
}

func (p *parser) declareSort(sort automaton.Sort, names []word) {
	for _, name := range names {
		p.sorts = append(p.sorts, sortClaim{string(name.text), sort, p.At(name.offset)})
	}
}

// complete checks what needs the whole file.
func (p *parser) complete() {
	for _, keyword := range []string{"initial", "buchi", "muller"} {
		at, guessed := p.guessed[keyword]
		if _, isState := p.states[keyword]; guessed && isState {
			source.Failf(at, "%q is a state too, so this line may be an edge or a declaration; "+
				"quote its first word for an edge, or else its second", keyword)
		}
	}
	end := source.Position{Line: p.Number, Column: 1}
	switch {
	case p.base == 0:
		source.Failf(end, "the file has no base; add a line such as `base 2`")
	case p.tracks == nil:
		source.Failf(end, "the file has no variables; add a line such as `variables x y`")
	case len(p.initial) == 0:
		source.Failf(end, "the file has no initial state; add a line such as `initial s`")
	case p.condition == "":
		source.Failf(end, "the file has no accepting states; add a `buchi` or `muller` line")
	}
	if i := slices.IndexFunc(p.edges, func(e edge) bool { return int(e.symbol) >= p.base }); i >= 0 {
		source.Failf(p.edges[i].at, "this is no digit in base %d; use 0 to %d", p.base, p.base-1)
	}
	for _, claim := range p.sorts {
		if _, known := p.tracks[claim.name]; !known {
			source.Failf(claim.at, "%.40q is no variable; list it on the `variables` line", claim.name)
		}
	}
	p.checkMentions()
}

// checkMentions refuses a declared state that is on no edge, as a misspelt one would lose members.
// The empty set may have an initial state and nothing else.
func (p *parser) checkMentions() {
	isOnEdge := make([]bool, len(p.labels))
	for _, e := range p.edges {
		isOnEdge[e.from] = true
		isOnEdge[e.to] = true
	}
	declared := slices.Concat(p.accepting...)
	if len(p.edges) > 0 {
		declared = append(declared, p.initial...)
	}
	for _, m := range declared {
		if !isOnEdge[m.state] {
			name := p.labels[m.state]
			source.Failf(m.at, "the state %.40q is on no edge; correct its name, or remove it", name)
		}
	}
}
