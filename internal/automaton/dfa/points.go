package dfa

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// These functions are for sets of integer vectors. A point has a coordinate for each track ID from 0.

// Renamed returns x with other IDs for its tracks, which must keep their order.
func (x *DFA) Renamed(rename func(id int) int) *DFA {
	z := *x
	z.tracks = lists.Map(x.tracks, func(t Track) Track { return Track{rename(t.ID), t.Real} })
	return &z
}

// Contains reports whether a minimal automaton accepts a point.
func (x *DFA) Contains(m *limit.Meter, point exact.Vec) bool {
	q := x.start
	for _, digit := range x.shortestWord(m, point) {
		q = x.whole.row(q)[digit]
	}
	return x.whole.label[q] == accept
}

// shortestWord returns that of a point. Its signs are 0 or the greatest digit.
func (x *DFA) shortestWord(m *limit.Meter, point exact.Vec) (word []int64) {
	base, rest := exact.NewInt(x.Base()), make(exact.Vec, len(x.tracks))
	for i, t := range x.tracks {
		rest[i] = point[t.ID]
	}
	for isSigns := false; !isSigns; {
		m.Spend(limit.ItemCost * len(rest))
		isSigns = true
		for i, v := range slices.Backward(rest) {
			digit, _ := v.Mod(base).Int64()
			word, rest[i] = append(word, digit), v.Div(base)
			isSigns = isSigns && rest[i].Cmp(v) == 0
		}
	}
	slices.Reverse(word)
	return word
}

// Common returns a point of that length with as few digits as any in both sets, or nil if they have none.
// It builds no more of their product than it must.
func Common(m *limit.Meter, x, y *DFA, length int) exact.Vec {
	z, _ := product(m, x, y, reject)
	word, ok := z.whole.shortest(m, z.start)
	if !ok {
		return nil
	}
	return z.value(word, length)
}

// shortest returns a shortest word that a first table, which may be lazy, accepts from a state.
func (t *table) shortest(m *limit.Meter, start State) (word []int32, ok bool) {
	type step struct {
		from  State // or reject, if the state has not been met
		digit int32
	}
	steps := make([]step, t.len())
	steps[reject].from, steps[start].from = accept, accept
	for queue := []State{start}; start != reject && len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		if t.label[q] == accept {
			for ; q != start; q = steps[q].from {
				word = append(word, steps[q].digit)
			}
			slices.Reverse(word)
			return word, true
		}
		m.Spend(t.base)
		for digit, to := range t.row(q) {
			steps = append(steps, make([]step, t.len()-len(steps))...)
			if steps[to].from == reject {
				steps[to], queue = step{q, int32(digit)}, append(queue, to)
			}
		}
	}
	return nil, false
}

// value returns the point of a word, with zeros for what its last row lacks.
func (x *DFA) value(word []int32, length int) exact.Vec {
	point, width := make(exact.Vec, length), len(x.tracks)
	word = append(word, make([]int32, max(width-len(word), 0))...)
	for i, v := range (automaton.Word{Stem: slices.Insert(word, width, automaton.Star)}).Value(x.Base(), width) {
		point[x.tracks[i].ID] = v.Num()
	}
	return point
}

// Sample returns a point of that length in a minimal automaton that is not empty. Its signs and up to
// so many rows are chosen at random, and then it ends as soon as it can.
func (x *DFA) Sample(m *limit.Meter, r *rand.Rand, rows, length int) exact.Vec {
	var word []int32
	q := x.start
	for len(word) < (rows+1)*len(x.tracks) && slices.Max(x.whole.row(q)) != reject {
		digit := r.IntN(x.Base())
		for x.whole.row(q)[digit] == reject {
			digit = (digit + 1) % x.Base()
		}
		word, q = append(word, int32(digit)), x.whole.row(q)[digit]
	}
	rest, _ := x.whole.shortest(m, q)
	return x.value(append(word, rest...), length)
}

// FromPoints returns the minimal automaton of some points, which have so many coordinates.
func FromPoints(m *limit.Meter, base, dim int, points []exact.Vec) *DFA {
	if dim == 0 || len(points) == 0 {
		return Constant(base, len(points) > 0)
	}
	tracks := make([]Track, dim)
	for i := range tracks {
		tracks[i].ID = i
	}
	z := newDFA(base, tracks)
	fresh := func(level int32) State {
		q := z.whole.add(m, level, reject)
		clear(z.whole.next[int(q)*base:])
		return q
	}
	lead := func(q State, digit int64, to State) {
		isSign := int(z.whole.level[q]) < dim
		for d := int(digit); d == int(digit) || isSign && digit > 0 && d > 0; d-- {
			z.whole.set(q, d, to)
		}
	}
	follow := func(q State, digits []int64) State {
		for _, digit := range digits {
			if z.whole.row(q)[digit] == reject {
				lead(q, digit, fresh(nextLevel(z.whole.level[q], dim)))
			}
			q = z.whole.row(q)[digit]
		}
		return q
	}
	z.start = fresh(0)
	for _, point := range points {
		word := z.shortestWord(m, point)
		signed := follow(z.start, word[:dim])
		lead(follow(signed, word[:dim-1]), word[dim-1], signed) // the signs may be repeated
		z.whole.label[follow(signed, word[dim:])] = accept
	}
	return Minimize(m, z)
}
