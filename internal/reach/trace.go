package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Step is part of a run: some moves, so many times, and where that ends. The first step of
// a trace is an initial rule, and the last is the rule that holds in the bad state.
type Step struct {
	Moves    []Move
	Times    exact.Int
	Location int
	State    exact.Vec
}

// A Move is a rule, or else a loop inside a loop.
type Move struct {
	Rule  string
	Body  []Move
	Times exact.Vec // a homogeneous row on the turns, from 0, of the loops around it, the outermost first
}

// A replay follows a run through the rules of the model as it was read.
//
// It does not take the turns of a loop one by one. States are affine in the turns of the loops around
// them, and the solver shows that a rule holds for all those turns at once.
type replay struct {
	*formula.Builder
	location int
	turns    []*formula.Var
	ranges   []*formula.Formula // of those
	isSound  bool
}

// newTrace returns the steps of a run from Outside to Outside, once they have been replayed.
func newTrace(m *limit.Meter, run []transition.Firing) []Step {
	r := &replay{Builder: formula.NewBuilder(m), location: model.Outside, isSound: true}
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
		step := Step{Times: exact.NewInt(1), Location: t.To, State: make(exact.Vec, len(t.Update))}
		state, step.Moves = r.take(t, state, transition.Constants(u))
		if t.Loop != nil {
			step.Moves, step.Times = step.Moves[0].Body, u.Last()
		}
		for i, value := range state {
			step.State[i] = value.Const.Num()
		}
		steps = append(steps, step)
	}
	for _, f := range run {
		follow(f.Transition, f.U)
	}
	if !r.isSound || r.location != model.Outside {
		panic(&limit.Fault{Message: "the run that was found does not replay on the model"})
	}
	return folded(steps)
}

// always records whether a formula holds at every turn of the loops.
func (r *replay) always(f *formula.Formula) {
	if len(r.turns) == 0 {
		r.isSound = r.isSound && transition.Solution(r.Meter, f, nil) != nil
		return
	}
	exception := r.And(append(slices.Clip(r.ranges), r.Not(f))...)
	r.isSound = r.isSound && transition.Solution(r.Meter, exception, r.turns) == nil
}

// take returns the state after a transition, and its moves.
func (r *replay) take(t *transition.Transition, x, u []formula.Term) (next []formula.Term, moves []Move) {
	switch {
	case t.Loop != nil:
		return r.loop(t.Loop, x, u)
	case t.Rule != nil:
		next = t.After(slices.Concat(x, u))
		r.isSound = r.isSound && r.location == t.Rule.From
		r.location = t.Rule.To
		r.always(r.Import(t.Rule.Relation, slices.Concat(x, next)))
		return next, []Move{{Rule: t.Rule.Name}}
	}
	for _, member := range t.Sequence {
		var own []Move
		x, own = r.take(member, x, u[:member.Inputs()])
		u = u[member.Inputs():]
		moves = append(moves, own...)
	}
	return x, moves
}

func (r *replay) loop(l *transition.Loop, x, u []formula.Term) ([]formula.Term, []Move) {
	count, turn := u[len(u)-1], r.NewVar(false)
	location := r.location
	// at returns the state and the inputs after so many turns.
	at := func(turns formula.Term) (state, inputs []formula.Term) {
		all := slices.Concat(x, u[:len(u)-1])
		for i := range all {
			all[i] = all[i].Add(turns.Scale(l.Step[i].Rat()))
		}
		return all[:len(x)], all[len(x):]
	}
	var move Move
	for _, v := range r.turns {
		move.Times = append(move.Times, count.Coef(v).Num())
	}
	move.Times = move.Times.With(count.Const.Num())
	r.always(r.Sign(count, formula.Greater))

	inRange := r.And(r.Sign(turn.Term(), formula.GreaterEq), r.Compare(turn.Term(), formula.Less, count))
	r.turns, r.ranges = append(r.turns, turn), append(r.ranges, inRange)
	state, inputs := at(turn.Term())
	state, move.Body = r.take(l.Body, state, inputs)
	following, _ := at(turn.Term().Plus(exact.NewRat(1)))
	for i := range state {
		r.always(r.Compare(state[i], formula.Equal, following[i]))
	}
	r.turns, r.ranges = r.turns[:len(r.turns)-1], r.ranges[:len(r.ranges)-1]
	r.isSound = r.isSound && r.location == location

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
				step = Step{Times: exact.NewInt(times), Location: rest[length-1].Location, State: rest[length-1].State}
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

func isSameRule(x, y Move) bool { return x.Body == nil && x.Rule == y.Rule }

// repeats returns how often the first so many steps come in a row, if each is one rule once.
func repeats(steps []Step, period int) int {
	for n, step := range steps {
		if len(step.Moves) != 1 || !step.Times.IsOne() || !isSameRule(step.Moves[0], steps[n%period].Moves[0]) {
			return n / period
		}
	}
	return len(steps) / period
}
