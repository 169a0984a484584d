package refute

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A recognizer is the minimal complete automaton that reads a natural number, most significant digit first.
// State 0 is the initial one, and stays where it is on the digit 0.
type recognizer struct {
	base int
	next [][]int32 // by state and digit
}

// newRecognizer returns that of the natural numbers in the serial graph of a minimal automaton of one integer.
func newRecognizer(m *limit.Meter, g *automaton.Graph) recognizer {
	const dead automaton.State = -1
	after := func(q automaton.State, symbol int32) automaton.State {
		for i := 0; q != dead && i < len(g.Out(q)); i++ {
			if e := g.Out(q)[i]; g.Symbol(e) == symbol {
				return e.To
			}
		}
		return dead
	}
	states := []automaton.State{dead}
	if !g.IsEmpty() {
		states[0] = after(after(g.Initial[0], 0), automaton.Star)
	}
	c, index := recognizer{base: g.Base}, map[automaton.State]int32{states[0]: 0}
	for i := 0; i < len(states); i++ {
		m.Spend(g.Base * g.Base)
		row := make([]int32, g.Base)
		for digit := range row {
			q := after(states[i], int32(digit))
			if _, isKnown := index[q]; !isKnown {
				index[q], states = int32(len(states)), append(states, q)
			}
			row[digit] = index[q]
		}
		c.next = append(c.next, row)
	}
	return c
}

// period returns a period that the set has from some number on, or false if it has none.
//
// Call two states alike if all long enough words take them to the same state, and a state recurrent if infinitely
// many numbers lead to it. Let the least period be k·p, where k is coprime to the base r and p divides a power of it.
// Two large numbers then lead to alike states exactly if they are congruent modulo k. So k is the number of classes of
// recurrent states, and each state has one residue. Conversely, if the residue of a large number gives its class,
// then the residue and the last digits give its state (Boigelot, Mainz, Marsault and Rigo 2017).
func (c recognizer) period(m *limit.Meter) (_ exact.Int, isPeriodic bool) {
	recurrent := c.recurrent()
	classes, digits := c.classes(m, recurrent)
	k := 0
	for _, q := range recurrent {
		k = max(k, int(classes[q])+1)
	}
	if !exact.GCD(exact.NewInt(k), exact.NewInt(c.base)).IsOne() {
		return exact.Int{}, false
	}
	residues := slices.Repeat([]int{-1}, len(c.next))
	residues[0] = 0
	for q, row := range c.next { // a state comes after one that leads to it
		for digit, next := range row {
			residue := (residues[q]*c.base + digit) % k
			if residues[next] >= 0 && residues[next] != residue {
				return exact.Int{}, false
			}
			residues[next] = residue
		}
	}
	classOf := map[int]int32{}
	for _, q := range recurrent {
		if class, isKnown := classOf[residues[q]]; isKnown && class != classes[q] {
			return exact.Int{}, false
		}
		classOf[residues[q]] = classes[q]
	}
	return exact.NewInt(c.base).Pow(digits).Mul(exact.NewInt(k)), true
}

// recurrent returns the states that a cycle leads to, but for that of the leading zeros.
func (c recognizer) recurrent() (states []int32) {
	next := slices.Clone(c.next)
	next[0] = next[0][1:]
	for q, isRecurrent := range numeration.BelowCycles(next) {
		if isRecurrent {
			states = append(states, int32(q))
		}
	}
	return states
}

// classes numbers the classes of alike states among the recurrent ones, and returns the length of the words that
// are long enough. Two states merge in a round if each digit takes them to one class.
func (c recognizer) classes(m *limit.Meter, recurrent []int32) (classes []int32, rounds int) {
	classes = make([]int32, len(c.next))
	for class, q := range recurrent {
		classes[q] = int32(class)
	}
	for count := len(recurrent); ; rounds++ {
		var rows numeration.Dictionary
		merged := make([]int32, len(classes))
		for _, q := range recurrent {
			m.Spend(limit.NodeCost + c.base)
			merged[q] = rows.Number(lists.Map(c.next[q], func(next int32) int32 { return classes[next] }))
		}
		if len(rows.Lists) == count {
			return classes, rounds
		}
		classes, count = merged, len(rows.Lists)
	}
}
