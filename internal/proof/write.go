package proof

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/check/clausal"
)

// Needed returns the steps on which some rest, with those, in order.
func (l *Log) Needed(ends ...Step) (needed []Step) {
	isNeeded := make([]bool, len(l.steps))
	for _, s := range ends {
		isNeeded[s] = true
	}
	for s := Step(len(l.steps) - 1); s > 0; s-- {
		if !isNeeded[s] {
			continue
		}
		denied := func(clause []Lit) {
			l.Meter.Spend(1 + len(clause))
			for _, lit := range clause {
				if fact := l.Fact(-lit); fact < s {
					isNeeded[fact] = true
				}
			}
		}
		needed = append(needed, s)
		denied(l.stated(&l.steps[s]))
		for _, hint := range l.steps[s].Hints {
			isNeeded[hint] = true
			denied(l.steps[hint].Clause)
		}
	}
	slices.Reverse(needed)
	return needed
}

// Write returns the lines of the proof of some steps.
func (l *Log) Write(ends ...Step) (symbols, steps []string) {
	w := writer{Log: l, numbers: make([]int, len(l.Symbols))}
	numbers := make([]int, len(l.steps))
	var line []byte
	for _, s := range l.Needed(ends...) {
		e := &l.steps[s]
		line = append(line[:0], e.Rule...)
		for i, lit := range e.Lits {
			if e.Weights != nil {
				line = e.Weights[i].Append(append(line, ' '))
			}
			line = w.appendLit(line, lit)
		}
		if e.Rule == clausal.Chain {
			line = append(line, " "+clausal.By...)
		}
		for _, hint := range e.Hints {
			line = appendNumber(line, numbers[hint])
		}
		l.Meter.Spend(len(line))
		steps = append(steps, string(line))
		numbers[s] = len(steps)
	}
	return w.symbols, steps
}

// A writer gives each symbol its line when a step first names it.
type writer struct {
	*Log
	numbers []int // by symbol of the table, or 0
	symbols []string
}

func appendNumber(line []byte, n int) []byte {
	return strconv.AppendInt(append(line, ' '), int64(n), 10)
}

func (w *writer) appendLit(line []byte, lit Lit) []byte {
	if at := lit.Symbol(); w.numbers[at] == 0 {
		text := w.line(&w.Symbols[at])
		w.symbols = append(w.symbols, text)
		w.numbers[at] = len(w.symbols)
	}
	return appendNumber(line, w.numbers[lit.Symbol()]*int(lit/lit.Symbol()))
}

func (w *writer) line(s *clausal.Symbol) string {
	if s.Form == nil {
		line := []byte(clausal.And)
		for _, part := range s.Parts {
			line = w.appendLit(line, part)
		}
		return string(line)
	}
	var line []byte
	for _, t := range s.Form {
		line = append(appendNumber(t.Coef.Append(line), t.Column+1), ' ')
	}
	relation := clausal.AtMost
	if s.IsStrict {
		relation = clausal.Below
	}
	return fmt.Sprintf("%s%s %v", line, relation, s.Bound)
}
