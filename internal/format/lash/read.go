package lash

import (
	"bufio"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser reads one set.
type parser struct {
	decoder
	isRVA             bool
	base, dim         int
	universal         bool
	serial, mostFirst bool
	restricted        bool
	names             []string

	machine
	start   source.Position // of the automaton
	states  int             // as the header says
	width   int             // the bytes of a symbol
	symbol  []automaton.Span
	letters []int32 // 1 + the letter of each symbol met, by its value in base r+1; nil if there are too many
}

// tableSize bounds the table of letters.
const tableSize = 1 << 16

// spareStates is how far the states may outnumber the bytes of the file.
const spareStates = 1 << 16

// Read returns the automaton of an NDD or an RVA. What follows its last byte is ignored,
// unless it is another one. An error's line is 1, and its column is the number of a byte.
func Read(q *source.Request) *source.Input {
	p := &parser{decoder: decoder{meter: q.Meter, in: bufio.NewReader(q.Content)}}
	p.empty = map[automaton.State][]automaton.State{}
	p.set()
	if next, _ := p.in.Peek(2); Sniff(next) {
		p.read += len(next)
		source.Failf(p.at(), "a second LASH automaton starts here; keep each in a file of its own")
	}
	_, err := io.Copy(io.Discard, p.in) // a gzip stream checks its sum only at its end
	source.Must(err)
	a := p.build()
	p.rename(a.Names)
	return &source.Input{Set: q.Builder.FromAutomaton(a)}
}

func (p *parser) set() {
	switch object := p.byte(); object {
	case nddObject, rvaObject:
		p.isRVA = object == rvaObject
	case automatonObject:
		source.Failf(p.at(), "this is a bare LASH automaton, with no base or dimension; "+
			"save the NDD or the RVA that holds it")
	default:
		source.Failf(p.at(), "this is no LASH file: an NDD starts with the bytes 20 10, and an RVA with 30 10")
	}
	p.header()
	if !p.isRVA || p.dim > 0 {
		p.expect(bodyBlock, "the set's body")
		p.block("the set's body", fields{automatonField: p.automaton}, automatonField)
	}
	p.trailer("the set's trailer", fields{
		flagsField: p.flags,
		namesField: func() {
			for range p.dim {
				p.names = append(p.names, p.name())
			}
		},
	})
	if p.dim > 1 && p.serial != (p.width == 1) {
		p.damagedf("the serial flag does not fit symbols of %d bytes in dimension %d", p.width, p.dim)
	}
}

func (p *parser) flags() {
	known := fields{serialFlag: func() { p.serial = true }}
	if p.isRVA {
		known[restrictedFlag] = func() { p.restricted = true }
	} else {
		known[mostFirstFlag] = func() { p.mostFirst = true }
	}
	p.block("the flags", known)
}

func (p *parser) header() {
	known := fields{
		dimensionField: func() { p.dim = p.bounded(p.number(), "variables", limit.Dimension) },
		baseField: func() {
			base := p.number()
			if base < 2 || base > maxBase {
				p.damagedf("the base is %d, not 2 to %d", base, maxBase)
			}
			p.base = int(base)
		},
	}
	if p.isRVA {
		// LASH leaves this field unset when the dimension is positive.
		known[universalField] = func() { p.universal = p.number() != 0 }
	}
	p.expect(headerBlock, "the set's header")
	p.block("the set's header", known, dimensionField, baseField)
}

func (p *parser) automaton() {
	p.expect(automatonObject, "the automaton")
	p.start = p.at()
	p.automatonHeader()
	p.builder = automaton.NewBuilder(p.meter, p.base, p.dim)
	p.fresh, p.symbol = automaton.State(p.states), make([]automaton.Span, p.width)
	if size, fits := exact.NewInt(p.base + 1).Pow(p.width).Int64(); fits && size <= tableSize {
		p.letters = make([]int32, size)
	}
	p.expect(bodyBlock, "the automaton's body")
	p.block("the automaton's body", fields{
		initialField:     func() { p.initial = p.stateList() },
		markedField:      func() { p.marked = p.stateList() },
		transitionsField: p.transitions,
	})
	if size := p.at().Column; p.states > size+spareStates {
		p.damagedf("the header counts %d states, which %d bytes cannot describe", p.states, size)
	}
	hint := func() {}
	hints := fields{deterministic: hint, minimal: hint, oneSymbol: hint, atMostOneSymbol: hint, weakNormal: hint}
	p.trailer("the automaton's trailer", fields{propertiesField: func() { p.block("the properties", hints) }})
	p.expect(end, "the end of the field that holds the automaton")
}

func (p *parser) automatonHeader() {
	known := fields{
		wordsField: func() {
			if infinite := p.choice("kind of words", infiniteWords) == infiniteWords; infinite != p.isRVA {
				p.damagedf("an NDD reads finite words and an RVA infinite ones, but this one does not")
			}
		},
		bitsField: func() {
			bits := p.number()
			if bits != 8 && bits != 8*int64(p.dim) {
				p.damagedf("a symbol has %d bits, which is neither one digit nor %d", bits, p.dim)
			}
			p.width = int(bits / 8)
		},
		statesField: func() { p.states = p.bounded(p.number(), "states", limit.States) },
	}
	required := []byte{wordsField, bitsField, statesField}
	if p.isRVA {
		known[acceptanceField] = func() { p.acceptance = p.choice("acceptance condition", weak) }
		required = append(required, acceptanceField)
	}
	p.expect(headerBlock, "the automaton's header")
	p.block("the automaton's header", known, required...)
}

func (p *parser) state(number int64) automaton.State {
	if number >= int64(p.states) {
		p.damagedf("state %d is not one of the automaton's %d", number, p.states)
	}
	return automaton.State(number)
}

func (p *parser) stateList() (list []automaton.State) {
	for range p.number() {
		list = append(list, p.state(p.number()))
	}
	return list
}

func (p *parser) transitions() {
	p.expect(groupEncoding, "the encoding of transitions")
	for {
		number, count := p.number(), p.number()
		if count == 0 {
			return
		}
		from := p.state(number)
		for range count {
			p.transition(from, p.state(p.number()))
		}
	}
}

// transition reads a label. A long one becomes a chain through fresh states.
func (p *parser) transition(from, to automaton.State) {
	length := p.number()
	if length == 0 || p.width == 0 {
		p.empty[from] = append(p.empty[from], to)
		return
	}
	for ; length > 1; length-- {
		p.bounded(int64(p.fresh)+1, "states", limit.States)
		p.add(arc{from, p.fresh, p.letter()})
		from, p.fresh = p.fresh, p.fresh+1
	}
	p.add(arc{from, to, p.letter()})
}

// letter reads a symbol.
func (p *parser) letter() int32 {
	index, separators := 0, 0
	for i := range p.symbol {
		digit := int(p.byte())
		if digit == p.base && p.isRVA {
			separators++
		} else if digit >= p.base {
			p.damagedf("%d is no digit in base %d", digit, p.base)
		}
		p.symbol[i] = automaton.Span{Low: int32(digit), High: int32(digit)}
		index = index*(p.base+1) + digit
	}
	digits := p.symbol
	if separators == p.width {
		digits = nil
	} else if separators > 0 {
		p.damagedf("a symbol mixes digits and separators")
	}
	if p.letters == nil {
		return p.builder.Letter(digits...)
	}
	if p.letters[index] == 0 {
		p.letters[index] = 1 + p.builder.Letter(digits...)
	}
	return p.letters[index] - 1
}

func (p *parser) build() *automaton.Automaton {
	switch {
	case p.dim == 0 && p.isRVA:
		return automaton.Named(automaton.Constant(p.base, p.universal), automaton.Real)
	case p.dim == 0:
		return automaton.Named(automaton.Constant(p.base, p.acceptsEmptyWord(p.meter)), automaton.Integer)
	}
	p.feed(p.meter, p.isRVA)
	if !p.isRVA {
		return p.builder.Finite(automaton.Encoding{LeastFirst: !p.mostFirst, Signed: true})
	}
	g, err := p.builder.Infinite(false)
	if shape, ok := errors.AsType[*automaton.ShapeError](err); ok {
		source.Failf(p.start, "this is no RVA: it accepts a word that %s, "+
			"where * is the end of the signs or the separator; mend the program that built it", shape.Fault)
	}
	source.Must(err)
	g.Linear = p.restricted
	return automaton.Named(g, automaton.Real)
}

// rename puts the file's names in the place of the default ones, and keeps all
// of them distinct.
func (p *parser) rename(names []string) {
	taken := map[string]bool{}
	for i, name := range p.names {
		name = strings.ToValidUTF8(name, "_")
		if name != "" && !taken[name] {
			names[i], taken[name] = name, true
		} else {
			p.names[i] = ""
		}
	}
	for i, name := range p.names {
		for name == "" && taken[names[i]] {
			names[i] += "_" + strconv.Itoa(i+1)
		}
	}
}
