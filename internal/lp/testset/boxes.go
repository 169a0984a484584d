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

// Boxes yields disjoint ones whose union is the vectors of so many slacks that reach none of some thresholds. It passes
// over those inside a box that isMet rules out.
func Boxes(m *limit.Meter, slacks int, thresholds []exact.Vec, isMet func(Box) bool) iter.Seq[Box] {
	return func(yield func(Box) bool) {
		var cut func(b Box) bool
		cut = func(b Box) bool {
			m.Spend(limit.ItemCost * slacks * len(thresholds))
			open, isEmpty := b.narrow(thresholds)
			switch {
			case isEmpty || !isMet(b):
				return true
			case len(open) == 0:
				return yield(b)
			}
			i, at := b.pivot(open)
			below, above := Box{b.Low, slices.Clone(b.High)}, Box{slices.Clone(b.Low), slices.Clone(b.High)}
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

// pivot returns the slack in which most thresholds cut the box, and the middle one of those cuts.
func (b Box) pivot(open []exact.Vec) (slack int, at exact.Int) {
	cuts := make([]exact.Vec, len(b.Low))
	for _, t := range open {
		slacks, _ := b.unmet(t)
		for _, i := range slacks {
			if cuts[i] = append(cuts[i], t[i]); len(cuts[i]) > len(cuts[slack]) {
				slack = i
			}
		}
	}
	slices.SortFunc(cuts[slack], exact.Int.Cmp)
	return slack, cuts[slack][(len(cuts[slack])-1)/2]
}
