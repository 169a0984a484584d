package autohull

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
)

// A Face says whether every member meets an inequality, and where the closed hull does so with equality.
type Face struct {
	Holds          bool
	Counterexample Point // if it does not
	// If it does, these are the dimensions of the hull and of the face. That of nothing is -1.
	Dimension, FaceDimension int
	Facet                    bool
}

// Face returns that of a linear inequality with <= or >=, such as "x + 2y <= 3". It need not compute the hull.
func (s *Set) Face(ctx context.Context, inequality string) (*Face, error) {
	z, err := ask(ctx, s, request.Face{Inequality: inequality}.Answer)
	if err != nil {
		return nil, err
	}
	return &Face{z.Counterexample == nil, assigned(z.Counterexample), z.Dimension, z.FaceDimension, z.IsFacet()}, nil
}

// A Separation places a point against the closed hull.
type Separation struct {
	Inside bool
	// Inequality holds on the set, and the point breaks it. It is a facet if the point meets the hull's equalities.
	Inequality *Constraint
	// A point inside is the mean of Vertices by Weights, plus Direction. In an unbounded hull, they may be other points
	// of it.
	Vertices  []Point
	Weights   []*big.Rat
	Direction Point
}

// Separate returns that of a point. It need not compute the hull.
func (s *Set) Separate(ctx context.Context, p Point) (*Separation, error) {
	if i := slices.Index(p, nil); i >= 0 {
		return nil, fmt.Errorf("coordinate %d of the point is nil", i+1)
	}
	z, err := ask(ctx, s, request.Separate{Point: lists.Map(p, exact.FromBigRat)}.Answer)
	switch {
	case err != nil:
		return nil, err
	case z.Row != nil:
		return &Separation{Inequality: new(constraint(z.Row))}, nil
	}
	vertices := lists.Map(z.Vertices, func(v exact.Vec) Point { return point(v.Coordinates()) })
	return &Separation{Inside: true, Vertices: vertices, Weights: point(z.Weights), Direction: point(z.Direction)}, nil
}

// Classes are the facets of a bounded hull, up to the permutations of its vertices that are affine.
type Classes struct {
	Dimension  int // or -1 if the set is empty
	Equalities []Constraint
	Symmetries *big.Int
	Facets     []Constraint // one of each class
	Sizes      []*big.Int   // of those classes
}

// Classes returns those of the hull, without listing all its facets. An unbounded hull is an error.
func (s *Set) Classes(ctx context.Context) (*Classes, error) {
	found, err := ask(ctx, s, request.Classify)
	if err != nil {
		return nil, err
	}
	z := &Classes{Dimension: found.Dimension, Symmetries: found.Symmetries.Big()}
	z.Equalities = lists.Map(found.Equalities, constraint)
	for _, c := range found.Classes.Classes {
		z.Facets, z.Sizes = append(z.Facets, constraint(c.Facet)), append(z.Sizes, c.Size.Big())
	}
	return z, nil
}
