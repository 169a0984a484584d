package sweep

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// A search is Bellman and Ford's algorithm on y, above some ceilings. It costs what it reaches, however large the
// graph.
//
// Where loops lie ahead it goes on by one row at a time. A loop that gains, gains more each time round. So either the
// values settle, or one passes all that digits can take from it, and then any way to go on gains. The states from
// which every path soon leaves the integer part come between the two zones, in topological order and once each.
type search struct {
	*Oracle
	*goal
	effort
	meter   *limit.Meter
	ceiling ceiling
	floors  [2][]int64

	nodes   []node // by state
	touched []state
	lows    []uint64 // of the values, by slot
	// Each improvement is a record that points to the one it extends. So a path stays when its states improve.
	records []record

	queues  []queue  // by track: states that have improved, in the zone at hand
	finite  []uint64 // a bit for each of those between the zones
	entered []state  // those at which the fraction begins
	front   []entry
	saved   []uint64 // the low words of the front
	sum     wide
	budget  int  // of edges between the zones
	isWhole bool // nothing has been dropped above its ceiling

	rows     int         // so far
	sighted  [2]sighting // by end
	firstRay int         // the row at which one was first sighted
	beams    [][]lead
}

// An effort says how far a search goes.
type effort struct {
	width   int       // the most states that it follows at once
	drops   bool      // beyond those it drops the worst, and otherwise gives up
	insists bool      // it answers even if the loop that it finds is long, and perhaps not the best
	tails   [2]*tails // by end, or nil
	margin  int64
}

// unlimited is a width that no graph reaches, and edgesPerWidth how many a narrow search follows for each unit of it,
// from one state or between the zones.
const unlimited, edgesPerWidth = limit.States, 64

// keepingTies also follows the paths that just reach the bound.
var keepingTies = effort{width: unlimited, margin: 1}

type queue struct {
	states []state
	ranks  []float64 // of the paths that a guess has let in
	bar    float64   // what the next must exceed, once those are many
	since  int32     // the first record since it was last emptied
}

// An entry is a node as it was when its row began.
type entry struct {
	state  state
	record int32
	value  wide
	rank   float64
}

// An outcome is that of one zone.
type outcome uint8

const (
	settled outcome = iota
	gaining
	givenUp
	overflowed
)

func (s *search) decide(m *limit.Meter, o *Oracle, row exact.Vec, above ceiling, how effort) Answer {
	s.Oracle, s.meter, s.effort = o, m, how
	if row.Linear().IsZero() { // every path ties, and the first to end will do
		s.width = unlimited
	}
	for room := 0; ; room = 2*room + wordLen/2 {
		if s.begin(o.newGoal(m, row, room), above); s.drops && !s.isSharp {
			return Answer{IsOpen: true}
		}
		zone, end := whole, s.spread(whole)
		if end == settled {
			end = s.descend()
		}
		if s.drops && end != gaining && (!s.isWhole || end == givenUp) {
			return s.bestSighting()
		}
		if end == settled && len(s.entered) > 0 && (o.g.Integral || row.Linear().IsZero()) {
			return s.bestEntry()
		}
		if end == settled {
			s.queues[0].states = append(s.queues[0].states, s.entered...)
			zone, end = fraction, s.spread(fraction)
		}
		switch end {
		case settled:
			return Answer{IsOpen: !s.isWhole}
		case gaining:
			return s.follow(zone)
		case givenUp:
			return Answer{IsOpen: true}
		}
	}
}

func (s *search) begin(z *goal, above ceiling) {
	if n := s.g.Len(); s.nodes == nil {
		s.meter.Reserve(uint64(n) * uint64(unsafe.Sizeof(node{})))
		s.nodes, s.finite = pages.Huge(make([]node, n)), make([]uint64, n/wordLen+1)
		s.queues, s.beams = make([]queue, s.g.Dim), make([][]lead, s.g.Dim)
	}
	for _, q := range s.touched {
		s.nodes[q].record, s.finite[q/wordLen] = untouched, 0
	}
	for t := range s.queues {
		s.queues[t] = queue{states: s.queues[t].states[:0], ranks: s.queues[t].ranks[:0], since: 1}
	}
	s.goal, s.floors = z, z.setFloors(s.g, s.margin)
	s.ceiling = above.of(z)
	s.touched, s.entered = s.touched[:0], s.entered[:0]
	s.records = append(s.records[:0], record{})
	s.lows = append(s.lows[:0], make([]uint64, z.lowLen)...) // the slot of every ceiling, and of 0
	s.rows, s.sighted = 0, [2]sighting{}
	s.sum.low = make([]uint64, z.lowLen)
	s.budget, s.isWhole = s.width*edgesPerWidth, true
	for _, q := range s.g.Initial {
		s.touched, s.nodes[q] = append(s.touched, q), node{record: int32(len(s.records))}
		s.records = append(s.records, record{none, int32(q)})
		s.enqueue(q, 0, atCeiling, whole)
	}
}

// spread follows the states of a zone that lead to loops, a row at a time.
func (s *search) spread(zone int) outcome {
	sure := 3*s.loss[zone] + 2*s.gain[zone] // and none that may yet lose can catch up with it
	isSure := func(x entry) bool { return x.value.top >= 0 && x.value.float(-s.floatShift) > sure }
	for isAny := s.row.Linear().IsZero(); len(s.queues[0].states) > 0; s.rows++ {
		s.meter.Spend(limit.ScanCost(len(s.queues)))
		for track := range s.queues {
			if len(s.queues[track].states) == 0 {
				continue
			}
			if s.take(track); zone == whole && s.tails[toMember] != nil {
				s.look()
			}
			switch {
			case track == 0 && slices.ContainsFunc(s.front, isSure):
				return gaining
			case s.isOver(), len(s.front) > s.width && !s.narrow():
				return givenUp
			}
			for i := range s.front {
				if !s.drops && len(s.g.Out(s.front[i].state))-len(s.weights) > s.width*edgesPerWidth {
					return givenUp
				}
				if s.expand(&s.front[i], zone); isAny && len(s.entered) > 0 {
					return settled
				}
			}
		}
	}
	return settled
}

// isOver reports whether a search that may drop paths should end: it has gone on for more rows than a vertex is likely
// to have, or than it takes a ray to show.
func (s *search) isOver() bool {
	if s.sighted[toRay].record != untouched {
		return s.rows > s.firstRay+lag
	}
	return !s.isWhole && s.rows > lag+bits.Len(uint(s.g.Len()))/(bits.Len(uint(s.g.Base))-1)
}

// bestSighting returns the answer of such a search. A member that was still getting better is near a ray that has not
// been seen, and far from a vertex.
func (s *search) bestSighting() Answer {
	const calm = 3 // rows
	if a := s.sight(toRay); !a.IsOpen || s.isOver() && s.sighted[toMember].row+calm > s.rows {
		return a
	}
	return s.sight(toMember)
}

// take makes a queue the front.
func (s *search) take(track int) {
	waiting := &s.queues[track]
	s.front, s.saved = s.front[:0], slices.Grow(s.saved[:0], len(waiting.states)*s.lowLen)
	for _, q := range waiting.states {
		value := s.value(q)
		s.saved = append(s.saved, value.low...)
		value.low = s.saved[len(s.saved)-s.lowLen:]
		s.front = append(s.front, entry{state: q, record: s.nodes[q].record, value: value})
	}
	*waiting = queue{states: waiting.states[:0], ranks: waiting.ranks[:0], since: int32(len(s.records))}
}

// narrow keeps the entries that are furthest above their ceilings, or have the best tails, or reports false if none may
// be dropped.
func (s *search) narrow() bool {
	if !s.drops {
		return false
	}
	s.meter.Spend(limit.ItemCost * len(s.front))
	for i := 0; i < len(s.front) && s.ceiling.isKnown(); i++ {
		x := &s.front[i]
		x.rank = float64(x.value.top - s.ceiling.at(x.state))
	}
	s.front, s.isWhole = lists.Best(s.front, s.width, func(x *entry) float64 { return x.rank }), false
	return true
}

// descend follows the states between the zones.
func (s *search) descend() outcome {
	highest := (1 << (wordLen - 3)) / int64(s.g.Base)
	if len(s.isEndless) == s.endless-(s.g.Len()-int(s.g.Fraction)) {
		return settled
	}
	s.meter.Spend(limit.ScanCost(len(s.finite)))
	for w := range s.finite {
		for ; s.finite[w] != 0; s.finite[w] &= s.finite[w] - 1 {
			q := state(w*wordLen + bits.TrailingZeros64(s.finite[w]))
			from := entry{state: q, record: s.nodes[q].record, value: s.value(q)}
			if s.budget -= len(s.g.Out(q)); s.budget < 0 {
				return givenUp
			}
			if from.value.top > highest {
				return overflowed
			}
			s.expand(&from, whole)
		}
	}
	return settled
}

// bestEntry returns the answer where all fractions are worth the same.
func (s *search) bestEntry() Answer {
	best := slices.MaxFunc(s.entered, func(p, q state) int { return new(s.value(p)).compare(s.value(q)) })
	stem, loop := policy.Lasso(best, func(q state) (int32, state) { return s.g.First[q], s.g.Out(q)[0].To })
	start, edges := s.path(s.nodes[best].record)
	if a, isCut := s.cutShort(start, edges); isCut {
		return a
	}
	a := s.answerOf(s.run(start, append(edges, stem...), loop))
	a.isFurthest = s.isWhole && !s.row.Linear().IsZero()
	return a
}
