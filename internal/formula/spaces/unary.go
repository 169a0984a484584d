package spaces

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Unary is an operation on one union.
type Unary func(m *limit.Meter, u Union) (Union, error)

// ofMaps is each for an operation on maps, which gets columns for the two tuples and "the map has this pair".
func ofMaps(m *limit.Meter, name string, u Union,
	operation func(f *frame, s *formula.Space, from, to []column, has *formula.Formula) (*formula.Set, error),
) (Union, error) {
	if err := need(true, name, u); err != nil {
		return nil, err
	}
	return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
		from, to := f.columns(domainOf(x)), f.columns(rangeOf(x))
		return operation(f, x.Space, from, to, f.has(x, from, to))
	})
}

// Inverse returns a map with its tuples exchanged.
func Inverse(m *limit.Meter, u Union) (Union, error) {
	return ofMaps(m, "an inverse", u,
		func(f *frame, s *formula.Space, from, to []column, has *formula.Formula) (*formula.Set, error) {
			return f.set(s.Range, s.Domain, slices.Concat(to, from), has)
		})
}

// Domain returns that of a map.
func Domain(m *limit.Meter, u Union) (Union, error) {
	return ofMaps(m, "dom", u,
		func(f *frame, s *formula.Space, from, _ []column, has *formula.Formula) (*formula.Set, error) {
			return f.set(nil, s.Domain, from, has)
		})
}

// Range returns that of a map.
func Range(m *limit.Meter, u Union) (Union, error) {
	return ofMaps(m, "ran", u,
		func(f *frame, s *formula.Space, _, to []column, has *formula.Formula) (*formula.Set, error) {
			return f.set(nil, s.Range, to, has)
		})
}

// Wrap returns the set of the pairs of a map.
func Wrap(m *limit.Meter, u Union) (Union, error) {
	return ofMaps(m, "wrap", u,
		func(f *frame, s *formula.Space, from, to []column, has *formula.Formula) (*formula.Set, error) {
			return f.set(nil, formula.Pair("", s.Domain, s.Range), slices.Concat(from, to), has)
		})
}

// Deltas returns each image less its point, for the maps within one space.
func Deltas(m *limit.Meter, u Union) (Union, error) {
	if err := need(true, "deltas", u); err != nil {
		return nil, err
	}
	return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
		if !isSame(x.Space.Domain, x.Space.Range) {
			return nil, nil
		}
		from, to, step := f.columns(domainOf(x)), f.columns(rangeOf(x)), f.columns(domainOf(x), rangeOf(x))
		conjuncts := []*formula.Formula{f.has(x, from, to)}
		for i, c := range step {
			conjuncts = append(conjuncts, f.Compare(c.Term(), formula.Equal, to[i].Term().Sub(from[i].Term())))
		}
		return f.set(nil, x.Space.Domain, step, f.And(conjuncts...))
	})
}

// Unwrap returns the map whose pairs are the nested tuples of a set.
func Unwrap(m *limit.Meter, u Union) (Union, error) {
	if err := need(false, "unwrap", u); err != nil {
		return nil, err
	}
	return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
		pair := x.SomeSpace().Range
		if pair == nil || pair.Left == nil {
			return nil, nil
		}
		own := f.columns(rangeOf(x))
		return f.set(pair.Left, pair.Right, own, f.has(x, own))
	})
}

// Identity returns the map from each member of a set to itself.
func Identity(m *limit.Meter, u Union) (Union, error) {
	if err := need(false, "identity", u); err != nil {
		return nil, err
	}
	return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
		from, to, tuple := f.columns(rangeOf(x)), f.columns(rangeOf(x)), x.SomeSpace().Range
		conjuncts := []*formula.Formula{f.has(x, from)}
		for i, c := range to {
			conjuncts = append(conjuncts, f.Compare(c.Term(), formula.Equal, from[i].Term()))
		}
		return f.set(tuple, tuple, slices.Concat(from, to), f.And(conjuncts...))
	})
}

// Parameters returns the values of those for which a union has a member.
func Parameters(m *limit.Meter, u Union) (Union, error) {
	return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
		return f.set(nil, nil, nil, f.has(x, f.columns(tuplesOf(x))))
	})
}

// Extreme returns the operation that keeps the members of each space, or the images of each point, to which no other
// stands in a strict relation of the lexicographic order.
func Extreme(rel formula.Relation) Unary {
	return func(m *limit.Meter, u Union) (Union, error) {
		return each(m, u, func(f *frame, x *formula.Set) (*formula.Set, error) {
			from, to := f.columns(domainOf(x)), f.columns(rangeOf(x))
			shown := f.made
			rival := f.columns(rangeOf(x))
			isBeaten := f.Exists(f.made[len(shown):], f.And(f.has(x, from, rival), f.Precedes(terms(rival), rel, terms(to))))
			f.made = shown
			return f.like(x, slices.Concat(from, to), f.And(f.has(x, from, to), f.Not(isBeaten)))
		})
	}
}
