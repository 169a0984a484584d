package walnut

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser reads one file.
type parser struct {
	lines.Reader
	builder *automaton.Builder
	tracks  []track
	base    int64
	output  *int64

	label   []automaton.Span // the one being read
	letters []int32          // 1 + the letter of each label met, by its index; nil if there are too many
	gapped  []transition     // those with a wildcard that is no span

	current  automaton.State
	leaving  []transition // those of the current state, if it must be deterministic
	declared int64        // the number of state lines so far
	strays   []stray
	highest  mention // the first mention of the highest target

	hasLetters bool // some output is neither 0 nor 1
	isPartial  bool // some alphabet lacks a digit, so Walnut cannot compare its track with a number
}

type mention struct {
	state int64
	at    source.Position
}

// A stray declares a state whose number is not its rank in the file.
type stray struct {
	mention
	rank int64
}

type transition struct {
	from, to automaton.State
	label    []automaton.Span
}

// gap stands in a label for a wildcard over an alphabet such as {0, 2}.
var gap = automaton.Span{Low: -1, High: -1}

// tableSize bounds the table of letters. A label's index there is its digits as a
// number in base r+1, with r for a wildcard.
const tableSize = 1 << 18

// newParser returns one that is at the header. The members are where the output is as given, or for nil is not 0.
func newParser(m *limit.Meter, r io.Reader, output *int64) *parser {
	p := &parser{Reader: lines.New(m, r), output: output}
	if !p.Next() {
		source.Failf(source.Start, "the file is empty; expected Walnut's header, such as msd_2")
	}
	return p
}

// parse reads the states and transitions that follow the header, whose tracks have their digits.
func (p *parser) parse(base int64) {
	p.base = base
	p.builder = automaton.NewBuilder(p.Meter, int(base), len(p.tracks))
	p.label = make([]automaton.Span, len(p.tracks))
	if size, fits := exact.NewInt(base + 1).Pow(len(p.tracks)).Int64(); fits && size <= tableSize {
		p.letters = make([]int32, size)
	}
	for p.Next() {
		switch {
		case p.usualTransition():
		case bytes.IndexByte(p.Line, '>') >= 0:
			p.transition()
		default:
			p.state()
		}
	}
	p.complete()
}

// usualTransition is the fast path of transition, for a line just as Walnut
// writes it whose label has been met before. It declines any other.
func (p *parser) usualTransition() bool {
	if p.letters == nil || p.wantsZeros() {
		return false
	}
	line, i := p.Line, p.Offset
	var index int64
	for range p.tracks {
		digit, end := int64(line[i]-'0'), i+1
		if digit > 9 {
			return false
		}
		if line[end] != ' ' {
			digit, end = lines.Numeral(line, i)
		}
		if digit >= p.base || line[end] != ' ' {
			return false
		}
		i = end + 1
		index = index*(p.base+1) + digit
	}
	if line[i] != '-' || line[i+1] != '>' || line[i+2] != ' ' || p.letters[index] == 0 {
		return false
	}
	i += len("-> ")
	to, end := lines.Numeral(line, i)
	if end == i || line[end] != '\n' || to >= limit.States {
		return false
	}
	p.target(to, i)
	p.builder.Edge(p.current, p.letters[index]-1, automaton.State(to))
	return true
}

// target notes a target at an offset of the line, all ASCII up to there.
func (p *parser) target(state int64, offset int) {
	if state > p.highest.state {
		p.highest = mention{state, source.Position{Line: p.Number, Column: offset + 1}}
	}
}

func (p *parser) transition() {
	if p.declared == 0 {
		p.Failf(p.Offset, "a transition comes before any state; "+
			"put a line such as `0 1` first, with a state and its output")
	}
	letter := p.readLabel()
	if !p.Take("->") {
		p.Failf(p.Offset, "expected -> after one digit for each of the header's %d tracks", len(p.tracks))
	}
	for more := true; more; more = p.Peek() != '\n' {
		if p.Peek() == '/' {
			p.Failf(p.Offset, transducer)
		}
		start := p.Offset
		to := p.stateNumber("the number of a target state")
		if p.wantsZeros() && !p.staysDeterministic(to) {
			p.Failf(start, "these digits lead to two states, so --output 0 is ambiguous; "+
				"give the deterministic automaton that Walnut writes of this one")
		}
		p.target(to, start)
		switch {
		case to >= limit.States: // complete reports it as undeclared
		case letter < 0:
			p.Meter.Spend(len(p.label))
			p.gapped = append(p.gapped, transition{p.current, automaton.State(to), slices.Clone(p.label)})
		default:
			p.builder.Edge(p.current, letter, automaton.State(to))
		}
	}
}

const transducer = "this looks like a Walnut transducer, which describes no set; " +
	"give an automaton, with lines `STATE OUTPUT` and `DIGITS -> STATE`"

// readLabel reads p.label, and returns its letter, or -1 if it has a gap.
func (p *parser) readLabel() int32 {
	index := int64(0)
	for i, t := range p.tracks {
		digit := p.base
		if p.Take("*") {
			p.label[i] = t.digits[0]
			if len(t.digits) > 1 {
				p.label[i] = gap
			}
		} else {
			start := p.Offset
			digit = p.integer("a digit or * for each track of the header")
			if !t.has(int32(digit)) {
				p.Failf(start, "%d is no digit of %s; correct it or the header", digit, t.name)
			}
			p.label[i] = automaton.Span{Low: int32(digit), High: int32(digit)}
		}
		index = index*(p.base+1) + digit
	}
	switch {
	case slices.Contains(p.label, gap):
		return -1
	case p.letters == nil:
		return p.builder.Letter(p.label...)
	case p.letters[index] == 0:
		p.letters[index] = 1 + p.builder.Letter(p.label...)
	}
	return p.letters[index] - 1
}

func (t track) has(digit int32) bool {
	byEnd := func(s automaton.Span, digit int32) int { return cmp.Compare(s.High, digit) }
	i, _ := slices.BinarySearchFunc(t.digits, digit, byEnd)
	return i < len(t.digits) && t.digits[i].Low <= digit
}
