package walnut

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// The lines that declare states, and the checks that must wait for the last of them.

// integer reads a number with an optional sign. what names it in an error.
func (p *parser) integer(what string) int64 {
	sign := p.Peek()
	start := p.Offset
	if sign == '-' || sign == '+' {
		p.Offset++
		p.Peek()
	}
	value, end := lines.Numeral(p.Line, p.Offset)
	if sign == '-' {
		value = -value
	}
	if end == p.Offset {
		p.Failf(start, "expected %s", what)
	}
	if value < math.MinInt32 || value > math.MaxInt32 {
		p.Failf(start, "this number does not fit in 32 bits, as Walnut's must")
	}
	p.Offset = end
	return value
}

func (p *parser) stateNumber(what string) int64 {
	if c := p.Peek(); c == '+' || c == '-' {
		p.Failf(p.Offset, "expected %s", what)
	}
	return p.integer(what)
}

func (p *parser) state() {
	const forms = "`STATE OUTPUT` or `DIGITS -> STATE`"
	start := p.Offset
	q := p.stateNumber(forms)
	if p.Peek() == '\n' && p.declared == 0 {
		p.Failf(p.Offset, "the state has no output; "+transducer)
	}
	output := p.integer(forms)
	if p.Peek() != '\n' {
		p.Failf(p.Offset, "expected the end of the line, which must be "+forms)
	}
	p.Limit(start, "states", p.declared+1, limit.States)
	if q != p.declared {
		p.strays = append(p.strays, stray{mention{q, p.At(start)}, p.declared})
	}
	p.current = automaton.State(min(q, limit.States-1)) // complete refuses a higher one
	p.leaving = p.leaving[:0]
	p.declared++
	if p.declared == 1 {
		p.builder.Initial(p.current)
	}
	p.hasLetters = p.hasLetters || output != 0 && output != 1
	if p.output == nil && output != 0 || p.output != nil && output == *p.output {
		p.builder.Accept(p.current)
	}
}

// wantsZeros reports whether the members have the output 0. Walnut gives that to a word if all
// its runs have it, and not if just one has.
func (p *parser) wantsZeros() bool { return p.output != nil && *p.output == 0 }

// staysDeterministic notes a transition of the current state and label, and reports
// whether no earlier one reads some of its digits and leads elsewhere.
func (p *parser) staysDeterministic(to int64) bool {
	meet := func(x, y automaton.Span) bool { return x == gap || y == gap || x.Low <= y.High && y.Low <= x.High }
	p.Meter.Spend(len(p.label) * (len(p.leaving) + 1))
	for _, t := range p.leaving {
		if t.to != automaton.State(to) && slices.EqualFunc(t.label, p.label, meet) {
			return false
		}
	}
	p.leaving = append(p.leaving, transition{p.current, automaton.State(to), slices.Clone(p.label)})
	return true
}

// complete checks that the states are exactly 0..n-1, before anything is
// allocated by their numbers, and adds the transitions that were put off.
func (p *parser) complete() {
	n := p.declared
	if n == 0 {
		source.Failf(source.Position{Line: p.Number, Column: 1},
			"the automaton has no state; the empty set is the header and a line `0 0`")
	}
	p.checkStrays()
	if p.highest.state >= n {
		source.Failf(p.highest.at, "state %d is never declared; "+
			"add a line such as `%[1]d 0`, or check that the file is complete", p.highest.state)
	}
	// A label with a gap becomes a chain of new states, one step for each track.
	fresh := automaton.State(n)
	for _, t := range p.gapped {
		from := t.from
		for i, span := range t.label {
			to, spans := t.to, t.label[i:i+1]
			if i+1 < len(t.label) {
				to, fresh = fresh, fresh+1
			}
			if span == gap {
				spans = p.tracks[i].digits
			}
			for _, s := range spans {
				p.builder.Edge(from, p.builder.Letter(s), to)
			}
			from = to
		}
	}
}

// checkStrays checks that the strays' numbers are a permutation of their ranks.
func (p *parser) checkStrays() {
	vacant := make([]bool, p.declared)
	for _, s := range p.strays {
		vacant[s.rank] = true
	}
	for _, s := range p.strays {
		switch {
		case s.state >= p.declared:
			source.Failf(s.at, "state %d leaves a gap; number the file's %d states from 0 to %d",
				s.state, p.declared, p.declared-1)
		case !vacant[s.state]:
			source.Failf(s.at, "state %d is declared twice; put all its transitions under one line", s.state)
		}
		vacant[s.state] = false
	}
}
