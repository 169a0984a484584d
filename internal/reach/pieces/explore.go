// Package pieces explores a system of real variables by convex polyhedra: exactly, with or without the acceleration of
// its cycles; by pumping; or with one polyhedron for each place, which may prove it safe.
package pieces

import (
	"math"
	"math/bits"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Explorer finds the states of a graph, breadth first. Its fields up to IsForVerdict say what for.
type Explorer struct {
	Graph flow.Graph
	// Dead, unless it is nil, gives the columns that have no bearing on what is asked, which are then forgotten.
	Dead func(*flow.Place) []int
	// Parameters are the columns whose unsafe values are asked for. A state is dropped if all its values are known so.
	Parameters []int
	// Best, unless it is nil, has the place among those of a column. A state is dropped if that is beyond its best.
	Best                      *network.Best
	Accelerates, IsForVerdict bool

	Reached [][]*Piece // by the number of a place
	Unsafe  []*Piece   // on the parameters
	// Violation is the path to the first bad state, or else to an error, which ends the work. It is nil if there is none.
	Violation flow.Path
	HasError  bool

	meter   *limit.Meter
	horizon convex.Rows // holds in all the states that matter
	queues  [][]*Piece  // by rank
	count   int
	lines   map[*flow.Place][]exact.Vec // of the dead columns
	flats   map[string]bool             // the affine hulls of the unsafe values
	cover
}

// Run works until all is explored, or what is asked is known.
func (e *Explorer) Run(m *limit.Meter) {
	e.begin(m)
	e.advance(math.MaxInt)
}

func (e *Explorer) begin(m *limit.Meter) {
	m.Enter(&Phase)
	root := e.Graph.Root()
	e.meter, e.lines = m, map[*flow.Place][]exact.Vec{}
	e.flats = map[string]bool{}
	e.queues = [][]*Piece{{{Set: convex.Whole(root.Dim), Place: root}}}
}

// advance works until there have been so many pieces, and reports whether there is more to do.
func (e *Explorer) advance(most int) bool {
	for e.count < most {
		p := e.next()
		if p == nil || !p.isCovered && !e.leave(p) {
			return false
		}
	}
	return true
}

// leave takes the jumps from a piece, and reports whether the work is to go on.
func (e *Explorer) leave(p *Piece) bool {
	if e.isSettled(p.Span(), p.Counts) {
		return true
	} else if p = e.unsettled(p); p.Set == nil {
		return true
	}
	for j := range e.Graph.Jumps(p.Place) {
		switch {
		case j.To != nil:
			e.jump(p, j)
		case !e.meets(p, j):
		case e.IsForVerdict || e.HasError:
			return false
		case e.isSettled(p.Span(), p.Counts):
			return true
		}
	}
	return true
}

// next returns the piece to go on from, or nil. For a verdict, those come first whose places had few others, as bad
// states mostly lie at places of their own.
func (e *Explorer) next() *Piece {
	for rank, queue := range e.queues {
		if len(queue) > 0 {
			e.queues[rank] = queue[1:]
			return queue[0]
		}
	}
	return nil
}

// Phase is that of the work.
var Phase = limit.Phase{Name: "exploring the states", Unit: "polyhedra"}

// within returns what the states of a place satisfy, behind so many counts.
func (e *Explorer) within(at *flow.Place, counts int) convex.Rows {
	return at.Invariant.And(e.horizon).Inserted(0, counts)
}

func (e *Explorer) jump(from *Piece, j flow.Jump) {
	entry := j.Carrying(from.Counts).Post(e.meter, from.Set, e.within(j.To, from.Counts))
	if entry == nil {
		return
	}
	if e.Dead != nil {
		lines := convex.Rows{Equal: deadLines(e.lines, j.To, e.Dead)}.Inserted(0, from.Counts)
		entry = entry.Swept(lines.Equal, nil)
	}
	p := &Piece{Place: j.To, before: from, jump: j}
	entry, p.Counts = withFewerCounts(e.meter, entry, from.Counts)
	if e.isKnown(p, entry) || e.Accelerates && e.accelerate(p, entry) && e.isKnown(p, entry) {
		return
	}
	e.add(p, entry)
}

// deadLines returns a line for each dead column of a place, and keeps them.
func deadLines(kept map[*flow.Place][]exact.Vec, at *flow.Place, dead func(*flow.Place) []int) []exact.Vec {
	lines, isKnown := kept[at]
	if !isKnown {
		lines = lists.Map(dead(at), func(i int) exact.Vec { return exact.Unit(at.Dim+1, i) })
		kept[at] = lines
	}
	return lines
}

// isKnown reports whether some states, with which a piece would begin, can add nothing. What has been reached is closed
// under delays, so most are dropped before their rows are worked out.
func (e *Explorer) isKnown(p *Piece, entry *convex.Span) bool {
	for len(e.Reached) <= p.Place.Number {
		e.Reached = append(e.Reached, nil)
	}
	reached := e.Reached[p.Place.Number]
	return isPlainlyIn(e.meter, reached, entry, p.Counts) || e.isSettled(entry, p.Counts) ||
		e.Accelerates && e.covers(e.meter, reached, entry, p.Counts)
}

// add completes a piece that begins with some states.
func (e *Explorer) add(p *Piece, entry *convex.Span) {
	if p.Set = swept(e.meter, entry, p.Place, p.Counts, e.within(p.Place, p.Counts)); p.Set == nil {
		return
	} else if e.Accelerates {
		p.entry = entry
	}
	e.Reached[p.Place.Number] = added(e.meter, e.Reached[p.Place.Number], p)
	rank := 0
	if e.IsForVerdict {
		rank = bits.Len(uint(len(e.Reached[p.Place.Number]) - 1))
	}
	e.queues = append(e.queues, make([][]*Piece, max(rank+1-len(e.queues), 0))...)
	e.queues[rank] = append(e.queues[rank], p)
	e.count++
	e.meter.Count(e.count)
}

// swept returns what the delays that follow at once lead to from some states of a place, within some rows.
func swept(m *limit.Meter, x *convex.Span, at *flow.Place, counts int, within convex.Rows) *convex.Set {
	if !at.Sweeps() {
		return x.Set(m)
	}
	return x.Swept(nil, convex.Rows{Equal: at.Flow.Rays}.Inserted(0, counts).Equal).Set(m).Cut(m, within)
}
