package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/limit"
)

// passes is Bellman and Ford's algorithm on the signs and the integer part. It
// takes the components in topological order, so the acyclic bulk costs one pass.
//
// Each improvement is a record that points to the one it extends. Records are
// never changed, so a path stays valid after its states improve.
type passes struct {
	g       *automaton.Graph
	values  tier
	latest  []int32 // by state: its best record, or none
	dirty   []bool  // by state: improved since its edges were last followed
	records []record

	word wordTier
}

type record struct {
	previous int32
	edge     int32
}

const none = -1

// A tier holds the best value at each state, in numbers of some width.
type tier interface {
	// relax follows the edges of the dirty states from start up to end, and reports
	// false if the values have outgrown the tier.
	relax(p *passes, start, end automaton.State) bool
	at(q automaton.State) exact.Int
}

// run finds the best value at each state before the fraction, and at each state
// where it begins. If there is none, it returns a path and a loop that gains.
func (p *passes) run(m *limit.Meter, weights exact.Vec, words bool) (path, loop []int32) {
	g := p.g
	if p.latest == nil {
		m.Reserve(32 * uint64(g.Len()))
		p.latest, p.dirty, p.records = make([]int32, g.Len()), make([]bool, g.Len()), make([]record, 0, 2*g.Len())
	}
	if p.values = &p.word; words && p.word.reset(g, weights) {
		if path, loop, fits := p.converge(m, 1); fits {
			return path, loop
		}
	}
	p.values = newExactTier(g, weights)
	path, loop, _ = p.converge(m, 16)
	return path, loop
}

// converge sweeps each component until it is stable. An edge costs that many
// quarter steps.
//
// Values at a state only rise, so a recorded path that meets a state twice has a
// loop that gains, and gains more each time round. A record made in sweep k has a
// path of at least k edges, so without such a loop the sweeps end.
func (p *passes) converge(m *limit.Meter, cost int) (path, loop []int32, fits bool) {
	const stride = 1 << 14 // states between two reports to the meter
	g := p.g
	for q := range p.latest {
		p.latest[q] = none
	}
	clear(p.dirty)
	p.records = append(p.records[:0], record{none, none})
	for _, q := range g.Initial {
		p.latest[q], p.dirty[q] = 0, true
	}
	for _, c := range g.Components {
		for c.Start < g.Fraction && slices.Contains(p.dirty[c.Start:c.End], true) {
			for start := c.Start; start < c.End; start += stride {
				end, before := min(start+stride, c.End), len(p.records)
				if before > limit.Edges-int(g.First[end]-g.First[start]) {
					m.Stop(limit.Exceeded("improvements in one question", limit.Edges))
				}
				m.Spend(1 + cost*int(g.First[end]-g.First[start])/4)
				fits := p.values.relax(p, start, end)
				if c.Cyclic && len(p.records) > before {
					if path, loop := p.gainingLoop(m, int32(len(p.records)-1), c); loop != nil {
						return path, loop, true
					}
				}
				if !fits {
					return nil, nil, false
				}
			}
		}
	}
	return nil, nil, true
}

// gainingLoop looks for a state of c that the path of a record meets twice.
func (p *passes) gainingLoop(m *limit.Meter, last int32, c automaton.Component) (path, loop []int32) {
	later := map[automaton.State]int32{}
	for at := last; at > 0; at = p.records[at].previous {
		q := p.g.Edges[p.records[at].edge].To
		if q < c.Start {
			break
		}
		m.Spend(4)
		if again, met := later[q]; met {
			path = p.path(at)
			return path, p.path(again)[len(path):]
		}
		later[q] = at
	}
	return nil, nil
}

// path returns the letters of the path of a record.
func (p *passes) path(last int32) []int32 {
	var letters []int32
	for at := last; at > 0; at = p.records[at].previous {
		letters = append(letters, p.g.Edges[p.records[at].edge].Letter)
	}
	slices.Reverse(letters)
	return letters
}

// exactTier has values of any size.
type exactTier struct {
	values, scales, weights exact.Vec
}

func newExactTier(g *automaton.Graph, weights exact.Vec) *exactTier {
	t := &exactTier{make(exact.Vec, g.Len()), make(exact.Vec, len(weights)), weights}
	for id, l := range g.Letters {
		if t.scales[id] = exact.NewInt(1); l.BeginsRow() {
			t.scales[id] = exact.NewInt(g.Base)
		}
	}
	return t
}

func (t *exactTier) at(q automaton.State) exact.Int { return t.values[q] }

func (t *exactTier) relax(p *passes, start, end automaton.State) bool {
	for q := start; q < end; q++ {
		if !p.dirty[q] {
			continue
		}
		p.dirty[q] = false
		y, from := t.values[q], p.latest[q]
		for i, e := range p.g.Out(q) {
			if v := y.Mul(t.scales[e.Letter]).Add(t.weights[e.Letter]); p.latest[e.To] == none || v.Cmp(t.values[e.To]) > 0 {
				t.values[e.To], p.latest[e.To], p.dirty[e.To] = v, int32(len(p.records)), true
				p.records = append(p.records, record{from, p.g.First[q] + int32(i)})
			}
		}
	}
	return true
}
