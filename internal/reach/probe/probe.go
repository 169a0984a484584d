// Package probe looks for a bad state by visiting single states, breadth first from a few small initial ones. That
// proves nothing if it fails. But where the sets are intricate, it often finds a run long before they have one.
package probe

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	mostStates = 1 << 18 // as all of them are kept
	mostLength = 10_000  // of a run, each firing of which is replayed on its own
)

// startDigits has, for each start from an initial transition, how many digits are drawn. Small states have short runs.
var startDigits = []int{0, 0, 1, 1, 2, 2}

// A visit is a state, with the firing that led to it.
type visit struct {
	transition.Firing
	before *visit
	length int
}

// Run returns a run from Outside to Outside, or nil.
func Run(m *limit.Meter, s *transition.System) []transition.Firing {
	type place struct {
		location int
		state    string
	}
	var queue []*visit
	seen := map[place]bool{}
	meet := func(v *visit) {
		if key := (place{v.To, v.Next.Key()}); !seen[key] && v.length < mostLength {
			seen[key] = true
			queue = append(queue, v)
		}
	}
	random := rand.New(rand.NewPCG(1, 0))
	for t := range transition.Leaving(model.Outside, s.Transitions) {
		states := s.Compile(m, t).Image(m, dfa.Constant(s.Base, true))
		for i := 0; i < len(startDigits) && !states.IsEmpty(); i++ {
			state := states.Sample(m, random, startDigits[i], len(t.Update))
			meet(&visit{Firing: transition.Firing{Transition: t, U: t.InputsBetween(m, nil, state), Next: state}})
		}
	}
	for ; len(queue) > 0 && len(seen) < mostStates; queue = queue[1:] {
		v := queue[0]
		if v.To == model.Outside {
			return v.run()
		}
		for t := range transition.Leaving(v.To, s.Transitions) {
			if next := v.follow(m, t); next != nil && t.To == model.Outside {
				return next.run()
			} else if next != nil {
				meet(next)
			}
		}
	}
	return nil
}

func (v *visit) run() (run []transition.Firing) {
	for ; v != nil; v = v.before {
		run = append(run, v.Firing)
	}
	slices.Reverse(run)
	return run
}

// follow returns one of the states that a transition leads to, or nil if it is not enabled.
func (v *visit) follow(m *limit.Meter, t *transition.Transition) *visit {
	x := v.Next
	m.Spend(limit.NodeCost + limit.ScanCost((t.Dim+1)*(len(t.Equalities)+len(t.Inequalities))))
	var u exact.Vec
	if t.Inputs() > 0 {
		if t.IsDisabled(x) {
			return nil
		}
		if u = t.InputsBetween(m, x, nil); u == nil {
			return nil
		}
	}
	next, isEnabled := t.Fire(x, u)
	if !isEnabled {
		return nil
	}
	m.Spend(limit.ScanCost((t.Dim + 1) * len(next)))
	return &visit{transition.Firing{Transition: t, X: x, U: u, Next: next}, v, v.length + 1}
}
