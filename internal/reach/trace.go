package reach

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Step is part of a run: some moves, so many times, and where that ends. The first step of
// a trace is an initial rule, and the last is the rule that holds in the bad state.
type Step struct {
	Moves    []Move
	Times    exact.Int
	Location int
	State    []exact.Rat
	Time     *exact.Rat // since the start, in a timed run
}

// A Move is a rule, or else a loop inside a loop.
type Move struct {
	Rule  string
	Body  []Move
	Times exact.Vec // a homogeneous row on the turns, from 0, of the loops around it, the outermost first

	stated check.Move
}

// A tracer writes down a run in terms of the rules of the model. States are affine in the turns of the loops around
// them.
type tracer struct {
	*formula.Builder
	turns []*formula.Var
}

// newTrace returns a run from Outside to Outside and its steps, once it has been replayed on the model as it was read.
func newTrace(m *limit.Meter, source *model.Model, firings []transition.Firing) (run []check.Move, _ []Step) {
	r := &tracer{Builder: formula.NewBuilder(m)}
	var steps []Step
	var state []formula.Term
	var follow func(t *transition.Transition, u exact.Vec)
	follow = func(t *transition.Transition, u exact.Vec) {
		for _, member := range t.Sequence {
			follow(member, u[:member.Inputs()])
			u = u[member.Inputs():]
		}
		if t.Sequence != nil {
			return
		}
		step := Step{Times: exact.NewInt(1), Location: t.To}
		state, step.Moves = r.take(t, state, transition.Constants(u))
		if run = append(run, step.Moves[0].stated); t.Loop != nil {
			step.Moves, step.Times = step.Moves[0].Body, u.Last()
		}
		step.State = lists.Map(state, func(value formula.Term) exact.Rat { return value.Const })
		steps = append(steps, step)
	}
	for _, f := range firings {
		follow(f.Transition, f.U)
	}
	mustReplay(m, source, run)
	return run, folded(steps)
}

// traceOfRules is newTrace for a run of single rules.
func traceOfRules(m *limit.Meter, source *model.Model, firings []step.Firing) (run []check.Move, _ []Step) {
	var steps []Step
	for _, f := range firings {
		run = append(run, check.Move{Rule: f.Rule.Name, State: lists.Map(f.State, exact.Rat.String)})
		steps = append(steps, Step{[]Move{{Rule: f.Rule.Name}}, exact.NewInt(1), f.Rule.To, f.State, nil})
	}
	mustReplay(m, source, run)
	return run, folded(steps)
}

func mustReplay(m *limit.Meter, source *model.Model, run []check.Move) {
	if obligations, err := check.Replay(m, source, run); err != nil || !areMet(m, obligations) {
		panic(&limit.Fault{Message: "the run that was found does not replay on the model"})
	}
}

// row returns a term as a homogeneous row on the turns.
func (r *tracer) row(t formula.Term) exact.Vec {
	return append(lists.Map(r.turns, func(v *formula.Var) exact.Int { return t.Coef(v).Num() }), t.Const.Num())
}

func (r *tracer) text(t formula.Term) string {
	return strings.Join(lists.Map(r.row(t), exact.Int.String), " ")
}

// take returns the state after a transition, and its moves.
func (r *tracer) take(t *transition.Transition, x, u []formula.Term) (next []formula.Term, moves []Move) {
	switch {
	case t.Loop != nil:
		return r.loop(t.Loop, x, u)
	case t.Rule != nil:
		next = t.After(slices.Concat(x, u))
		stated := check.Move{Rule: t.Rule.Name, State: lists.Map(next, r.text)}
		return next, []Move{{Rule: t.Rule.Name, stated: stated}}
	}
	for _, member := range t.Sequence {
		var own []Move
		x, own = r.take(member, x, u[:member.Inputs()])
		u = u[member.Inputs():]
		moves = append(moves, own...)
	}
	return x, moves
}

func (r *tracer) loop(l *transition.Loop, x, u []formula.Term) ([]formula.Term, []Move) {
	count, turn := u[len(u)-1], r.NewVar(false)
	// at returns the state and the inputs after so many turns.
	at := func(turns formula.Term) (state, inputs []formula.Term) {
		all := slices.Concat(x, u[:len(u)-1])
		for i := range all {
			all[i] = all[i].Add(turns.Scale(l.Step[i].Rat()))
		}
		return all[:len(x)], all[len(x):]
	}
	move := Move{Times: r.row(count), stated: check.Move{Times: r.text(count)}}
	r.turns = append(r.turns, turn)
	state, inputs := at(turn.Term())
	_, move.Body = r.take(l.Body, state, inputs)
	move.stated.State = lists.Map(state, r.text)
	move.stated.Body = lists.Map(move.Body, func(inner Move) check.Move { return inner.stated })
	r.turns = r.turns[:len(r.turns)-1]
	last, _ := at(count)
	return last, []Move{move}
}

// mostPeriod is the length of the longest pattern of single rules that is folded. A longer one reads no better so.
const mostPeriod = 8

// folded joins steps that repeat the same rules. The first and the last stay as they are.
func folded(steps []Step) []Step {
	if len(steps) < 2 {
		return steps
	}
	z, rest := steps[:1:1], steps[1:len(steps)-1]
	for len(rest) > 0 {
		step, length := rest[0], 1
		for period := 1; period <= min(mostPeriod, len(rest)/2); period++ {
			if times := repeats(rest, period); times > 1 && times*period > length {
				length = times * period
				step = rest[length-1]
				step.Moves, step.Times = nil, exact.NewInt(times)
				for _, single := range rest[:period] {
					step.Moves = append(step.Moves, single.Moves[0])
				}
			}
		}
		if last := &z[len(z)-1]; len(z) > 1 && slices.EqualFunc(last.Moves, step.Moves, isSameRule) {
			step.Times = step.Times.Add(last.Times)
			z = z[:len(z)-1]
		}
		z, rest = append(z, step), rest[length:]
	}
	return append(z, steps[len(steps)-1])
}

func isSameRule(x, y Move) bool {
	return x.Body == nil && x.Rule == y.Rule && x.stated.Rule == y.stated.Rule
}

// repeats returns how often the first so many steps come in a row, if each is one rule once.
func repeats(steps []Step, period int) int {
	for n, step := range steps {
		if len(step.Moves) != 1 || !step.Times.IsOne() || !isSameRule(step.Moves[0], steps[n%period].Moves[0]) {
			return n / period
		}
	}
	return len(steps) / period
}
