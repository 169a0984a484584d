// Package spaces has isl's algebra of sets and maps. Parameters match by name, and one that a set lacks is free.
// Tuples match by their names and lengths, and their variables by position.
//
// An operation only writes a larger formula, in a builder of its own.
package spaces

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Union is one or more sets in different spaces, with the same parameters. They are all maps, or none is.
// A set that has no space counts as one tuple with no name.
type Union []*formula.Set

// IsMap reports whether the sets are maps.
func (u Union) IsMap() bool { return u[0].SomeSpace().Domain != nil }

// isEmpty reports whether u is a set such as { }, which suits every operation.
func (u Union) isEmpty() bool { return len(u) == 1 && u[0].IsNowhere() }

var errMixed = errors.New("a set and a map cannot be united; wrap the map, or take its dom or ran")

// Gather returns the union of some sets. Those in one space become one, whose variables have the names of the first.
// The result has the parameters of the models too.
func Gather(m *limit.Meter, sets []*formula.Set, models ...*formula.Set) (u Union, err error) {
	var shapes []string
	groups := map[string][]*formula.Set{}
	for _, x := range sets {
		if shape := x.SomeSpace().Shape(); !x.IsNowhere() {
			if groups[shape] = append(groups[shape], x); len(groups[shape]) == 1 {
				shapes = append(shapes, shape)
			}
		}
	}
	f := newFrame(m, slices.Concat(models, sets)...)
	for _, shape := range shapes {
		group := groups[shape]
		f.made = nil
		own := f.columns(tuplesOf(group[0]), lists.Map(group, tuplesOf)...)
		parts := lists.Map(group, func(x *formula.Set) *formula.Formula { return f.has(x, own) })
		z, err := f.like(group[0], own, f.Or(parts...))
		if err != nil {
			return nil, err
		}
		if u = append(u, z); u.IsMap() != (z.Space.Domain != nil) {
			return nil, errMixed
		}
	}
	if u == nil {
		u = Union{nil}
		u[0], err = f.set(nil, nil, nil, f.False)
	}
	return u, err
}

// each returns the union of what an operation makes of each set, which may be nil.
func each(m *limit.Meter, u Union, operation func(f *frame, x *formula.Set) (*formula.Set, error)) (Union, error) {
	var sets []*formula.Set
	for i := 0; i < len(u) && !u.isEmpty(); i++ {
		z, err := operation(newFrame(m, u[i]), u[i])
		if err != nil {
			return nil, err
		}
		if z != nil {
			sets = append(sets, z)
		}
	}
	return Gather(m, sets, u[0])
}

// pairs is each for the pairs of sets of two unions that pass a test.
func pairs(m *limit.Meter, u, v Union, test func(x, y *formula.Space) bool,
	operation func(f *frame, x, y *formula.Set) (*formula.Set, error),
) (Union, error) {
	var sets []*formula.Set
	for _, x := range u {
		for _, y := range v {
			m.Spend(limit.AtomCost)
			if x.IsNowhere() || y.IsNowhere() || !test(x.SomeSpace(), y.SomeSpace()) {
				continue
			}
			z, err := operation(newFrame(m, x, y), x, y)
			if err != nil {
				return nil, err
			}
			sets = append(sets, z)
		}
	}
	return Gather(m, sets, u[0], v[0])
}

func isSame(x, y *formula.Tuple) bool {
	return x == y || x != nil && y != nil && x.Name == y.Name && x.Len == y.Len &&
		isSame(x.Left, y.Left) && isSame(x.Right, y.Right)
}

// need returns an error unless an operand is a map, or else a set, as an operation asks.
func need(isMap bool, operation string, operands ...Union) error {
	for _, u := range operands {
		switch {
		case u.isEmpty() || u.IsMap() == isMap:
		case isMap:
			return fmt.Errorf("%s needs a map, such as { [i] -> [i + 1] }, but got a set", operation)
		default:
			return fmt.Errorf("%s needs a set, but got a map", operation)
		}
	}
	return nil
}
