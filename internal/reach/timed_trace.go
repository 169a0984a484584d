package reach

import (
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A narrator writes down a run of real variables, for the checker and for people.
type narrator struct {
	// rule returns the name under which the checker knows a firing.
	rule func(flow.Firing) string
	// show returns the location and the state to show for the columns at a place.
	show    func(at *flow.Place, columns []exact.Rat) (location int, state []exact.Rat)
	isTimed bool
}

// tell returns a run for the checker, and its steps.
func (n narrator) tell(firings []flow.Firing) (run []check.Move, steps []Step) {
	var now exact.Rat
	for _, f := range firings {
		step := Step{Times: exact.NewInt(1), Location: model.Outside}
		if f.Body == nil {
			step.Moves = n.moves([]flow.Firing{f}, false)
		} else {
			step.Times, step.Moves = f.Times, n.moves(f.Body, true)
		}
		stated := lists.Map(step.Moves, func(m Move) check.Move { return m.stated })
		if f.Body != nil {
			stated = []check.Move{{Times: f.Times.String(), State: lineTexts(f.Start, true), Body: stated}}
		}
		now, run = now.Add(duration(f)), append(run, stated...)
		if f.To != nil {
			step.Location, step.State = n.show(f.To, lists.Map(f.State, func(x flow.Line) exact.Rat { return x.First }))
		}
		if n.isTimed {
			step.Time = new(now)
		}
		if step.Moves != nil {
			steps = append(steps, step)
		}
	}
	return run, folded(steps)
}

// moves returns those of some firings, but for delays of no time.
func (n narrator) moves(firings []flow.Firing, isInLoop bool) (moves []Move) {
	for _, f := range firings {
		move := Move{Rule: f.Name}
		if f.IsDelay {
			if f.Delay.First.IsZero() && f.Delay.Step.IsZero() {
				continue
			}
			move.Rule += " " + delayText(f.Delay)
		}
		if move.stated.Rule = n.rule(f); f.To != nil {
			move.stated.State = lineTexts(f.State, isInLoop)
		}
		moves = append(moves, move)
	}
	return moves
}

func lineTexts(lines []flow.Line, isInLoop bool) []string {
	return lists.Map(lines, func(x flow.Line) string {
		if isInLoop {
			return x.Step.String() + " " + x.First.String()
		}
		return x.First.String()
	})
}

// delayText returns one such as "3/2", or "(3/2 - i/4)" where i counts the turns of a loop.
func delayText(d flow.Line) string {
	if d.Step.IsZero() {
		return d.First.String()
	}
	sign := " + "
	if d.Step.Sign() < 0 {
		sign = " - "
	}
	return "(" + d.First.String() + sign + d.Step.Abs().String() + " i)"
}

// duration returns the time that a firing takes.
func duration(f flow.Firing) exact.Rat {
	total, times := f.Delay.First, f.Times.Rat()
	for _, inner := range f.Body {
		mean := inner.Delay.First.Add(inner.Delay.Step.Mul(times.Sub(exact.NewRat(1))).Quo(exact.NewRat(2)))
		total = total.Add(mean.Mul(times))
	}
	return total
}

// runAlong returns the run of a path that an exact method has found.
func runAlong(m *limit.Meter, root *flow.Place, path flow.Path) []flow.Firing {
	firings := path.Run(m, root)
	if firings == nil {
		panic(&limit.Fault{Message: "the path that was found has no run"})
	}
	return firings
}

// traceOfPath is newTrace for a path in the graph of a model.
func traceOfPath(m *limit.Meter, source *model.Model, root *flow.Place, path flow.Path) ([]check.Move, []Step) {
	run, steps := narrator{
		rule: func(f flow.Firing) string { return f.Name },
		show: func(at *flow.Place, columns []exact.Rat) (int, []exact.Rat) { return at.Number, columns },
	}.tell(runAlong(m, root, path))
	mustReplay(m, source, run)
	return run, steps
}

// setTimedTrace gives a result the run along the path of a contest, once it has been replayed on the network as it was
// read. The locations of the result are then those on the run.
func (r *Result) setTimedTrace(m *limit.Meter, found *finish) {
	g, b, locations := found.runGraph, formula.NewBuilder(m), map[string]int{}
	names, areReal := g.Variables()
	r.Locations = nil
	run, steps := narrator{
		isTimed: true,
		rule: func(f flow.Firing) string {
			switch {
			case f.IsDelay && f.Delay.Step.IsZero():
				return check.Wait + " " + f.Delay.First.String()
			case f.IsDelay:
				return check.Wait
			case f.Effect == nil:
				return check.End
			}
			return f.Effect.Key
		},
		show: func(at *flow.Place, columns []exact.Rat) (int, []exact.Rat) {
			name := g.Location(at.State)
			if _, isKnown := locations[name]; !isKnown {
				locations[name] = len(r.Locations)
				r.Locations = append(r.Locations, model.Location{Name: name, Variables: names, Reals: areReal})
			}
			values := g.Values(b, at.State, lists.Map(columns, formula.Constant))
			return locations[name], lists.Map(values, func(t formula.Term) exact.Rat { return t.Const })
		},
	}.tell(runAlong(m, g.Root(), found.path))
	if obligations, _, err := check.ReplayTimed(m, g.Network, run); err != nil || !areMet(m, obligations) {
		panic(&limit.Fault{Message: "the run that was found does not replay on the model"})
	}
	r.Run, r.Trace, r.HasError = run, steps, found.path[len(found.path)-1].IsError
	r.HasCounters = g.HasCounters
}
