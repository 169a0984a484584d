package symbolic

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An extent is the closed range that the conjuncts of a formula state for a form. A nil end is infinite.
type extent struct{ low, high *exact.Rat }

func (x extent) isBelow(y extent) bool {
	return x.high != nil && y.low != nil && x.high.Cmp(*y.low) < 0
}

// An extended is a formula with its extents.
type extended struct {
	*formula.Formula
	extents map[*formula.Form]extent
}

func extend(f *formula.Formula) extended {
	z := extended{f, map[*formula.Form]extent{}}
	for _, atom := range f.Operands(formula.And) {
		if atom.Kind != formula.Compare {
			continue
		}
		e := z.extents[atom.Form]
		if !atom.Rel.Holds(-1) {
			e.low = &atom.Bound
		}
		if !atom.Rel.Holds(1) {
			e.high = &atom.Bound
		}
		z.extents[atom.Form] = e
	}
	return z
}

func (x extended) isApart(y extended) bool {
	for form, e := range x.extents {
		if other := y.extents[form]; e.isBelow(other) || other.isBelow(e) {
			return true
		}
	}
	return false
}

// Disjoint returns formulas with the same union, no two of which meet. Each loses the earlier ones that it is not
// plainly apart from. It sweeps along one form, so that thousands of small boxes take about linear time.
func Disjoint(b *formula.Builder, disjuncts []*formula.Formula) (z []*formula.Formula) {
	all := make([]extended, len(disjuncts))
	for i, f := range disjuncts {
		b.Meter.Spend(limit.NodeCost * (1 + len(f.Args)))
		all[i] = extend(f)
	}
	axis := mostVaried(all)
	slices.SortStableFunc(all, func(x, y extended) int {
		switch p, q := x.extents[axis].low, y.extents[axis].low; {
		case p == q:
			return 0
		case p == nil:
			return -1
		case q == nil:
			return 1
		default:
			return p.Cmp(*q)
		}
	})
	var active []extended
	for _, x := range all {
		b.Meter.Spend(limit.NodeCost * len(active))
		active = slices.DeleteFunc(active, func(y extended) bool { return y.extents[axis].isBelow(x.extents[axis]) })
		conjuncts := []*formula.Formula{x.Formula}
		for _, y := range active {
			if !x.isApart(y) {
				conjuncts = append(conjuncts, b.Not(y.Formula))
			}
		}
		z, active = append(z, b.And(conjuncts...)), append(active, x)
	}
	return z
}

// mostVaried returns the form with the most different lower bounds, or nil.
func mostVaried(all []extended) (best *formula.Form) {
	counts, seen := map[*formula.Form]int{}, map[*formula.Formula]bool{}
	for _, x := range all {
		for _, atom := range x.Operands(formula.And) {
			if atom.Kind != formula.Compare || atom.Rel.Holds(-1) || seen[atom] {
				continue
			}
			seen[atom] = true
			if counts[atom.Form]++; counts[atom.Form] > counts[best] {
				best = atom.Form
			}
		}
	}
	return best
}
