package numeration

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// known are the systems that come with Walnut.
var known = map[string]func(name string) *System{
	"fib":     parry(1, 0),
	"trib":    parry(1, 1, 0),
	"nara":    parry(1, 0, 0),
	"kim":     parry(2, 1),
	"pisot4":  parry(1, 1, 0, 0),
	"pell":    func(name string) *System { return must(Ostrowski(name, nil, []int32{2})) },
	"tib":     func(name string) *System { return must(Ostrowski(name, []int32{2}, []int32{3})) },
	"ns":      func(name string) *System { return must(Ostrowski(name, []int32{4, 1}, []int32{2})) },
	"neg_fib": negativeFibonacci,
}

// Names returns the names of the systems that Known has.
func Names() []string { return slices.Sorted(maps.Keys(known)) }

// Known returns the system that has a name in Walnut, without msd_ or lsd_, or else nil.
func Known(name string) *System {
	if create := known[name]; create != nil {
		return create(name)
	}
	return nil
}

func must(s *System, err error) *System {
	if err != nil {
		panic(err) // the systems of this file are Pisot
	}
	return s
}

// complete gives s its Beta.
func (s *System) complete() (_ *System, err error) {
	s.Beta, err = algebraic.Root(s.recurrence)
	if err != nil {
		return nil, fmt.Errorf("its weights obey the polynomial %v, which is not that of a Pisot number: %w",
			s.recurrence, err)
	}
	return s, nil
}

// parryWords returns the words in which no stretch is lexicographically above a cycle of digits that repeats.
func parryWords(cycle ...int32) *Table {
	t := &Table{Final: slices.Repeat([]bool{true}, len(cycle))}
	for i, top := range cycle {
		t.Next = append(t.Next, append(make([]int32, top), int32((i+1)%len(cycle))))
	}
	return t
}

func parry(cycle ...int32) func(name string) *System {
	return func(name string) *System { return must(FromWords(limit.None(), name, parryWords(cycle...))) }
}

func negativeFibonacci(name string) *System {
	s := &System{
		Name: name, Highest: 1, Negative: true, Clock: Clock{Period: 2},
		first: exact.NewVec(1, -1, 2, -3), recurrence: algebraic.Polynomial(exact.NewVec(1, -3, 1)), words: parryWords(1, 0),
	}
	return must(s.complete())
}

// Base returns the system of the powers of r, whose size is at least 2.
func Base(r int) *System {
	base := exact.NewInt(r)
	s := &System{
		Name: strconv.Itoa(r), Highest: int32(max(r, -r) - 1), Clock: Clock{Period: 1},
		first: exact.NewVec(1), words: everyWord{},
	}
	if r < 0 {
		s.Name, s.Negative = fmt.Sprint("neg_", -r), true
		s.Period, s.first = 2, s.first.With(base)
	}
	s.recurrence = algebraic.Polynomial{base.Pow(s.Period).Neg(), exact.NewInt(1)}
	return must(s.complete())
}

type everyWord struct{}

func (everyWord) next(int32, int, int32) int32 { return 0 }
func (everyWord) isFinal(int32) bool           { return true }

// Ostrowski returns the system of the continued fraction [0; head, period, period, …]. Its
// weights are the distinct denominators of the convergents.
func Ostrowski(name string, head, period []int32) (*System, error) {
	switch all := slices.Concat(head, period); {
	case len(period) == 0:
		return nil, errors.New("its continued fraction has no period")
	case slices.Min(all) < 1 || slices.Max(all) >= limit.Base:
		return nil, fmt.Errorf("its partial quotients must be from 1 to %d", limit.Base-1)
	}
	words := quotients{slices.Concat(head, period, period), primitive(period)}
	if words.head[0] == 1 { // the first two denominators are both 1
		words.head = words.head[1:]
		words.head[0]++
	}
	for last := len(words.period) - 1; len(words.head) > 1 && words.head[len(words.head)-1] == words.period[last]; {
		words.head, words.period = words.head[:len(words.head)-1], slices.Concat(words.period[last:], words.period[:last])
	}
	s := &System{
		Name: name, Highest: max(slices.Max(slices.Concat(words.head[1:], words.period)), words.head[0]-1),
		Clock: Clock{len(words.head), len(words.period)}, first: exact.NewVec(1, int64(words.head[0])), words: words,
	}
	for k := 1; len(s.first) < s.Preperiod+3*s.Period; k++ {
		s.first = append(s.first, s.first[k].Mul(exact.NewInt(words.at(k))).Add(s.first[k-1]))
	}
	// One period multiplies two neighbouring weights by a matrix of determinant ±1.
	determinant, u := exact.NewInt(-1).Pow(s.Period), s.first[s.Preperiod:]
	trace := u[2*s.Period].Add(determinant.Mul(u[0])).Div(u[s.Period])
	s.recurrence = algebraic.Polynomial{determinant, trace.Neg(), exact.NewInt(1)}
	return s.complete()
}

// primitive returns the shortest word that a period repeats.
func primitive(period []int32) []int32 {
	for n := 1; ; n++ {
		if len(period)%n == 0 && slices.Equal(period[n:], period[:len(period)-n]) {
			return period[:n]
		}
	}
}

// quotients are Ostrowski's valid words. The digit at position k is at most the quotient
// aₖ₊₁, and if it is that, a 0 must follow. State 1 waits for that 0.
type quotients struct{ head, period []int32 }

func (w quotients) at(k int) int32 {
	if k < len(w.head) {
		return w.head[k]
	}
	return w.period[(k-len(w.head))%len(w.period)]
}

func (w quotients) next(q int32, position int, digit int32) int32 {
	switch {
	case digit > w.at(position) || q == 1 && digit > 0:
		return Invalid
	case digit == w.at(position):
		return 1
	}
	return 0
}

func (quotients) isFinal(q int32) bool { return q == 0 }
