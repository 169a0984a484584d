package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// This file proves that a bound which is only enclosed is not attained.
//
// At any turn, what a discrepancy adds is a linear function of it that is not 0. So if the discrepancy of a path lies
// strictly inside the hull of those of other paths to its node, one of them betters every word that starts
// with it. Often only finitely many discrepancies never come inside as their paths go on. Then the words that
// nothing betters have finitely many values, and it is enough to see that those are below the bound.

const (
	proofSteps  = 1 << 27 // the most that the proof may take
	mostRounds  = 256     // the length of the paths whose hulls are taken
	pointCost   = 400     // the steps for one coordinate of a discrepancy, from its rounding to its place in a hull
	mostOutside = 2000    // discrepancies that are not inside

	// Drifts are rounded to a grid, which keeps the hulls simple. It is finer than their range by
	// so many bits at first, and by one more for every few edges of the paths.
	gridBits, edgesPerBit = 8, 6
)

// beatsEveryMember reports whether it can prove that no member attains a bound that is at least cutoff,
// or for a limit that only finitely many do. The sweep must be as climb has left it.
func (s *sweep) beatsEveryMember(cutoff number, isLimit bool) (proved bool) {
	if s.best != nil && s.best.value.Cmp(cutoff) >= 0 {
		return false
	}
	s.meter.Try(proofSteps, func(m *limit.Meter) {
		defer func(outer *limit.Meter) { s.meter = outer }(s.meter)
		s.meter = m
		h := s.newHulls(isLimit)
		for rounds := 4; rounds <= mostRounds && !proved; rounds *= 2 {
			h.grow(rounds)
			proved = s.areBeaten(h, cutoff)
		}
	})
	return proved
}

// hulls hold discrepancies of tight paths to each node. For a limit they are those of the last so many
// edges of endless paths, whose own discrepancies are within the margin of them.
type hulls struct {
	*question
	top
	isLimit bool
	unit    number // the steps of the grid in 1
	rounds  int

	discrepancies [][]discrepancy // by node: at the vertices
	shapes        []*polyhedron.Polyhedron
	margin        exact.Int // in steps of the grid, on each axis
}

func (q *question) newHulls(isLimit bool) *hulls {
	t := q.top(isLimit)
	h := &hulls{question: q, top: t, isLimit: isLimit}
	h.discrepancies, h.shapes = make([][]discrepancy, q.Len()), make([]*polyhedron.Polyhedron, q.Len())
	for p, has := range t.has {
		if has && (isLimit || len(q.entries(t, node(p))) == 0) {
			h.discrepancies[p] = []discrepancy{make(discrepancy, q.conjugates())}
		}
	}
	return h
}

// onGrid returns a point that is less than a step from a discrepancy on each axis.
func (h *hulls) onGrid(d discrepancy) exact.Vec {
	h.meter.Spend(pointCost * len(d))
	point := exact.Vec(lists.Map(d, func(v number) exact.Int { return v.Mul(h.unit).Floor() }))
	return point.With(exact.NewInt(1))
}

// grow makes the paths as long as so many edges.
func (h *hulls) grow(rounds int) {
	h.unit = algebraic.Whole(algebraic.Small(2).Pow(gridBits + rounds/edgesPerBit).Quo(h.tail(h.Preperiod)).Ceil())
	for ; h.rounds < rounds; h.rounds++ {
		next := slices.Clone(h.discrepancies)
		for p, has := range h.has {
			var points []exact.Vec
			discrepancies := map[string]discrepancy{}
			for _, id := range h.entries(h.top, node(p)) {
				for _, d := range h.discrepancies[h.edges[id].from] {
					d = h.after(d, id)
					point := h.onGrid(d)
					points, discrepancies[point.Key()] = append(points, point), d
				}
			}
			if has && points != nil {
				h.shapes[p] = polyhedron.FromGenerators(h.meter, h.conjugates(), points)
				next[p] = lists.Map(h.shapes[p].Vertices, func(v exact.Vec) discrepancy { return discrepancies[v.Key()] })
			}
		}
		h.discrepancies = next
	}
	h.margin = exact.NewInt(2) // for rounding the discrepancy, and the vertices
	if h.isLimit {
		h.margin = h.margin.Add(h.tail(h.Preperiod + rounds).Mul(h.unit).Ceil())
	}
}

// surrounds reports whether a discrepancy is surely strictly inside the hull of those to a node.
func (h *hulls) surrounds(p node, d discrepancy) bool {
	shape := h.shapes[p]
	if shape == nil || len(shape.Equalities) > 0 {
		return false
	}
	point := h.onGrid(d)
	return !slices.ContainsFunc(shape.Inequalities, func(row exact.Vec) bool {
		reach := row.Dot(point)
		for _, a := range row.Linear() {
			reach = reach.Add(a.Abs().Mul(h.margin))
		}
		return reach.Sign() >= 0
	})
}

// A course is a tight path from a start whose discrepancy has never been inside.
type course struct {
	end         node
	discrepancy discrepancy
	path        []int32
}

// outside returns a course for each end and discrepancy that one can have, or false if they are too many.
// For each, next has those that are as good as its continuations.
func (h *hulls) outside() (courses []course, next [][]node, ok bool) {
	byEnd := map[node][]node{}
	for _, start := range h.tightStarts() {
		courses = append(courses, course{end: start, discrepancy: make(discrepancy, h.conjugates())})
	}
	for i := 0; i < len(courses) && len(courses) <= mostOutside; i++ {
		next = append(next, nil)
		for _, id := range h.tightOut(courses[i].end) {
			end, d := h.edges[id].to, h.after(courses[i].discrepancy, id)
			if h.surrounds(end, d) {
				continue
			}
			h.meter.Spend(len(byEnd[end]))
			isSame := func(k node) bool { return slices.EqualFunc(courses[k].discrepancy, d, number.Equal) }
			k := slices.IndexFunc(byEnd[end], isSame)
			if k < 0 {
				k, byEnd[end] = len(byEnd[end]), append(byEnd[end], node(len(courses)))
				courses = append(courses, course{end, d, append(slices.Clip(courses[i].path), id)})
			}
			next[i] = append(next[i], byEnd[end][k])
		}
	}
	return courses, next, len(courses) <= mostOutside
}

// areBeaten reports whether the words that come down a course to the front are all below cutoff.
// For a limit, only those count that have infinitely many ways to come.
func (s *sweep) areBeaten(h *hulls, cutoff number) bool {
	courses, next, ok := h.outside()
	if !ok {
		return false
	}
	recurs, heights := numeration.BelowCycles(next), s.heights()
	for i, c := range courses {
		height, isFront := heights[c.end]
		if isFront && (recurs[i] || !h.isLimit) && height.Add(s.discrepancyOf(c.path, s.digits)).Cmp(cutoff) >= 0 {
			return false
		}
	}
	return true
}
