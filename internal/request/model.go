package request

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Locate returns the index of a location by its name, which may be "" if there is just one, or just one
// with variables: Horn clauses often have a predicate that only stands for failure.
func Locate(m *model.Model, name string) (int, error) {
	names := make([]string, len(m.Locations))
	var withVariables []int
	for i, l := range m.Locations {
		names[i] = l.Name
		if len(l.Variables) > 0 {
			withVariables = append(withVariables, i)
		}
	}
	i := slices.Index(names, name)
	switch near, isNear := ident.Nearest(name, names); {
	case i >= 0:
		return i, nil
	case len(names) == 0:
		return 0, errors.New("the model has no location")
	case name == "" && len(names) == 1:
		return 0, nil
	case name == "" && len(withVariables) == 1:
		return withVariables[0], nil
	case name == "":
		return 0, fmt.Errorf("a model stands for its reachable set at one location; choose with --at among %.200s", strings.Join(names, ", "))
	case isNear:
		return 0, fmt.Errorf("the model has no location %q; did you mean %q?", name, near)
	}
	return 0, fmt.Errorf("the model has no location %q; it has %.200s", name, strings.Join(names, ", "))
}

// Explore runs a model with the settings of a solver.
func Explore(s *solve.Solver, m *model.Model, goal reach.Goal) (*reach.Result, error) {
	return reach.Run(s.Meter, m, reach.Options{Goal: goal, Base: cmp.Or(s.Base, 2), IsUnbounded: s.IsTimed})
}

// StatesAt returns the reachable set of a model at a location. If only its hull is wanted, it may be a part that has the same.
func StatesAt(s *solve.Solver, m *model.Model, name string, onlyHull bool) (*formula.Set, error) {
	location, err := Locate(m, name)
	if err != nil {
		return nil, err
	}
	goal := reach.Sets
	if onlyHull {
		goal = reach.Hulls
	}
	r, err := Explore(s, m.Towards(location), goal)
	switch {
	case err != nil:
		return nil, err
	case r.Stopped != nil:
		return nil, r.Stopped
	}
	return limit.Do(s.Meter, func() (*formula.Set, error) { return r.States(s.Meter, location), nil })
}
