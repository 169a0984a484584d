package sweep

import (
	"sync"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// FurthestAll implements query.Batch. It serves one goroutine.
//
// One sweep finds the ceilings of up to [Lanes] of them, and each is then searched above its own.
func (o *Oracle) FurthestAll(m *limit.Meter, directions []exact.Vec, cutoffs []exact.Rat) []exact.Vec {
	found := answers{generators: make([]exact.Vec, len(directions))}
	if o.g.IsEmpty() {
		return found.generators
	}
	for start := 0; start < len(directions); start += Lanes {
		end := min(start+Lanes, len(directions))
		goals := o.goals(m, directions[start:end], cutoffs[start:end])
		task.Each(m, len(goals), func(m *limit.Meter, i int) {
			g := found.beyond(directions[start+i], cutoffs[start+i])
			if g == nil {
				o.solve(m, goals[i], func(s *Solution) { g = s.Generator })
			}
			found.set(start+i, g)
		})
	}
	return found.generators
}

// answers are the generators that a batch has found so far.
type answers struct {
	mutex      sync.Mutex
	generators []exact.Vec
}

func (a *answers) set(i int, g exact.Vec) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.generators[i] = g
}

// beyond returns one of them that exceeds a cutoff, or nil.
func (a *answers) beyond(c exact.Vec, cutoff exact.Rat) exact.Vec {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for _, g := range a.generators {
		if g != nil && c.Dot(g).Rat().Cmp(cutoff.Mul(g.Last().Rat())) > 0 {
			return g
		}
	}
	return nil
}

// goals returns the goals of at most Lanes questions. Their ceilings last until the next call.
func (o *Oracle) goals(m *limit.Meter, directions []exact.Vec, cutoffs []exact.Rat) []goal {
	var goals []goal
	var weights []exact.Vec
	var whole exact.Vec
	for i, c := range directions {
		goals = append(goals, o.goal(c, &cutoffs[i]))
		weights, whole = append(weights, goals[i].weights), append(whole, cutoffs[i].Floor())
	}
	if !o.g.Integral || o.g.Base > laneBase || !o.vectors && len(goals) < plainFrom {
		return goals
	}
	if o.ceilings == nil {
		o.ceilings = newCeilings(m, o.g)
	}
	o.ceilings.reset(o, weights, whole)
	o.ceilings.settle(m, o)
	for i := range goals {
		goals[i].ceiling = o.ceilings.of(i)
	}
	return goals
}

// plainFrom is the number of questions from which ceilings pay with the plain kernel.
const plainFrom = 4
