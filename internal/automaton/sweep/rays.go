package sweep

import (
	"math"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// sharpen replaces the rays among some answers by ones that are nearer to extreme, by further questions.
//
// A path that gains most has digits as large as they can be, so its ray may lie anywhere on a side of the cone. Each of
// those makes facets that are asked about in vain. An extreme ray has the greatest ratio of c·x to its length, and a
// ray has a greater ratio than λ exactly if it lies beyond c·x - λ·|x| ≤ 0 (Dinkelbach 1967).
func (o *Oracle) sharpen(m *limit.Meter, rows []exact.Vec, answers []Answer, ask func([]exact.Vec) []Answer) []Answer {
	const mostRounds = 10
	var extreme []Answer
	open := lists.Filter(lists.Indices(len(rows)), func(i int) bool { return o.isShortRay(answers[i].Generator) })
	// isSettled also takes an extreme ray of another row, if that serves.
	isSettled := func(i int) bool {
		k := slices.IndexFunc(extreme, func(a Answer) bool { return rows[i].Dot(a.Generator).Sign() > 0 })
		if k >= 0 {
			answers[i] = extreme[k]
		} else if o.round(m, rows[i], &answers[i]) {
			extreme, k = append(extreme, answers[i]), 0
		}
		return k >= 0
	}
	for range mostRounds {
		if open = slices.DeleteFunc(open, isSettled); len(open) == 0 {
			break
		}
		next := ask(lists.Map(open, func(i int) exact.Vec { return steeper(rows[i], answers[i].Generator) }))
		var improved []int
		for k, i := range open {
			if g := next[k].Generator; g == nil || polyhedron.IsPoint(g) || rows[i].Dot(g).Sign() <= 0 {
				extreme = append(extreme, answers[i])
			} else if answers[i] = next[k]; o.isShortRay(g) {
				improved = append(improved, i)
			}
		}
		open = improved
	}
	return answers
}

// isShortRay reports whether a generator is a ray, and not the best loop of a sparse graph, which is far longer.
func (o *Oracle) isShortRay(g exact.Vec) bool {
	const longest = 3 // times the bits of the number of states
	isLong := func(x exact.Int) bool { return x.BitLen() > longest*bits.Len(uint(o.g.Len())) }
	return g != nil && !polyhedron.IsPoint(g) && !slices.ContainsFunc(g, isLong)
}

// round replaces a ray by a simple one near it that has a greater ratio, and reports whether it could.
func (o *Oracle) round(m *limit.Meter, row exact.Vec, a *Answer) bool {
	s := o.searches.take()
	defer o.searches.give(s)
	s.Oracle, s.meter, s.effort = o, m, effort{tails: o.allTails(m)}
	steep := steeper(row, a.Generator)
	isBetter := func(x exact.Vec) bool { return x != nil && steep.Dot(x).Sign() > 0 && row.Dot(x).Sign() > 0 }
	rounded := s.roundRay(a.Generator, isBetter)
	if isBetter(rounded.Generator) {
		*a = rounded
		return true
	}
	return false
}

// steeper returns the constraint c·x - λ·|x| ≤ b, where a ray has the ratio λ and gives the signs in |x|. The weights
// in that length differ, so that no face ties. The bound is so far out that only a ray is likely to break it.
func steeper(row, ray exact.Vec) exact.Vec {
	const unit = 64
	length := make(exact.Vec, len(ray)-1)
	for t := range length {
		length[t] = exact.NewInt((ray[t].Sign() | 1) * int(unit*(1+jitter(t))))
	}
	c := exact.Combine(length.Dot(ray), row.Linear(), row.Dot(ray).Neg(), length).Primitive()
	var bound exact.Int
	for _, x := range c {
		bound = bound.Sub(x.Abs())
	}
	return c.With(bound)
}

// jitter returns a fraction that has nothing to do with those of other tracks.
func jitter(track int) float64 {
	_, x := math.Modf(math.Sqrt(float64(7*track+2)+0.1) * 10)
	return x
}
