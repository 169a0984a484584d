package autohull

import (
	"context"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// united returns the set of some spaces, unless making them has failed.
func united(u request.Union, err error) (*Set, error) {
	if err != nil {
		return nil, err
	}
	return &Set{request.NewHandle(u...)}, nil
}

// transform returns a set that is made from all the spaces of s.
func (s *Set) transform(operation func(*limit.Meter, request.Union) (request.Union, error)) (*Set, error) {
	return united(askAll(context.Background(), s, operation))
}

// join is transform for an operation on two sets.
func (s *Set) join(t *Set, operation func(m *limit.Meter, u, v request.Union) (request.Union, error)) (*Set, error) {
	v, err := request.Open(t)
	if err != nil {
		return nil, err
	}
	return s.transform(func(m *limit.Meter, u request.Union) (request.Union, error) { return operation(m, u, v) })
}

func (s *Set) unary(operation spaces.Unary) (*Set, error) {
	return s.transform(func(m *limit.Meter, u request.Union) (request.Union, error) { return u.Derive(m, operation) })
}

func (s *Set) binary(operation spaces.Binary, t *Set) (*Set, error) {
	return s.join(t, func(m *limit.Meter, u, v request.Union) (request.Union, error) { return u.Join(m, operation, v) })
}

// Spaces returns the part of s in each of its spaces, in the order in which they were written.
func (s *Set) Spaces() []*Set {
	u, _ := request.Open(s)
	return lists.Map(u, func(x *request.Subject) *Set { return &Set{request.NewHandle(x)} })
}

// Space returns the tuples of a set in one space, such as "S[i, j] -> A[k]", and else those of all, with "; " between.
func (s *Set) Space() string {
	u, _ := request.Open(s)
	return strings.Join(u.Labels(), "; ")
}

// Parameters returns those that s declares, which are its first variables.
func (s *Set) Parameters() []string {
	u, err := request.Open(s)
	if err != nil {
		return nil
	}
	return slices.Clone(u[0].Names[:u[0].SomeSpace().Parameters])
}

// Flatten returns a set in one space with plain variables in place of its parameters and tuples.
func (s *Set) Flatten() (*Set, error) {
	return s.derive(context.Background(), func(_ *limit.Meter, x *request.Subject) (*request.Subject, error) {
		return x.Flattened(), nil
	})
}

// Inverse returns the map s with its tuples exchanged.
func (s *Set) Inverse() (*Set, error) { return s.unary(spaces.Inverse) }

// Domain returns that of the map s.
func (s *Set) Domain() (*Set, error) { return s.unary(spaces.Domain) }

// Range returns that of the map s.
func (s *Set) Range() (*Set, error) { return s.unary(spaces.Range) }

// Deltas returns each image under the map s less its point, where the two are in one space.
func (s *Set) Deltas() (*Set, error) { return s.unary(spaces.Deltas) }

// Apply returns the image of the set t under the map s. Tuples match by their names and lengths.
func (s *Set) Apply(t *Set) (*Set, error) { return s.binary(spaces.Apply, t) }

// Compose returns the map that takes s and then t.
func (s *Set) Compose(t *Set) (*Set, error) { return s.binary(spaces.Compose, t) }
