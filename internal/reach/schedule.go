package reach

import (
	"sync/atomic"

	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/parallel"
)

const (
	firstSpell   = 1 << 20 // steps; each spell is a quarter longer than the last
	longestSpell = 1 << 25
	guessFactor  = 3 // an attempt at an invariant may take so many times the steps that came before it
	// Once a model is unsafe, or has its verdict and its hull, the sets get as many
	// steps again as they have had, and lastSpell more.
	lastSpell = 1 << 27
	noBudget  = 1 << 62 // more steps than any run takes
)

// A schedule alternates spells of exploration with other ways to a verdict or a hull, which start from the
// states before each. The two run side by side if there is a thread. Spells are measured in steps, and what the
// other ways find is dropped if the exploration ends. So the result does not depend on threads or timing.
type schedule struct {
	*Result
	whole, slice           *explorer // the latter may be nil
	explore, probe, sliced *task
	guessing               *task  // the latest attempt at an invariant
	guessed                Result // by that, from the states when it began
	spent                  int64  // on each side
	probed                 []link // a run to a bad state
	isClosed               atomic.Bool
	isSliceSafe            bool
}

// explore works until the goal is reached.
func (r *Result) explore(m *limit.Meter) error {
	s := &schedule{Result: r, whole: newExplorer(r.system, r.options.Base)}
	s.explore = newTask(m, nil, func(m *limit.Meter) { s.isClosed.Store(s.whole.run(m, r.options.Goal == Verdict)) })
	s.probe = newTask(m, &s.isClosed, func(m *limit.Meter) { s.probed = r.system.probe(m, r.options.Base) })
	s.sliced = newTask(m, &s.isClosed, func(m *limit.Meter) {
		if sliced := r.system.sliced(); sliced != nil {
			s.slice = newExplorer(sliced, r.options.Base)
			s.isSliceSafe = s.slice.run(m, true) && s.slice.violation == nil
		}
	})
	s.guessing = &task{isDone: true, stop: func() {}}
	defer func() {
		for _, t := range []*task{s.explore, s.probe, s.sliced, s.guessing} {
			t.stop()
		}
	}()
	budget := r.options.budget
	if r.options.IsUnbounded {
		budget = noBudget
	}
	for length := int64(firstSpell); s.spent < budget; length = min(length+length/4, longestSpell, budget-s.spent) {
		s.spent += length
		if err := s.spell(m, length); err != nil || r.isEnough() {
			return err
		}
		if r.Trace != nil || r.HasExactHull && !r.needsVerdict() && r.options.Goal == Everything {
			budget = min(budget, 2*s.spent+lastSpell)
		}
	}
	if r.options.IsUnbounded || budget < r.options.budget {
		m.Stop(&limit.Error{Reason: "the sets were given up, with the question settled", Phase: exploring.Name})
	}
	m.Stop(outOfBudget(exploring.Name))
	return nil
}

// spell works for so many steps on each side, and records what has been proved, even if a limit stops that.
func (s *schedule) spell(m *limit.Meter, steps int64) (err error) {
	other := *s.Result
	reached := m.Run(func() {
		parallel.Each(m, 2, func(m *limit.Meter, side int) {
			if side == 0 {
				s.explore.proceed(steps)
			} else if other.states != nil && other.options.Goal != Sets && !s.isClosed.Load() {
				s.tryOtherWays(m, &other, steps)
			}
		})
	})
	violation := s.whole.violation
	if s.isClosed.Load() {
		s.IsExact, s.HasExactHull, s.IsSafe = true, true, violation == nil && s.canBeSafe()
		s.states, s.all, s.Hulls, s.Lattices = s.whole.snapshot(), nil, nil, nil
		s.closure = s.whole.used()
	} else {
		*s.Result = other
		if violation == nil {
			violation = s.probed
		}
	}
	if !s.HasExactHull {
		s.states = s.whole.snapshot()
	}
	if reached != nil {
		m.Stop(reached)
	}
	if violation != nil && s.Trace == nil {
		s.Trace, err = newTrace(m, violation)
	}
	return err
}

// tryOtherWays gives a spell of steps to the attempt at an invariant. While a verdict is wanted, it first
// gives a quarter as many to the probe for a bad run, and half as many to the sliced system.
func (s *schedule) tryOtherWays(m *limit.Meter, r *Result, steps int64) {
	if r.needsVerdict() {
		s.probe.proceed(steps / 4)
		if s.probed != nil {
			return
		}
		s.sliced.proceed(steps / 2)
		if s.slice != nil {
			r.sliced, r.IsSafe = s.slice.snapshot(), s.isSliceSafe && r.canBeSafe()
			r.isSliceExact, r.closure = r.IsSafe, s.slice.used()
		}
	}
	if s.guessing.isDone {
		s.guessing.stop()
		s.guessed = *r
		allowed := guessFactor * s.spent
		s.guessing = newTask(m, &s.isClosed, func(m *limit.Meter) { m.Try(int(allowed), s.guessed.guess) })
	}
	s.guessed.IsSafe = s.guessed.IsSafe || r.IsSafe
	s.guessing.proceed(steps)
	r.learnFrom(&s.guessed)
}

// learnFrom takes over what an attempt at an invariant has proved.
func (r *Result) learnFrom(g *Result) {
	r.IsSafe, r.isProof, r.invariant = r.IsSafe || g.IsSafe, g.isProof, g.invariant
	if g.HasExactHull {
		r.HasExactHull, r.states, r.all, r.Hulls, r.Lattices = true, g.states, g.all, g.Hulls, g.Lattices
	}
}
