package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
)

// This file proves that a bound which is only enclosed is not attained.
//
// At any turn, what a drift adds is a linear function of it that is not 0. So if the drift of a path lies
// strictly inside the hull of those of other paths to its node, one of them betters every word that starts
// with it. Often only finitely many drifts never come inside as their paths go on. Then the words that
// nothing betters have finitely many values, and it is enough to see that those are below the bound.

const (
	proofSteps  = 1 << 27 // the most that the proof may take
	mostRounds  = 256     // the length of the paths whose hulls are taken
	pointCost   = 400     // the steps for one coordinate of a drift, from its rounding to its place in a hull
	mostOutside = 2000    // drifts that are not inside

	// Drifts are rounded to a grid, which keeps the hulls simple. It is finer than their range by
	// so many bits at first, and by one more for every few edges of the paths.
	gridBits, edgesPerBit = 8, 6
)

// beatsEveryMember reports whether it can prove that no member attains a bound that is at least floor,
// or for a limit that only finitely many do. The sweep must be as climb has left it.
func (s *sweep) beatsEveryMember(floor number, isLimit bool) (proved bool) {
	if s.best != nil && s.best.value.Cmp(floor) >= 0 {
		return false
	}
	s.meter.Try(proofSteps, func(m *limit.Meter) {
		oracle, question, own := *s.Oracle, *s.question, *s
		oracle.meter, question.Oracle, own.question = m, &oracle, &question
		h := question.newHulls(isLimit)
		for rounds := 4; rounds <= mostRounds && !proved; rounds *= 2 {
			h.grow(rounds)
			proved = own.areBeaten(h, floor)
		}
	})
	return proved
}

// hulls hold drifts of tight paths to each node. For a limit they are those of the last so many
// edges of endless paths, whose own drifts are within the margin of them.
type hulls struct {
	*question
	top
	isLimit bool
	unit    number // the steps of the grid in 1
	rounds  int

	drifts [][]drift // by node: at the vertices
	shapes []*polyhedron.Polyhedron
	margin exact.Int // in steps of the grid, on each axis
}

func (q *question) newHulls(isLimit bool) *hulls {
	t := q.top(isLimit)
	h := &hulls{question: q, top: t, isLimit: isLimit, drifts: make([][]drift, q.Len()), shapes: make([]*polyhedron.Polyhedron, q.Len())}
	for p, has := range t.has {
		if has && (isLimit || t.parent[p] == none) {
			h.drifts[p] = []drift{q.still()}
		}
	}
	return h
}

// onGrid returns a point that is less than a step from a drift on each axis.
func (h *hulls) onGrid(d drift) exact.Vec {
	h.meter.Spend(pointCost * len(d))
	point := make(exact.Vec, len(d))
	for i, v := range d {
		point[i] = v.Mul(h.unit).Floor()
	}
	return point.With(exact.NewInt(1))
}

// grow makes the paths as long as so many edges.
func (h *hulls) grow(rounds int) {
	h.unit = algebraic.Whole(algebraic.Small(2).Pow(gridBits + rounds/edgesPerBit).Quo(h.tail(h.Preperiod)).Ceil())
	for ; h.rounds < rounds; h.rounds++ {
		next := slices.Clone(h.drifts)
		for p, has := range h.has {
			var points []exact.Vec
			drifts := map[string]drift{}
			for _, id := range h.entries(h.top, node(p)) {
				for _, d := range h.drifts[h.edges[id].from] {
					d = h.after(d, id)
					point := h.onGrid(d)
					points, drifts[point.Key()] = append(points, point), d
				}
			}
			if has && points != nil {
				h.shapes[p], next[p] = polyhedron.FromGenerators(h.meter, len(h.still()), points), nil
				for _, v := range h.shapes[p].Vertices {
					next[p] = append(next[p], drifts[v.Key()])
				}
			}
		}
		h.drifts = next
	}
	h.margin = exact.NewInt(2) // for rounding the drift, and the vertices
	if h.isLimit {
		h.margin = h.margin.Add(h.tail(h.Preperiod + rounds).Mul(h.unit).Ceil())
	}
}

// surrounds reports whether a drift is surely strictly inside the hull of those to a node.
func (h *hulls) surrounds(p node, d drift) bool {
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

// A course is a tight path from a start whose drift has never been inside.
type course struct {
	end   node
	drift drift
	path  []int32
	next  []node // the courses that are as good as its continuations
}

// outside returns a course for each end and drift that one can have, or false if they are too many.
func (h *hulls) outside() (courses []course, ok bool) {
	byEnd := map[node][]node{}
	for _, start := range h.Initial {
		if h.isTightNode[start] {
			courses = append(courses, course{end: start, drift: h.still()})
		}
	}
	for i := 0; i < len(courses) && len(courses) <= mostOutside; i++ {
		for _, id := range h.out[courses[i].end] {
			if !h.isTight[id] {
				continue
			}
			c := course{end: h.edges[id].to, drift: h.after(courses[i].drift, id)}
			if h.surrounds(c.end, c.drift) {
				continue
			}
			h.meter.Spend(len(byEnd[c.end]))
			k := slices.IndexFunc(byEnd[c.end], func(k node) bool { return slices.EqualFunc(courses[k].drift, c.drift, number.Equal) })
			if k < 0 {
				c.path = append(slices.Clip(courses[i].path), id)
				k, byEnd[c.end], courses = len(byEnd[c.end]), append(byEnd[c.end], node(len(courses))), append(courses, c)
			}
			courses[i].next = append(courses[i].next, byEnd[c.end][k])
		}
	}
	return courses, len(courses) <= mostOutside
}

// areBeaten reports whether the words that come down a course to the front are all below floor.
// For a limit, only those count that have infinitely many ways to come.
func (s *sweep) areBeaten(h *hulls, floor number) bool {
	courses, ok := h.outside()
	if !ok {
		return false
	}
	recurs, heights := words.BelowCycles(len(courses), func(i node) []node { return courses[i].next }), s.heights()
	for i, c := range courses {
		if height, isFront := heights[c.end]; isFront && (recurs[i] || !h.isLimit) && height.Add(s.driftOf(c.path, s.digits)).Cmp(floor) >= 0 {
			return false
		}
	}
	return true
}
