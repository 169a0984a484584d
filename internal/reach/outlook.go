package reach

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/pdr"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/reach/unroll"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// An Outlook is a question about the states of a location, such as a bound, that a part of them can settle.
type Outlook struct {
	Location int
	// Beyond returns the vectors that would change the answer for some states.
	Beyond func(m *limit.Meter, states *formula.Set) (*formula.Set, error)
}

// ErrNoOutlook is the error of Beyond for a question that only the exact sets can settle.
var ErrNoOutlook = errors.New("the question reads digits")

// Where the rounds go on, a loop is looked for that begins some steps further, settlingSteps for each round so far.
const settlingSteps = 4

// survey returns reachable states beyond which there is none.
//
// A model checker is its oracle. Each run that leads beyond the states so far adds all that runs along the same convex
// path reach, and that any number of turns of its last loop do. The next question starts from there too, so that a far
// state takes no long run. The invariant that ends it is checked against the rules as they were read.
func (o *Outlook) survey(m *limit.Meter, source *model.Model) (*formula.Set, error) {
	p := newPaths(m, source, o.Location)
	var start *formula.Set
	for round, first := 1, m.Spent(); ; round++ {
		beyond, err := o.Beyond(m, p.all())
		if err != nil || beyond.Formula.IsFalse() {
			return p.all(), err
		}
		asked := &model.Model{Locations: source.Locations, HasBad: true}
		bad := model.Rule{From: o.Location, To: model.Outside, Relation: p.confined(beyond)}
		asked.Rules = append(slices.Clip(source.Rules), bad)
		further := *asked
		if start != nil {
			further.Rules = append(slices.Clip(asked.Rules), model.Rule{From: model.Outside, To: o.Location, Relation: start})
		}
		found := decide(m, &further)
		if found.run != nil {
			run := found.run[:len(found.run)-1]
			if round > 1 && round&(round-1) == 0 { // at most doubles the work
				run = append(run, p.settling(run[len(run)-1], settlingSteps*round, beyond, int(m.Spent()-first))...)
			}
			start = p.follow(run, beyond)
			continue
		}
		if obligations, err := check.Inductive(m, asked, found.proof, true); err != nil || !areMet(m, obligations) {
			panic(&limit.Fault{Message: "the invariant that was found does not prove the bound"})
		}
		return p.all(), nil
	}
}

// decide returns a run to a bad state, or else a proof.
func decide(m *limit.Meter, source *model.Model) finding {
	var directed, unrolled finding
	winner := plan.Beyond.Race(m, plan.Offers{
		plan.Directed: func(t *task.Task) bool {
			directed = solved(pdr.New(step.New(t.Meter(), source)))
			return true
		},
		plan.Unrolling: func(t *task.Task) bool {
			unrolled.run = unroll.Run(step.New(t.Meter(), source))
			return unrolled.run != nil
		},
	})
	if winner == plan.Unrolling {
		return unrolled
	}
	return directed
}
