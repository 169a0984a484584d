package solve

import (
	"github.com/autohull/autohull/internal/formula"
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

func (a *attempt) member() ([]exact.Rat, error) {
	return a.memberOf(a.region(), len(a.problem.Outputs)), nil
}

func (a *attempt) memberOf(r region, dim int) []exact.Rat {
	if g := r.Attain(a.Meter, make(exact.Vec, dim)); g != nil {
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
