package solve

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// Match returns two sets with the same names in the same order, or else in different spaces of isl's notation, which
// have no member in common. The first rule that applies says which variables correspond.
//
//  1. A bare formula takes the names and the sorts of the other set.
//  2. Two sets in isl's notation match as in isl, if each or neither has a parameter, a name of a tuple or a map.
//  3. Sets with the same names match by name.
//  4. Otherwise they match by position, unless a name that both have says something else.
func Match(m *limit.Meter, x, y *Set) (_, _ *Set, err error) {
	switch {
	case y.Bare != nil && (x.Bare == nil || len(y.Names) <= len(x.Names)):
		y, err = adopt(m, y, x)
	case x.Bare != nil:
		x, err = adopt(m, x, y)
	case MatchAsInIsl(x.Set, y.Set):
		return matchSpaces(m, x, y)
	default:
		y, err = align(x, y)
	}
	return x, y, err
}

// MatchAs is Match with new names for the variables, unless those are nil. Two sets that match by position take them
// by position, but one that has those names already, in whatever order, keeps them. A bare formula may use them.
func MatchAs(m *limit.Meter, names []string, x, y *Set) (_, _ *Set, err error) {
	if names == nil {
		return Match(m, x, y)
	}
	isBare := x.Bare != nil || y.Bare != nil
	if MatchAsInIsl(x.Set, y.Set) || sameNames(x.Names, y.Names) && (!isBare || len(x.Names) > 0) {
		x, y, err = Match(m, x, y)
	}
	isNew := func(name string) bool { return slices.Contains(names, name) }
	sets := []*Set{x, y}
	for i := 0; i < len(sets) && err == nil; i++ {
		set := sets[i]
		switch {
		case sameNames(set.Names, names):
		case set.Bare != nil && (len(set.Names) != len(names) || slices.ContainsFunc(set.Names, isNew)):
		default:
			sets[i], err = set.Rename(names)
			if err == nil && areApart(x, y) {
				sets[i].Space = set.Space
			}
		}
	}
	if err != nil {
		return nil, nil, err
	}
	return Match(m, sets[0], sets[1])
}

func sameNames(x, y []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(x)), slices.Sorted(slices.Values(y)))
}

// MatchAsInIsl reports whether two sets do.
func MatchAsInIsl(x, y *formula.Set) bool {
	if x.Space == nil || y.Space == nil || x.Space.IsLoose || y.Space.IsLoose {
		return false
	}
	return x.Space.IsPlain() == y.Space.IsPlain() || x.IsNowhere() || y.IsNowhere()
}

// areApart reports whether two sets that have been matched are in different spaces.
func areApart(x, y *Set) bool {
	return MatchAsInIsl(x.Set, y.Set) && x.Space.Shape() != y.Space.Shape()
}

// adopt reads a bare formula over the variables of another set. If that has only the names x1, x2, …, and the
// formula as many others, these stand for them in the order in which they first appear.
func adopt(m *limit.Meter, bare, other *Set) (*Set, error) {
	names := other.Names
	isShared := func(name string) bool { return slices.Contains(other.Names, name) }
	isNameless := other.Bare == nil && slices.Equal(names, automaton.DefaultNames(len(bare.Names)))
	if isNameless && !slices.ContainsFunc(bare.Names, isShared) {
		names = bare.Names
	}
	return bare.restate(m, *other.Set, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		f, err := bare.Bare(b, names, vars)
		if err != nil {
			return nil, err
		}
		return b.And(f, inRange(b, vars, other.Sorts)), nil
	})
}

// restate returns a set in the base of x, with other variables.
func (x *Set) restate(m *limit.Meter, frame formula.Set, condition formula.Condition) (_ *Set, err error) {
	b := formula.NewBuilder(m)
	z := &formula.Set{Names: frame.Names, Sorts: frame.Sorts, Space: frame.Space}
	z.Base, z.Basis, z.System = x.Set.Base, x.Basis, x.System
	for _, sort := range z.Sorts {
		z.Vars = append(z.Vars, b.NewVar(sort == automaton.Real))
	}
	z.Formula, err = condition(b, z.Vars)
	return x.Options.Prepare(z), err
}

// matchSpaces gives two sets the parameters of both, by name. Where their tuples agree, y takes the names of x.
func matchSpaces(m *limit.Meter, x, y *Set) (_, _ *Set, err error) {
	var parameters []string
	var sorts []automaton.Sort
	for _, set := range []*Set{x, y} {
		for i, name := range set.Names[:set.Space.Parameters] {
			if !slices.Contains(parameters, name) {
				parameters = append(parameters, name)
				sorts = append(sorts, set.Sorts[i])
			}
		}
	}
	// widened returns a set with all the parameters, and the tuple of a model.
	widened := func(set, model *Set) (*Set, error) {
		names, own, all := slices.Clone(parameters), set.Space.Parameters, slices.Clone(sorts)
		for _, name := range model.Names[model.Space.Parameters:] {
			for slices.Contains(names, name) {
				name += "'"
			}
			names = append(names, name)
		}
		columns := make([]int, len(set.Names))
		all = append(all, model.Sorts[model.Space.Parameters:]...)
		for i, name := range set.Names {
			columns[i] = len(parameters) + i - own
			if i < own {
				columns[i] = slices.Index(parameters, name)
			}
			all[columns[i]] = set.Sorts[i]
		}
		space := &formula.Space{Parameters: len(parameters), Domain: model.Space.Domain, Range: model.Space.Range}
		if slices.Equal(names, set.Names) && space.Parameters == own && space.Shape() == set.Space.Shape() {
			return set, nil
		}
		frame := formula.Set{Names: names, Sorts: all, Space: space}
		return set.restate(m, frame, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.Import(set.Set, pick(formula.Terms(vars), columns)), nil
		})
	}
	xModel, yModel := x, y
	switch {
	case x.IsNowhere():
		xModel = y
	case y.IsNowhere() || x.Space.Shape() == y.Space.Shape():
		yModel = x
	}
	wideX, err := widened(x, xModel)
	if err != nil {
		return nil, nil, err
	}
	wideY, err := widened(y, yModel)
	return wideX, wideY, err
}

// align returns y with the names of x, matched by name or else by position.
func align(x, y *Set) (*Set, error) {
	if len(x.Names) != len(y.Names) {
		return nil, fmt.Errorf("one set has %d variables and the other %d; they must have as many",
			len(x.Names), len(y.Names))
	}
	order := make([]int, len(x.Names))
	for i, name := range x.Names {
		order[i] = slices.Index(y.Names, name)
	}
	if !slices.Contains(order, -1) {
		z := *y.Set
		reorder(&z, order)
		return y.Options.Prepare(&z), nil
	}
	isNumbered := func(set *Set) bool { return slices.Equal(set.Names, automaton.DefaultNames(len(order))) }
	if (x.NeedsNames || y.NeedsNames) && !isNumbered(x) && !isNumbered(y) {
		return nil, fmt.Errorf("the other set has no variable %q; a formula with no tuple matches by its names alone",
			x.Names[slices.Index(order, -1)])
	}
	for i, place := range order {
		if place >= 0 && place != i {
			return nil, fmt.Errorf("the name %q is variable %d of one set and variable %d of the other, "+
				"and other names differ; give both the same names", x.Names[i], i+1, place+1)
		}
	}
	return y.Rename(x.Names)
}
