package autohull

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Variable is a coordinate of a set that is built from numbers. It ranges over the integers unless it is Real.
type Variable struct {
	Name string
	Real bool
}

// FromConstraints returns the vectors that satisfy some constraints, whose numbers may have common divisors.
func FromConstraints(variables []Variable, equalities, inequalities []Constraint, options Options) (*Set, error) {
	return build(variables, options, func(b *formula.Builder, terms []formula.Term) (*formula.Formula, error) {
		var atoms []*formula.Formula
		for i, c := range slices.Concat(equalities, inequalities) {
			kind, relation := "equality", formula.Equal
			if i >= len(equalities) {
				kind, relation = "inequality", formula.LessEq
				i -= len(equalities)
			}
			if !c.isWellFormed(len(terms)) {
				return nil, fmt.Errorf("%s %d needs a bound and %d coefficients, none of them nil", kind, i+1, len(terms))
			}
			atoms = append(atoms, b.Sign(formula.Row(c.row(), terms), relation))
		}
		return b.And(atoms...), nil
	})
}

// FromPoints returns the set of just these points. An integer variable must be whole in each.
func FromPoints(variables []Variable, points []Point, options Options) (*Set, error) {
	return build(variables, options, func(b *formula.Builder, terms []formula.Term) (*formula.Formula, error) {
		for i, p := range points {
			if !isFull(p, len(terms)) {
				return nil, fmt.Errorf("point %d needs %d coordinates, none of them nil", i+1, len(terms))
			}
			for j, v := range variables {
				if !v.Real && !p[j].IsInt() {
					return nil, fmt.Errorf("%s is an integer variable, but is %v in point %d", v.Name, p[j], i+1)
				}
			}
		}
		return b.Listed(lists.Map(points, Point.row), terms), nil
	})
}

// Set returns the real points of p. If it has constraints, they decide, and otherwise its generators do. For its
// integer points, give its constraints to [FromConstraints].
func (p *Polyhedron) Set(options Options) (*Set, error) {
	if p == nil || !p.isWellFormed() {
		return nil, errors.New("each row of a polyhedron needs a number for each variable")
	}
	variables := lists.Map(p.Variables, func(name string) Variable { return Variable{name, true} })
	if !p.Empty && (len(p.Equalities)+len(p.Inequalities) > 0 || len(p.Vertices)+len(p.Rays)+len(p.Lines) == 0) {
		return FromConstraints(variables, p.Equalities, p.Inequalities, options)
	}
	return build(variables, options, func(b *formula.Builder, terms []formula.Term) (*formula.Formula, error) {
		if !p.Empty && len(p.Vertices) == 0 {
			return nil, errors.New("a polyhedron that is given by rays or lines needs a vertex")
		}
		return b.Spanned(p.internal().Generators(), terms), nil
	})
}

// build returns the set of the vectors that satisfy a formula.
func build(variables []Variable, options Options, statement request.Statement) (*Set, error) {
	return made(call(context.Background(), options.limits(), func(m *limit.Meter) (*request.Subject, error) {
		if err := options.check(); err != nil {
			return nil, err
		}
		names := lists.Map(variables, func(v Variable) string { return v.Name })
		set, err := statement.Set(m, names, func(i int) bool { return variables[i].Real })
		if err != nil {
			return nil, err
		}
		return request.Given(set, options.solving(), options.limits()), nil
	}))
}
