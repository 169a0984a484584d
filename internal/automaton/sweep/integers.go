package sweep

import (
	"bytes"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// passes is Bellman and Ford's algorithm on the signs and the integer part. It
// takes the components in topological order, so the acyclic bulk costs one pass.
//
// Each improvement is a record that points to the one it extends. Records are
// never changed, so a path stays valid after its states improve.
type passes struct {
	*Oracle
	goal    goal
	values  tier
	latest  []int32 // by state: its best record, or unreached
	marks   []mark  // by state
	records []record
	active  []automaton.State // those that are due in this pass over a cycle

	word wordTier
}

type record struct {
	previous int32
	edge     int32
}

// The first two records stand for no path, and for the path with no edge.
const unreached, empty = 0, 1

const none = -1

// A mark says when the edges of a state are to be followed.
type mark = byte

const marksPerWord = 8

const (
	settled mark = iota // not until it improves
	due                 // in this pass
	waiting             // in the next
)

// A tier holds the best value at each state, in numbers of some width.
type tier interface {
	// relax follows the edges of the states from start up to end that are due. A
	// state that a whole row improves gets the mark next. It returns the steps
	// that it took, and false if the values have outgrown the tier.
	relax(p *passes, start, end automaton.State, cyclic bool, next mark) (steps int, fits bool)
	at(q automaton.State) exact.Int
	// aim finds the thresholds of a forest.
	aim(m *limit.Meter, p *passes, f *forest)
	// furthestAbove returns the one of some states that exceeds its threshold most, or none.
	furthestAbove(states []automaton.State, f *forest) automaton.State
}

// run finds the best value at each state before the fraction, and at each state
// where it begins. If there is none, it returns a path and a loop that gains.
//
// Values that cannot lead above the goal's cutoff may be left out.
//
// The quickest way uses each improvement at once. But where a loop gains, that
// runs ahead on long paths, whose rays are far from extreme and have huge entries.
// So it gives up, and a second run lengthens paths by one row a pass. If words
// overflow there too, a third does the same in exact numbers.
//
// Ceilings leave few paths to run ahead on, so with those the first run is skipped.
func (p *passes) run(m *limit.Meter, goal goal) (path, loop []int32) {
	g := p.g
	p.goal = goal
	if p.latest == nil {
		m.Reserve(13 * uint64(g.Len()))
		p.latest, p.marks = pages.Huge(make([]int32, g.Len())), make([]mark, g.Len())
	}
	runs := []mark{due, waiting}
	if goal.ceiling.isKnown() {
		runs = runs[1:]
	}
	p.values = &p.word
	for _, next := range runs {
		if p.words && p.word.reset(g, goal) {
			if path, loop, fits := p.converge(m, next); fits {
				return path, loop
			}
		}
	}
	p.values = &exactTier{values: make(exact.Vec, g.Len())}
	path, loop, _ = p.converge(m, waiting)
	return path, loop
}

// converge passes over each component until it is stable, and reports whether the
// values fit their tier. A state that a whole row improves on a cycle gets the mark next.
//
// A loop that gains, gains more each time round. So either the passes end, or some
// values grow without bound, and pass the thresholds of the component's forest.
func (p *passes) converge(m *limit.Meter, next mark) (path, loop []int32, fits bool) {
	m.Spend(limit.ScanCost(len(p.latest)))
	clear(p.latest)
	clear(p.marks)
	p.records = append(p.records[:0], record{}, record{})
	for _, q := range p.g.Initial {
		p.latest[q], p.marks[q] = empty, due
	}
	for _, c := range p.g.Components {
		switch {
		case c.Start >= p.g.Fraction:
			return nil, nil, true
		case c.Cyclic && next == waiting:
			path, loop, fits = p.rowByRow(m, c)
		default:
			fits = p.exhaust(m, c)
		}
		if loop != nil || !fits {
			return path, loop, fits
		}
	}
	return nil, nil, true
}

// exhaust passes over a component until it is stable, and uses each improvement at once:
// those that an earlier component has left waiting too.
func (p *passes) exhaust(m *limit.Meter, c automaton.Component) (fits bool) {
	for q := p.marked(waiting, c.Start, c.End); q < c.End; q = p.marked(waiting, q+1, c.End) {
		p.marks[q] = due
	}
	for p.marked(due, c.Start, c.End) < c.End {
		if !p.pass(m, c, due) {
			return false
		}
	}
	return true
}

func (p *passes) pass(m *limit.Meter, c automaton.Component, next mark) (fits bool) {
	for start := p.marked(due, c.Start, c.End); start < c.End; start += stride {
		end := min(start+stride, c.End)
		if len(p.records) > limit.Edges-int(p.g.First[end]-p.g.First[start]) {
			m.Stop(limit.Exceeded("improvements in one question", limit.Edges))
		}
		steps, fits := p.values.relax(p, start, end, c.Cyclic, next)
		m.Spend(1 + limit.ScanCost(int(end-start)/marksPerWord) + steps)
		if !fits {
			return false
		}
	}
	return true
}

// marked returns the first state from start on that has a mark, or else end.
func (p *passes) marked(wanted mark, start, end automaton.State) automaton.State {
	if start == end || p.marks[start] == wanted {
		return start
	}
	if i := bytes.IndexByte(p.marks[start:end], wanted); i >= 0 {
		return start + automaton.State(i)
	}
	return end
}

// edges returns those of the path of a record.
func (p *passes) edges(last int32) (edges []automaton.Edge) {
	for at := last; at > empty; at = p.records[at].previous {
		edges = append(edges, p.g.Edges[p.records[at].edge])
	}
	slices.Reverse(edges)
	return edges
}

// path returns their letters.
func (p *passes) path(last int32) []int32 {
	return lists.Map(p.edges(last), func(e automaton.Edge) int32 { return e.Letter })
}
