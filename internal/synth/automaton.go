package synth

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/compile"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/symbolic"
	"github.com/autohull/autohull/internal/synth/learn"
	"github.com/autohull/autohull/internal/synth/peel"
	"github.com/autohull/autohull/internal/synth/refute"
)

var guessing = limit.Phase{Name: "looking for a formula"}

const (
	// The first turn of each way has so many steps, and so many more for each state. Each later turn has twice the last.
	firstSteps, stepsPerState = 1 << 25, 1 << 13
	// mostLines is how many are tried, unless the question must be decided.
	mostLines = 300
	// lastLearning is the turn after which the learner is no reason to go on, in steps.
	lastLearning = 1 << 29
)

// A contest is the ways to a verdict on one automaton, which take turns.
type contest struct {
	*writer
	members *dfa.DFA
	teacher *learn.AutomatonTeacher
	learner *learn.Learner
	refuter *refute.Refuter // nil if a variable is real, or once there is known to be a formula
	lines   int

	canPeel bool
	fault   error
}

// compile returns the automaton of a formula with no defined variable.
func (w *writer) compile(base int, f *formula.Formula) *dfa.DFA {
	return compile.Restrict(w.Meter, dfa.Constant(base, true), w.vars, w.Formula(f).Parts(formula.And)...)
}

func (w *writer) fromAutomaton(members *dfa.DFA, mustDecide bool) (*Verdict, error) {
	c := &contest{writer: w, members: members}
	if c.members.IsEmpty() || dfa.Not(c.members).IsEmpty() {
		return w.verdict(w.Bool(!c.members.IsEmpty())), nil
	}
	c.teacher = learn.NewAutomatonTeacher(w.Simplifier, w.vars, c.members)
	c.learner = learn.New(w.Builder, w.vars, c.teacher)
	if !slices.ContainsFunc(w.vars, func(v *formula.Var) bool { return v.Real }) {
		c.canPeel, c.refuter = true, refute.New(w.Builder, w.vars, c.members)
	}
	isComplete := c.refuter != nil && (len(w.vars) == 1 || len(w.vars) == 2 && mustDecide)
	if c.refuter != nil && len(w.vars) == 1 {
		period, line := c.refuter.Period()
		if line != nil {
			return &Verdict{Refutation: &Refutation{Names: w.names, Line: line}}, nil
		}
		c.learner.Hint(w.Multiple(w.vars[0].Term(), period))
		c.refuter = nil
	}
	for steps := firstSteps + stepsPerState*c.members.Len(); c.fault == nil; steps *= 2 {
		if c.construct(steps) {
			return w.verdict(symbolic.Prune(w.Simplifier, c.learner.Best)), c.fault
		}
		if refutation := c.refute(steps, isComplete); refutation != nil {
			return &Verdict{Refutation: refutation}, nil
		}
		switch isLearning := !c.learner.IsOver() && steps < lastLearning; {
		case c.canPeel || isLearning:
		case isComplete:
			c.learner.Persist()
		case c.refuter == nil || c.lines >= mostLines:
			return nil, &limit.Error{
				Reason: "no formula was found", Phase: "searching within a fixed budget",
				Advice: "the set may have none, but that is not proved",
			}
		}
	}
	return nil, c.fault
}

// share returns the steps of the other ways, for those of the learner. While its guesses are short it is by far the likeliest to end.
func (c *contest) share(steps int) int {
	if c.learner.IsPromising() {
		return steps / 16
	}
	return steps
}

// construct gives a turn to each way to a formula. Once there is one, it has that shortened, and reports true.
func (c *contest) construct(steps int) bool {
	var peeled *formula.Formula
	if c.canPeel {
		c.canPeel = !c.try(c.share(steps), func() { peeled = peel.Formula(c.Builder, c.vars, c.members) })
	}
	if peeled != nil {
		if !dfa.Equal(c.Meter, c.teacher.Compile(peeled), c.members) {
			c.fault = errors.New("the formula that was found is not equal to the set; please report this fault")
		}
		c.learner.Offer(peeled)
	}
	learn := func() {
		for !c.learner.IsOver() {
			c.Meter.Enter(&guessing)
			c.learner.Round()
		}
	}
	if peeled == nil {
		c.try(steps, learn)
	}
	if c.learner.Best == nil {
		return false
	}
	// The longer the formula, the more there is to gain.
	c.try(max(steps/4, shorteningSteps*min(c.learner.Best.Length().Comparisons/2, 3)), learn)
	return true
}

// refute gives a turn to the lines, and one to Muchnik's criterion if the question must be decided.
func (c *contest) refute(steps int, mustDecide bool) (r *Refutation) {
	if c.refuter == nil {
		return nil
	}
	c.try(c.share(steps), func() {
		for ; r == nil && c.lines < mostLines; c.lines++ {
			line, hasTried := c.refuter.Next()
			if !hasTried {
				c.lines = mostLines
			}
			if line != nil {
				r = &Refutation{Names: c.names, Line: line}
			}
		}
	})
	if r == nil && mustDecide {
		c.try(c.share(steps), func() {
			line, quadrant := c.refuter.Muchnik()
			if line == nil && quadrant == nil {
				c.refuter = nil
			} else {
				r = &Refutation{Names: c.names, Line: line, Quadrant: quadrant}
			}
		})
	}
	return r
}
