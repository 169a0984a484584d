package request

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Subject is a set, and the input from which it was made. It never changes.
//
// The Booleans of a script are projected away from Set. Questions about members, and not
// about their shape, are put to [Subject.Whole], which has them as variables that are 0 or 1.
type Subject struct {
	*solve.Set
	Input *Input

	booleans
	unnamed int // the set ends with so many variables that hold the values of terms

	shaping      *shaping // the latest step from the input, or nil
	isRearranged bool     // its variables are no longer those of the input, in their order
	isCombined   bool     // it was made from more than the input and those steps
}

// A shaping is a step by which a subject was made. An objective may have a set of its own, which then takes the same.
type shaping struct {
	before *shaping
	apply  Question[*Subject]
}

// next returns a copy of x that has taken one more step.
func (x *Subject) next(apply Question[*Subject]) *Subject {
	z := *x
	z.shaping = &shaping{x.shaping, apply}
	return &z
}

// replay returns what the steps make of another subject.
func (s *shaping) replay(m *limit.Meter, x *Subject) (*Subject, error) {
	if s == nil {
		return x, nil
	}
	x, err := s.before.replay(m, x)
	if err != nil {
		return nil, err
	}
	return s.apply(m, x)
}

// Named returns the names that users know, which are those of the first variables of the set.
func (x *Subject) Named() []string { return x.Names[:len(x.Names)-x.unnamed] }

// Rename gives names to the variables of the set, or of the whole set if they are that many.
// A Boolean whose name is taken gets a prime.
func (x *Subject) Rename(names []string) (_ *Subject, err error) {
	old, all := x.Named(), x.AllNames()
	if len(names) == len(all)-x.unnamed {
		old = all[:len(names)]
	}
	if len(names) != len(old) {
		return nil, fmt.Errorf("got %d names for a set of %d variables", len(names), len(old))
	}
	given := map[string]string{}
	for i, name := range old {
		given[name] = names[i]
	}
	rename := func(name string) string {
		if next, isGiven := given[name]; isGiven {
			return next
		}
		next := name
		for slices.Contains(names, next) || next != name && slices.Contains(all, next) {
			next += "'"
		}
		return next
	}
	z := x.next(func(_ *limit.Meter, y *Subject) (*Subject, error) { return y.Rename(names) })
	z.bools = lists.Map(x.bools, rename)
	z.Set, err = x.Set.Rename(lists.Map(x.Names, rename))
	if x.whole != nil && err == nil {
		z.whole, err = x.whole.Rename(lists.Map(all, rename))
	}
	return z, err
}

// Where keeps the members that satisfy a formula, which may speak of Booleans.
func (x *Subject) Where(m *limit.Meter, condition string) (_ *Subject, err error) {
	z := x.next(func(m *limit.Meter, y *Subject) (*Subject, error) { return y.Where(m, condition) })
	if x.whole != nil {
		whole := x.Whole(m)
		z.hasFlags = false
		if z.whole, err = whole.Set.Where(m, format.ParseCondition(whole.Set.Set, condition)); err != nil {
			return nil, err
		}
	}
	z.Set, err = x.Set.Where(m, format.ParseCondition(x.Set.Set, condition))
	if err != nil && x.whole != nil { // it does speak of them
		z.Set, err = z.whole.Project(m, x.Names)
	}
	return z, err
}

// Project returns the projection on the named variables, which may be Booleans, in that order.
func (x *Subject) Project(m *limit.Meter, names []string) (_ *Subject, err error) {
	if slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(x.Names, name) }) {
		x = x.Whole(m)
	}
	z := x.next(func(m *limit.Meter, y *Subject) (*Subject, error) { return y.Project(m, names) })
	isNumber := func(name string) bool { return !slices.Contains(x.bools, name) }
	z.booleans = booleans{bools: slices.DeleteFunc(slices.Clone(names), isNumber)}
	z.isRearranged = true
	z.Set, err = x.Set.Project(m, slices.Concat(names, x.Names[len(x.Named()):]))
	return z, err
}

// Combined returns the subject of a set that an operation of the algebra has made from that of x.
func (x *Subject) Combined(set *solve.Set) *Subject {
	isRearranged := x.isRearranged || !slices.Equal(set.Names, x.Names)
	return &Subject{Set: set, Input: x.Input, isCombined: true, isRearranged: isRearranged}
}

// A Shape says what to make of a set before a question: new names, then a condition, then a projection.
// Each may be left out.
type Shape struct {
	Names []string
	Where string
	Onto  func(known []string) []string // it may need the names to tell where one ends
	// Kept, if not nil, gives the variables that a projection keeps anyway, and first, given the declared parameters.
	Kept func(parameters, known []string) []string
}

// IsNone reports whether the shape leaves a set as it is.
func (s Shape) IsNone() bool { return s.Names == nil && s.Where == "" && s.Onto == nil }

// Shaped returns what a shape makes of x.
func (x *Subject) Shaped(m *limit.Meter, shape Shape) (_ *Subject, err error) {
	if shape.Names != nil {
		if x, err = x.Rename(shape.Names); err != nil {
			return nil, fmt.Errorf("--names: %w", err)
		}
	}
	if shape.Where != "" {
		if x, err = x.Where(m, shape.Where); err != nil {
			return nil, source.In("--where", err)
		}
	}
	if shape.Onto != nil {
		names := shape.Onto(x.AllNames())
		if shape.Kept != nil {
			kept := shape.Kept(x.Names[:x.SomeSpace().Parameters], x.AllNames())
			names = slices.Concat(kept, lists.Filter(names, func(name string) bool { return !slices.Contains(kept, name) }))
		}
		if x, err = x.Project(m, names); err != nil {
			return nil, fmt.Errorf("--onto: %w", err)
		}
	}
	return x, nil
}

// hint returns the reader's advice for a set that has turned out to be empty or one point, if it is as it was read.
func (x *Subject) hint(isTiny bool) string {
	if !isTiny || x.Input.Set == nil || x.Formula != x.Input.Set.Formula {
		return ""
	}
	return x.Input.Hint
}
