package testset

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Box is the vectors of slacks with Low ≤ s < High. A High of 0 is no bound.
type Box struct{ Low, High exact.Vec }

// Boxes yields disjoint ones whose union is the vectors of so many slacks that reach none of some thresholds. Only
// those matter that some right side has: shrink may cut a box down to them, and reports false if it has none.
func Boxes(m *limit.Meter, slacks int, thresholds []exact.Vec, shrink func(Box) bool) iter.Seq[Box] {
	return func(yield func(Box) bool) {
		var cut func(b Box) bool
		cut = func(b Box) bool {
			m.Spend(limit.ItemCost * slacks * len(thresholds))
			if _, isEmpty := b.narrow(thresholds); isEmpty || !shrink(b) {
				return true
			}
			open, isEmpty := b.narrow(thresholds)
			switch {
			case isEmpty:
				return true
			case len(open) == 0:
				return yield(b)
			}
			i, at := b.pivot(open)
			below, above := Box{slices.Clone(b.Low), slices.Clone(b.High)}, Box{slices.Clone(b.Low), slices.Clone(b.High)}
			below.High[i], above.Low[i] = at, at
			return cut(below) && cut(above)
		}
		cut(Box{make(exact.Vec, slacks), make(exact.Vec, slacks)})
	}
}

// unmet returns the slacks in which not all of the box reaches a threshold, or false if none of it does in some.
func (b Box) unmet(threshold exact.Vec) (slacks []int, isReached bool) {
	for i, t := range threshold {
		if !b.High[i].IsZero() && t.Cmp(b.High[i]) >= 0 {
			return nil, false
		}
		if t.Cmp(b.Low[i]) > 0 {
			slacks = append(slacks, i)
		}
	}
	return slacks, true
}

// narrow lowers the box below each threshold that only one slack can miss, and returns those that still cut it.
func (b Box) narrow(thresholds []exact.Vec) (open []exact.Vec, isEmpty bool) {
	for _, t := range thresholds {
		switch slacks, isReached := b.unmet(t); {
		case !isReached:
		case len(slacks) == 0:
			return nil, true
		case len(slacks) == 1:
			b.High[slacks[0]] = t[slacks[0]]
		}
	}
	return lists.Filter(thresholds, func(t exact.Vec) bool {
		_, isReached := b.unmet(t)
		return isReached
	}), false
}

// pivot returns a cut by the nearest threshold, in that of its slacks in which most thresholds cut the box.
func (b Box) pivot(open []exact.Vec) (slack int, at exact.Int) {
	var nearest exact.Vec
	var least exact.Int
	cuts := make([]int, len(b.Low))
	for _, t := range open {
		slacks, _ := b.unmet(t)
		var distance exact.Int
		for _, i := range slacks {
			cuts[i], distance = cuts[i]+1, distance.Add(t[i].Sub(b.Low[i]))
		}
		if nearest == nil || distance.Cmp(least) < 0 {
			nearest, least = t, distance
		}
	}
	slacks, _ := b.unmet(nearest)
	slack = slices.MaxFunc(slacks, func(i, k int) int { return cuts[i] - cuts[k] })
	return slack, nearest[slack]
}
