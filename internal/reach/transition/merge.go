package transition

import (
	"cmp"
	"container/list"
	"slices"

	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// mostGrowth is how many transitions the merging of one location may add. Each costs an image in every round.
const mostGrowth = 8

// A merger holds the transitions in order, and by location, so that a merge costs only what it touches.
type merger struct {
	*System
	meter    *limit.Meter
	all      list.List
	in, out  map[int][]*list.Element
	isMerged map[int]bool
	queue    []candidate // the cheapest last; some are out of date
}

// A candidate is a location, with how many transitions its merging adds.
type candidate struct{ growth, location int }

func at(e *list.Element) *Transition { return e.Value.(*Transition) }

// mergeAll merges the locations that have no loop, the cheapest first, for as long as one is worth it.
func (s *System) mergeAll(m *limit.Meter) {
	g := &merger{System: s, meter: m, isMerged: map[int]bool{model.Outside: true}}
	g.in, g.out = map[int][]*list.Element{}, map[int][]*list.Element{}
	for _, t := range s.Transitions {
		e := g.all.PushBack(t)
		g.in[t.To], g.out[t.From] = append(g.in[t.To], e), append(g.out[t.From], e)
	}
	for l := range slices.Backward(s.Locations) {
		g.consider(l)
	}
	for len(g.queue) > 0 {
		c := g.queue[len(g.queue)-1]
		g.queue = g.queue[:len(g.queue)-1]
		if c == g.candidate(c.location) {
			g.merge(c.location)
		}
	}
	slices.Reverse(s.Merged)
	s.Transitions = nil
	for e := g.all.Front(); e != nil; e = e.Next() {
		s.Transitions = append(s.Transitions, at(e))
	}
}

func (g *merger) candidate(location int) candidate {
	in, out := g.in[location], g.out[location]
	g.meter.Spend(limit.NodeCost + len(in))
	if g.isMerged[location] || slices.ContainsFunc(in, func(e *list.Element) bool { return at(e).From == location }) {
		return candidate{mostGrowth + 1, location}
	}
	return candidate{len(in)*len(out) - len(in) - len(out), location}
}

func (g *merger) consider(location int) {
	if c := g.candidate(location); c.growth <= mostGrowth {
		place, isKnown := slices.BinarySearchFunc(g.queue, c, func(x, y candidate) int {
			return cmp.Or(y.growth-x.growth, y.location-x.location)
		})
		if !isKnown {
			g.queue = slices.Insert(g.queue, place, c)
		}
	}
}

// merge puts in place of the transitions to and from a location their sequences.
func (g *merger) merge(location int) {
	g.isMerged[location], g.Merged = true, append(g.Merged, location)
	var neighbours []int
	for _, e := range g.out[location] {
		to := g.all.Remove(e).(*Transition).To
		g.in[to] = slices.DeleteFunc(g.in[to], func(other *list.Element) bool { return other == e })
		neighbours = append(neighbours, to)
	}
	for _, e := range g.in[location] {
		t := at(e)
		g.Into[location] = append(g.Into[location], t)
		var sequences []*list.Element
		for _, next := range lists.Map(g.out[location], at) {
			g.meter.Spend(limit.ItemCost * (t.Dim + 1) * (next.Dim + 1))
			if both := t.Then(next); both != nil && IsFeasible(g.meter, both.Cell) {
				made := g.all.InsertBefore(both, e)
				sequences, g.in[both.To] = append(sequences, made), append(g.in[both.To], made)
			}
		}
		g.all.Remove(e)
		i := slices.Index(g.out[t.From], e)
		g.out[t.From] = slices.Replace(g.out[t.From], i, i+1, sequences...)
		neighbours = append(neighbours, t.From)
	}
	for _, l := range neighbours {
		g.consider(l)
	}
}
