package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Shape is a hull of which one description may be missing. The conversion waits for
// a method that needs it, which may take long, but always ends with the answer.
type Shape interface {
	// Generators returns some points and rays that span it.
	Generators(m *limit.Meter) []exact.Vec
	// System returns its constraints.
	System(m *limit.Meter) *polyhedron.System
	// Frame returns its minimal generators.
	Frame(m *limit.Meter) *polyhedron.Frame
	// Polyhedron returns both descriptions.
	Polyhedron(m *limit.Meter) *polyhedron.Polyhedron
}

// Known returns the shape of a polyhedron.
func Known(p *polyhedron.Polyhedron) Shape { return known{p} }

type known struct{ p *polyhedron.Polyhedron }

func (x known) Generators(*limit.Meter) []exact.Vec            { return x.p.Generators() }
func (x known) Frame(*limit.Meter) *polyhedron.Frame           { return &x.p.Frame }
func (x known) System(*limit.Meter) *polyhedron.System         { return &x.p.System }
func (x known) Polyhedron(*limit.Meter) *polyhedron.Polyhedron { return x.p }

// Spanned returns the hull of points and rays, which it keeps.
func Spanned(dim int, generators []exact.Vec) Shape { return spanned{dim, generators} }

type spanned struct {
	dim        int
	generators []exact.Vec
}

func (x spanned) Generators(*limit.Meter) []exact.Vec      { return x.generators }
func (x spanned) System(m *limit.Meter) *polyhedron.System { return &x.Polyhedron(m).System }

// Polyhedron races two orders for very many points in many variables, unless all are 0 or 1.
func (x spanned) Polyhedron(m *limit.Meter) *polyhedron.Polyhedron {
	const manyPoints, manyVariables = 1 << 10, 12
	isRay := func(g exact.Vec) bool { return !polyhedron.IsPoint(g) }
	isSmall := len(x.generators) < manyPoints || x.dim < manyVariables
	if isSmall || areCorners(x.generators) || slices.ContainsFunc(x.generators, isRay) {
		return polyhedron.FromGenerators(m, x.dim, x.generators)
	}
	var forwards, backwards *polyhedron.Polyhedron
	if plan.Convert.Race(m, plan.Offers{
		plan.Forwards: func(t *task.Task) bool {
			forwards = polyhedron.FromGenerators(t.Meter(), x.dim, x.generators)
			return true
		},
		plan.Backwards: func(t *task.Task) bool {
			backwards = polyhedron.FromPointsBackwards(t.Meter(), x.dim, x.generators)
			return true
		},
	}) == plan.Backwards {
		return backwards
	}
	return forwards
}

// Frame converts if that costs no more than a linear program for each generator would.
func (x spanned) Frame(m *limit.Meter) (frame *polyhedron.Frame) {
	if areCorners(x.generators) {
		points := slices.SortedFunc(slices.Values(x.generators), exact.Vec.Cmp)
		return polyhedron.NewFrame(nil, slices.CompactFunc(points, func(p, q exact.Vec) bool { return p.Cmp(q) == 0 }))
	}
	n := len(x.generators)
	if m.Try(leastSteps+n*n*x.dim, func(m *limit.Meter) { frame = &x.Polyhedron(m).Frame }) {
		return frame
	}
	return Extreme(m, x.dim, x.generators)
}

// areCorners reports whether some generators are vectors of 0 and 1, and so all vertices.
func areCorners(generators []exact.Vec) bool {
	isOther := func(x exact.Int) bool { return !x.IsZero() && !x.IsOne() }
	isInner := func(g exact.Vec) bool { return !g.Last().IsOne() || slices.ContainsFunc(g, isOther) }
	return !slices.ContainsFunc(generators, isInner)
}

// constrained is the closure of the real solutions of a cell's rows.
type constrained struct{ *cell.Cell }

func (x constrained) Generators(m *limit.Meter) []exact.Vec            { return x.Closure(m).Generators() }
func (x constrained) Frame(m *limit.Meter) *polyhedron.Frame           { return &x.Closure(m).Frame }
func (x constrained) Polyhedron(m *limit.Meter) *polyhedron.Polyhedron { return x.Closure(m) }

func (x constrained) System(m *limit.Meter) *polyhedron.System {
	s := Irredundant(m, x.Dim, x.Equalities, x.Closed())
	if x.Excludes(s) {
		return &polyhedron.Empty(s.Dim).System
	}
	return s
}

// Product returns the image under an injective map of the product of at least one shape.
func Product(f polyhedron.Map, factors []Shape) Shape { return product{f, factors} }

type product struct {
	f       polyhedron.Map
	factors []Shape
}

func (x product) Generators(m *limit.Meter) []exact.Vec { return x.Frame(m).Generators() }

func (x product) Frame(m *limit.Meter) *polyhedron.Frame {
	return polyhedron.ProductFrame(m, x.f, lists.Map(x.factors, func(s Shape) *polyhedron.Frame { return s.Frame(m) }))
}

func (x product) System(m *limit.Meter) *polyhedron.System {
	systems := make([]*polyhedron.System, len(x.factors))
	for i, factor := range x.factors {
		systems[i] = factor.System(m)
	}
	return polyhedron.ProductSystem(m, x.f, systems)
}

func (x product) Polyhedron(m *limit.Meter) *polyhedron.Polyhedron {
	polyhedra := make([]*polyhedron.Polyhedron, len(x.factors))
	for i, factor := range x.factors {
		polyhedra[i] = factor.Polyhedron(m)
	}
	return polyhedron.Product(m, x.f, polyhedra)
}

// IsPlainlyEmpty reports whether a shape is known to be empty without any more work.
func IsPlainlyEmpty(shape Shape) bool {
	switch x := shape.(type) {
	case known:
		return x.p.IsEmpty()
	case spanned:
		return len(x.generators) == 0
	}
	return false
}
