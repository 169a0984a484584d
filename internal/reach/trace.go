package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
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
func newTrace(m *limit.Meter, run []link) []Step {
	r := &replay{Builder: formula.NewBuilder(m), location: model.Outside, isSound: true}
	var steps []Step
	var state []formula.Term
	var follow func(p *piece, u exact.Vec)
	follow = func(p *piece, u exact.Vec) {
		for _, part := range p.parts {
			follow(part, u[:part.inputs])
			u = u[part.inputs:]
		}
		if p.parts != nil {
			return
		}
		step := Step{Times: one, Location: p.to}
		state, step.Moves = r.piece(p, state, constants(u))
		if p.loop != nil {
			step.Moves, step.Times = step.Moves[0].Body, u.Last()
		}
		step.State = mapped(state, func(t formula.Term) exact.Int { return t.Const.Num() })
		steps = append(steps, step)
	}
	for _, l := range run {
		follow(l.piece, l.u)
	}
	if !r.isSound || r.location != model.Outside {
		panic(&limit.Fault{Message: "the run that was found does not replay on the model"})
	}
	return folded(steps)
}

// always records whether a formula holds at every turn of the loops.
func (r *replay) always(f *formula.Formula) {
	if len(r.turns) == 0 {
		r.isSound = r.isSound && solution(r.Meter, f, nil) != nil
	} else {
		r.isSound = r.isSound && solution(r.Meter, r.And(append(slices.Clip(r.ranges), r.Not(f))...), r.turns) == nil
	}
}

// piece returns the state after a piece, and its moves.
func (r *replay) piece(p *piece, x, u []formula.Term) (next []formula.Term, moves []Move) {
	switch {
	case p.loop != nil:
		return r.loop(p.loop, x, u)
	case p.rule != nil:
		next = p.after(slices.Concat(x, u))
		r.isSound, r.location = r.isSound && r.location == p.rule.From, p.rule.To
		r.always(r.Import(p.rule.Relation, slices.Concat(x, next)))
		return next, []Move{{Rule: p.rule.Name}}
	}
	for _, part := range p.parts {
		var own []Move
		x, own = r.piece(part, x, u[:part.inputs])
		u, moves = u[part.inputs:], append(moves, own...)
	}
	return x, moves
}

func (r *replay) loop(l *loop, x, u []formula.Term) ([]formula.Term, []Move) {
	count, turn, location := u[len(u)-1], r.NewVar(false), r.location
	// at returns the state and the inputs after so many turns.
	at := func(turns formula.Term) (state, inputs []formula.Term) {
		all := slices.Concat(x, u[:len(u)-1])
		for i := range all {
			all[i] = all[i].Add(turns.Scale(l.step[i].Rat()))
		}
		return all[:len(x)], all[len(x):]
	}
	move := Move{Times: exact.Vec(mapped(r.turns, func(v *formula.Var) exact.Int { return count.Coef(v).Num() })).With(count.Const.Num())}
	r.always(r.Sign(count, formula.Greater))

	inRange := r.And(r.Sign(turn.Term(), formula.GreaterEq), r.Compare(turn.Term(), formula.Less, count))
	r.turns, r.ranges = append(r.turns, turn), append(r.ranges, inRange)
	state, inputs := at(turn.Term())
	state, move.Body = r.piece(l.body, state, inputs)
	following, _ := at(turn.Term().Plus(exact.NewRat(1)))
	r.always(equal(r.Builder, state, following))
	r.turns, r.ranges = r.turns[:len(r.turns)-1], r.ranges[:len(r.ranges)-1]
	r.isSound = r.isSound && r.location == location

	last, _ := at(count)
	return last, []Move{move}
}

// mostPeriod is the length of the longest pattern of single rules that is folded.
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
				length, step = times*period, rest[times*period-1]
				step.Moves, step.Times = mapped(rest[:period], func(s Step) Move { return s.Moves[0] }), exact.NewInt(times)
			}
		}
		if last := &z[len(z)-1]; len(z) > 1 && slices.EqualFunc(last.Moves, step.Moves, isSameRule) {
			step.Times, z = step.Times.Add(last.Times), z[:len(z)-1]
		}
		z, rest = append(z, step), rest[length:]
	}
	return append(z, steps[len(steps)-1])
}

func isSameRule(x, y Move) bool { return x.Body == nil && x.Rule == y.Rule }

// repeats returns how often the first so many steps come in a row, if each is one rule once.
func repeats(steps []Step, period int) int {
	n := 0
	for n < len(steps) && len(steps[n].Moves) == 1 && steps[n].Times.IsOne() && isSameRule(steps[n].Moves[0], steps[n%period].Moves[0]) {
		n++
	}
	return n / period
}
