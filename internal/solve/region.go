package solve

import (
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A region is a set, as its oracle.
type region interface {
	query.Oracle
	// Attain returns a member at which c·x is greatest, as a generator, or nil if
	// there is none. c·x must be bounded above.
	Attain(m *limit.Meter, c exact.Vec) exact.Vec
}

// generators is a list of points and rays. As a region, its points are members.
type generators []exact.Vec

func (list generators) Furthest(m *limit.Meter, c exact.Vec, _ *exact.Rat) (best exact.Vec) {
	m.Spend(limit.ScanCost(len(list) * len(c)))
	var most exact.Int
	for _, g := range list {
		switch height := c.Dot(g); {
		case !polyhedron.IsPoint(g):
			if height.Sign() > 0 {
				return g
			}
		case best == nil || height.Mul(best.Last()).Cmp(most.Mul(g.Last())) > 0:
			best, most = g, height
		}
	}
	return best
}

func (list generators) Attain(m *limit.Meter, c exact.Vec) exact.Vec { return list.Furthest(m, c, nil) }

// An image is a region under an affine map. Its hull and its members may come
// from different engines.
type image struct {
	hull    query.Oracle
	members region
	by      polyhedron.Map
}

func (x image) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) exact.Vec {
	direction, cutoff := x.by.Question(c, cutoff)
	return x.by.Apply(x.hull.Furthest(m, direction, cutoff))
}

func (x image) Attain(m *limit.Meter, c exact.Vec) exact.Vec {
	direction, _ := x.by.Question(c, nil)
	return x.by.Apply(x.members.Attain(m, direction))
}

// A sweptImage is the image of one automaton, which answers in stages.
type sweptImage struct {
	image
	oracle *sweep.Oracle
}

func (x sweptImage) Stages() []int { return x.oracle.Stages() }

func (x sweptImage) Ask(m *limit.Meter, stage int, constraints []exact.Vec) ([]exact.Vec, []bool) {
	beyond, isOpen := x.oracle.Ask(m, stage, lists.Map(constraints, func(row exact.Vec) exact.Vec {
		direction, bound := x.by.Question(row.Linear(), new(row.Last().Neg().Rat()))
		return polyhedron.AtMost(direction, *bound)
	}))
	return lists.Map(beyond, x.by.Apply), isOpen
}

// A union is the union of regions.
type union []region

func (u union) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) (best exact.Vec) {
	for _, x := range u {
		g := x.Furthest(m, c, cutoff)
		if g == nil {
			continue
		}
		if !polyhedron.IsPoint(g) || c.IsZero() {
			return g
		}
		if height := polyhedron.Height(c, g); cutoff == nil || height.Cmp(*cutoff) > 0 {
			best, cutoff = g, &height
		}
	}
	return best
}

func (u union) Attain(m *limit.Meter, c exact.Vec) exact.Vec {
	var top exact.Rat
	if len(u) > 1 && !c.IsZero() {
		best := u.Furthest(m, c, nil)
		if best == nil {
			return nil
		}
		top = polyhedron.Height(c, best)
	}
	for _, x := range u {
		if g := x.Attain(m, c); g != nil && (len(u) == 1 || polyhedron.Height(c, g).Cmp(top) == 0) {
			return g
		}
	}
	return nil
}
