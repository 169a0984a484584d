package request

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Union is the subject of each space of an input in isl's notation, or the one subject of any other.
type Union []*Subject

// Union returns that of an input that is no model.
func (in *Input) Union() (Union, error) {
	if in.prepared != nil {
		return in.prepared, nil
	}
	if in.Spaces != nil {
		return lists.Map(in.Spaces, in.subject), nil
	}
	x, err := in.Subject()
	return Union{x}, err
}

// Labels returns the tuples of each space, as people read them.
func (u Union) Labels() []string { return lists.Map(u.sets(), (*formula.Set).Label) }

func (u Union) sets() spaces.Union {
	return lists.Map(u, func(x *Subject) *formula.Set { return x.Set.Set })
}

// Only returns the one space, or an error that asks for one.
func (u Union) Only() (*Subject, error) {
	if len(u) > 1 {
		return nil, errors.New("this needs one space, and the input has " + format.SeveralSpaces(u.Labels()))
	}
	return u[0], nil
}

// element matches a variable of a tuple, and elements all with their brackets.
var element, elements = source.Pattern(`[^\[\],]+([\],])`), source.Pattern(`\[[^\[\]]*\]`)

// Select returns the spaces whose tuples have some names, such as "S" or "S -> A". Those may have their brackets too,
// with anything for each variable.
func (u Union) Select(text string) (Union, error) {
	plain := func(s string) string { return element().ReplaceAllString(strings.ReplaceAll(s, " ", ""), "*$1") }
	z := lists.Filter(u, func(x *Subject) bool {
		shape := plain(x.SomeSpace().Shape())
		return shape == plain(text) || elements().ReplaceAllString(shape, "") == plain(text)
	})
	if z == nil {
		return nil, fmt.Errorf("no space is %q; the input has %s", text, strings.Join(u.Labels(), "; "))
	}
	return z, nil
}

// Shaped returns what a shape makes of each space. A projection leaves them all in one.
func (u Union) Shaped(m *limit.Meter, shape Shape) (Union, error) {
	z, err := inEach(m, u, func(m *limit.Meter, x *Subject) (*Subject, error) { return x.Shaped(m, shape) })
	for err == nil && shape.Onto != nil && len(z) > 1 {
		var set *solve.Set
		if set, err = z[0].Combine(m, solve.Union, z[1].Set); err == nil {
			z = slices.Replace(z, 0, 2, z[0].Combined(set))
		}
	}
	return z, err
}

// Where keeps the members of each space that satisfy a formula.
func (u Union) Where(m *limit.Meter, condition string) (Union, error) {
	return inEach(m, u, func(m *limit.Meter, x *Subject) (*Subject, error) { return x.Where(m, condition) })
}

// Flattened returns a set in one space as one whose parameters and tuples are plain variables.
func (x *Subject) Flattened() *Subject {
	z, set := *x, *x.Set.Set
	set.Space = nil
	z.Set = x.Options.Prepare(&set)
	return &z
}

// inEach puts a question to each space. An error names its space, if there are several.
func inEach[R any](m *limit.Meter, u Union, question Question[R]) (results []R, _ error) {
	for _, x := range u {
		result, err := question(m, x)
		if err != nil && len(u) > 1 {
			err = fmt.Errorf("in the space %s: %w", x.Label(), err)
		}
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

// Derive returns the union that an operation of isl's algebra makes of u.
func (u Union) Derive(m *limit.Meter, operation spaces.Unary) (Union, error) {
	sets, err := operation(m, u.sets())
	return lists.Map(sets, func(set *formula.Set) *Subject { return u[0].Combined(u[0].Options.Prepare(set)) }), err
}

// Join is Derive for an operation on two.
func (u Union) Join(m *limit.Meter, operation spaces.Binary, v Union) (Union, error) {
	return u.Derive(m, func(m *limit.Meter, sets spaces.Union) (spaces.Union, error) {
		return operation(m, sets, v.sets())
	})
}

// Combine applies an operation to two unions. Two sets with the same tuples, or that do not match as in isl, have the
// variables that [solve.Match] gives them.
func (u Union) Combine(m *limit.Meter, op solve.Operation, v Union) (Union, error) {
	x, y := u[0], v[0]
	isApart := solve.MatchAsInIsl(x.Set.Set, y.Set.Set) && x.Space.Shape() != y.Space.Shape()
	if len(u) > 1 || len(v) > 1 || isApart && !x.IsNowhere() && !y.IsNowhere() {
		operations := [...]spaces.Binary{
			solve.Union: spaces.Unite, solve.Intersection: spaces.Intersect, solve.Difference: spaces.Subtract,
		}
		return u.Join(m, operations[op], v)
	}
	z, err := x.combine(m, op, y)
	return Union{z}, err
}

// label returns that of a space if there are several, and otherwise "".
func (u Union) label(x *Subject) string {
	if len(u) == 1 {
		return ""
	}
	return x.Label()
}
