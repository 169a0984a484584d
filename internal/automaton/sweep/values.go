package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A node has the greatest of the values and the ceiling at a state.
type node struct {
	top    int64
	record int32 // or untouched, or atCeiling
	slot   int32
}

const untouched, atCeiling, none = 0, -1, -1

// A record is the last edge of a path. For a path with no edge, previous is none and edge is its state.
type record struct{ previous, edge int32 }

func (s *search) value(q state) wide {
	n := &s.nodes[q]
	return wide{n.top, s.lows[int(n.slot)*s.lowLen:][:s.lowLen]}
}

// enqueue notes that a state has improved, given its record before that.
func (s *search) enqueue(q state, track int, before int32, zone int) {
	switch {
	case zone == whole && q >= s.g.Fraction:
		if before == atCeiling {
			s.entered = append(s.entered, q)
		}
	case zone == whole && !s.isEndless[q]:
		s.finite[q/wordLen] |= 1 << (q % wordLen)
	case before < s.queues[track].since:
		s.queues[track].states = append(s.queues[track].states, q)
	}
}

// expand follows the edges of a state.
func (s *search) expand(from *entry, zone int) {
	first, nodes, weights := s.g.First[from.state], s.nodes, s.weights
	edges, improved := s.g.Out(from.state), 0
	isGuess := s.drops && !s.ceiling.isKnown()
	for i, e := range edges {
		w, n := &weights[e.Letter], &nodes[e.To]
		most := from.value.top*w.scale + w.above
		if most <= w.floor {
			continue
		}
		if isGuess && !s.looksGood(e.To, most, &s.queues[w.next]) {
			continue
		}
		if n.record == untouched {
			*n = node{top: max(w.floor, s.ceiling.at(e.To)), record: atCeiling}
			s.touched = append(s.touched, e.To)
		}
		if most <= n.top {
			continue
		}
		if s.lowLen == 0 {
			n.top = most
		} else if !s.raise(e.To, from.value, w) {
			continue
		}
		s.enqueue(e.To, w.next, n.record, zone)
		n.record = int32(len(s.records))
		s.records = append(s.records, record{from.record, first + int32(i)})
		improved++
	}
	if len(s.records) > limit.Edges/2 {
		s.meter.Stop(limit.Exceeded("improvements in one question", limit.Edges/2))
	}
	s.meter.Spend(1 + len(edges)/2 + improved*(1+s.lowLen/2))
}

// raise gives a state the value that a letter makes of y, and reports true, if that is greater.
func (s *search) raise(q state, y wide, w *weight) bool {
	s.sum.mulAdd(y, w.scale, w.wide)
	if s.sum.compare(s.value(q)) <= 0 {
		return false
	}
	n := &s.nodes[q]
	if n.slot == 0 {
		if len(s.lows) == cap(s.lows) {
			s.meter.Reserve(wordLen / 8 * uint64(len(s.lows)))
		}
		n.slot = int32(len(s.lows) / s.lowLen)
		s.lows = append(s.lows, s.sum.low...)
	}
	n.top = s.sum.top
	copy(s.value(q).low, s.sum.low)
	return true
}

// isTight reports whether an edge leads from the best value at one state to the best at the next.
func (s *search) isTight(q state, e automaton.Edge) bool {
	w := &s.weights[e.Letter]
	s.sum.mulAdd(s.value(q), w.scale, w.wide)
	return s.nodes[e.To].record > 0 && s.sum.compare(s.value(e.To)) == 0
}

// bound returns, once the values have settled, the greatest of the value and the ceilings at a state, in the unit of
// the row. An edge leads from each of those to no more than the same or another, and rounding down keeps that so.
func (s *search) bound(q state) exact.Int {
	part, track := s.g.Place(q)
	top, isTouched := int64(noCeiling), s.nodes[q].record != untouched
	if part != automaton.SignPart {
		top = s.floors[zoneOf(part)][track]
	}
	if s.exponent <= 0 && s.ceiling.down == 0 {
		if top = max(top, s.ceiling.at(q)); isTouched {
			top = max(top, s.nodes[q].top)
		}
		return exact.NewInt(top >> -s.exponent)
	}
	all := exact.Vec{timesPower(exact.NewInt(top), s.exponent)}
	if c := &s.ceiling; c.isKnown() {
		all = append(all, timesPower(exact.NewInt(int(c.values[q][c.lane])), c.exponent))
	}
	if isTouched {
		all = append(all, timesPower(new(s.value(q)).exact(), s.exponent-wordLen*s.lowLen))
	}
	return slices.MaxFunc(all, exact.Int.Cmp)
}
