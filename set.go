package autohull

import (
	"context"
	"slices"

	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Set is a set of vectors with named coordinates, each of which ranges over the naturals, the integers or the reals.
// It comes from [Parse], [Read], [FromConstraints], [FromPoints] or [Polyhedron.Set]: the methods return an error for a
// nil or zero Set. It keeps what it has worked out, its automata included, so a second question is cheap. Where
// several witnesses are right, the one that it gives may depend on the questions before.
//
// Where two sets meet, the first of these that applies says which variables correspond.
//   - A bare formula, such as "x + y <= 7", takes the names and the sorts of the other set.
//   - Two sets in isl's notation match as in isl, if each or neither has a parameter, a tuple's name or a map:
//     parameters and tuples by name, and the rest by position. Rename and Project end that.
//   - Sets with the same names match by name, and any others by position.
//
// Each keeps its members, so automata in them must have the same base, and so must power and digit. There is one
// exception: a formula with no stated base takes that of an automaton that was read.
//
// A set in isl's notation may have parameters, be a map, and be a union over several spaces. Such a union has the
// algebra, Where, Sat, Valid, Subset, Equal, Count, the functions of parameters, Formula and WriteHull. For all else,
// take one of its [Set.Spaces].
//
// The Booleans of an SMT-LIB script are variables that are 0 or 1 for Count, Members, Valid, Subset and Equal.
// Rename and Where keep them, and Where and Project may name them. All other methods project them away first.
type Set struct {
	handle
}

type handle = request.Handle

// made returns the set of a subject, unless making that has failed.
func made(x *request.Subject, err error) (*Set, error) {
	if err != nil {
		return nil, err
	}
	return &Set{request.NewHandle(x)}, nil
}

// call answers a request, with an error in the types of this package.
func call[R any](ctx context.Context, limits request.Limits, q request.Request[R]) (result R, err error) {
	if ctx.Err() != nil {
		return result, limit.Ended(ctx)
	}
	result, err = request.Call(ctx, limits, q)
	return result, exported(err)
}

// askAll answers a request about all the spaces of s, within its limits.
func askAll[R any](ctx context.Context, s *Set, question func(*limit.Meter, request.Union) (R, error)) (R, error) {
	u, err := request.Open(s)
	if err != nil {
		return *new(R), err
	}
	return call(ctx, u[0].Input.Limits, func(m *limit.Meter) (R, error) { return question(m, u) })
}

// ask answers a request about s, which must have one space.
func ask[R any](ctx context.Context, s *Set, question request.Question[R]) (R, error) {
	return askAll(ctx, s, func(m *limit.Meter, u request.Union) (R, error) {
		x, err := u.Only()
		if err != nil {
			return *new(R), err
		}
		return question(m, x)
	})
}

// A step makes a set from another.
type step = request.Question[*request.Subject]

// derive returns a set that is made from s, and has its options.
func (s *Set) derive(ctx context.Context, take step) (*Set, error) { return made(ask(ctx, s, take)) }

// Variables returns the names of the coordinates, or nil for a set in several spaces.
func (s *Set) Variables() []string {
	x, err := request.OpenOne(s)
	if err != nil {
		return nil
	}
	return slices.Clone(x.Names)
}

// AllVariables is [Set.Variables] with the Booleans of a script, each where it is declared. These are
// the coordinates of [Set.Members], and of the counterexamples of [Set.Valid], [Set.Subset] and [Set.Equal].
func (s *Set) AllVariables() []string {
	x, err := request.OpenOne(s)
	if err != nil {
		return nil
	}
	return slices.Clone(x.AllNames())
}

// Rename returns the same set with other names for its coordinates.
func (s *Set) Rename(names ...string) (*Set, error) {
	return s.derive(context.Background(), func(_ *limit.Meter, x *request.Subject) (*request.Subject, error) {
		return x.Rename(slices.Clone(names))
	})
}

// Union returns the vectors that are in s or in t. It copies only the shorter of two chains of such calls, so
// uniting n sets one by one takes time in proportion to n. So it is with Intersect and Where.
func (s *Set) Union(t *Set) (*Set, error) { return s.combine(solve.Union, t) }

// Intersect returns the vectors that are in both s and t.
func (s *Set) Intersect(t *Set) (*Set, error) { return s.combine(solve.Intersection, t) }

// Difference returns the vectors that are in s and not in t.
func (s *Set) Difference(t *Set) (*Set, error) { return s.combine(solve.Difference, t) }

func (s *Set) combine(op solve.Operation, t *Set) (*Set, error) {
	return s.join(t, func(m *limit.Meter, u, v request.Union) (request.Union, error) { return u.Combine(m, op, v) })
}

// Complement returns the vectors in the range of the variables that are not in s.
func (s *Set) Complement() (*Set, error) {
	return s.derive(context.Background(), func(m *limit.Meter, x *request.Subject) (*request.Subject, error) {
		return x.Complement(m)
	})
}

// Where returns the members that satisfy a formula on the variables, such as "p >= 1".
func (s *Set) Where(condition string) (*Set, error) {
	return s.transform(func(m *limit.Meter, u request.Union) (request.Union, error) { return u.Where(m, condition) })
}

// Project returns the projection on the named variables, in that order.
func (s *Set) Project(names ...string) (*Set, error) {
	return s.derive(context.Background(), func(m *limit.Meter, x *request.Subject) (*request.Subject, error) {
		return x.Project(m, slices.Clone(names))
	})
}

// Image returns the vectors y such that the relation holds (x, y) for a member x
// of s. The first variables of the relation match those of s by position. If the
// others are as many, they take the names of those of s.
//
// So that iterating a relation does not pile up formulas, the image loses its quantifiers or is compiled to its minimal
// automaton, whichever is quicker. Only a set or a relation that reads digits must be compiled.
func (s *Set) Image(ctx context.Context, relation *Set) (*Set, error) {
	y, err := request.OpenOne(relation)
	if err != nil {
		return nil, err
	}
	return s.derive(ctx, func(m *limit.Meter, x *request.Subject) (*request.Subject, error) {
		image, err := x.Image(m, y.Set)
		if err != nil {
			return nil, err
		}
		return x.Combined(image.Compacted(m)), nil
	})
}
