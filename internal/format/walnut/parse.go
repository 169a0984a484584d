package walnut

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A parser reads the states and transitions that follow the header.
type parser struct {
	scanner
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

func newParser(s scanner, tracks []track, base int64, output *int64) *parser {
	p := &parser{
		scanner: s, builder: automaton.NewBuilder(s.meter, int(base), len(tracks)),
		tracks: tracks, base: base, output: output, label: make([]automaton.Span, len(tracks)),
	}
	size := int64(1)
	for range tracks {
		size = min(size*(base+1), tableSize+1)
	}
	if size <= tableSize {
		p.letters = make([]int32, size)
	}
	return p
}

func (p *parser) parse() error {
	for {
		err := p.next()
		switch {
		case err != nil:
			if errors.Is(err, io.EOF) {
				return p.complete()
			}
		case p.usualTransition():
		case bytes.IndexByte(p.line, '>') >= 0:
			err = p.transition()
		default:
			err = p.state()
		}
		if err != nil {
			return err
		}
	}
}

// usualTransition is the fast path of transition, for a line just as Walnut
// writes it whose label has been met before. It declines any other.
func (p *parser) usualTransition() bool {
	if p.letters == nil || p.wantsZeros() {
		return false
	}
	line, i, index := p.line, p.i, int64(0)
	for range p.tracks {
		digit, end := int64(line[i]-'0'), i+1
		if digit > 9 {
			return false
		}
		if line[end] != ' ' {
			digit, end = numeral(line, i)
		}
		if digit >= p.base || line[end] != ' ' {
			return false
		}
		i, index = end+1, index*(p.base+1)+digit
	}
	if line[i] != '-' || line[i+1] != '>' || line[i+2] != ' ' || p.letters[index] == 0 {
		return false
	}
	i += len("-> ")
	to, end := numeral(line, i)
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
		p.highest = mention{state, source.Position{Line: p.number, Column: offset + 1}}
	}
}

func (p *parser) transition() error {
	if p.declared == 0 {
		return p.errorf(p.i, "a transition comes before any state; put a line such as `0 1` first, with a state and its output")
	}
	letter, err := p.readLabel()
	if err != nil {
		return err
	}
	if !p.take("->") {
		return p.errorf(p.i, "expected -> after one digit for each of the header's %d tracks", len(p.tracks))
	}
	for more := true; more; more = p.peek() != '\n' {
		if p.peek() == '/' {
			return p.errorf(p.i, transducer)
		}
		start := p.i
		to, err := p.stateNumber("the number of a target state")
		if err != nil {
			return err
		}
		if p.wantsZeros() && !p.staysDeterministic(to) {
			return p.errorf(start, "these digits lead to two states, so --output 0 is ambiguous; "+
				"give the deterministic automaton that Walnut writes of this one")
		}
		p.target(to, start)
		switch {
		case to >= limit.States: // complete reports it as undeclared
		case letter < 0:
			p.meter.Spend(len(p.label))
			p.gapped = append(p.gapped, transition{p.current, automaton.State(to), slices.Clone(p.label)})
		default:
			p.builder.Edge(p.current, letter, automaton.State(to))
		}
	}
	return nil
}

const transducer = "this looks like a Walnut transducer, which describes no set; give an automaton, with lines `STATE OUTPUT` and `DIGITS -> STATE`"

// readLabel reads p.label, and returns its letter, or -1 if it has a gap.
func (p *parser) readLabel() (int32, error) {
	index := int64(0)
	for i, t := range p.tracks {
		digit := p.base
		if p.take("*") {
			p.label[i] = t.digits[0]
			if len(t.digits) > 1 {
				p.label[i] = gap
			}
		} else {
			start := p.i
			var err error
			digit, err = p.integer("a digit or * for each track of the header")
			if err != nil {
				return 0, err
			}
			if !t.has(int32(digit)) {
				return 0, p.errorf(start, "%d is no digit of %s; correct it or the header", digit, t.name)
			}
			p.label[i] = automaton.Span{Low: int32(digit), High: int32(digit)}
		}
		index = index*(p.base+1) + digit
	}
	switch {
	case slices.Contains(p.label, gap):
		return -1, nil
	case p.letters == nil:
		return p.builder.Letter(p.label...), nil
	case p.letters[index] == 0:
		p.letters[index] = 1 + p.builder.Letter(p.label...)
	}
	return p.letters[index] - 1, nil
}

func (t track) has(digit int32) bool {
	i, _ := slices.BinarySearchFunc(t.digits, digit, func(s automaton.Span, digit int32) int { return cmp.Compare(s.High, digit) })
	return i < len(t.digits) && t.digits[i].Low <= digit
}
