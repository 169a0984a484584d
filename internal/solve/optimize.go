package solve

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Status says what kind of bound an objective has.
type Status = pisot.Status

// The kinds of bound that any set can have.
const (
	Attained   = pisot.Attained
	Approached = pisot.Approached
	Unbounded  = pisot.Unbounded
	Empty      = pisot.Empty
)

// A Bound is the supremum or the infimum of an objective.
type Bound struct {
	Status  Status
	Value   algebraic.Real // if the status has one
	Witness []exact.Rat    // if attained: a member with that value
	// Direction is set if unbounded. It is a ray of the hull along which the objective
	// is, or else leads from a point of the hull to Pole, where the denominator is 0.
	Direction, Pole []exact.Rat

	// In number systems, and for a limit, a family takes the place of a direction, and leads to a value that has no witness.
	Family  *Family
	Columns []int // there, the coordinates that a witness or a family has

	undefined bool // the denominator is not positive on the whole set; Witness may show it
}

// Names returns, of the names of a set, those that the points of its bound have.
func (b *Bound) Names(all []string) []string {
	if b.Columns == nil {
		return all
	}
	return pick(all, b.Columns)
}

// Optimize is Bound for a rational objective on a set in a base, and no limit.
func (s *Solver) Optimize(set *formula.Set, objective formula.Objective, maximize bool) (*Bound, error) {
	sign := exact.NewRat(1)
	if !maximize {
		sign = sign.Neg()
	}
	// The two terms become the last two coordinates.
	linear := false
	graph, err := s.derive(set, asItIs(set), func(b *formula.Builder, z *formula.Set) error {
		num, den, err := objective(b, z.Vars)
		linear = den.IsConstant() && den.Const.Sign() > 0
		if linear {
			num = num.Scale(exact.NewRat(1).Quo(den.Const))
		}
		for _, t := range []formula.Term{num.Scale(sign), den} {
			v := b.NewVar(!t.IsInteger())
			z.Names, z.Sorts, z.Vars = append(z.Names, ""), append(z.Sorts, automaton.Real), append(z.Vars, v)
			z.Formula = b.And(z.Formula, b.Compare(v.Term(), formula.Equal, t))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	n := len(set.Vars)
	isBare := func(b *Bound) bool { return b.Status == Approached || b.Status == Empty }
	bound, err := ask(s, graph, isBare, func(a *attempt) *Bound {
		o := optimizer{a.Meter, a.region(a.problem), n, exact.Unit(n+2, n), exact.Unit(n+2, n+1)}
		if linear {
			return o.linear()
		}
		return o.ratio()
	})
	if err != nil {
		return nil, err
	}
	if bound.undefined {
		return nil, s.denominatorError(graph, bound.Witness)
	}
	if !maximize {
		bound.Value = bound.Value.Neg()
	}
	if err := s.confirm(set, bound.Witness); err != nil {
		return nil, err
	}
	return bound, nil
}

// denominatorError shows a member at which the last coordinate is not positive.
func (s *Solver) denominatorError(graph *formula.Set, member []exact.Rat) error {
	n := len(graph.Vars) - 2
	if member == nil {
		bad, err := s.Where(graph, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.Sign(vars[n+1].Term(), formula.LessEq), nil
		})
		if err != nil {
			return err
		}
		member, err = s.Member(bad)
		if err != nil {
			return err
		}
	}
	return notPositive(graph.Names[:n], member, member[n+1])
}

func notPositive(names []string, member []exact.Rat, denominator exact.Rat) error {
	var values []string
	for i, name := range names {
		values = append(values, name+" = "+member[i].String())
	}
	return fmt.Errorf("the denominator must be positive on the whole set, but it is %v at the member %s; "+
		"keep the members where it is positive with --where", denominator, strings.Join(values, ", "))
}

type optimizer struct {
	meter    *limit.Meter
	region   region
	n        int       // the number of the set's own coordinates
	num, den exact.Vec // the directions of the other two
}

func (o optimizer) linear() *Bound {
	g := o.region.Furthest(o.meter, o.num, nil)
	switch {
	case g == nil:
		return &Bound{Status: Empty}
	case !polyhedron.IsPoint(g):
		return o.unbounded(g)
	}
	return o.settle(o.num, g, polyhedron.Height(o.num, g))
}

func (o optimizer) unbounded(ray exact.Vec) *Bound {
	return &Bound{Status: Unbounded, Direction: ray[:o.n].Primitive().With(exact.Int{}).Coordinates()}
}

// settle decides whether a value is attained, which it is exactly at the members
// as far in direction c as a generator that has that value.
func (o optimizer) settle(c, g exact.Vec, rat exact.Rat) *Bound {
	value := algebraic.Exactly(algebraic.Rational(rat))
	var height exact.Rat
	if polyhedron.IsPoint(g) {
		height = polyhedron.Height(c, g)
	}
	if member := o.region.Attain(o.meter, c); member != nil && polyhedron.Height(c, member).Cmp(height) == 0 {
		return &Bound{Status: Attained, Value: value, Witness: member.Coordinates()[:o.n]}
	}
	return &Bound{Status: Approached, Value: value}
}

// ratio is Dinkelbach's method. If λ is the ratio at a generator, another has a
// greater one exactly if it lies beyond num - λ·den ≤ 0. There are finitely many.
func (o optimizer) ratio() *Bound {
	switch lowest := o.region.Furthest(o.meter, o.den.Neg(), nil); {
	case lowest == nil:
		return &Bound{Status: Empty}
	case !polyhedron.IsPoint(lowest):
		return &Bound{undefined: true}
	case o.den.Dot(lowest).Sign() <= 0:
		if member := o.region.Attain(o.meter, o.den.Neg()); member != nil {
			return &Bound{undefined: true, Witness: member.Coordinates()}
		}
		if o.den.Dot(lowest).Sign() < 0 {
			return &Bound{undefined: true}
		}
	}
	start := o.region.Attain(o.meter, make(exact.Vec, o.n+2))
	for g := start; ; {
		value := o.num.Dot(g).Over(o.den.Dot(g))
		c := exact.Combine(value.Den(), o.num, value.Num().Neg(), o.den)
		better := query.Beyond(o.meter, o.region, c.With(exact.Int{}))
		switch {
		case better == nil:
			return o.settle(c, g, value)
		case o.den.Dot(better).Sign() > 0:
			g = better
		case !polyhedron.IsPoint(better):
			return o.unbounded(better)
		default:
			bound := o.unbounded(exact.Combine(start.Last(), better, better.Last().Neg(), start))
			bound.Pole = better.Coordinates()[:o.n]
			return bound
		}
	}
}
