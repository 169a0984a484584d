// Package direct finds a hull without an oracle, where the set allows it, and the members of a small box.
//
// The query loop suits few variables and large numbers. In many variables its points
// come in a bad order, and each facet costs an integer program. But there the set is
// often the polyhedron of its own constraints, or has few enough members to list.
// Neither can be told beforehand, so each way is tried for a bounded number of steps.
package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Ways is a set of ways to a hull. The hull is the same with any of them off.
type Ways uint8

// The ways.
const (
	Relaxation Ways = 1 << iota // convert the constraints, and see that the vertices are members
	Listing                     // list the members
	Corner                      // where the relaxation is a simplicial cone, list the members near its apex
	Strips                      // cut a polygon of many sides at its vertices
	AllWays    = Strips<<1 - 1
)

const (
	// The steps for one way double with each dimension of the hull, as the cost of the
	// query loop tends to, up to the last of these.
	leastSteps, mostSteps = 1 << 12, 1 << 26
	// listFrom is the dimension below which the query loop is faster than any listing.
	listFrom = 4
)

// Budget returns the steps that a way to a hull of that dimension is worth.
func Budget(dim int) int {
	const longestShift = 30 // that cannot overflow
	return min(leastSteps<<min(dim, longestShift), mostSteps)
}

// conversionCost is the least that the conversion of so many listed points tends to
// cost, and so what the relaxation may cost that would save it.
func conversionCost(points int) int { return points * (1024 + 64*points) }

// Find returns the hull of a reduced problem, or nil if no way leads to it. The formula
// must have only linear atoms and existential quantifiers. Cells of a few rows may be left to generatorsOf.
func Find(m *limit.Meter, p simplify.Problem, ways Ways, generatorsOf func(*cell.Cell) []exact.Vec) Shape {
	s := newSystem(m, p.Vars(), p.Formula)
	s.outputs = p.Map(s.vars)
	isVar := func(v *formula.Var, t formula.Term) bool { return t.AsVar() == v }
	s.isProjected = !slices.EqualFunc(s.vars, p.Outputs, isVar)
	if ways&Strips != 0 && s.isPolygon() {
		return s.spanned(m, polygonGenerators(m, s.Cell, generatorsOf))
	}
	if ways&Relaxation != 0 && s.isOwnHull() && !s.isProjected {
		return constrained{s.Cell}
	}
	var shape Shape
	budget := Budget(len(p.Outputs))
	if ways&Listing != 0 && len(p.Outputs) >= listFrom {
		m.Try(budget, func(m *limit.Meter) {
			if points, ok := s.list(m, budget); ok {
				shape = s.spanned(m, points)
				budget = min(budget, conversionCost(len(points)))
			}
		})
	}
	if ways&Relaxation != 0 && len(s.others) == 0 && (shape == nil || !s.isProjected && !s.showsFraction(m)) {
		m.Try(budget, func(m *limit.Meter) {
			if relaxed := s.relax(m, ways); relaxed != nil {
				shape = relaxed
			}
		})
	}
	return shape
}

// A system is a conjunction, with its convex atoms as a cell.
type system struct {
	*cell.Cell
	vars        []*formula.Var
	others      []*formula.Formula // the conjuncts that are no rows
	outputs     polyhedron.Map
	isProjected bool // the outputs are not just the variables
}

func newSystem(m *limit.Meter, vars []*formula.Var, conjunction *formula.Formula) *system {
	s := new(system)
	var convex []*formula.Formula
	isDefined := func(m formula.Monomial) bool { return m.Var.Def != nil }
	for _, f := range conjunction.Operands(formula.And) {
		if f.Kind == formula.Compare && f.Rel != formula.NotEqual && !slices.ContainsFunc(f.Monomials(), isDefined) {
			convex = append(convex, f)
		} else {
			s.others = append(s.others, f)
		}
	}
	s.Cell, s.vars = formula.CellOf(m, vars, convex)
	return s
}

func (s *system) relaxation(m *limit.Meter) *tableau.Relaxation {
	return tableau.NewRelaxation(m, s.Dim, s.Equalities, s.Closed())
}

// isOwnHull reports whether the relaxation is the hull whatever its vertices: if no
// variable is an integer, or if it is a cone, in which every rational ray has a member.
func (s *system) isOwnHull() bool {
	isCone := len(s.Strict) == 0 && !cell.Uses(s.Equalities, s.Dim) && !cell.Uses(s.Inequalities, s.Dim)
	return len(s.others) == 0 && (isCone || len(s.Reals) == s.Dim)
}

// showsFraction reports whether one of a few linear programs ends at a fractional vertex.
// That costs far less than learning the same from all the vertices.
func (s *system) showsFraction(m *limit.Meter) bool {
	program := s.relaxation(m)
	up, uneven := make(exact.Vec, s.Dim), make(exact.Vec, s.Dim)
	for i := range s.Dim {
		up[i], uneven[i] = exact.NewInt(1), exact.NewInt(1+i%3)
	}
	isFractional := func(c exact.Vec) bool { return s.isFractional(program.Furthest(c)) }
	return !program.IsEmpty() && slices.ContainsFunc([]exact.Vec{up, up.Neg(), uneven, uneven.Neg()}, isFractional)
}

// relax returns the hull if the relaxation leads to it, and otherwise nil. It is the hull
// if each minimal face has a member, as the rays of both are the same (Meyer 1974).
func (s *system) relax(m *limit.Meter, ways Ways) Shape {
	p := s.Closure(m)
	isHull := s.isOwnHull() || p.IsEmpty() || len(s.Strict) == 0 && !slices.ContainsFunc(p.Vertices, s.isFractional)
	switch {
	case isHull && !s.isProjected:
		return Known(p)
	case isHull:
		return s.spanned(m, p.Generators())
	case ways&Corner != 0 && p.Dim >= listFrom && isCorner(p) && len(s.Reals) == 0:
		return s.spanned(m, cornerGenerators(m, p))
	}
	return nil
}

// spanned returns the hull of the outputs at some generators.
func (s *system) spanned(m *limit.Meter, generators []exact.Vec) Shape {
	return Spanned(len(s.outputs)-1, s.outputs.ApplyAll(m, generators))
}

func (s *system) isFractional(point exact.Vec) bool { return IsFractional(s.vars, point) }

// IsFractional reports whether a generator is a point that gives an integer variable a fraction.
func IsFractional(vars []*formula.Var, generator exact.Vec) bool {
	w := generator.Last()
	if w.IsOne() || w.IsZero() {
		return false
	}
	for i, v := range vars {
		if !v.Real && !generator[i].Mod(w).IsZero() {
			return true
		}
	}
	return false
}
