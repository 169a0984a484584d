package direct

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/lp/enumerate"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// narrowBits is the mean length of the variables' ranges up to which a box is searched
	// however large it is, since the rows may leave little of it.
	narrowBits = 3
	// pointCost is the steps that a listed point is charged for each coordinate. It is far
	// more than it takes, so that the budget also bounds the memory and the conversion to come.
	pointCost = 32
)

// list returns members and rays whose outputs span the hull, or false if the system is not one to list.
func (s *system) list(m *limit.Meter, budget int) (generators []exact.Vec, ok bool) {
	if len(s.Reals) == s.Dim || slices.ContainsFunc(s.others, isBeyondListing) {
		return nil, false
	}
	box := enumerate.Box(m, s.Cell)
	if box == nil {
		return nil, false
	}
	order, shown := s.shownFirst()
	volume, widest := 0.0, 0.0
	for _, column := range order {
		_, width := enumerate.Range(box, column)
		volume, widest = volume+math.Log2(max(width.Float(), 0)+1), max(widest, width.Float())
	}
	if widest > float64(budget) || volume > max(float64(narrowBits*len(order)), math.Log2(float64(budget))) {
		return nil, false
	}
	enumerate.New(m, s.Cell, box, order, s.checks()).Visit(shown, func(point exact.Vec) bool {
		found := []exact.Vec{slices.Clone(point)}
		if len(s.Reals) > 0 {
			found = s.slice(m, point)
		}
		m.Spend(pointCost * len(point) * len(found))
		generators = append(generators, found...)
		return len(found) > 0
	})
	if widest > 1 {
		generators = outerOnAxes(m, generators)
	}
	return generators, true
}

// isBeyondListing reports whether a conjunct cannot be evaluated once the integers are fixed.
func isBeyondListing(f *formula.Formula) bool {
	return !f.IsEvaluable() || slices.ContainsFunc(f.Free(), func(v *formula.Var) bool { return v.Real })
}

// shownFirst returns the integer columns, with those that an output shows first, and how many of them can matter.
func (s *system) shownFirst() (order []int, shown int) {
	var hidden []int
	showsReal := false
	for i, v := range s.vars {
		switch isShown := cell.Uses(s.outputs, i); {
		case v.Real:
			showsReal = showsReal || isShown
		case isShown:
			order = append(order, i)
		default:
			hidden = append(hidden, i)
		}
	}
	shown = len(order)
	if showsReal {
		shown += len(hidden)
	}
	return append(order, hidden...), shown
}

// checks returns the conjuncts that are no rows.
func (s *system) checks() (checks []enumerate.Check) {
	column := func(v *formula.Var) int {
		i, _ := slices.BinarySearchFunc(s.vars, v, formula.ByID)
		return i
	}
	for _, f := range s.others {
		check := enumerate.Check{Cost: f.EvaluationCost(), Holds: func(point exact.Vec) bool {
			return f.Holds(func(v *formula.Var) exact.Rat { return point[column(v)].Rat() })
		}}
		f.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
			if v.Def == nil {
				check.Columns = append(check.Columns, column(v))
			}
		})
		checks = append(checks, check)
	}
	return checks
}

// slice returns the generators of the polyhedron that the integers of a point leave for the reals.
func (s *system) slice(m *limit.Meter, point exact.Vec) (generators []exact.Vec) {
	slice := &cell.Cell{Dim: len(s.Reals)}
	for row, rel := range s.Rows() {
		m.Spend(len(row) / 2)
		slice.Append(cell.Select(row, s.Reals).Linear().With(row.Dot(point)), rel)
	}
	for _, g := range slice.Closure(m).Generators() {
		whole := point.Scale(g.Last())
		for k, i := range s.Reals {
			whole[i] = g[k]
		}
		generators = append(generators, whole)
	}
	return generators
}

// outerOnAxes drops the generators that lie between two others on a parallel to an axis.
func outerOnAxes(m *limit.Meter, generators []exact.Vec) []exact.Vec {
	for axis := 0; len(generators) > 0 && axis < len(generators[0])-1; axis++ {
		m.Spend(len(generators) * len(generators[0]))
		lines := map[string]int{}
		var ends [][2]exact.Vec
		for _, g := range generators {
			key := g[:axis].Key() + g[axis+1:].Key()
			i, seen := lines[key]
			switch {
			case !seen:
				lines[key] = len(ends)
				ends = append(ends, [2]exact.Vec{g, g})
			case g[axis].Cmp(ends[i][0][axis]) < 0:
				ends[i][0] = g
			case g[axis].Cmp(ends[i][1][axis]) > 0:
				ends[i][1] = g
			}
		}
		generators = generators[:0]
		for _, pair := range ends {
			generators = append(generators, pair[0])
			if pair[0][axis].Cmp(pair[1][axis]) != 0 {
				generators = append(generators, pair[1])
			}
		}
	}
	return generators
}
