package request

import (
	"cmp"
	"context"
	"errors"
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
	Notes
	*reach.Result
	// Definitions are an invariant or the exact sets, if those were asked for and found.
	Definitions *reach.Definitions
	// Outlines are the hulls of an invariant by location, or nil.
	Outlines []*polyhedron.Polyhedron
	Values   *Values // of the parameters of a timed model, or nil

	input        *Input
	only         int // the location to show, or model.Outside for all
	isVerdictOut bool
}

// lastMoment is what definitions may take once a limit has stopped the work. The report must not wait for them.
const lastMoment = 100 * time.Millisecond

// outlineSteps is what the hulls of an invariant may take. They are an extra, so they get a small part of the budget.
const outlineSteps = reach.Budget / 16

// Reach asks for all that can be proved of a model. A limit is no error: the report has what was proved by then.
type Reach struct {
	Model            *Input
	Location         string // the only one to show, or ""
	WantsInvariant   bool   // where there is no exact hull
	WantsDefinitions bool   // in place of hulls
	IsUnbounded      bool   // the meter has a time limit, which replaces the budget
	// Early, if not nil, gets the verdict in text as soon as it is known. The report in text then leaves that out.
	Early io.Writer
}

// Answer is a [Request].
func (q Reach) Answer(m *limit.Meter) (_ *Report, err error) {
	r := &Report{input: q.Model, only: model.Outside}
	options := reach.Options{IsUnbounded: q.IsUnbounded}
	if q.Early != nil {
		options.OnVerdict = func(sofar *reach.Result) {
			r.Result = sofar
			_, failure := io.WriteString(q.Early, r.verdict())
			r.isVerdictOut = failure == nil
		}
	}
	if q.Model.Network != nil {
		err = q.timed(m, r, options)
	} else {
		err = q.counted(m, r, options)
	}
	if err != nil {
		return nil, err
	}
	r.conclude(q)
	return r, nil
}

// counted answers for a model of rules.
func (q Reach) counted(m *limit.Meter, r *Report, options reach.Options) (err error) {
	source := q.Model.Model
	if q.Location != "" {
		r.only, err = locate(source, q.Location)
	}
	if err = cmp.Or(err, source.BadFault); err != nil {
		return err
	}
	if q.WantsDefinitions {
		options.Goal = reach.Proof
	}
	if r.Result, err = q.Model.explore(m, source, options); err != nil {
		return err
	}
	finish := func(m *limit.Meter) {
		switch {
		case q.WantsDefinitions:
			r.Definitions = r.Define(m)
		case q.WantsInvariant && r.Hulls == nil:
			r.Definitions = r.Invariant(m)
			m.TryAs("outline", outlineSteps, r.outline)
		}
	}
	if reached := m.Run(func() { finish(m) }); reached != nil {
		r.Stopped = cmp.Or(r.Stopped, reached)
		ctx, cancel := context.WithTimeout(context.Background(), lastMoment)
		defer cancel()
		spare := limit.New(ctx, limit.Settings{Threads: 1})
		_ = spare.Run(func() { finish(spare) })
	}
	return nil
}

// conclude says how the question has ended, what stopped the work, and what else there is to be had.
func (r *Report) conclude(q Reach) {
	isDescribed := r.Hulls != nil || r.Definitions != nil
	switch hasQuestion := r.HasBad || r.HasUnreadBad; {
	case r.Trace != nil:
		r.Outcome = Refuted
	case !r.IsSafe && (hasQuestion || !isDescribed):
		r.Outcome = Unsettled
	}
	if r.Stopped != nil && r.Hulls == nil && (r.Trace == nil || r.input.Network != nil) {
		r.advise(r.Stopped.Error())
	}
	if !isDescribed && r.HasInvariant() && !q.WantsInvariant && !q.WantsDefinitions {
		r.advise("--invariant gives an over-approximation")
	}
}

// InvariantAt returns the set of the definitions at a location.
func (r *Report) InvariantAt(location int) *Subject {
	return r.input.subject(r.Definitions.Sets[location])
}

func (r *Report) Write(w io.Writer, f *format.Format) error {
	switch f.Name {
	case "json":
		return r.writeJSON(w)
	case "text":
		return r.writeText(w)
	}
	err := r.WriteDefinitions(w)
	if errors.Is(err, limit.ErrReached) && r.Trace != nil {
		r.advise("a bad state is reachable, and there are no definitions: " + err.Error())
		return nil
	}
	return err
}

func (r *Report) outline(m *limit.Meter) {
	if r.Definitions == nil {
		return
	}
	var outlines []*polyhedron.Polyhedron
	for _, set := range r.Definitions.Sets {
		hull, err := solve.Options{Via: solve.Search}.Prepare(set).Hull(m)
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

// best returns the best that is known of the reachable states: "set", "hull", "invariant" or "none".
func (r *Report) best() string {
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
