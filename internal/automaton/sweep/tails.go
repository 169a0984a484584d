package sweep

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// Tails give each state before the fraction one shortest way to some end, with the point that its digits spell after
// the radix point. So one product says how far a path gets with that way after it.
type tails struct {
	dim   int
	edges []int32   // by state: the first of its way, or at an end of its loop; or none
	spelt []float32 // by state: that point, and then the worth of the star on the same scale
}

// The ends. A way to the fraction makes a path a member, and one to a loop of zeros makes it a ray.
const toMember, toRay = 0, 1

func (o *Oracle) newTails(m *limit.Meter, end int) *tails {
	g := o.g
	m.Reserve(4 * uint64(g.Len()) * uint64(g.Dim+2))
	t := &tails{g.Dim, slices.Repeat([]int32{none}, g.Len()), pages.Huge(make([]float32, g.Len()*(g.Dim+1)))}
	hasWay := make([]uint64, g.Len()/wordLen+1)
	var found []state
	if end == toRay {
		found = o.zeroLoops(m, t.edges)
	}
	for q := g.Fraction; end == toMember && int(q) < g.Len(); q++ {
		t.edges[q], found = g.First[q], append(found, q)
	}
	// Each pass finds the ways of one more edge. A list of predecessors would cost more, where ways are short.
	const mostPasses = 16 // over all the edges
	for budget := mostPasses * len(g.Edges); len(found) > 0 && budget > 0; {
		for _, q := range found {
			hasWay[q/wordLen] |= 1 << (q % wordLen)
		}
		found = found[:0]
		scanned := int(g.Fraction)
		for q := range g.Fraction {
			if t.edges[q] != none {
				continue
			}
			edges := g.Out(q)
			scanned += len(edges)
			for i, e := range edges {
				if to := uint32(e.To); hasWay[to/wordLen]>>(to%wordLen)&1 != 0 {
					t.edges[q], found = g.First[q]+int32(i), append(found, q)
					break
				}
			}
		}
		for _, q := range found {
			t.spell(g, q)
		}
		budget -= scanned
		m.Spend(limit.ScanCost(scanned) + limit.LookupCost*len(found))
	}
	return t
}

func (t *tails) point(q state) []float32 { return t.spelt[int(q)*(t.dim+1):][:t.dim+1] }

func (t *tails) spell(g *automaton.Graph, q state) {
	e := g.Edges[t.edges[q]]
	l, point := &g.Letters[e.Letter], t.point(q)
	copy(point, t.point(e.To))
	for i, digits := range l.Digits {
		point[l.Track+i] += float32(l.Worth(digits.Low))
	}
	if isPoint(*l) {
		point[t.dim] = 1
	}
	for i := 0; i < len(point) && l.BeginsRow(); i++ {
		point[i] /= float32(g.Base)
	}
}

// zeroLoops returns the states before the fraction that are on a loop of zeros, and gives each an edge of one.
func (o *Oracle) zeroLoops(m *limit.Meter, edges []int32) (ends []state) {
	g := o.g
	m.Spend(limit.ScanCost(len(g.Edges)) + limit.ItemCost*g.Len())
	isZero := lists.Map(g.Letters, func(l automaton.Letter) bool {
		return !l.IsStar() && !slices.ContainsFunc(l.Digits, func(s automaton.Span) bool { return s != automaton.Span{} })
	})
	first, zeros := make([]int32, g.Fraction+1), []state{}
	for q := range g.Fraction {
		for _, e := range g.Out(q) {
			if isZero[e.Letter] {
				zeros = append(zeros, e.To)
			}
		}
		first[q+1] = int32(len(zeros))
	}
	next := func(q state, i int) (state, bool) {
		if at := first[q] + int32(i); at < first[q+1] {
			return zeros[at], true
		}
		return 0, false
	}
	scc.Components(int(g.Fraction), next, func(members []state, isCyclic bool) {
		if !isCyclic {
			return
		}
		isInside := lists.Set(members)
		for _, q := range members {
			i := slices.IndexFunc(g.Out(q), func(e automaton.Edge) bool { return isZero[e.Letter] && isInside[e.To] })
			edges[q], ends = g.First[q]+int32(i), append(ends, q)
		}
	})
	return ends
}

// worth returns what the way from a state adds to y, for the coefficients of a row, and the worth of its star.
func (t *tails) worth(q state, coefs []float64) (sum, star float64) {
	if t.edges[q] == none {
		return math.Inf(-1), 0
	}
	point := t.point(q)
	for i, c := range coefs[:len(point)] {
		sum += c * float64(point[i])
	}
	return sum, float64(point[t.dim])
}

// distance returns that of the point of a state from another.
func (t *tails) distance(q state, from []float64) (sum float64) {
	if t.edges[q] == none {
		return math.Inf(1)
	}
	for i, x := range from {
		sum += math.Abs(x - float64(t.point(q)[i]))
	}
	return sum
}

// A sighting is a path whose tail seems to lead beyond the constraint.
type sighting struct {
	state  state
	record int32   // or untouched
	excess float64 // of a member over the bound; of a ray, as if it were scaled to the first row
	row    int     // at which it was seen
}

// soon is the rows for which a better ray is worth its length.
const soon = 2

// looksGood reports whether a path may be among the best of its queue, given the top word of its value.
func (s *search) looksGood(q state, top int64, into *queue) bool {
	sum, _ := s.tails[toMember].worth(q, s.coefs)
	rank := float64(top)*s.topUnit + sum
	if len(into.ranks) >= s.width && rank <= into.bar {
		s.isWhole = false
		return false
	}
	if into.ranks = append(into.ranks, rank); len(into.ranks)%s.width == 0 {
		into.ranks = lists.Best(into.ranks, s.width, func(x *float64) float64 { return *x })
		into.bar = slices.Min(into.ranks)
	}
	return true
}

// look ranks the front by its members, and notes the best member and the best ray that its tails give.
func (s *search) look() {
	s.meter.Spend(len(s.front) * (1 + s.g.Dim/2))
	member, ray := &s.sighted[toMember], &s.sighted[toRay]
	scale := math.Pow(float64(s.g.Base), -float64(s.rows))
	for i := range s.front {
		x := &s.front[i]
		y := float64(x.value.top) * s.topUnit
		sum, star := s.tails[toMember].worth(x.state, s.coefs)
		if x.rank = y + sum; x.rank > member.excess*star {
			*member = sighting{x.state, x.record, x.rank / star, s.rows}
		}
		if ray.record != untouched && s.rows > s.firstRay+soon || x.rank < -s.gain[whole]/8 && star > 0 {
			continue
		}
		if sum, _ = s.tails[toRay].worth(x.state, s.coefs); (y+sum)*scale > ray.excess {
			if ray.record == untouched {
				s.firstRay = s.rows
			}
			*ray = sighting{x.state, x.record, (y + sum) * scale, s.rows}
		}
	}
}

// sight returns the answer of a sighting, which is open if there is none, or floats have misled.
func (s *search) sight(end int) Answer {
	seen := s.sighted[end]
	if seen.record == untouched {
		return Answer{IsOpen: true}
	}
	start, edges := s.path(seen.record)
	a, isCut := s.cutShort(start, edges)
	if !isCut {
		stem, loop := policy.Lasso(seen.state, func(q state) (int32, state) {
			e := s.tails[end].edges[q]
			return e, s.g.Edges[e].To
		})
		a = s.answerOf(s.run(start, append(edges, stem...), loop))
	}
	if s.row.Dot(a.Generator).Sign() <= 0 {
		return Answer{IsOpen: true}
	}
	return a
}
