package solve

import (
	"fmt"
	"slices"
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

	// In number systems, and for a limit, a family stands for a direction, and leads to a value that has no witness.
	Family  *Family
	Columns []int // there, the coordinates that a witness or a family has

	undefined bool // the denominator is not positive on the whole set
}

// Names returns, of the names of a set, those that the points of its bound have.
func (b *Bound) Names(all []string) []string {
	if b.Columns == nil {
		return all
	}
	return pick(all, b.Columns)
}

// Optimize is Bound for a rational objective on a set in a base, and no limit.
func (x *Set) Optimize(m *limit.Meter, objective formula.Objective, maximize bool) (*Bound, error) {
	return x.optimize(m, objective, maximize, new(*optimizer))
}

// optimize notes the optimizer of search for a linear objective, once it has begun.
func (x *Set) optimize(
	m *limit.Meter, objective formula.Objective, maximize bool, searching **optimizer,
) (*Bound, error) {
	graph, num, den, err := x.Rows(m, objective)
	if err != nil {
		return nil, err
	}
	if !maximize {
		num = num.Neg()
	}
	bound, _ := ask(m, graph, func(e engine) (*Bound, error) {
		a := e.(*attempt) // as the set is in a base
		o := optimizer{meter: a.Meter, region: a.region(), own: len(x.Vars), num: num, den: den}
		if den.Linear().IsZero() && den.Last().Sign() > 0 {
			if a.searches() {
				*searching = &o
			}
			return o.linear(), nil
		}
		return o.ratio(), nil
	})
	if bound.undefined {
		return nil, x.denominatorError(m, objective)
	}
	if !maximize {
		bound.Value = bound.Value.Neg()
	}
	return bound, x.confirm(m, bound.Witness)
}

// Rows returns a ratio as two homogeneous rows over a set. That is x if the terms are linear in its variables, so
// its oracles serve. Otherwise it has two more coordinates, which are the terms.
func (x *Set) Rows(m *limit.Meter, objective formula.Objective) (graph *Set, num, den exact.Vec, err error) {
	var terms [2]formula.Term
	read := func(b *formula.Builder, vars []*formula.Var) (err error) {
		terms[0], terms[1], err = objective(b, vars)
		return err
	}
	b, graph := formula.NewBuilder(m), x
	vars := make([]*formula.Var, len(x.Vars))
	for i, v := range x.Vars {
		vars[i] = b.NewVar(v.Real)
	}
	if err := read(b, vars); err != nil {
		return nil, nil, nil, err
	}
	isDefined := func(m formula.Monomial) bool { return m.Var.Def != nil }
	if slices.ContainsFunc(slices.Concat(terms[0].Monomials, terms[1].Monomials), isDefined) {
		graph, err = x.derive(m, asItIs(x), func(b *formula.Builder, z *formula.Set) error {
			err := read(b, z.Vars)
			for i, t := range terms {
				if !t.IsConstant() {
					terms[i] = addCoordinate(b, z, t)
				}
			}
			vars = z.Vars
			return err
		})
	}
	num, den = rows(terms[0], terms[1], vars)
	return graph, num, den, err
}

// addCoordinate gives z one more, with the value of a term, and returns it.
func addCoordinate(b *formula.Builder, z *formula.Set, t formula.Term) formula.Term {
	v, sort := b.NewVar(!t.IsInteger()), automaton.Integer
	if v.Real {
		sort = automaton.Real
	}
	z.Names = append(z.Names, "")
	z.Sorts = append(z.Sorts, sort)
	z.Vars = append(z.Vars, v)
	z.Formula = b.And(z.Formula, b.Compare(v.Term(), formula.Equal, t))
	return v.Term()
}

// rows returns two terms as homogeneous rows of integers that have the same ratio.
func rows(x, y formula.Term, vars []*formula.Var) (num, den exact.Vec) {
	var entries []exact.Rat
	for _, t := range []formula.Term{x, y} {
		for _, v := range vars {
			entries = append(entries, t.Coef(v))
		}
		entries = append(entries, t.Const)
	}
	both := exact.Integral(entries)
	return both[: len(vars)+1 : len(vars)+1], both[len(vars)+1:]
}

// denominatorError shows a member at which the denominator is not positive.
func (x *Set) denominatorError(m *limit.Meter, objective formula.Objective) error {
	bad, err := x.derive(m, asItIs(x), func(b *formula.Builder, z *formula.Set) error {
		_, den, err := objective(b, z.Vars)
		z.Formula = b.And(z.Formula, b.Sign(den, formula.LessEq))
		addCoordinate(b, z, den)
		return err
	})
	if err != nil {
		return err
	}
	member, err := bad.Member(m)
	if err != nil {
		return err
	}
	return notPositive(x.Names, member, member[len(x.Names)])
}

func notPositive(names []string, member []exact.Rat, denominator exact.Rat) error {
	var values []string
	for i, name := range names {
		values = append(values, name+" = "+member[i].String())
	}
	return fmt.Errorf("the denominator must be positive on the whole set, but it is %v at the member %s; "+
		"keep the members where it is positive with --where", denominator, strings.Join(values, ", "))
}

// An optimizer finds the supremum of the ratio of two homogeneous rows.
type optimizer struct {
	meter    *limit.Meter
	region   region
	own      int // the first so many coordinates are the set's
	num, den exact.Vec
}

func (o optimizer) linear() *Bound {
	c := o.num.Linear().Primitive()
	g := o.region.Furthest(o.meter, c, nil)
	switch {
	case g == nil:
		return &Bound{Status: Empty}
	case !polyhedron.IsPoint(g):
		return o.unbounded(g)
	}
	return o.settle(c, o.at(g))
}

// at returns the ratio at a point, or its limit along a ray.
func (o optimizer) at(g exact.Vec) exact.Rat { return o.num.Dot(g).Over(o.den.Dot(g)) }

func (o optimizer) unbounded(ray exact.Vec) *Bound {
	return &Bound{Status: Unbounded, Direction: ray[:o.own].Primitive().With(exact.Int{}).Coordinates()}
}

// settle decides whether the supremum is attained, which can only be at the members that are furthest in direction c.
func (o optimizer) settle(c exact.Vec, supremum exact.Rat) *Bound {
	value := algebraic.Exactly(algebraic.Rational(supremum))
	if member := o.region.Attain(o.meter, c); member != nil && o.at(member).Cmp(supremum) == 0 {
		return &Bound{Status: Attained, Value: value, Witness: member.Coordinates()[:o.own]}
	}
	return &Bound{Status: Approached, Value: value}
}

// ratio is Dinkelbach's method. If λ is the ratio at a generator, another has a
// greater one exactly if it lies beyond num - λ·den ≤ 0. There are finitely many.
func (o optimizer) ratio() *Bound {
	down := o.den.Linear().Neg()
	switch lowest := o.region.Furthest(o.meter, down, nil); {
	case lowest == nil:
		return &Bound{Status: Empty}
	case !polyhedron.IsPoint(lowest):
		return &Bound{undefined: true}
	case o.den.Dot(lowest).Sign() <= 0:
		if o.den.Dot(lowest).Sign() < 0 || o.region.Attain(o.meter, down) != nil {
			return &Bound{undefined: true}
		}
	}
	start := o.region.Attain(o.meter, make(exact.Vec, len(down)))
	for g := start; ; {
		value := o.at(g)
		row := exact.Combine(value.Den(), o.num, value.Num().Neg(), o.den)
		better := query.Beyond(o.meter, o.region, row)
		switch {
		case better == nil:
			return o.settle(row.Linear(), value)
		case o.den.Dot(better).Sign() > 0:
			g = better
		case !polyhedron.IsPoint(better):
			return o.unbounded(better)
		default:
			bound := o.unbounded(exact.Combine(start.Last(), better, better.Last().Neg(), start))
			bound.Pole = better.Coordinates()[:o.own]
			return bound
		}
	}
}
