package autohull

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Function is an answer that depends on parameters: a piecewise quasi-polynomial for a count, and piecewise
// quasi-affine terms for a bound or a member. The count of a set that has no formula is a product of matrices, one for
// each digit of the parameters. A Function never changes.
//
// The methods that return one take the names of its parameters. With none, those are the free parameters that the set
// declares; and for a count or a member, the domain of a map too.
type Function struct {
	functionHandle
}

type functionHandle = request.FunctionHandle

// Infinite is the status of a count that is.
const Infinite Status = "infinite"

// CountBy returns the number of members as a function. The spaces of a union are added.
func (s *Set) CountBy(ctx context.Context, parameters ...string) (*Function, error) {
	return s.function(ctx, request.Parametric{Kind: quasi.Count}, parameters)
}

// MaximizeBy returns the supremum of a linear term as a function. The set must have a formula.
func (s *Set) MaximizeBy(ctx context.Context, objective string, parameters ...string) (*Function, error) {
	bound := request.Bound{Text: &objective, Sense: request.Maximize}
	return s.function(ctx, request.Parametric{Kind: quasi.Maximum, Bound: bound}, parameters)
}

// MinimizeBy is [Set.MaximizeBy] for the infimum.
func (s *Set) MinimizeBy(ctx context.Context, objective string, parameters ...string) (*Function, error) {
	bound := request.Bound{Text: &objective, Sense: request.Minimize}
	return s.function(ctx, request.Parametric{Kind: quasi.Minimum, Bound: bound}, parameters)
}

// LexMin returns the first member in lexicographic order, as a function. If that has parameters, the set must have a
// formula.
func (s *Set) LexMin(ctx context.Context, parameters ...string) (*Function, error) {
	return s.function(ctx, request.Parametric{Kind: quasi.First}, parameters)
}

// LexMax is [Set.LexMin] for the last member.
func (s *Set) LexMax(ctx context.Context, parameters ...string) (*Function, error) {
	return s.function(ctx, request.Parametric{Kind: quasi.Last}, parameters)
}

func (s *Set) function(ctx context.Context, q request.Parametric, parameters []string) (*Function, error) {
	if len(parameters) > 0 {
		q.By = func([]string) []string { return parameters }
	}
	z, err := askAll(ctx, s, q.Functions)
	switch {
	case err != nil:
		return nil, err
	case len(z.List) > 1:
		return nil, fmt.Errorf("each space has its own answer; ask one of Set.Spaces: %s", s.Space())
	}
	return &Function{request.NewFunctionHandle(z.List[0])}, nil
}

// refuseParameters returns an error if an answer is a function, which another method gives.
func refuseParameters(m *limit.Meter, u request.Union, kind quasi.Kind, method string) error {
	by, err := request.Parametric{Kind: kind}.Variables(m, u)
	if by != nil {
		return fmt.Errorf("the answer depends on %s; use %s, or Set.Flatten for one over all their values",
			strings.Join(by, ", "), method)
	}
	return err
}

// Parameters returns their names.
func (f *Function) Parameters() []string {
	z, err := request.OpenFunction(f)
	if err != nil {
		return nil
	}
	return slices.Clone(z.Names)
}

// At returns the value at some values of the parameters: one number for a count or a bound, or the coordinates of a
// member. Those end with the first that is only Approached, or before the first that is Unbounded. A count that is
// Infinite has none, nor has an Empty set.
func (f *Function) At(parameters ...*big.Rat) (status Status, values Point, err error) {
	z, err := request.OpenFunction(f)
	switch {
	case err != nil:
		return "", nil, err
	case len(parameters) != len(z.Vars):
		return "", nil, fmt.Errorf("got %d values for a function of %d parameters", len(parameters), len(z.Vars))
	}
	for i, x := range parameters {
		if x == nil || !x.IsInt() && !z.Vars[i].Real {
			return "", nil, fmt.Errorf("the parameter %s cannot be %v", z.Names[i], x)
		}
	}
	outcome := z.At(limit.None(), lists.Map(parameters, exact.FromBigRat))
	return Status(outcome.Status), point(outcome.Values), nil
}

// Write writes f in a format: "text" by default, "json", "isl" or "python".
func (f *Function) Write(w io.Writer, formatName string) error {
	z, err := request.OpenFunction(f)
	if err != nil {
		return err
	}
	to, err := format.Named(format.Functions, formatName)
	if err != nil {
		return err
	}
	return limit.Guard(func() error { return to.WriteFunctions(w, []*quasi.Function{z}) })
}

// String returns f as text, with a line for each piece.
func (f *Function) String() string {
	var z strings.Builder
	_ = f.Write(&z, "") // the zero value has no text
	return strings.TrimSpace(z.String())
}
