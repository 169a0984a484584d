package sweep

import (
	"bytes"
	"math"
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
	marks   []mark  // by state
	records []record

	word wordTier
}

type record struct {
	previous int32
	edge     int32
}

const none = -1

// A mark says when the edges of a state are to be followed.
type mark = byte

const (
	settled mark = iota // not until it improves
	due                 // in this pass
	waiting             // in the next
)

// A tier holds the best value at each state, in numbers of some width.
type tier interface {
	// relax follows the edges of the states from start up to end that are due. A
	// state that a whole row improves gets the mark next. It reports false if the
	// values have outgrown the tier.
	relax(p *passes, start, end automaton.State, cyclic bool, next mark) bool
	at(q automaton.State) exact.Int
}

// run finds the best value at each state before the fraction, and at each state
// where it begins. If there is none, it returns a path and a loop that gains.
//
// Values that cannot lead above floor may be left out.
//
// The quickest way uses each improvement at once. But where a loop gains, that
// runs ahead on long paths, whose rays are far from extreme and have huge entries.
// So it gives up, and a second run lengthens paths by one row a pass.
func (p *passes) run(m *limit.Meter, weights exact.Vec, floor int64, words bool) (path, loop []int32) {
	g := p.g
	if p.latest == nil {
		if g.Len() > 1<<16 {
			m.Reserve(32 * uint64(g.Len()))
		}
		p.latest, p.marks, p.records = make([]int32, g.Len()), make([]mark, g.Len()), make([]record, 0, 2*g.Len())
	}
	for _, next := range []mark{due, waiting} {
		if p.values = &p.word; words && p.word.reset(g, weights, floor) {
			if path, loop, fits := p.converge(m, next, 1); fits {
				return path, loop
			}
		}
	}
	p.values = newExactTier(g, weights)
	path, loop, _ = p.converge(m, waiting, 16)
	return path, loop
}

// extraPasses is how long a gaining loop of several rows waits for one of a single
// row. That gives a ray with smaller entries, which is more often extreme.
const extraPasses = 3

// converge passes over each component until it is stable. An edge costs that many
// quarter steps.
//
// Values at a state only rise, so a recorded path that meets a state twice has a
// loop that gains, and gains more each time round. If the passes do not end, the
// values grow without bound, so some path meets a state twice while it is positive.
func (p *passes) converge(m *limit.Meter, next mark, cost int) (path, loop []int32, fits bool) {
	for q := range p.latest {
		p.latest[q] = none
	}
	clear(p.marks)
	p.records = append(p.records[:0], record{none, none})
	for _, q := range p.g.Initial {
		p.latest[q], p.marks[q] = 0, due
	}
	for _, c := range p.g.Components {
		if c.Start >= p.g.Fraction {
			break
		}
		for patience := extraPasses; ; {
			if next == waiting {
				if looped := p.promote(m, c); looped != none {
					path, loop := p.firstLoop(looped)
					if patience--; patience < 0 || len(p.g.Spell(loop, nil)) == p.g.Dim {
						return path, loop, true
					}
				}
			}
			first := bytes.IndexByte(p.marks[c.Start:c.End], due)
			if first < 0 {
				break
			}
			if !p.pass(m, c, c.Start+automaton.State(first), next, cost) {
				return nil, nil, false
			}
		}
	}
	return nil, nil, true
}

func (p *passes) pass(m *limit.Meter, c automaton.Component, start automaton.State, next mark, cost int) bool {
	const stride = 1 << 14 // states between two reports to the meter
	if !c.Cyclic {
		next = due
	}
	for ; start < c.End; start += stride {
		end := min(start+stride, c.End)
		edges := int(p.g.First[end] - p.g.First[start])
		if len(p.records) > limit.Edges-edges {
			m.Stop(limit.Exceeded("improvements in one question", limit.Edges))
		}
		if m.Spend(1 + cost*edges/4); !p.values.relax(p, start, end, c.Cyclic, next) {
			return false
		}
	}
	return true
}

// promote makes the waiting states of c due. If the paths of some have come round
// to them, it returns the record with the shortest such loop, at the greatest value.
func (p *passes) promote(m *limit.Meter, c automaton.Component) (looped int32) {
	best, shortest := automaton.State(none), math.MaxInt
	for q := c.Start; q < c.End; q++ {
		if p.marks[q] != waiting {
			continue
		}
		if p.marks[q] = due; !c.Cyclic || p.values.at(q).Sign() <= 0 {
			continue
		}
		length := 1
		for at := p.records[p.latest[q]].previous; at > 0 && length <= shortest; at, length = p.records[at].previous, length+1 {
			earlier := p.g.Edges[p.records[at].edge].To
			if earlier == q && (length < shortest || p.values.at(q).Cmp(p.values.at(best)) > 0) {
				best, shortest = q, length
			}
			if earlier == q || earlier < c.Start {
				break
			}
		}
		m.Spend(length)
	}
	if best == none {
		return none
	}
	return p.latest[best]
}

// firstLoop cuts the path of a record where it first meets a state again. The part
// before the loop is then simple, so the rays that come out are finitely many.
func (p *passes) firstLoop(last int32) (path, loop []int32) {
	var states []automaton.State
	for at := last; at > 0; at = p.records[at].previous {
		states = append(states, p.g.Edges[p.records[at].edge].To)
	}
	slices.Reverse(states)
	letters, met := p.path(last), map[automaton.State]int{}
	for i := 0; ; i++ {
		if at, again := met[states[i]]; again {
			return letters[:at:at], letters[at : i+1]
		}
		met[states[i]] = i + 1
	}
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

func (t *exactTier) relax(p *passes, start, end automaton.State, _ bool, next mark) bool {
	for q := start; q < end; q++ {
		if p.marks[q] != due {
			continue
		}
		p.marks[q] = settled
		y, from := t.values[q], p.latest[q]
		for i, e := range p.g.Out(q) {
			if v := y.Mul(t.scales[e.Letter]).Add(t.weights[e.Letter]); p.latest[e.To] == none || v.Cmp(t.values[e.To]) > 0 {
				t.values[e.To], p.latest[e.To], p.marks[e.To] = v, int32(len(p.records)), due
				if p.g.EndsRow(p.g.Letters[e.Letter]) {
					p.marks[e.To] = next
				}
				p.records = append(p.records, record{from, p.g.First[q] + int32(i)})
			}
		}
	}
	return true
}
