package solve

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Member returns a member, or nil if the set is empty. It has been checked against the set.
func (x *Set) Member(m *limit.Meter) ([]exact.Rat, error) {
	return x.member.get(func() ([]exact.Rat, error) {
		member, err := ask(m, x, engine.member)
		if err != nil {
			return nil, err
		}
		return member, x.confirm(m, member)
	})
}

func (a *attempt) member() ([]exact.Rat, error) { return a.memberOf(a.region()), nil }

func (a *attempt) memberOf(r region) []exact.Rat {
	if g := r.Attain(a.Meter, make(exact.Vec, len(a.problem.Outputs))); g != nil {
		return g.Coordinates()
	}
	return nil
}

// MemberWhere returns a member that satisfies a condition, or nil.
func (x *Set) MemberWhere(m *limit.Meter, condition formula.Condition) ([]exact.Rat, error) {
	part, err := x.Where(m, condition)
	if err != nil {
		return nil, err
	}
	return part.Member(m)
}

// A Counterexample is a vector, with the names of the set that it is a member of.
type Counterexample struct {
	Names  []string
	Values []exact.Rat
}

// Excess returns a member of x that is not in y, or nil.
func (x *Set) Excess(m *limit.Meter, y *Set) (*Counterexample, error) {
	difference, err := x.Combine(m, Difference, y)
	if err != nil {
		return nil, err
	}
	member, err := difference.Member(m)
	if member == nil || err != nil {
		return nil, err
	}
	return &Counterexample{difference.Names, member}, nil
}

// Distinguish returns a vector that is in just one of two sets, or nil.
func (x *Set) Distinguish(m *limit.Meter, y *Set) (*Counterexample, error) {
	x, y, err := Match(m, x, y)
	if err != nil {
		return nil, err
	}
	if member, err := x.Excess(m, y); member != nil || err != nil {
		return member, err
	}
	return y.Excess(m, x)
}

// Affine returns the affine hull, with the congruences of the integer variables.
func (x *Set) Affine(m *limit.Meter) (*affine.Hull, error) {
	return x.affine.get(func() (*affine.Hull, error) { return ask(m, x, engine.affine) })
}

// IsWhole reports whether a variable takes only whole values, by its sort or by its automaton.
func (x *Set) IsWhole(i int) bool { return !x.Vars[i].Real || x.Sorts[i] != automaton.Real }

func (a *attempt) affine() (*affine.Hull, error) {
	whole := make([]bool, len(a.set.Vars))
	for i := range whole {
		whole[i] = a.set.IsWhole(i)
	}
	span := affine.NewSpan(whole)
	if a.searches() {
		a.sample(span)
	} else {
		a.propagate(span)
	}
	return span.Hull(a.Meter), nil
}

// sample adds members from outside the span until there are none. Each raises
// its dimension or divides the determinant of its lattice.
func (a *attempt) sample(span *affine.Span) {
	outputs := a.problem.Outputs
	for member := a.memberOf(a.region()); member != nil; {
		span.AddMember(member)
		outside := a.Not(a.And(span.Hull(a.Meter).Atoms(a.Builder, outputs)...))
		member = a.memberOf(a.union(a.cut(simplify.Problem{Formula: a.And(a.problem.Formula, outside), Outputs: outputs})))
	}
}

func (a *attempt) propagate(span *affine.Span) {
	for _, parts := range a.pieces() {
		var origin exact.Vec
		for _, g := range a.compile(parts) {
			var point []exact.Rat
			if g.Dim > 0 {
				point = affine.Propagate(a.Meter, g.Graph, func(d []exact.Rat) { span.AddDifference(g.by.Shift(d)) })
			}
			origin = polyhedron.Add(origin, g.by.Apply(exact.Homogeneous(point)))
		}
		if origin != nil {
			span.AddMember(origin.Coordinates())
		}
	}
}
