package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/solve"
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
func wholeAxes(set *formula.Set) [space]bool {
	whole := [space]bool{true, true, true}
	for i, v := range set.Vars {
		whole[i] = !v.Real || set.Sorts[i] != automaton.Real
	}
	return whole
}

// eliminationSteps is what it is worth to be rid of the quantifiers, which cost a search for each cell.
const eliminationSteps = 1 << 24

// findMembers returns the cells of the window that a set meets.
func findMembers(s *solve.Solver, set *formula.Set, hull *polyhedron.Polyhedron, view box) (*grid, error) {
	whole, dim, least := wholeAxes(set), len(set.Vars), resolutionOf(view)
	if hull.IsEmpty() || lacksIntegers(view, whole) {
		return newGrid(view, whole, dim, 2, 1), nil
	}
	if set.System != nil {
		if g, err := listMembers(s, set, view); g != nil || err != nil {
			return g, err
		}
		g := newGrid(view, whole, dim, 2, least.searched)
		return g, bisect(s, set, hull, g)
	}
	set, err := s.Eliminated(set, eliminationSteps)
	if err != nil {
		return nil, err
	}
	a, err := automatonOf(s, set)
	if err != nil {
		return nil, err
	}
	s.Meter.Enter(&drawing)
	if a != nil {
		g := newGrid(view, whole, dim, a.Base, least.descended)
		descend(s.Meter, a, g)
		return g, nil
	}
	cells := least.evaluated
	switch {
	case !set.Formula.IsEvaluable():
		cells = least.searched
	case set.Formula.Any(isCurve):
		cells = (least.evaluated + least.searched) / 2
	}
	g := newGrid(view, whole, dim, 2, cells)
	return g, bisect(s, set, hull, g)
}

// isCurve reports whether an atom is an equation with a floor. No sample meets it, and it may wind through every cell.
func isCurve(f *formula.Formula) bool {
	return f.Rel == formula.Equal && slices.ContainsFunc(f.Form.Monomials, func(m formula.Monomial) bool { return isDefined(m.Var) })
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

// automatonOf returns an automaton of a set that suits descend. It returns nil if
// the solver can search the set, and the automaton is not built within the head
// start of a race.
func automatonOf(s *solve.Solver, set *formula.Set) (a *automaton.Automaton, err error) {
	whole := wholeAxes(set)
	if a := set.Automaton; a != nil && !a.HasNegativeDigits() && (a.Integral || !slices.Contains(whole[:a.Dim], true)) {
		return a, nil
	}
	sorted := *set
	sorted.Sorts = slices.Clone(set.Sorts)
	for i := range sorted.Sorts {
		if whole[i] {
			sorted.Sorts[i] = automaton.Integer
		}
	}
	if s.Via == solve.Automaton || set.Formula.DependsOnBase() {
		return s.Build(&sorted)
	}
	a, _ = try(s, func(s *solve.Solver) (*automaton.Automaton, error) { return s.Build(&sorted) })
	return a, nil
}
