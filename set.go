package autohull

import (
	"context"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/solve"
)

// A Set is a set of vectors with named coordinates, each of which ranges over the
// naturals, the integers or the reals. It comes from [Parse] or [Read]: the methods
// return an error for a nil or zero Set.
//
// Where two sets meet, their variables match by name if both have the same names,
// and otherwise by position. They must have as many. Each keeps its members, so
// automata in them must have the same base, and so must power and digit. There is one
// exception: a formula with no stated base takes that of an automaton that was read.
//
// The Booleans of an SMT-LIB script are variables that are 0 or 1 for Count, Members, Valid, Subset and Equal.
// Rename and Where keep them, and Where and Project may name them. All other methods project them away first.
type Set struct {
	handle
}

type handle = request.Handle

func newSet(set *formula.Set, in *format.Input, settings request.Settings) *Set {
	return setOf(request.Subject{Set: set, Input: in}, settings)
}

func setOf(x request.Subject, settings request.Settings) *Set {
	return &Set{request.NewHandle(x.Pin(settings.Solver(context.Background())), settings)}
}

// ask puts a question about s to a solver that has its options.
func ask[T any](ctx context.Context, s *Set, question func(*solve.Solver, *formula.Set) (T, error)) (result T, err error) {
	x, settings, err := request.Open(s)
	if err != nil {
		return result, err
	}
	result, err = question(settings.Solver(ctx), x.Set)
	return result, exported(err)
}

// askWhole is ask for a question to which the Booleans of a script are variables.
func askWhole[T any](ctx context.Context, s *Set, question func(*solve.Solver, request.Subject) (T, error)) (T, error) {
	return ask(ctx, s, func(solver *solve.Solver, _ *formula.Set) (result T, err error) {
		x, err := s.whole(solver)
		if err != nil {
			return result, err
		}
		return question(solver, x)
	})
}

func (s *Set) whole(solver *solve.Solver) (request.Subject, error) {
	x, _, err := request.Open(s)
	if err != nil {
		return x, err
	}
	return x.Whole(solver)
}

// with makes a question about one set of one about two.
func with[T any](t *Set, question func(s *solve.Solver, x, y *formula.Set) (T, error)) func(*solve.Solver, *formula.Set) (T, error) {
	return func(solver *solve.Solver, x *formula.Set) (result T, err error) {
		y, _, err := request.Open(t)
		if err != nil {
			return result, err
		}
		return question(solver, x, y.Set)
	}
}

// derive returns a set that is made from s, and has its options.
func (s *Set) derive(ctx context.Context, operation func(*solve.Solver, *formula.Set) (*formula.Set, error)) (*Set, error) {
	x, settings, err := request.Open(s)
	if err != nil {
		return nil, err
	}
	set, err := operation(settings.Solver(ctx), x.Set)
	if err != nil {
		return nil, exported(err)
	}
	return newSet(set, x.Input, settings), nil
}

// shape is rewrite for operations that know of the Booleans of a script.
func (s *Set) shape(operation func(*solve.Solver, request.Subject) (request.Subject, error)) (*Set, error) {
	x, settings, err := request.Open(s)
	if err != nil {
		return nil, err
	}
	x, err = operation(settings.Solver(context.Background()), x)
	if err != nil {
		return nil, exported(err)
	}
	return setOf(x, settings), nil
}

// rewrite is derive for operations that take time in proportion to the formula.
func (s *Set) rewrite(operation func(*solve.Solver, *formula.Set) (*formula.Set, error)) (*Set, error) {
	return s.derive(context.Background(), operation)
}

// Variables returns the names of the coordinates.
func (s *Set) Variables() []string {
	x, _, err := request.Open(s)
	if err != nil {
		return nil
	}
	return slices.Clone(x.Names)
}

// AllVariables is [Set.Variables] with the Booleans of a script, each where it is declared. These are
// the coordinates of [Set.Members], and of the counterexamples of [Set.Valid], [Set.Subset] and [Set.Equal].
func (s *Set) AllVariables() []string {
	x, _, err := request.Open(s)
	if err != nil {
		return nil
	}
	return slices.Clone(x.AllNames())
}

// Rename returns the same set with other names for its coordinates.
func (s *Set) Rename(names ...string) (*Set, error) {
	return s.shape(func(_ *solve.Solver, x request.Subject) (request.Subject, error) { return x.Rename(names) })
}

// Union returns the vectors that are in s or in t.
func (s *Set) Union(t *Set) (*Set, error) { return s.combine(solve.Union, t) }

// Intersect returns the vectors that are in both s and t.
func (s *Set) Intersect(t *Set) (*Set, error) { return s.combine(solve.Intersection, t) }

func (s *Set) combine(op solve.Operation, t *Set) (*Set, error) {
	return s.rewrite(with(t, func(solver *solve.Solver, x, y *formula.Set) (*formula.Set, error) {
		return solver.Combine(op, x, y)
	}))
}

// Complement returns the vectors in the range of the variables that are not in s.
func (s *Set) Complement() (*Set, error) { return s.rewrite((*solve.Solver).Complement) }

// Where returns the members that satisfy a formula on the variables, such as "p >= 1".
func (s *Set) Where(condition string) (*Set, error) {
	return s.shape(func(solver *solve.Solver, x request.Subject) (request.Subject, error) {
		return x.Where(solver, func(set *formula.Set) formula.Condition {
			return solver.Pinned(set, format.ParseCondition(set, condition))
		})
	})
}

// Project returns the projection on the named variables, in that order.
func (s *Set) Project(names ...string) (*Set, error) {
	return s.shape(func(solver *solve.Solver, x request.Subject) (request.Subject, error) {
		return x.Project(solver, names)
	})
}

// Image returns the vectors y such that the relation holds (x, y) for a member x
// of s. The first variables of the relation match those of s by position. If the
// others are as many, they take the names of those of s.
//
// The image is compiled to its minimal automaton, so that iterating a relation
// does not pile up formulas.
func (s *Set) Image(ctx context.Context, relation *Set) (*Set, error) {
	return s.derive(ctx, with(relation, func(solver *solve.Solver, x, y *formula.Set) (*formula.Set, error) {
		image, err := solver.Image(x, y)
		if err != nil {
			return nil, err
		}
		return solver.Compiled(image)
	}))
}
