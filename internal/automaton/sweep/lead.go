package sweep

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Once some paths gain whatever they read, any loop after them gives a generator beyond the constraint. But the hull is
// soonest done with one that is extreme. So a beam follows those that gain most, in floats, until the best has come
// round.

// A lead is a path in that beam.
type lead struct {
	state  state
	record int32
	value  float64 // less that of the best, when the row began
	rank   float64 // with what its ceiling lets it hope for
}

const (
	// beamEdges is how many the beam follows in a row.
	beamEdges = 256
	// lag is the rows after which the start of the best path is taken to stay as it is.
	lag = 12
	// tieBreak is the share of the gains by which the objective is tilted, so that a face has a best corner.
	tieBreak = 1.0 / 1024
)

// follow returns the answer for a front that has such paths.
func (s *search) follow(zone int) Answer {
	const safe = 1.25 // times the loss, against the errors of floats
	for t := range s.beams {
		s.beams[t] = s.beams[t][:0]
	}
	for _, x := range s.front {
		if y := x.value.float(-s.floatShift); x.value.top >= 0 && y > safe*s.loss[zone] {
			s.beams[0] = append(s.beams[0], lead{state: x.state, record: x.record, value: y})
		}
	}
	short := Answer{IsOpen: true}
	if zone == whole {
		short = s.sight(toRay)
	}
	if !s.drops || s.ceiling.isKnown() {
		a, isRough := s.lead(zone, s.insists || s.ceiling.isKnown())
		isLong := func(x exact.Int) bool { return x.BitLen() > bits.Len(uint(s.g.Len())) }
		if !a.IsOpen && (!isRough || short.IsOpen && s.insists || !slices.ContainsFunc(a.Generator, isLong)) {
			return a
		}
	}
	return short
}

// lead returns the answer of the beam. Unless it insists, that is open once it drops a path which could have won.
func (s *search) lead(zone int, insists bool) (_ Answer, isRough bool) {
	weights := s.tilted(zone)
	for rows, due := 0, 4*lag/3; ; rows++ {
		leader, hasDropped := s.advance(weights, zone)
		if isRough = isRough || hasDropped; isRough && !insists {
			return Answer{IsOpen: true}, true
		}
		if rows < due {
			continue
		}
		due = rows + rows/2
		start, edges := s.path(leader)
		if stem, loop := s.firstLoop(edges[:s.rowsBack(edges, lag)]); loop != nil {
			return s.answerOf(s.run(start, stem, loop)), isRough
		}
	}
}

// rowsBack returns how many edges of a path come before its last so many rows. A star counts as one.
func (s *search) rowsBack(edges []int32, rows int) int {
	i := len(edges)
	for ; rows > 0; i-- {
		if s.g.Letters[s.g.Edges[edges[i-1]].Letter].Track == 0 {
			rows--
		}
	}
	return i
}

// tilted returns the weight of each letter in floats.
func (s *search) tilted(zone int) []float64 {
	weights := make([]float64, len(s.weights))
	tilt := tieBreak * max(s.gain[zone]+s.loss[zone], math.SmallestNonzeroFloat32) / float64(s.g.Dim*s.g.Base)
	if !s.drops {
		tilt *= tieBreak * tieBreak
	}
	coefs := make([]float64, len(s.coefs))
	for t, c := range s.coefs[:s.g.Dim] {
		coefs[t] = c - tilt*(1+jitter(t))
	}
	for id, l := range s.g.Letters {
		for i := range l.Digits {
			weights[id] += coefs[l.Track+i] * float64(s.digit(l, i))
		}
	}
	s.meter.Spend(len(weights))
	return weights
}

// advance lengthens the beam by a row. It returns the best record from before that, and whether the beam has dropped a
// path that could have won.
func (s *search) advance(weights []float64, zone int) (leader int32, hasDropped bool) {
	var beam []lead
	for track := range s.beams {
		if len(s.beams[track]) == 0 {
			continue
		}
		beam = append(beam[:0], s.beams[track]...)
		s.beams[track] = s.beams[track][:0]
		s.rank(beam, zone)
		if track == 0 {
			beam, leader = s.contenders(beam, zone)
		}
		if width := s.widthFor(beamEdges, 4); len(beam) > width {
			beam, hasDropped = lists.Best(beam, width, func(x *lead) float64 { return x.rank }), true
		}
		for _, x := range beam {
			s.extend(x, weights, zone)
		}
	}
	return leader, hasDropped
}

func (s *search) rank(beam []lead, zone int) {
	s.meter.Spend(limit.ItemCost * len(beam))
	for i := range beam {
		x := &beam[i]
		x.rank = x.value
		if s.ceiling.isKnown() {
			x.rank += min(-float64(s.ceiling.at(x.state))*s.topUnit, 2*s.gain[zone])
		}
	}
}

// contenders drops the paths that are further behind than digits can make up, or than their ceilings allow, and counts
// from the best. It also returns the record of the one that ranks first.
func (s *search) contenders(beam []lead, zone int) (_ []lead, leader int32) {
	best := slices.MaxFunc(beam, func(x, y lead) int { return cmp.Compare(x.value, y.value) }).value
	reach := (s.gain[zone] + s.loss[zone]) / float64(s.g.Base-1)
	for i := range beam {
		beam[i].value -= best
	}
	beam = slices.DeleteFunc(beam, func(x lead) bool { return x.value < -reach })
	first := slices.MaxFunc(beam, func(x, y lead) int { return cmp.Compare(x.rank, y.rank) })
	if s.ceiling.isKnown() && s.isSharp {
		const blur = 32 // units of a lane: the error of a ceiling
		least := first.rank - math.Ldexp(blur*s.topUnit, s.ceiling.up-s.ceiling.down)
		beam = slices.DeleteFunc(beam, func(x lead) bool { return x.rank < least })
	}
	return beam, first.record
}

// extend adds the edges of a path that stay among loops, and keeps the best path to each state. The slot of a node,
// which the search no longer needs, says where in its beam a state may be.
func (s *search) extend(x lead, weights []float64, zone int) {
	first, edges := s.g.First[x.state], s.g.Out(x.state)
	s.meter.Spend(limit.LookupCost * len(edges))
	for i, e := range edges {
		if zone == whole && (e.To >= s.g.Fraction || !s.isEndless[e.To]) {
			continue
		}
		w, at := &s.weights[e.Letter], &s.nodes[e.To].slot
		next, beam := lead{state: e.To, value: x.value*float64(w.scale) + weights[e.Letter]}, &s.beams[w.next]
		if !holds(*beam, *at, e.To) {
			*at, next.record = int32(len(*beam)), int32(len(s.records))
			*beam, s.records = append(*beam, next), append(s.records, record{x.record, first + int32(i)})
		} else if rival := &(*beam)[*at]; next.value > rival.value {
			rival.value, s.records[rival.record] = next.value, record{x.record, first + int32(i)}
		}
	}
}

func holds(beam []lead, at int32, q state) bool { return int(at) < len(beam) && beam[at].state == q }
