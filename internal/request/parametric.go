package request

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Parametric asks for a count, a bound or an extreme member, as a function of some variables.
type Parametric struct {
	Kind  quasi.Kind
	Bound Bound // the objective of a maximum or a minimum
	// By names those variables, given all. If it is nil they are the free parameters, and but for a bound the domain of a
	// map.
	By func(known []string) []string
	// KeepsFixed says that a parameter with one value stays one, as isl needs.
	KeepsFixed bool

	needsMember bool // so an empty set has no free parameter
}

// Functions are an answer, with one for each space that has its own.
type Functions struct {
	Notes
	List []*quasi.Function
}

func (f *Functions) Write(w io.Writer, to *format.Format) error { return to.WriteFunctions(w, f.List) }

// Answer returns [Functions], or the result of the plain question if no variable is left to depend on.
func (q Parametric) Answer(m *limit.Meter, u Union) (Result, error) {
	roles, err := q.roles(m, u)
	switch {
	case err != nil:
		return nil, err
	case slices.ContainsFunc(roles, role.isParametric):
		return q.functions(m, u, roles)
	case q.Kind == quasi.Count:
		return u.Count(m)
	case q.Kind.IsMember():
		return EachSpace(m, u, func(m *limit.Meter, x *Subject) (*Extreme, error) { return extreme(m, x, q.Kind) })
	}
	return EachSpace(m, u, q.Bound.Answer)
}

// Functions returns the answer as such, even if they are constants.
func (q Parametric) Functions(m *limit.Meter, u Union) (*Functions, error) {
	roles, err := q.roles(m, u)
	if err != nil {
		return nil, err
	}
	return q.functions(m, u, roles)
}

// Variables returns those on which the answer for the first space depends.
func (q Parametric) Variables(m *limit.Meter, u Union) ([]string, error) {
	q.needsMember = true
	roles, err := q.roles(m, u)
	for _, r := range roles {
		if r.isParametric() {
			return lists.Pick(r.Names, r.by), nil
		}
	}
	return nil, err
}

func (q Parametric) functions(m *limit.Meter, u Union, roles []role) (*Functions, error) {
	if q.Bound.IsLimit {
		return nil, errors.New("--limit gives no function of parameters; fix them with --where, or give --by ''")
	}
	z := new(Functions)
	for len(roles) > 0 {
		first := roles[0]
		isAdded := func(r role) bool { // to the count of the first
			return r.Subject == first.Subject || q.Kind == quasi.Count && r.space.Shape() == first.space.Shape()
		}
		f, err := q.function(m, lists.Filter(roles, isAdded))
		if err != nil && len(u) > 1 && q.Kind != quasi.Count {
			err = fmt.Errorf("in the space %s: %w", first.Label(), err)
		}
		if err != nil {
			return nil, err
		}
		if f.Space, f.Label = first.space, first.Label(); q.Kind == quasi.Count {
			f.Label = (&formula.Set{Names: f.Names, Space: f.Space}).Label()
		}
		z.List, roles = append(z.List, f), slices.DeleteFunc(slices.Clone(roles), isAdded)
	}
	return z, nil
}

// function returns the answer for one space, or the count of several.
func (q Parametric) function(m *limit.Meter, roles []role) (f *quasi.Function, err error) {
	r := roles[0]
	if !r.isParametric() {
		return q.constant(m, lists.Map(roles, func(r role) *Subject { return r.Subject }), len(r.outputs))
	}
	set, question := r.Set, solve.Parametric{Kind: q.Kind, By: r.by, Outputs: r.outputs}
	switch {
	case len(roles) > 1:
		sets := lists.Map(roles, func(r role) *formula.Set { return r.Set.Set })
		tagged, err := spaces.Tagged(m, sets, lists.Map(roles, func(r role) []int { return r.by }))
		if err != nil {
			return nil, err
		}
		set, question.By = r.Options.Prepare(tagged), lists.Indices(len(r.by))
	case q.isBound():
		posed, err := q.Bound.pose(m, r.Subject)
		if err != nil {
			return nil, err
		}
		if question.By, err = posed.set.places(lists.Pick(r.Names, r.by)); err != nil {
			return nil, err
		}
		if set, question.Objective, question.Kind = posed.set.Set, posed.goal.Objective, quasi.Minimum; posed.goal.Maximize {
			question.Kind = quasi.Maximum
		}
	}
	if f, err = set.Function(m, question); errors.Is(err, solve.ErrDigits) {
		return ofDigits(m, set, question)
	}
	return f, err
}

func (q Parametric) isBound() bool { return q.Kind == quasi.Maximum || q.Kind == quasi.Minimum }

// ofDigits answers about a set that reads digits, by its formula. A count does without, unless that is soon found.
func ofDigits(m *limit.Meter, set *solve.Set, q solve.Parametric) (f *quasi.Function, err error) {
	const recoverySteps = 1 << 25
	var found *formula.Set
	if q.Kind != quasi.Count {
		if found, err = synth.Formula(m, set); err != nil {
			return nil, fmt.Errorf("%s by parameters needs a set that has a formula: %w", q.Kind, err)
		}
		return set.Options.Prepare(found).Function(m, q)
	}
	winner := plan.Series.Race(m, plan.Offers{
		plan.Recovery: func(t *task.Task) bool {
			t.Meter().Try(recoverySteps, func(m *limit.Meter) { found, _ = synth.Formula(m, set) })
			return found != nil
		},
		plan.Words: func(t *task.Task) bool {
			f, err = set.Series(t.Meter(), q.By)
			return true
		},
	})
	if winner == plan.Recovery {
		return set.Options.Prepare(found).Function(m, q)
	}
	return f, err
}
