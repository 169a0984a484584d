package spaces

import (
	"cmp"
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Binary is an operation on two unions.
type Binary func(m *limit.Meter, u, v Union) (Union, error)

// Unite is the union.
func Unite(m *limit.Meter, u, v Union) (Union, error) { return Gather(m, slices.Concat(u, v)) }

// Intersect is the intersection. A set of parameters restricts those, and a set restricts the domain of a map.
func Intersect(m *limit.Meter, u, v Union) (Union, error) {
	if u[0].SomeSpace().Range == nil && len(u) == 1 {
		u, v = v, u
	}
	test := func(x, y *formula.Space) bool { return y.Range == nil || touched(x, y, false) }
	return restrict(m, u, v, false, test)
}

// IntersectRange restricts the range of a map to a set.
func IntersectRange(m *limit.Meter, u, v Union) (Union, error) {
	if err := cmp.Or(need(true, "->*", u), need(false, "the right of ->*", v)); err != nil {
		return nil, err
	}
	return restrict(m, u, v, true, func(x, y *formula.Space) bool { return touched(x, y, true) })
}

// touched reports whether one space is all of another, or else the domain or the range of that.
func touched(x, y *formula.Space, isRange bool) bool {
	if x.Domain != nil && y.Domain == nil && !isRange {
		return isSame(x.Domain, y.Range)
	}
	return (isRange || isSame(x.Domain, y.Domain)) && isSame(x.Range, y.Range)
}

// overlay returns columns for the tuples of a set, and those of them that another is about.
func (f *frame) overlay(x, y *formula.Set, isRange bool) (all, own []column) {
	other, start := tuplesOf(y), tuplesOf(x).from
	if isRange {
		start = rangeOf(x).from
	}
	end := start + other.to - other.from
	before := f.columns(side{x, tuplesOf(x).from, start})
	own = f.columns(side{x, start, end}, other)
	return slices.Concat(before, own, f.columns(side{x, end, len(x.Vars)})), own
}

func restrict(m *limit.Meter, u, v Union, isRange bool, test func(x, y *formula.Space) bool) (Union, error) {
	if !u.IsMap() && !u.isEmpty() && v.IsMap() {
		return nil, errors.New("a set cannot be restricted by a map; write the map first to restrict its domain")
	}
	return pairs(m, u, v, test, func(f *frame, x, y *formula.Set) (*formula.Set, error) {
		all, own := f.overlay(x, y, isRange)
		return f.like(x, all, f.And(f.has(x, all), f.has(y, own)))
	})
}

// Subtract is the difference. A set is taken from the domain of a map.
func Subtract(m *limit.Meter, u, v Union) (Union, error) {
	if !u.IsMap() && !u.isEmpty() && v.IsMap() {
		return nil, errors.New("a map cannot be taken from a set; take its dom or ran")
	}
	return subtract(m, u, v, false)
}

// SubtractRange takes a set from the range of a map.
func SubtractRange(m *limit.Meter, u, v Union) (Union, error) {
	if err := cmp.Or(need(true, "->-", u), need(false, "the right of ->-", v)); err != nil {
		return nil, err
	}
	return subtract(m, u, v, true)
}

func subtract(m *limit.Meter, u, v Union, isRange bool) (Union, error) {
	sets := slices.Clone(u)
	for i, x := range u {
		k := slices.IndexFunc(v, func(y *formula.Set) bool { return touched(x.SomeSpace(), y.SomeSpace(), isRange) })
		if k < 0 {
			continue
		}
		f := newFrame(m, x, v[k])
		all, own := f.overlay(x, v[k], isRange)
		z, err := f.like(x, all, f.And(f.has(x, all), f.Not(f.has(v[k], own))))
		if sets[i] = z; err != nil {
			return nil, err
		}
	}
	return Gather(m, sets, u[0], v[0])
}

// Apply returns the image of a set under a map, or else the map that takes another first.
func Apply(m *limit.Meter, relation, u Union) (Union, error) {
	if err := need(true, "an application", relation); err != nil {
		return nil, err
	}
	test := func(x, y *formula.Space) bool { return isSame(x.Range, y.Domain) }
	return pairs(m, u, relation, test, func(f *frame, x, y *formula.Set) (*formula.Set, error) {
		from, via, to := f.columns(domainOf(x)), f.columns(rangeOf(x), domainOf(y)), f.columns(rangeOf(y))
		body := f.And(f.has(x, from, via), f.has(y, via, to))
		return f.set(x.SomeSpace().Domain, y.Space.Range, slices.Concat(from, to), body)
	})
}

// Compose returns the map that takes one and then another.
func Compose(m *limit.Meter, first, second Union) (Union, error) {
	if err := need(true, "a composition", first, second); err != nil {
		return nil, err
	}
	return Apply(m, second, first)
}

// Relate returns the map from each member of one set to each of another.
func Relate(m *limit.Meter, u, v Union) (Union, error) {
	if err := need(false, "->", u, v); err != nil {
		return nil, err
	}
	test := func(x, y *formula.Space) bool { return x.Range != nil && y.Range != nil }
	return pairs(m, u, v, test, func(f *frame, x, y *formula.Set) (*formula.Set, error) {
		from, to := f.columns(rangeOf(x)), f.columns(rangeOf(y))
		return f.set(x.SomeSpace().Range, y.SomeSpace().Range, slices.Concat(from, to), f.And(f.has(x, from), f.has(y, to)))
	})
}
