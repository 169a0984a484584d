package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// A constraint goes through stages that each cost more, until one settles it:
//
//  1. A narrow search with constant ceilings. That is all that a sparse graph needs.
//  2. In a large graph, guesses: searches that keep only the paths whose tails look best.
//  3. A sweep of its own, with all others that have come so far. The search above that leaves nothing open.
//
// Most constraints on the way to a hull are broken by a guess, so the sweeps are spent on the facets.

const (
	narrowWidth = 64
	// The guesses are so wide at first, and then so many times wider, while that is a small share of the states.
	firstGuess, widening, statesPerWidth = 64, 8, 512
	// A search first tries its own ceilings with a width that gives it so many edges in a row.
	lastGuessEdges = 4096
	// handful is how many constraints share the threads in a stage that does not sweep.
	handful = 4
)

// firstEfforts returns that of each stage before the last.
func (o *Oracle) firstEfforts() []effort {
	all := []effort{{width: narrowWidth}}
	for width := firstGuess; o.g.Integral && width*statesPerWidth <= o.endless; width *= widening {
		all = append(all, effort{width: width, drops: true})
	}
	return all
}

// widthFor returns how many states have about so many edges, unless those are fewer than the least.
func (o *Oracle) widthFor(edges, least int) int { return max(edges*o.g.Len()/len(o.g.Edges), least) }

// Stages implements query.Staged.
func (o *Oracle) Stages() []int {
	sizes := append(slices.Repeat([]int{handful}, len(o.efforts)), Lanes)
	if len(o.efforts) > 0 {
		sizes[0] = 1 // as neighbours are mostly broken by one generator
	}
	return sizes
}

// Ask implements query.Staged.
func (o *Oracle) Ask(m *limit.Meter, stage int, rows []exact.Vec) (beyond []exact.Vec, isOpen []bool) {
	for _, a := range o.Settle(m, stage, rows) {
		beyond, isOpen = append(beyond, a.Generator), append(isOpen, a.IsOpen)
	}
	return beyond, isOpen
}

// Settle puts as many rows to a stage as that takes. It serves one goroutine.
func (o *Oracle) Settle(m *limit.Meter, stage int, rows []exact.Vec) []Answer {
	const guessesPerSweep = 8 // in steps for each edge, so that guesses which lead nowhere do little harm
	var how effort
	if stage < len(o.efforts) {
		how = o.efforts[stage]
	}
	switch start := m.Spent(); {
	case o.g.IsEmpty():
		return make([]Answer, len(rows))
	case stage == len(o.efforts):
		o.guessed = 0
		return o.sharpen(m, rows, o.prove(m, rows, true), func(rows []exact.Vec) []Answer { return o.prove(m, rows, false) })
	case stage > 0 && o.guessed > guessesPerSweep*int64(len(o.g.Edges)):
		return slices.Repeat([]Answer{{IsOpen: true}}, len(rows))
	case stage > 0:
		how.tails = o.allTails(m)
		start = m.Spent()
		defer func() { o.guessed += m.Spent() - start }()
	}
	ask := func(rows []exact.Vec) []Answer {
		answers := make([]Answer, len(rows))
		task.Each(m, len(rows), func(m *limit.Meter, i int) { answers[i] = o.decide(m, rows[i], ceiling{}, how) })
		return answers
	}
	if stage == 0 {
		return ask(rows)
	}
	return o.sharpen(m, rows, ask(rows), ask)
}

// prove is the last stage. Unless it insists, it makes only the first, narrow search.
func (o *Oracle) prove(m *limit.Meter, rows []exact.Vec, insists bool) []Answer {
	c := o.sweeps.take()
	defer o.sweeps.give(c)
	answers, lanes := make([]Answer, len(rows)), c.sweep(m, o, rows)
	first := effort{width: o.widthFor(lastGuessEdges, 8), drops: true, insists: insists}
	first.tails = o.allTails(m)
	task.Each(m, len(rows), func(m *limit.Meter, i int) {
		answers[i] = o.decide(m, rows[i], lanes[i], first)
		if answers[i].IsOpen && insists {
			answers[i] = o.decide(m, rows[i], lanes[i], effort{width: unlimited, insists: true})
		}
	})
	return answers
}

func (o *Oracle) allTails(m *limit.Meter) [2]*tails {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.known[toMember] == nil || o.known[toRay] == nil {
		task.Each(m, len(o.known), func(m *limit.Meter, end int) { o.known[end] = o.newTails(m, end) })
	}
	return o.known
}
