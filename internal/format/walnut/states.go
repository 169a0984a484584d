package walnut

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// The lines that declare states, and the checks that must wait for the last of them.

func (p *parser) stateNumber(what string) (int64, error) {
	if c := p.peek(); c == '+' || c == '-' {
		return 0, p.errorf(p.i, "expected %s", what)
	}
	return p.integer(what)
}

func (p *parser) state() error {
	const forms = "`STATE OUTPUT` or `DIGITS -> STATE`"
	start := p.i
	q, err := p.stateNumber(forms)
	if err != nil {
		return err
	}
	if p.peek() == '\n' && p.declared == 0 {
		return p.errorf(p.i, "the state has no output; "+transducer)
	}
	output, err := p.integer(forms)
	if err != nil {
		return err
	}
	if p.peek() != '\n' {
		return p.errorf(p.i, "expected the end of the line, which must be "+forms)
	}
	if p.declared == limit.States {
		return source.Wrap(p.at(start), limit.Exceeded("states", limit.States))
	}
	if q != p.declared {
		p.strays = append(p.strays, stray{mention{q, p.at(start)}, p.declared})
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
	return nil
}

// wantsZeros reports whether the members have the output 0. Walnut gives that to a word if all
// its runs have it, and not if just one has.
func (p *parser) wantsZeros() bool { return p.output != nil && *p.output == 0 }

// staysDeterministic notes a transition of the current state and label, and reports
// whether no earlier one reads some of its digits and leads elsewhere.
func (p *parser) staysDeterministic(to int64) bool {
	meet := func(x, y automaton.Span) bool { return x == gap || y == gap || x.Low <= y.High && y.Low <= x.High }
	p.meter.Spend(len(p.label) * (len(p.leaving) + 1))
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
func (p *parser) complete() error {
	n := p.declared
	if n == 0 {
		return source.Errorf(source.Position{Line: p.number, Column: 1}, "the automaton has no state; the empty set is the header and a line `0 0`")
	}
	if err := p.checkStrays(); err != nil {
		return err
	}
	if p.highest.state >= n {
		return source.Errorf(p.highest.at, "state %d is never declared; add a line such as `%[1]d 0`, or check that the file is complete", p.highest.state)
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
	return nil
}

// checkStrays checks that the strays' numbers are a permutation of their ranks.
func (p *parser) checkStrays() error {
	vacant := make([]bool, p.declared)
	for _, s := range p.strays {
		vacant[s.rank] = true
	}
	for _, s := range p.strays {
		switch {
		case s.state >= p.declared:
			return source.Errorf(s.at, "state %d leaves a gap; number the file's %d states from 0 to %d", s.state, p.declared, p.declared-1)
		case !vacant[s.state]:
			return source.Errorf(s.at, "state %d is declared twice; put all its transitions under one line", s.state)
		}
		vacant[s.state] = false
	}
	return nil
}
