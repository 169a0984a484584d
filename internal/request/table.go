package request

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Statement makes the formula of a set that is not read, from the terms of its variables.
type Statement func(b *formula.Builder, variables []formula.Term) (*formula.Formula, error)

// Set returns the vectors that satisfy the statement.
func (s Statement) Set(m *limit.Meter, names []string, isReal func(i int) bool) (*formula.Set, error) {
	if len(names) > limit.Dimension {
		return nil, limit.Exceeded("variables", limit.Dimension)
	}
	if err := solve.Distinct(names); err != nil {
		return nil, err
	}
	b := formula.NewBuilder(m)
	vars := make([]*formula.Var, len(names))
	for i := range vars {
		vars[i] = b.NewVar(isReal(i))
	}
	f, err := s(b, formula.Terms(vars))
	if err != nil {
		return nil, err
	}
	return formula.NewSet(names, vars, f), nil
}

// A Table gives a set by numbers in text: the vectors that meet its rows, and are among its points if it has a list.
type Table struct {
	Variables    []string       `json:"variables"`
	Real         []string       `json:"real"` // the others are integers
	Equalities   []hulljson.Row `json:"equalities"`
	Inequalities []hulljson.Row `json:"inequalities"`
	Points       [][]string     `json:"points"`
}

// Input returns the set of a table, as if that had been read.
func (t *Table) Input(m *limit.Meter, solving Solving) (*Input, error) {
	for _, name := range t.Real {
		if !slices.Contains(t.Variables, name) {
			return nil, fmt.Errorf("%q is to be real, but is no variable", name)
		}
	}
	set, err := Statement(t.formula).Set(m, t.Variables, t.isReal)
	if err != nil {
		return nil, err
	}
	return Given(set, solving, Limits{}).Input, nil
}

func (t *Table) isReal(i int) bool { return slices.Contains(t.Real, t.Variables[i]) }

func (t *Table) formula(b *formula.Builder, terms []formula.Term) (*formula.Formula, error) {
	var conjuncts []*formula.Formula
	for i, row := range slices.Concat(t.Equalities, t.Inequalities) {
		kind, relation := "equality", formula.Equal
		if i >= len(t.Equalities) {
			kind, relation = "inequality", formula.LessEq
			i -= len(t.Equalities)
		}
		coefficients, err := t.vector(row.Coefficients)
		bound, boundError := exact.ParseRat(row.Bound)
		if err := errors.Join(err, boundError); err != nil {
			return nil, fmt.Errorf("%s %d: %w", kind, i+1, err)
		}
		conjuncts = append(conjuncts, b.Sign(formula.Row(exact.Integral(append(coefficients, bound.Neg())), terms), relation))
	}
	if t.Points == nil {
		return b.And(conjuncts...), nil
	}
	points := make([]exact.Vec, len(t.Points))
	for i, texts := range t.Points {
		point, err := t.vector(texts)
		if err != nil {
			return nil, fmt.Errorf("point %d: %w", i+1, err)
		}
		for j, x := range point {
			if !x.IsInt() && !t.isReal(j) {
				return nil, fmt.Errorf("%s is an integer variable, but is %v in point %d", t.Variables[j], x, i+1)
			}
		}
		points[i] = exact.Homogeneous(point)
	}
	return b.And(append(conjuncts, b.Listed(points, terms))...), nil
}

// vector reads a number for each variable.
func (t *Table) vector(texts []string) (z []exact.Rat, err error) {
	if len(texts) != len(t.Variables) {
		return nil, fmt.Errorf("got %d numbers for %d variables", len(texts), len(t.Variables))
	}
	z = make([]exact.Rat, len(texts))
	for i := 0; i < len(z) && err == nil; i++ {
		z[i], err = exact.ParseRat(texts[i])
	}
	return z, err
}
