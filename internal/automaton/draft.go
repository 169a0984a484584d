package automaton

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// An alphabet numbers distinct letters.
type alphabet struct {
	letters []Letter
	index   map[string]int32
	key     []byte
}

// intern returns the number of l, whose digits it does not keep.
func (a *alphabet) intern(l Letter) int32 {
	key := binary.AppendUvarint(append(a.key[:0], byte(l.Part)), uint64(l.Track))
	for _, s := range l.Digits {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(s.Low)), int64(s.High))
	}
	a.key = key
	id, ok := a.index[string(key)]
	if !ok {
		if a.index == nil {
			a.index = map[string]int32{}
		}
		id = int32(len(a.letters))
		a.index[string(key)] = id
		a.letters = append(a.letters, Letter{l.Part, l.Track, slices.Clone(l.Digits)})
	}
	return id
}

// A Draft builds a graph by breadth-first search. Each of its states is a state
// of some source in a phase, which is whatever else the construction remembers.
type Draft struct {
	alphabet
	meter   *limit.Meter
	g       Graph
	pairs   []pair
	usual   []State        // for each source state, 1 + the first state made from it
	others  map[pair]State // the rest, which most constructions have few of
	origins []State        // of the source states, if they are inherited
}

type pair struct {
	source State
	phase  int32
}

// NewDraft starts a graph whose source has that many states.
func NewDraft(m *limit.Meter, base, dim, sources int) *Draft {
	return &Draft{
		meter: m, g: Graph{Base: base, Dim: dim},
		pairs: make([]pair, 0, sources+sources/16), usual: make([]State, sources), others: map[pair]State{},
	}
}

// Derive starts a graph with g as its source, and the same numbers for letters.
func (g *Graph) Derive(m *limit.Meter) *Draft {
	d := NewDraft(m, g.Base, g.Dim, g.Len())
	for _, l := range g.Letters {
		d.intern(l)
	}
	return d
}

// State returns the state for a source state in a phase.
func (d *Draft) State(source State, phase int32) State {
	p := pair{source, phase}
	first := d.usual[source] - 1
	if first >= 0 && d.pairs[first] == p {
		return first
	}
	q := State(len(d.pairs))
	if first < 0 {
		d.usual[source] = q + 1
	} else if known, ok := d.others[p]; ok {
		return known
	} else {
		d.others[p] = q
	}
	if q >= limit.States {
		d.meter.Stop(limit.Exceeded("states", limit.States))
	}
	d.pairs = append(d.pairs, p)
	return q
}

// Expect makes room for about that many edges, before the first is added.
func (d *Draft) Expect(edges int) {
	d.meter.Reserve(8 * uint64(edges))
	d.g.Edges = pages.Huge(make([]Edge, 0, edges))
}

// Letter returns the number of l, whose digits it does not keep.
func (d *Draft) Letter(l Letter) int32 { return d.intern(l) }

// Start makes some source states initial, in a phase.
func (d *Draft) Start(phase int32, sources ...State) {
	for _, source := range sources {
		d.g.Initial = append(d.g.Initial, d.State(source, phase))
	}
}

// Edge adds an edge to the state that is being expanded.
func (d *Draft) Edge(letter int32, to State) {
	if len(d.g.Edges) == limit.Edges {
		d.meter.Stop(limit.Exceeded("edges", limit.Edges))
	}
	d.meter.Spend(limit.LookupCost)
	d.g.Edges = append(d.g.Edges, Edge{to, letter})
}

// Explore calls expand once for each state, to add its edges and say whether it
// is accepting, and returns the graph of the states that start an accepting run.
func (d *Draft) Explore(expand func(source State, phase int32) (accepting bool)) *Graph {
	d.g.First = append(make([]int32, 0, cap(d.pairs)+1), 0)
	for q := 0; q < len(d.pairs); q++ {
		d.g.Accepting = append(d.g.Accepting, expand(d.pairs[q].source, d.pairs[q].phase))
		d.g.First = append(d.g.First, int32(len(d.g.Edges)))
		if d.origins != nil {
			d.g.Origin = append(d.g.Origin, d.origins[d.pairs[q].source])
		}
	}
	return d.trim()
}

// inherit is Explore for a draft that keeps the acceptance of its source.
func (d *Draft) inherit(from *Graph, expand func(source State, phase int32) bool) *Graph {
	d.origins, d.g.Muller = from.Origin, from.Muller
	return d.Explore(expand)
}
