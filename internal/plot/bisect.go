package plot

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A bisection finds the cells that a set meets without its automaton.
type bisection struct {
	meter  *limit.Meter
	set    *solve.Set
	sides  []exact.Vec // of the hull
	grid   *grid
	finder *solve.Finder
	cost   int // of evaluating the formula, or 0 if it cannot be
	random *rand.Rand
}

// bisect marks the cells that hold a member. It halves the window until a block is
// wholly in the set, misses it, or is one cell. The solver is asked only what the
// hull, the block's corners and a member found earlier leave open.
func bisect(m *limit.Meter, set *solve.Set, hull *polyhedron.Polyhedron, g *grid) error {
	b := &bisection{meter: m, set: set, sides: hull.Constraints(), grid: g, finder: set.Finder(m)}
	b.random = rand.New(rand.NewPCG(1, 0))
	if set.Formula.IsEvaluable() {
		b.cost = set.Formula.EvaluationCost()
	}
	return b.visit(g.all(), nil)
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
	s.meter.Spend(limit.RationalCost * len(s.sides))
	return slices.ContainsFunc(s.sides, func(side exact.Vec) bool {
		return !slices.ContainsFunc(points, func(p []exact.Rat) bool { return side.At(p).Add(side.Last().Rat()).Sign() <= 0 })
	})
}

// surely reports true only if the formula holds on the whole convex hull of the
// points. A convex atom does if it holds at each.
func (s *bisection) surely(points [][]exact.Rat) bool {
	known := map[*formula.Formula]bool{}
	var holds func(f *formula.Formula) bool
	holds = func(f *formula.Formula) bool {
		answer, ok := known[f]
		if ok {
			return answer
		}
		s.meter.Spend(limit.AtomCost)
		switch {
		case f.Kind == formula.And:
			answer = !slices.ContainsFunc(f.Args, func(g *formula.Formula) bool { return !holds(g) })
		case f.Kind == formula.Or:
			answer = slices.ContainsFunc(f.Args, holds)
		case isConvex(f):
			answer = !slices.ContainsFunc(points, func(p []exact.Rat) bool { return !f.Holds(s.values(p)) })
		default:
			answer = f.IsTrue()
		}
		known[f] = answer
		return answer
	}
	return holds(s.set.Formula)
}

func isConvex(f *formula.Formula) bool {
	return f.Kind == formula.Compare && f.Rel != formula.NotEqual && !hasDefined(f)
}

func hasDefined(atom *formula.Formula) bool {
	return slices.ContainsFunc(atom.Form.Monomials, func(m formula.Monomial) bool { return m.Var.Def != nil })
}

// find returns a member in a box, or nil.
func (s *bisection) find(area box) ([]exact.Rat, error) {
	for i, corners := 0, area.corners(); s.cost > 0 && i < len(corners)+samples; i++ {
		point := corners[i%len(corners)]
		if i >= len(corners) {
			point = s.sample(area)
		}
		s.meter.Spend(s.cost)
		if area.contains(point) && s.set.Formula.Holds(s.values(point)) {
			return point, nil
		}
	}
	return s.finder.Find(area.condition)
}

// samples is how many points of a box are tried, besides its corners, before the solver is asked.
const samples = 24

// sample returns a random point of a box. It is whole where the grid is.
func (s *bisection) sample(area box) (point []exact.Rat) {
	const parts = 1<<31 - 1
	for i, r := range area {
		x := r.High.Sub(r.Low).Scale(exact.NewInt(s.random.IntN(parts)), exact.NewInt(parts)).Add(r.Low)
		if wholeAxes(s.set)[i] {
			x = x.Ceil().Rat()
		}
		point = append(point, x)
	}
	return point
}

func (s *bisection) values(point []exact.Rat) func(*formula.Var) exact.Rat {
	return func(v *formula.Var) exact.Rat { return point[slices.Index(s.set.Vars, v)] }
}

// condition is the formula.Condition of a box.
func (b box) condition(z *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
	var bounds []*formula.Formula
	for i, v := range vars {
		t := v.Term()
		bounds = append(bounds, z.Bound(t, formula.GreaterEq, b[i].Low), z.Bound(t, formula.LessEq, b[i].High))
	}
	return z.And(bounds...), nil
}
