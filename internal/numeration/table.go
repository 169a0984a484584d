package numeration

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Table is a deterministic automaton of valid words, most significant digit first. It starts in
// state 0, which leads to every other.
type Table struct {
	Next  [][]int32 // by state and digit: a state, or Invalid, as it is for any further digit
	Final []bool
}

func (t *Table) next(q int32, _ int, digit int32) int32 {
	if int(digit) >= len(t.Next[q]) {
		return Invalid
	}
	return t.Next[q][digit]
}

func (t *Table) isFinal(q int32) bool { return t.Final[q] }

// mostDegree bounds that of a system. Pisot numbers of a higher one have conjugates so near the
// unit circle that no bound would converge.
const mostDegree = 12

// FromWords returns the system in which a table's words of each length are, in their
// lexicographic order, the numbers from 0. Its weights are the numbers of those words.
func FromWords(m *limit.Meter, name string, t *Table) (*System, error) {
	n := len(t.Next)
	c := counter{Table: t, meter: m, counts: make(exact.Vec, n)}
	s := &System{Name: name, words: t}
	for q, next := range t.Next {
		s.Highest = max(s.Highest, int32(len(next)-1))
		if t.Final[q] {
			c.counts[q] = exact.NewInt(1)
		}
	}
	c.weights = exact.Vec{c.counts[0]}
	// A sequence of counts obeys a recurrence of order n, with no root at 0 from n digits on.
	var firstFlaw error
	for s.Period = 1; s.Period <= n; s.Period++ {
		if !c.countTo(n + (2*n+2)*s.Period) {
			return nil, errors.New("its valid words are not the greedy ones of any weights")
		}
		s.recurrence = algebraic.Relation(func(yield func(exact.Vec) bool) {
			for i := 0; yield(stride(c.weights[n+i*s.Period:], s.Period, n)); i++ {
				m.Spend(n * n * limit.NumberCost(c.weights.Last().BitLen()))
			}
		})
		if s.Degree() > mostDegree {
			continue
		}
		if _, flaw := s.complete(); flaw != nil {
			firstFlaw = cmp.Or(firstFlaw, flaw)
			continue
		}
		s.Preperiod = len(c.weights) - s.Degree()*s.Period
		obeysFrom := func(k int) bool {
			return exact.Vec(s.recurrence).Dot(stride(c.weights[k:], s.Period, s.Degree()+1)).IsZero()
		}
		for s.Preperiod > 0 && obeysFrom(s.Preperiod-1) {
			s.Preperiod--
		}
		if s.Preperiod <= n {
			s.first = slices.Clone(c.weights[:s.Preperiod+s.Degree()*s.Period])
			return s, nil
		}
	}
	noPolynomial := fmt.Errorf("its weights obey no polynomial of a Pisot number of degree up to %d", mostDegree)
	return nil, cmp.Or(firstFlaw, noPolynomial)
}

// stride returns so many entries, a step apart.
func stride(x exact.Vec, step, count int) exact.Vec {
	z := make(exact.Vec, count)
	for i := range z {
		z[i] = x[i*step]
	}
	return z
}

// A counter counts the words of one length after another.
type counter struct {
	*Table
	meter   *limit.Meter
	counts  exact.Vec // by state, of the latest length
	weights exact.Vec // by length, from state 0
}

// countTo finds so many weights, and reports whether the words are greedy so far: no state has
// more of them than the first, and each digit but its highest leaves all that are one shorter.
func (c *counter) countTo(n int) (isGreedy bool) {
	for len(c.weights) < n {
		all, counts := c.weights.Last(), make(exact.Vec, len(c.counts))
		for q, next := range c.Next {
			c.meter.Spend(len(next) * limit.NumberCost(all.BitLen()))
			for digit, to := range next {
				if to == Invalid || c.counts[to].IsZero() {
					continue
				}
				if counts[q].Cmp(all.Mul(exact.NewInt(digit))) != 0 || c.counts[to].Cmp(all) > 0 {
					return false
				}
				counts[q] = counts[q].Add(c.counts[to])
			}
		}
		c.counts, c.weights = counts, append(c.weights, counts[0])
	}
	return c.weights[0].IsOne()
}

// NewTable returns the table of an automaton with one track, by the subset construction. A word
// is valid if it is accepted after some leading zeros: Walnut's own files may reject the empty one.
func NewTable(m *limit.Meter, a *Automaton) *Table {
	var sets Dictionary
	sets.Set(AfterZeros(Distinct(slices.Clone(a.Initial)), a.Out))
	t := new(Table)
	for i := 0; i < len(sets.Lists); i++ {
		var targets [][]int32 // by digit
		for _, q := range sets.Lists[i] {
			m.Spend(limit.AtomCost * len(a.Out[q]))
			for _, e := range a.Out[q] {
				targets = append(targets, make([][]int32, max(int(e.Row[0])+1-len(targets), 0))...)
				targets[e.Row[0]] = append(targets[e.Row[0]], e.To)
			}
		}
		next := slices.Repeat([]int32{Invalid}, len(targets))
		for digit, set := range targets {
			if set != nil {
				next[digit] = sets.Set(set)
			}
		}
		isFinal := slices.ContainsFunc(sets.Lists[i], func(q int32) bool { return a.Final[q] })
		t.Next, t.Final = append(t.Next, next), append(t.Final, isFinal)
	}
	return t
}
