package check

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task/limit"
)

// liveStates returns the states from which some run accepts.
func liveStates(m *limit.Meter, g *automaton.Graph) []bool {
	live := make([]bool, g.Len())
	components := func(inside func(automaton.State) bool, found func([]automaton.State, bool)) {
		m.Spend(len(g.Edges))
		scc.Components(g.Len(), func(q automaton.State, i int) (automaton.State, bool) {
			if !inside(q) || i == len(g.Out(q)) {
				return 0, false
			}
			return g.Out(q)[i].To, true
		}, found)
	}
	for _, set := range g.Muller {
		isInSet := func(q automaton.State) bool { return slices.Contains(set, g.Origin[q]) }
		components(isInSet, func(members []automaton.State, cyclic bool) {
			origins := map[automaton.State]bool{}
			for _, q := range members {
				origins[g.Origin[q]] = true
			}
			live[members[0]] = live[members[0]] || cyclic && len(origins) == len(set)
		})
	}
	components(func(automaton.State) bool { return true }, func(members []automaton.State, cyclic bool) {
		accepts := slices.ContainsFunc(members, func(q automaton.State) bool {
			return live[q] || g.Muller == nil && cyclic && g.Accepting[q] ||
				slices.ContainsFunc(g.Out(q), func(e automaton.Edge) bool { return live[e.To] })
		})
		for _, q := range members {
			live[q] = accepts
		}
	})
	return live
}
