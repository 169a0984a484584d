package aut

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser collects the lines of a file, which may come in any order.
type parser struct {
	scanner
	base      int            // 0 until it is declared
	names     []string       // of the variables
	tracks    map[string]int // by name; nil until the variables are declared
	sorts     []sortClaim
	states    map[string]automaton.State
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

func (p *parser) parse() error {
	if err := p.header(); err != nil {
		return err
	}
	for {
		err := p.next()
		switch {
		case errors.Is(err, io.EOF):
			return p.complete()
		case err != nil:
		case p.isEdge():
			err = p.edge()
		default:
			err = p.declaration(p.words[0], p.words[1:])
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) header() error {
	const expected = "expected `" + magic + " " + version + "`, the format and its version"
	switch err := p.next(); {
	case errors.Is(err, io.EOF):
		return source.Errorf(source.Position{Line: 1, Column: 1}, "the file is empty; "+expected)
	case err != nil:
		return err
	case len(p.words) != 2 || !p.words[0].is(magic):
		return p.errorf(p.words[0], expected)
	case !p.words[1].is(version):
		return p.errorf(p.words[1], "version %.40s of the format is unknown; this autohull reads version "+version, p.words[1].text)
	}
	return nil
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
		p.guessed[string(first.text)] = p.at(first)
	}
	return isState
}

func (p *parser) edge() error {
	from, label, to := p.state(p.words[0]), p.words[1], p.state(p.words[2])
	p.symbols = p.symbols[:0]
	for text := range bytes.SplitSeq(label.text, []byte{','}) {
		symbol, ok := numeral(text)
		switch {
		case string(text) == "*":
			symbol = automaton.Star
		case !ok:
			return p.errorf(label, "expected a digit or *; join several with commas and no blanks, as in 0,1")
		case len(text) > 1 && text[0] == '0':
			return p.errorf(label, "the digit %.40s has a leading zero; "+noRow, text)
		}
		p.symbols = append(p.symbols, symbol)
		p.meter.Spend(limit.ItemCost)
		p.edges = append(p.edges, edge{from, to, symbol, p.at(label)})
		label.column += len(text) + 1
	}
	slices.Sort(p.symbols)
	if len(slices.Compact(p.symbols)) < len(p.symbols) {
		return p.errorf(p.words[1], "the label %.40s repeats a symbol, but commas part alternatives; "+noRow, label.text)
	}
	return nil
}

const noRow = "an edge reads one digit, so write a row as a chain of edges, one for each variable"

func (p *parser) state(name word) automaton.State {
	q, ok := p.states[string(name.text)]
	if !ok {
		if len(p.states) == limit.States {
			p.meter.Stop(limit.Exceeded("states", limit.States))
		}
		p.meter.Spend(limit.NodeCost)
		q = automaton.State(len(p.states))
		p.states[string(name.text)] = q
	}
	return q
}

func (p *parser) mentions(names []word) []mention {
	list := make([]mention, len(names))
	for i, name := range names {
		list[i] = mention{p.state(name), p.at(name)}
	}
	return list
}

func (p *parser) declaration(keyword word, args []word) error {
	switch {
	case keyword.is("base"):
		return p.declareBase(keyword, args)
	case keyword.is("variables"):
		return p.declareVariables(keyword, args)
	case keyword.is("integer"):
		p.declareSort(automaton.Integer, args)
	case keyword.is("natural"):
		p.declareSort(automaton.Natural, args)
	case keyword.is("initial"):
		p.initial = append(p.initial, p.mentions(args)...)
	case keyword.is("buchi"), keyword.is("muller"):
		if p.condition != "" && !keyword.is(p.condition) {
			return p.errorf(keyword, "`buchi` and `muller` lines do not mix; use one kind")
		}
		p.condition, p.accepting = string(keyword.text), append(p.accepting, p.mentions(args))
	case len(args) == 2:
		return p.errorf(args[0], "expected the digit or * of an edge, found %.40q", args[0].text)
	default:
		return p.errorf(keyword, "expected an edge such as `p 0,1 q`, or one of base, variables, integer, natural, initial, buchi and muller")
	}
	return nil
}

func (p *parser) declareBase(keyword word, args []word) error {
	if p.base != 0 {
		return p.errorf(keyword, "the base is declared twice; remove one line")
	}
	if len(args) != 1 {
		return p.errorf(keyword, "expected one number after `base`")
	}
	base, _ := numeral(args[0].text)
	if base < 2 {
		return p.errorf(args[0], "the base must be a whole number of at least 2")
	}
	if base > limit.Base {
		return source.Wrap(p.at(args[0]), limit.Exceeded("digits in a base", limit.Base))
	}
	p.base = int(base)
	return nil
}

func (p *parser) declareVariables(keyword word, names []word) error {
	if p.tracks != nil {
		return p.errorf(keyword, "the variables are declared twice; list them all on one line")
	}
	if len(names) > limit.Dimension {
		return source.Wrap(p.at(names[limit.Dimension]), limit.Exceeded("variables", limit.Dimension))
	}
	p.tracks, p.names = map[string]int{}, make([]string, len(names))
	for track, name := range names {
		if _, taken := p.tracks[string(name.text)]; taken {
			return p.errorf(name, "the variable %.40q is listed twice; rename one", name.text)
		}
		p.names[track] = string(name.text)
		p.tracks[p.names[track]] = track
	}
	return nil
}

func (p *parser) declareSort(sort automaton.Sort, names []word) {
	for _, name := range names {
		p.sorts = append(p.sorts, sortClaim{string(name.text), sort, p.at(name)})
	}
}

// complete checks what needs the whole file.
func (p *parser) complete() error {
	for _, keyword := range []string{"initial", "buchi", "muller"} {
		at, guessed := p.guessed[keyword]
		if _, isState := p.states[keyword]; guessed && isState {
			return source.Errorf(at, "%q is a state too, so this line may be an edge or a declaration; quote its first word for an edge, or else its second", keyword)
		}
	}
	end := source.Position{Line: p.number - 1, Column: 1}
	switch {
	case p.base == 0:
		return source.Errorf(end, "the file has no base; add a line such as `base 2`")
	case p.tracks == nil:
		return source.Errorf(end, "the file has no variables; add a line such as `variables x y`")
	case len(p.initial) == 0:
		return source.Errorf(end, "the file has no initial state; add a line such as `initial s`")
	case p.condition == "":
		return source.Errorf(end, "the file has no accepting states; add a `buchi` or `muller` line")
	}
	if i := slices.IndexFunc(p.edges, func(e edge) bool { return int(e.symbol) >= p.base }); i >= 0 {
		return source.Errorf(p.edges[i].at, "this is no digit in base %d; use 0 to %d", p.base, p.base-1)
	}
	for _, claim := range p.sorts {
		if _, known := p.tracks[claim.name]; !known {
			return source.Errorf(claim.at, "%.40q is no variable; list it on the `variables` line", claim.name)
		}
	}
	return p.checkMentions()
}

// checkMentions refuses a declared state that is on no edge, as a misspelt one would lose members.
// The empty set may have an initial state and nothing else.
func (p *parser) checkMentions() error {
	isOnEdge := make([]bool, len(p.states))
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
			name := p.stateNames()[m.state]
			return source.Errorf(m.at, "the state %.40q is on no edge; correct its name, or remove it", name)
		}
	}
	return nil
}

func (p *parser) stateNames() []string {
	names := make([]string, len(p.states))
	for name, q := range p.states {
		names[q] = name
	}
	return names
}
