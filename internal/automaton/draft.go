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
	usual   []pair            // for each source state, 1 + the first state made from it, with its phase
	others  map[pair]State    // the rest, which most constructions have few of
	counts  map[int32]int     // of those, by phase
	common  map[int32][]State // for a phase that has many, 1 + its state by source
	fetched int32
	source  *Graph  // whose edges are followed, if that is so
	origins []State // of the source states, if they are inherited
}

type pair struct {
	source State
	phase  int32
}

// NewDraft starts a graph whose source has that many states.
func NewDraft(m *limit.Meter, base, dim, sources int) *Draft {
	return &Draft{
		meter: m, g: Graph{Base: base, Dim: dim},
		pairs: make([]pair, 0, sources+sources/16), usual: make([]pair, sources),
		others: map[pair]State{}, counts: map[int32]int{}, common: map[int32][]State{},
	}
}

// Derive starts a graph with g as its source, and the same numbers for letters.
func (g *Graph) Derive(m *limit.Meter) *Draft {
	d := NewDraft(m, g.Base, g.Dim, g.Len())
	d.source = g
	for _, l := range g.Letters {
		d.intern(l)
	}
	return d
}

// State returns the state for a source state in a phase.
func (d *Draft) State(source State, phase int32) State {
	if first := d.usual[source]; first.source > 0 && first.phase == phase {
		return first.source - 1
	}
	return d.unusual(pair{source, phase})
}

func (d *Draft) unusual(p pair) State {
	q := State(len(d.pairs))
	if first := &d.usual[p.source]; first.source == 0 {
		*first = pair{q + 1, p.phase}
	} else if states := d.common[p.phase]; states != nil {
		if states[p.source] > 0 {
			return states[p.source] - 1
		}
		states[p.source] = q + 1
	} else if known, ok := d.others[p]; ok {
		return known
	} else {
		d.addOther(p, q)
	}
	if q >= limit.States {
		d.meter.Stop(limit.Exceeded("states", limit.States))
	}
	d.pairs = append(d.pairs, p)
	return q
}

// addOther gives a phase an array once that takes no more room than its entries in the map.
func (d *Draft) addOther(p pair, q State) {
	const sourcesPerEntry, least = 16, 1 << 10
	d.others[p] = q
	if d.counts[p.phase]++; d.counts[p.phase] < max(len(d.usual)/sourcesPerEntry, least) {
		return
	}
	d.meter.Spend(len(d.others))
	states := make([]State, len(d.usual))
	for other, q := range d.others {
		if other.phase == p.phase {
			states[other.source] = q + 1
			delete(d.others, other)
		}
	}
	d.common[p.phase] = states
}

// ahead is how many states are fetched at once.
const ahead = 64

// fetch reads what the next states will need, in loops whose reads do not wait for each other. One at a time, each
// would wait for memory three times. The result means nothing, but keeps the reads from being compiled away.
func (d *Draft) fetch(next []pair) (sum int32) {
	g, inside := d.source, func(p pair) bool { return int(p.source) < d.source.Len() }
	for _, p := range next {
		if inside(p) {
			sum += g.First[p.source]
		}
	}
	for _, p := range next {
		if inside(p) && g.First[p.source] < g.First[p.source+1] {
			sum += g.Edges[g.First[p.source]].Letter + g.Edges[g.First[p.source+1]-1].Letter
		}
	}
	for _, p := range next {
		for i := 0; inside(p) && i < len(g.Out(p.source)); i++ {
			sum += d.usual[g.Out(p.source)[i].To].phase
		}
	}
	return sum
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
	if len(d.g.Edges) == cap(d.g.Edges) {
		d.grow()
	}
	d.g.Edges = append(d.g.Edges, Edge{to, letter})
}

func (d *Draft) grow() {
	const least = 16
	edges := d.g.Edges
	if len(edges) >= limit.Edges {
		d.meter.Stop(limit.Exceeded("edges", limit.Edges))
	}
	d.Expect(min(len(edges)+len(edges)/2+least, limit.Edges))
	d.g.Edges = append(d.g.Edges, edges...)
}

// Explore calls expand once for each state, to add its edges and say whether it
// is accepting, and returns the graph of the states that start an accepting run.
func (d *Draft) Explore(expand func(source State, phase int32) (accepting bool)) *Graph {
	d.g.First = append(make([]int32, 0, cap(d.pairs)+1), 0)
	isLarge := d.source != nil && d.source.Len() >= largeFrom
	for q := 0; q < len(d.pairs); q++ {
		if isLarge && q%ahead == 0 {
			d.fetched += d.fetch(d.pairs[q:min(q+ahead, len(d.pairs))])
		}
		d.g.Accepting = append(d.g.Accepting, expand(d.pairs[q].source, d.pairs[q].phase))
		d.meter.Spend(1 + len(d.g.Edges) - int(d.g.First[q]))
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
