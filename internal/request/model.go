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
	"github.com/autohull/autohull/internal/task/limit"
)

// locate returns the index of a location by its name, which may be "" if there is just one, or just one
// with variables: Horn clauses often have a predicate that only stands for failure.
func locate(m *model.Model, name string) (int, error) {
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
		return 0, fmt.Errorf("a model stands for its reachable set at one location; "+
			"choose with --at among %.200s", strings.Join(names, ", "))
	case isNear:
		return 0, fmt.Errorf("the model has no location %q; did you mean %q?", name, near)
	}
	return 0, fmt.Errorf("the model has no location %q; it has %.200s", name, strings.Join(names, ", "))
}

// explore runs a model of an input. Unless it is unbounded, which needs a time limit, it ends at a budget.
func (in *Input) explore(m *limit.Meter, of *model.Model, options reach.Options) (*reach.Result, error) {
	options.Base = cmp.Or(in.Solving.Base, 2)
	return reach.Run(m, of, options)
}

// States asks for the reachable set of a model at a location.
type States struct {
	Model       *Input
	Location    string
	IsForHull   bool // so a part that has the same hull will do
	IsUnbounded bool // the meter has a time limit, which replaces the budget
	// View, if not nil, is all that will be asked. So a part that gives the same answer will do.
	View *View
}

// Answer is a [Request].
func (q States) Answer(m *limit.Meter) (*Subject, error) {
	goal := reach.Sets
	if q.IsForHull {
		goal = reach.Hulls
	}
	options := reach.Options{Goal: goal, IsUnbounded: q.IsUnbounded}
	if q.View != nil {
		options.Outlook = &reach.Outlook{Beyond: func(m *limit.Meter, states *formula.Set) (*formula.Set, error) {
			return q.View.beyond(m, q.Model, states)
		}}
	}
	if q.Model.Network != nil {
		return q.timedStates(m, options)
	}
	location, err := locate(q.Model.Model, q.Location)
	if err != nil {
		return nil, err
	} else if q.View != nil {
		options.Outlook.Location = location
	}
	r, err := q.Model.explore(m, q.Model.Model.Towards(location), options)
	switch {
	case err != nil:
		return nil, err
	case r.Stopped != nil:
		return nil, r.Stopped
	case r.Part != nil:
		return q.Model.subject(r.Part), nil
	}
	return q.Model.subject(r.States(m, location)), nil
}
