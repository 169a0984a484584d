package request

import (
	"cmp"
	"context"
	"io"
	"time"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Report is what is to be said of a model.
type Report struct {
	*reach.Result
	// Definitions are an invariant or the exact sets, if those were asked for and found.
	Definitions *reach.Definitions
	// Outlines are the hulls of an invariant by location, or nil.
	Outlines []*polyhedron.Polyhedron
}

// lastMoment is what definitions may take once a limit has stopped the work. The rest of the report must not wait for them.
const lastMoment = 100 * time.Millisecond

// outlineSteps is what the hulls of an invariant may take. They are an extra, so they get a small part of the budget.
const outlineSteps = reach.Budget / 16

// NewReport explores a model. It adds definitions if they are wanted, or else an invariant if that is
// wanted and there is no exact hull.
func NewReport(s *solve.Solver, m *model.Model, wantsInvariant, wantsDefinitions bool) (*Report, error) {
	if m.BadFault != nil {
		return nil, m.BadFault
	}
	goal := reach.Everything
	if wantsDefinitions {
		goal = reach.Proof
	}
	result, err := Explore(s, m, goal)
	if err != nil {
		return nil, err
	}
	r := &Report{Result: result}
	finish := func(m *limit.Meter) {
		switch {
		case wantsDefinitions:
			r.Definitions = r.Define(m)
		case wantsInvariant && r.Hulls == nil:
			r.Definitions = r.Invariant(m)
			m.Try(outlineSteps, r.outline)
		}
	}
	if reached := s.Meter.Run(func() { finish(s.Meter) }); reached != nil {
		r.Stopped = cmp.Or(r.Stopped, reached)
		ctx, cancel := context.WithTimeout(context.Background(), lastMoment)
		defer cancel()
		spare := limit.New(ctx, limit.Settings{Threads: 1})
		_ = spare.Run(func() { finish(spare) })
	}
	return r, nil
}

func (r *Report) outline(m *limit.Meter) {
	if r.Definitions == nil {
		return
	}
	var outlines []*polyhedron.Polyhedron
	for _, set := range r.Definitions.Sets {
		hull, err := (&solve.Solver{Meter: m, Via: solve.Search}).Hull(set)
		if err != nil {
			return
		}
		outlines = append(outlines, hull)
	}
	r.Outlines = outlines
}

// Counterexample returns the steps to a bad state and the bad rule that holds there, if there is a trace.
// There are no steps if that rule holds with no state at all.
func (r *Report) Counterexample() (steps []reach.Step, violated string) {
	if r.Trace == nil {
		return nil, ""
	}
	last := len(r.Trace) - 1
	return r.Trace[:last], r.Trace[last].Moves[0].Rule
}

// Outcome returns the best that is known of the reachable states: "set", "hull", "invariant" or "none".
func (r *Report) Outcome() string {
	switch {
	case r.IsExact:
		return "set"
	case r.HasExactHull:
		return "hull"
	case r.Definitions != nil:
		return "invariant"
	}
	return "none"
}

// IsSettled reports whether the model's question has an answer: a verdict if it has bad states, and otherwise a hull or an invariant.
func (r *Report) IsSettled() bool {
	return r.HasVerdict() || !r.HasBad && !r.HasUnreadBad && (r.Hulls != nil || r.Definitions != nil)
}

// WriteDefinitions writes the report's definitions in SMT-LIB, with a comment on what they are.
func (r *Report) WriteDefinitions(w io.Writer) error {
	d := r.Definitions
	if d == nil {
		return cmp.Or(r.Stopped, &limit.Error{Reason: "no formula was found for the reachable set, nor an invariant"})
	}
	comment := "an inductive invariant: it holds every reachable state, and perhaps more"
	if d.IsExact {
		comment = "the reachable set, exactly"
	}
	switch {
	case d.IsProof:
		comment += ". It has no bad state."
	case r.Trace != nil:
		comment += ". A bad state is reachable."
	case r.HasBad:
		comment += ". It does not prove the model safe."
	}
	return format.WriteDefinitions(w, comment, r.Model, d.Sets)
}
