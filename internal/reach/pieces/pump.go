package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/task/limit"
)

// A pump explores a network as Karp and Miller do a Petri net.
//
// The same runs start from all values of an idle column. So if a path that does not set some such columns leads from a
// polyhedron to all of a shift of it in those, it can be taken again and again, whatever loops it has within it.
type pump struct {
	*watch
	meter     *limit.Meter
	isForHull bool

	reached [][]*stage // by the number of a place
	queue   []*stage
	count   int
	cover
}

// A stage is states of a place, in all of which the same columns are idle.
type stage struct {
	*train
	place     *flow.Place
	box       convex.Box
	isIdle    []bool
	before    *stage
	isKept    []bool // by column: it was idle before, and has not been set
	isCovered bool
}

// Pump returns the reachable states of each place, by its number, or some with the same closed hull, which take much
// less work. It returns nil if it meets an error, or a tally that is multiplied.
func Pump(m *limit.Meter, g *flow.Timed, isForHull bool) [][]*Piece {
	m.Enter(&Phase)
	for w := newWatch(g); ; w.isStale = false {
		if p := (&pump{watch: w, meter: m, isForHull: isForHull}); p.run() {
			return lists.Map(p.reached, p.pieces)
		} else if !w.isStale {
			return nil
		}
	}
}

// run reports whether it has explored all.
func (p *pump) run() bool {
	root := p.graph.Root()
	p.queue = []*stage{{train: &train{Set: convex.Whole(root.Dim)}, place: root, isIdle: make([]bool, root.Dim)}}
	for ; len(p.queue) > 0; p.queue = p.queue[1:] {
		from := p.queue[0]
		for j := range p.graph.Jumps(from.place) {
			if from.isCovered {
				break
			} else if from.place != root {
				p.seeMove(j.Move)
			}
			if j.To != nil {
				p.seeStay(j.To.Stay)
			}
			if p.isStale || !p.jump(from, j) {
				return false
			}
		}
	}
	return true
}

// pieces returns few that hold some stages of one place. Each takes in its delays, as later stages had been split off.
func (p *pump) pieces(stages []*stage) []*Piece {
	var few []*stage
	for _, s := range stages {
		waited := swept(p.meter, s.Span(), s.place, 0, s.place.Invariant)
		if s.setTrain(p.meter, newTrain(p.meter, &p.cover, waited, s.periods)); !p.isAmong(few, s) {
			few = p.with(few, s)
		}
	}
	return lists.Map(few, func(s *stage) *Piece {
		piece := s.piece(p.meter)
		piece.Place = s.place
		return piece
	})
}

// jump adds what one leads to from a stage, and reports whether the work can go on.
func (p *pump) jump(from *stage, j flow.Jump) bool {
	if j.To == nil {
		return j.Post(p.meter, from.Set, convex.Rows{}) == nil
	}
	entry := j.Post(p.meter, from.Set, j.To.Invariant)
	if entry == nil {
		return true
	}
	idle, isKept := p.idle(j.To), keptBy(j.Relation, from.isIdle)
	if isKept == nil || p.isStale {
		return false
	}
	periods := lists.Map(from.periods, func(p period) period { return p.onlyIn(isKept) })
	var split func(s *convex.Set, isIdle []bool)
	split = func(s *convex.Set, isIdle []bool) {
		switch i := len(isIdle); {
		case s == nil:
		case i == len(idle):
			p.add(&stage{train: &train{Set: s, periods: periods}, place: j.To, isIdle: isIdle, before: from, isKept: isKept})
		default:
			busy := s.Cut(p.meter, convex.Rows{Closed: []exact.Vec{idle[i].Neg()}})
			if busy != nil && isKept[i] {
				panic(&limit.Fault{Message: "a variable that was idle is read"})
			}
			split(busy, append(slices.Clip(isIdle), false))
			split(s.Cut(p.meter, convex.Rows{Strict: idle[i : i+1]}), append(slices.Clip(isIdle), true))
		}
	}
	split(swept(p.meter, entry, j.To, 0, j.To.Invariant), nil)
	return true
}

// keptBy returns which of the idle columns a relation does not set, or nil if it scales one.
func keptBy(r *convex.Relation, isIdle []bool) []bool {
	isKept, unit := make([]bool, len(isIdle)), r.Update[len(isIdle)].Last()
	for i := range isIdle {
		if isKept[i] = isIdle[i] && !r.Update[i][i].IsZero(); isKept[i] && r.Update[i][i].Cmp(unit) != 0 {
			return nil
		}
	}
	return isKept
}

// add keeps a stage with what its cycles add to it, unless it is known.
func (p *pump) add(s *stage) {
	at := s.place.Number
	p.reached = append(p.reached, make([][]*stage, max(at+1-len(p.reached), 0))...)
	if s.setTrain(p.meter, s.train); p.isAmong(p.reached[at], s) {
		return
	}
	s.setTrain(p.meter, newTrain(p.meter, &p.cover, s.Set, s.periods))
	p.repeat(s)
	p.reached[at], p.queue = p.with(p.reached[at], s), append(p.queue, s)
	p.count++
	p.meter.Count(p.count)
}

func (s *stage) setTrain(m *limit.Meter, t *train) { s.train, s.box = t, t.bounds(m) }

func (p *pump) includes(s, other *stage) bool {
	p.meter.Spend(limit.LookupCost)
	return s.box.MayInclude(other.box) && s.includes(p.meter, &p.cover, other.train)
}

func (p *pump) isAmong(stages []*stage, s *stage) bool {
	return slices.ContainsFunc(stages, func(known *stage) bool { return p.includes(known, s) })
}

// with returns some stages with one more, and without those that it includes.
func (p *pump) with(stages []*stage, s *stage) []*stage {
	return append(slices.DeleteFunc(stages, func(known *stage) bool {
		known.isCovered = p.includes(s, known)
		return known.isCovered
	}), s)
}

// repeat looks among the stages that have led to one for those of which it has a shift, and repeats that. Where it can,
// it does so from the earlier stage, which is then needed no more.
func (p *pump) repeat(s *stage) {
	m, columns := p.meter, lists.Indices(len(s.isIdle))
	for last := s; ; last = last.before {
		m.Spend(len(s.isIdle))
		if columns = slices.DeleteFunc(columns, func(i int) bool { return !last.isKept[i] }); len(columns) == 0 {
			return
		}
		start := last.before
		if start.place != s.place || !slices.Equal(start.isIdle, s.isIdle) {
			continue
		}
		shifts := s.Shifts(m, start.Span(), columns)
		if shifts == nil {
			continue
		}
		isAlike := slices.EqualFunc(start.periods, s.periods, period.equals)
		s.setTrain(m, p.repeated(s.train, shifts))
		if sooner := p.repeated(start.train, shifts); isAlike && sooner.includes(m, &p.cover, s.train) {
			s.setTrain(m, sooner)
			s.before, s.isKept = start.before, start.isKept
			return
		}
	}
}

// repeated returns a train with any number of some shifts, but for their rays, which the later polyhedron has already.
// A hull has all that lies between the shifts too.
func (p *pump) repeated(t *train, shifts *convex.Set) *train {
	points := lists.Filter(shifts.Rays, polyhedron.IsPoint)
	if p.isForHull {
		return &train{Set: t.Span().Swept(nil, lists.Map(points, convex.Direction)).Set(p.meter)}
	} else if points = lists.Filter(points, shifts.Rows().Hold); points == nil || len(t.periods) == mostCounts {
		return t
	}
	return newTrain(p.meter, &p.cover, t.Set, append(slices.Clip(t.periods), points))
}
