package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

const (
	mostPoints = 2000       // that the eye can take in, one behind another
	mostSlices = 32         // values of an integer variable that are drawn apart, beside real ones
	trialSteps = 10_000_000 // for a question whose answer only makes a picture better
)

// A cloud is the members in a window of space, in one of three forms. The zero
// value has no member.
type cloud struct {
	points [][]exact.Rat // all of them
	isFull bool          // they are all the points inside the hull, of the sorts of the variables
	cells  *grid         // with a mark
}

// findCloud returns the members in a window, in the first form that suits them.
// extent bounds what the window holds of the hull.
func findCloud(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron, view, extent box) (cloud, error) {
	whole := wholeAxes(set)
	isWhole := !slices.Contains(whole[:], false)
	if isWhole {
		var points [][]exact.Rat
		var err error
		isListed := m.Try(trialSteps, func(m *limit.Meter) { points, err = firstPoints(m, set, hull, view) })
		if isListed && err == nil && len(points) <= mostPoints {
			return cloud{points: points}, nil
		}
	}
	hasFew := isWhole && isSmall(extent) || !isWhole && hasSlices(extent, whole)
	if set.Applies(plan.Automaton) && !hasFew && fills(m, set, hull) {
		member, err := set.MemberWhere(m, view.condition)
		return cloud{isFull: member != nil}, err
	}
	g, err := findMembers(m, set, hull, view)
	switch {
	case err != nil || g.count() == 0:
		return cloud{}, err
	case g.isDiscrete() && g.count() <= mostPoints:
		return cloud{points: g.points()}, nil
	}
	return cloud{cells: g}, nil
}

// firstPoints returns the integer members in a window, or one more than mostPoints of them.
// A set that the window does not cut is left as it is, since it may be a list already.
func firstPoints(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron, view box) (z [][]exact.Rat, err error) {
	isOutside := func(g exact.Vec) bool { return !polyhedron.IsPoint(g) || !view.contains(g.Coordinates()) }
	if slices.ContainsFunc(hull.Generators(), isOutside) {
		set, err = set.Where(m, view.condition)
		if err != nil {
			return nil, err
		}
	}
	err = set.List(m, func(member exact.Vec) bool {
		z = append(z, lists.Map(member, exact.Int.Rat))
		return len(z) <= mostPoints
	})
	return z, err
}

// hasSlices reports whether an integer variable takes several values in a box, but few.
func hasSlices(extent box, whole [space]bool) bool {
	for i, r := range extent {
		if whole[i] && !r.length().IsZero() && r.length().Cmp(exact.NewRat(mostSlices)) < 0 {
			return true
		}
	}
	return false
}

// isSmall reports whether a box is sure to hold no more than mostPoints integer points.
func isSmall(extent box) bool {
	points := exact.NewInt(1)
	for _, r := range extent {
		points = points.Mul(r.length().Floor().Add(exact.NewInt(1)))
	}
	return points.Cmp(exact.NewInt(mostPoints)) <= 0
}

// fills reports true only if a set has every point inside its hull that is whole
// where its variables are. A conjunction of convex atoms has, as it holds between
// any of its members.
func fills(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron) bool {
	if !set.Formula.Any(func(f *formula.Formula) bool { return f.Kind != formula.And && !f.IsTrue() && !isConvex(f) }) {
		return true
	}
	isFull := false
	m.Try(trialSteps, func(m *limit.Meter) {
		hole, err := set.Complement(m).MemberWhere(m, inside(hull, wholeAxes(set)))
		isFull = hole == nil && err == nil
	})
	return isFull
}

// inside returns the condition on the points that fills asks about. A facet that bounds
// a real variable is left out, so that open sets fill their hulls too.
func inside(hull *polyhedron.Polyhedron, whole [space]bool) formula.Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		terms := formula.Terms(vars)
		conjuncts := []*formula.Formula{b.Within(&hull.System, terms)}
		for i, t := range terms {
			if whole[i] {
				conjuncts = append(conjuncts, b.Whole(t))
				continue
			}
			for _, facet := range hull.Inequalities {
				if !facet[i].IsZero() {
					conjuncts = append(conjuncts, b.Sign(formula.Row(facet, terms), formula.Less))
				}
			}
		}
		return b.And(conjuncts...), nil
	}
}
