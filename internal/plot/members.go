package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A resolution is the least number of cells along an axis, by what a cell costs.
type resolution struct {
	descended int // a step of an automaton
	evaluated int // mostly, the value of a formula
	searched  int // a search
}

// resolutionOf returns the resolution for a window. It gives space about as many cells as the plane.
func resolutionOf(view box) resolution {
	if len(view) == space {
		return resolution{descended: 20, evaluated: 12, searched: 6}
	}
	return resolution{descended: 256, evaluated: 96, searched: 32}
}

// wholeAxes reports which coordinates are integers. A missing one is.
func wholeAxes(set *solve.Set) [space]bool {
	whole := [space]bool{true, true, true}
	for i := range set.Vars {
		whole[i] = set.IsWhole(i)
	}
	return whole
}

// eliminationSteps is what it is worth to be rid of the quantifiers, which cost a search for each cell.
const eliminationSteps = 1 << 24

// findMembers returns the cells of the window that a set meets.
func findMembers(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron, view box) (*grid, error) {
	whole, dim := wholeAxes(set), len(set.Vars)
	least := resolutionOf(view)
	if hull.IsEmpty() || lacksIntegers(view, whole) {
		return newGrid(view, whole, dim, 2, 1), nil
	}
	var tabled *grid
	plan.Plot.Race(m, set.Offer(plan.Offers{plan.Table: func(t *task.Task) bool {
		points, isTable := set.Points(t.Meter())
		if isTable {
			tabled = newGrid(view, whole, dim, 2, least.descended)
			for _, point := range points {
				tabled.markPoint(view, point.Coordinates())
			}
		}
		return isTable
	}}))
	if tabled != nil {
		return tabled, nil
	}
	set = set.Eliminated(m, eliminationSteps)
	type outcome struct {
		grid *grid
		err  error
	}
	var listed, descended, searched outcome
	offers := plan.Offers{
		plan.Words: func(t *task.Task) bool {
			if listed.grid, listed.err = listMembers(t.Meter(), set, view); listed == (outcome{}) {
				listed.grid = newGrid(view, whole, dim, 2, least.searched)
				listed.err = bisect(t.Meter(), set, hull, listed.grid)
			}
			return true
		},
		plan.Automaton: func(t *task.Task) bool {
			var a *automaton.Automaton
			if a, descended.err = automatonOf(t.Meter(), set); descended.err == nil {
				t.SetStride(1)
				t.Meter().Enter(&drawing)
				descended.grid = newGrid(view, whole, dim, a.Base, least.descended)
				descend(t.Meter(), a, descended.grid)
			}
			return true
		},
	}
	if !set.Formula.DependsOnBase() {
		offers[plan.Search] = func(t *task.Task) bool {
			t.Meter().Enter(&drawing)
			searched.grid = newGrid(view, whole, dim, 2, least.ofFormula(set.Formula))
			searched.err = bisect(t.Meter(), set, hull, searched.grid)
			return true
		}
	}
	winner := plan.Plot.Race(m, set.Offer(offers))
	found := map[plan.Method]outcome{plan.Words: listed, plan.Automaton: descended, plan.Search: searched}[winner]
	return found.grid, found.err
}

// ofFormula returns the resolution at which the cells of a formula are found without its automaton.
func (r resolution) ofFormula(f *formula.Formula) int {
	switch {
	case !f.IsEvaluable():
		return r.searched
	case f.Any(isCurve):
		return (r.evaluated + r.searched) / 2
	}
	return r.evaluated
}

// isCurve reports whether an atom is an equation with a floor. No sample meets it, and it may wind through every cell.
func isCurve(f *formula.Formula) bool {
	return f.Rel == formula.Equal && hasDefined(f)
}

// lacksIntegers reports whether the range of some whole variable holds no integer.
func lacksIntegers(view box, whole [space]bool) bool {
	for i, r := range view {
		if whole[i] && r.Low.Ceil().Cmp(r.High.Floor()) > 0 {
			return true
		}
	}
	return false
}

// automatonOf returns an automaton of a set that suits descend.
func automatonOf(m *limit.Meter, set *solve.Set) (*automaton.Automaton, error) {
	whole := wholeAxes(set)
	if a := set.Automaton; a != nil && !a.HasNegativeDigits() && (a.Integral || !slices.Contains(whole[:a.Dim], true)) {
		return a, nil
	}
	sorted := *set.Set
	sorted.Sorts = slices.Clone(set.Sorts)
	for i := range sorted.Sorts {
		if whole[i] {
			sorted.Sorts[i] = automaton.Integer
		}
	}
	return set.Options.Prepare(&sorted).Build(m)
}
