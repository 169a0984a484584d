package request

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task/limit"
)

// Values are what a report says of the parameters of a timed model. The sets are exact, and have no quantifiers.
type Values struct {
	Safe, Unsafe *Subject // nil if the question is for a best value
	// Best is then the least or the greatest unsafe value of Variable, and Optimal the unsafe values that have it, or nil.
	Best     *solve.Bound
	Variable string
	Optimal  *Subject
}

// timed answers for a network: the verdict and the parameters, and the hulls if no more is asked, or a location is.
func (q Reach) timed(m *limit.Meter, r *Report, options reach.Options) (err error) {
	n := q.Model.Network
	if q.WantsDefinitions {
		return errors.New("a timed model has no definitions; formula --at gives its set at a location")
	}
	at, err := n.Locate(cmp.Or(q.Location, "*"))
	if err != nil {
		return err
	}
	if r.Result = reach.RunTimed(m, n, options); r.Stopped != nil {
		return nil
	}
	if r.IsVacuous {
		r.advise("the model has no initial state: its first invariants do not hold at the start")
	}
	r.Stopped = m.Run(func() {
		if r.Parameters != nil {
			r.Values, err = q.Model.values(m, r.Parameters)
		}
		if err == nil && !r.HasError && (n.Question == nil || q.Location != "") {
			err = r.DescribeTimed(m, n, at)
		}
	})
	return err
}

func (in *Input) values(m *limit.Meter, p *reach.Parameters) (z *Values, err error) {
	plain := func(set *formula.Set) *Subject {
		if err == nil {
			set, err = synth.Formula(m, in.Solving.Prepare(set))
		}
		if err != nil {
			return nil
		}
		return in.subject(set)
	}
	if p.Candidates == nil {
		z = &Values{Safe: plain(p.Safe), Unsafe: plain(p.Unsafe)}
		return z, err
	}
	z = &Values{Variable: p.Candidates.Names[p.Best.Real]}
	asked := p.Candidates.Vars[p.Best.Real].Term()
	goal := formula.Goal{Objective: p.Candidates.Objective(asked), Maximize: p.Best.Maximize}
	if z.Best, err = in.Solving.Prepare(p.Candidates).Bound(m, goal); err != nil || z.Best.Status != solve.Attained {
		return z, err
	}
	value, _ := z.Best.Value.Rat()
	isBest := func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Bound(vars[p.Best.Real].Term(), formula.Equal, value), nil
	}
	optimal, err := p.Candidates.Joined(m, formula.And, isBest)
	z.Optimal = plain(optimal)
	return z, err
}

// valuesJSON are the keys that those have in a report.
type valuesJSON struct {
	Safe    string    `json:"safe_parameters,omitempty"`
	Unsafe  string    `json:"unsafe_parameters,omitempty"`
	Best    *bestJSON `json:"best,omitempty"`
	Optimal string    `json:"best_parameters,omitempty"`
}

type bestJSON struct {
	Variable string `json:"variable"`
	Status   string `json:"status"`
	Value    string `json:"value,omitempty"`
}

func (v *Values) json() (z valuesJSON) {
	if v == nil {
		return z
	}
	text := func(x *Subject) string {
		if x == nil {
			return ""
		}
		return strings.TrimSpace(format.FormulaText(x.Set.Set))
	}
	z = valuesJSON{Safe: text(v.Safe), Unsafe: text(v.Unsafe), Optimal: text(v.Optimal)}
	if v.Best != nil {
		if z.Best = &(bestJSON{Variable: v.Variable, Status: string(v.Best.Status)}); v.Best.Status.HasValue() {
			value, _ := v.Best.Value.Rat()
			z.Best.Value = value.String()
		}
	}
	return z
}

func (v *Values) text() string {
	var lines strings.Builder
	z := v.json()
	if z.Best != nil && v.Best.Status != solve.Empty {
		fmt.Fprintf(&lines, "the best unsafe %s: %s\n", ident.Show(z.Best.Variable),
			strings.TrimPrefix(z.Best.Value+", "+z.Best.Status, ", "))
	}
	for _, part := range [][2]string{{"safe", z.Safe}, {"unsafe", z.Unsafe}, {"best", z.Optimal}} {
		if part[1] != "" {
			fmt.Fprintf(&lines, "%s parameters\n  %s\n", part[0], indented(part[1]))
		}
	}
	return lines.String()
}

// Parameters asks for the safe or the unsafe values of those of a timed model, as a set.
type Parameters struct {
	Model       *Input
	AreSafe     bool
	IsUnbounded bool // the meter has a time limit, which replaces the budget
}

// Answer is a [Request].
func (q Parameters) Answer(m *limit.Meter) (*Subject, error) {
	switch n := q.Model.Network; {
	case n == nil || n.Parameters() == nil:
		return nil, fmt.Errorf("--parameters is for a timed model that has some, which %s is not", q.Model.Name)
	case n.Question == nil || n.Question.Best != nil:
		return nil, errors.New("--parameters needs a question that says which states are bad, and asks for no best value")
	}
	r, err := Reach{Model: q.Model, IsUnbounded: q.IsUnbounded}.Answer(m)
	switch {
	case err != nil:
		return nil, err
	case r.HasError:
		_, violated := r.Counterexample()
		return nil, reach.Failure(violated)
	case r.Values == nil:
		return nil, r.Stopped
	case q.AreSafe:
		return r.Values.Safe, nil
	}
	return r.Values.Unsafe, nil
}

// timedStates answers for a network.
func (q States) timedStates(m *limit.Meter, options reach.Options) (*Subject, error) {
	at, err := q.Model.Network.Locate(q.Location)
	if err != nil {
		return nil, err
	}
	var set *formula.Set
	if reached := m.Run(func() { set, err = reach.TimedStates(m, q.Model.Network, at, options) }); reached != nil {
		return nil, reached
	} else if err != nil {
		return nil, err
	}
	return q.Model.subject(set), nil
}
