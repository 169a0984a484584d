package request

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A role says what each variable of a space is to a function.
type role struct {
	*Subject
	by, outputs []int // the places of its parameters, and of a member's coordinates
	space       *formula.Space
}

func (r role) isParametric() bool { return len(r.by) > 0 }

// roles returns that of each space.
func (q Parametric) roles(m *limit.Meter, u Union) ([]role, error) {
	var free []int
	if q.By == nil {
		var err error
		if free, err = q.freeParameters(m, u); err != nil {
			return nil, err
		}
	}
	return inEach(m, u, func(m *limit.Meter, x *Subject) (_ role, err error) {
		isBool := func(name string) bool { return slices.Contains(x.bools, name) }
		isByBool := q.By != nil && slices.ContainsFunc(q.By(x.AllNames()), isBool)
		if q.Kind == quasi.Count || isByBool && (!q.isBound() || q.Bound.Text != nil) {
			x = x.Whole(m)
		}
		given := x.SomeSpace()
		r := role{Subject: x, by: slices.Clone(free), space: &formula.Space{Parameters: len(free)}}
		first := given.Parameters // of a member's coordinates, by default
		switch {
		case q.By != nil:
			if r.by, err = x.places(q.By(x.Named())); err != nil {
				return r, fmt.Errorf("--by: %w", err)
			}
			r.space.Parameters, first = len(r.by), 0
		case !q.isBound() && given.Domain != nil:
			r.space.Domain = given.Domain
			for range given.Domain.Len {
				r.by, first = append(r.by, first), first+1
			}
		}
		if q.Kind.IsMember() {
			r.outputs = lists.Filter(lists.Indices(len(x.Names))[first:], func(i int) bool { return !slices.Contains(r.by, i) })
			r.nameOutputs(given)
		}
		if q.isBound() {
			r.space.Range = &formula.Tuple{Len: 1}
		}
		if r.space.Range != nil && r.space.Range != given.Range && len(u) > 1 && given.Range != nil {
			r.space.Range = &formula.Tuple{Name: given.Range.Name, Len: r.space.Range.Len}
		}
		return r, nil
	})
}

// nameOutputs gives a member the tuples that the set has for just its coordinates, or else one with no name.
func (r role) nameOutputs(given *formula.Space) {
	start := len(r.Names) - len(r.outputs)
	isTail := slices.Equal(r.outputs, lists.Indices(len(r.Names))[start:])
	switch r.space.Range = (&formula.Tuple{Len: len(r.outputs)}); {
	case isTail && start == given.Parameters:
		r.space.Domain, r.space.Range = given.Domain, given.Range
	case isTail && start == given.Parameters+given.Domain.Size():
		r.space.Range = given.Range
	}
}

// places returns those of some variables.
func (x *Subject) places(names []string) (places []int, err error) {
	for _, name := range names {
		i, err := x.Place(name)
		if err != nil {
			return nil, err
		}
		places = append(places, i)
	}
	return places, solve.Distinct(names)
}

// freeParameters returns the places of the parameters that are not fixed to one value, or else of them all.
func (q Parametric) freeParameters(m *limit.Meter, u Union) ([]int, error) {
	all := lists.Indices(u[0].SomeSpace().Parameters)
	if q.KeepsFixed || all == nil {
		return all, nil
	}
	isFree := make([]bool, len(all))
	var first []exact.Rat
	for _, x := range u {
		for { // each member that differs from the first in one more parameter
			member, err := x.MemberWhere(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
				changes := []*formula.Formula{b.Bool(first == nil)}
				for i := 0; first != nil && i < len(all); i++ {
					changes = append(changes, b.And(b.Bool(!isFree[i]), b.Bound(vars[i].Term(), formula.NotEqual, first[i])))
				}
				return b.Or(changes...), nil
			})
			if err != nil {
				return nil, err
			}
			if member == nil {
				break
			}
			if first == nil {
				first = member
			}
			for i := range all {
				isFree[i] = isFree[i] || member[i].Cmp(first[i]) != 0
			}
		}
	}
	return lists.Filter(all, func(i int) bool { return isFree[i] || first == nil && !q.needsMember }), nil
}
