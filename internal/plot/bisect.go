package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/polyhedron"
	"github.com/autohull/autohull/internal/solve"
)

// A bisection finds the cells that a set meets without its automaton.
type bisection struct {
	solver *solve.Solver
	set    *formula.Set
	sides  []exact.Vec // of the hull
	grid   *grid
}

// bisect marks the cells that hold a member. It halves the window until a block is
// wholly in the set, misses it, or is one cell. The solver is asked only what the
// hull, the block's corners and a member found earlier leave open.
func bisect(s *solve.Solver, set *formula.Set, hull *polyhedron.Polyhedron, g *grid) error {
	return (&bisection{s, set, hull.Constraints(), g}).visit(g.all(), nil)
}

// visit marks the cells of a block. member is a member of the set, or nil.
func (s *bisection) visit(b block, member []exact.Rat) (err error) {
	area := s.grid.box(b)
	corners := area.corners()
	if s.separates(corners) {
		return nil
	}
	if s.surely(corners) {
		s.grid.mark(b)
		return nil
	}
	if member == nil || !area.contains(member) {
		member, err = s.find(area)
		if member == nil {
			return err
		}
	}
	i := 0
	for j := range area {
		if b.high[j]-b.low[j] > b.high[i]-b.low[i] {
			i = j
		}
	}
	if b.high[i]-b.low[i] == 1 {
		s.grid.mark(b)
		return nil
	}
	first, second := b, b
	first.high[i] = (b.low[i] + b.high[i]) / 2
	second.low[i] = first.high[i]
	if err := s.visit(first, member); err != nil {
		return err
	}
	return s.visit(second, member)
}

// separates reports whether all the points are beyond one side of the hull.
func (s *bisection) separates(points [][]exact.Rat) bool {
	s.solver.Meter.Spend(limit.RationalCost * len(s.sides))
	return slices.ContainsFunc(s.sides, func(side exact.Vec) bool {
		return !slices.ContainsFunc(points, func(p []exact.Rat) bool { return side.At(p).Add(side.Last().Rat()).Sign() <= 0 })
	})
}

// surely reports true only if the formula holds on the whole convex hull of the
// points. A convex atom does if it holds at each, and any atom does on one point.
func (s *bisection) surely(points [][]exact.Rat) bool {
	known := map[*formula.Formula]bool{}
	var holds func(f *formula.Formula) bool
	holds = func(f *formula.Formula) bool {
		answer, ok := known[f]
		if ok {
			return answer
		}
		s.solver.Meter.Spend(limit.AtomCost)
		switch {
		case f.Kind == formula.And:
			answer = !slices.ContainsFunc(f.Args, func(g *formula.Formula) bool { return !holds(g) })
		case f.Kind == formula.Or:
			answer = slices.ContainsFunc(f.Args, holds)
		case isConvex(f) || len(points) == 1 && f.IsLinear() && !slices.ContainsFunc(f.Free(), isIntricate):
			answer = !slices.ContainsFunc(points, func(p []exact.Rat) bool {
				return !f.Holds(func(v *formula.Var) exact.Rat { return p[slices.Index(s.set.Vars, v)] })
			})
		default:
			answer = f.IsTrue()
		}
		known[f] = answer
		return answer
	}
	return holds(s.set.Formula)
}

func isConvex(f *formula.Formula) bool {
	return f.Kind == formula.Compare && f.Rel != formula.NotEqual && !slices.ContainsFunc(f.Free(), isDefined)
}

func isDefined(v *formula.Var) bool { return v.Def != nil }

// isIntricate reports whether v is defined, and by more than the floor of a plain term.
func isIntricate(v *formula.Var) bool {
	return isDefined(v) && (v.Def.If != nil ||
		slices.ContainsFunc(v.Def.Then.Monomials, func(m formula.Monomial) bool { return isDefined(m.Var) }))
}

// find returns a member in a box, or nil.
func (s *bisection) find(area box) ([]exact.Rat, error) {
	for _, corner := range area.corners() {
		if s.surely([][]exact.Rat{corner}) {
			return corner, nil
		}
	}
	part, err := within(s.solver, s.set, area)
	if err != nil {
		return nil, err
	}
	return s.solver.Member(part)
}

// within returns the members of a set in a box.
func within(s *solve.Solver, set *formula.Set, area box) (*formula.Set, error) {
	return s.Where(set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		var bounds []*formula.Formula
		for i, v := range vars {
			bounds = append(bounds,
				b.Compare(v.Term(), formula.GreaterEq, formula.Constant(area[i].Low)),
				b.Compare(v.Term(), formula.LessEq, formula.Constant(area[i].High)))
		}
		return b.And(bounds...), nil
	})
}
