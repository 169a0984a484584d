package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Enclosure is what is known of a bound when a limit has stopped the work. Each part may be nil.
type Enclosure struct {
	Stopped *limit.Error
	Member  []exact.Rat // the best that was found
	Value   *exact.Rat  // of that
	Bound   *exact.Rat  // that no member is beyond
}

// enclosingSteps is what the work after the limit may take.
const enclosingSteps = 1 << 23

// Enclose is Optimize, but for a linear objective it returns an enclosure at a limit, if search has found out anything.
func (x *Set) Enclose(m *limit.Meter, goal formula.Goal) (b *Bound, _ *Enclosure, err error) {
	var searching *optimizer
	stopped := m.Run(func() { b, err = x.optimize(m, goal.Objective, goal.Maximize, &searching) })
	if stopped == nil {
		return b, nil, err
	}
	z := &Enclosure{Stopped: stopped}
	if searching != nil {
		limit.None().Try(enclosingSteps, func(m *limit.Meter) { searching.enclose(m, x, z, goal.Maximize) })
	}
	if z.Member == nil && z.Bound == nil {
		m.Stop(stopped)
	}
	return nil, z, nil
}

func (o *optimizer) enclose(m *limit.Meter, x *Set, z *Enclosure, maximize bool) {
	c, num := o.num.Linear().Primitive(), o.num
	if !maximize {
		num = num.Neg()
	}
	member, top := soFar(m, o.region, c)
	if j := c.Leading(); top != nil && j >= 0 {
		z.Bound = new(top.Scale(num[j], c[j]).Add(num.Last().Rat()).Quo(o.den.Last().Rat()))
	}
	if member != nil && x.confirm(m, member.Coordinates()[:o.own]) == nil {
		z.Member, z.Value = member.Coordinates()[:o.own], new(num.Dot(member).Over(o.den.Dot(member)))
	}
}

// soFar is [search.Oracle.SoFar] for a region of search.
func soFar(m *limit.Meter, of region, c exact.Vec) (member exact.Vec, bound *exact.Rat) {
	switch of := of.(type) {
	case *search.Oracle:
		return of.SoFar(m, c)
	case generators:
		if g := of.Furthest(m, c, nil); g != nil && polyhedron.IsPoint(g) {
			return g, new(polyhedron.Height(c, g))
		}
	case sum:
		total, hasMember := make([]exact.Rat, len(c)), true
		bound = new(exact.Rat)
		for _, x := range of {
			g, top := soFar(m, x.region, x.own(m, c))
			if hasMember = hasMember && g != nil; hasMember {
				x.add(total, g)
			}
			bound = joined(bound, top, exact.Rat.Add)
		}
		if hasMember {
			member = exact.Homogeneous(total)
		}
	case union:
		var members generators
		for i, x := range of {
			g, top := soFar(m, x, c)
			if g != nil {
				members = append(members, g)
			}
			if i == 0 {
				bound = top
			}
			bound = joined(bound, top, greater)
		}
		member = members.Furthest(m, c, nil)
	}
	return member, bound
}

func joined(x, y *exact.Rat, join func(x, y exact.Rat) exact.Rat) *exact.Rat {
	if x == nil || y == nil {
		return nil
	}
	return new(join(*x, *y))
}

func greater(x, y exact.Rat) exact.Rat { return slices.MaxFunc([]exact.Rat{x, y}, exact.Rat.Cmp) }
