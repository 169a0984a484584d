package sweep

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// A forest gives each state of a cyclic component a shortest way to one of a few
// short loops, whatever the direction. A value gains on that loop exactly if it
// exceeds a threshold, so a ray is seen several rows before any path has come round.
// Loops of zeros are preferred: their rays are the prefixes themselves, and small.
type forest struct {
	start automaton.State
	rank  []int32   // by state, from start on: its place in the order of distance from the loops
	steps []step    // by rank: the first of the way
	loops [][]int32 // by rank, for the first few: the letters of the loop at that state
}

type step struct {
	to     int32 // a rank
	letter int32
}

func newForest(m *limit.Meter, g *automaton.Graph, c automaton.Component) *forest {
	size := int(c.End - c.Start)
	m.Spend(limit.LookupCost * int(g.First[c.End]-g.First[c.Start]))
	var order, predecessors []automaton.State
	var loops [][]int32
	var first []int32
	halves := []func(){
		func() { order, loops = cheapestLoops(g, c) },
		func() { first, predecessors = predecessorsIn(g, c) },
	}
	task.Each(m, len(halves), func(_ *limit.Meter, i int) { halves[i]() })
	f := &forest{start: c.Start, rank: slices.Repeat([]int32{none}, size), loops: loops}
	f.steps = make([]step, len(loops), size)
	for i, q := range order {
		f.rank[q-c.Start] = int32(i)
	}
	order = slices.Grow(order, size)
	for i := 0; i < len(order); i++ {
		to := order[i]
		for _, q := range predecessors[first[to-c.Start]:first[to-c.Start+1]] {
			if f.rank[q-c.Start] == none {
				e := g.Out(q)[slices.IndexFunc(g.Out(q), func(e automaton.Edge) bool { return e.To == to })]
				f.rank[q-c.Start] = int32(len(order))
				order, f.steps = append(order, q), append(f.steps, step{int32(i), e.Letter})
			}
		}
	}
	return f
}

// predecessorsIn lists the states of c with an edge to each of its states, from first[q-c.Start] on.
func predecessorsIn(g *automaton.Graph, c automaton.Component) (first []int32, predecessors []automaton.State) {
	first = make([]int32, c.End-c.Start+2)
	for _, e := range g.Edges[g.First[c.Start]:g.First[c.End]] {
		if e.To < c.End {
			first[e.To-c.Start+2]++
		}
	}
	for i := 1; i < len(first); i++ {
		first[i] += first[i-1]
	}
	predecessors = pages.Huge(make([]automaton.State, first[len(first)-1]))
	for q := c.Start; q < c.End; q++ {
		for _, e := range g.Out(q) {
			if e.To < c.End {
				predecessors[first[e.To-c.Start+1]] = q
				first[e.To-c.Start+1]++
			}
		}
	}
	return first, predecessors
}

// cheapestLoops gives each state of c one edge inside it, on a cycle of zeros if it has one.
// It returns the best of the cycles that those edges form, each as a state and its letters.
func cheapestLoops(g *automaton.Graph, c automaton.Component) (states []automaton.State, loops [][]int32) {
	size := int(c.End - c.Start)
	cost := make([]int, len(g.Letters))
	for id, l := range g.Letters {
		cost[id] = 1
		if slices.ContainsFunc(l.Digits, func(s automaton.Span) bool { return s != automaton.Span{} }) {
			cost[id] += size
		}
	}
	edge := chooseEdges(g, c, func(e automaton.Edge) bool { return e.To < c.End && cost[e.Letter] == 1 })
	least := math.MaxInt
	next := func(q automaton.State) automaton.State { return edge[q-c.Start].To }
	policy.Unwind(c, next, func(cycle []automaton.State) {
		loop, total := make([]int32, len(cycle)), 0
		for i, q := range cycle {
			loop[i] = edge[q-c.Start].Letter
			total += cost[loop[i]]
		}
		if total < least {
			states, loops = nil, nil
			least = total
		}
		if total == least {
			states, loops = append(states, cycle[0]), append(loops, loop)
		}
	}, func(automaton.State) {})
	return states, loops
}

// chooseEdges returns an edge inside c for each of its states: one on a cycle of
// preferred edges if there is one.
func chooseEdges(g *automaton.Graph, c automaton.Component, isPreferred func(automaton.Edge) bool) []automaton.Edge {
	group := make([]automaton.State, c.End-c.Start) // the components of the preferred edges
	scc.Components(len(group), func(v automaton.State, i int) (automaton.State, bool) {
		edges := g.Out(c.Start + v)
		if i < len(edges) && isPreferred(edges[i]) {
			v = edges[i].To - c.Start
		}
		return v, i < len(edges)
	}, func(members []automaton.State, _ bool) {
		for _, v := range members {
			group[v] = members[0]
		}
	})
	chosen := make([]automaton.Edge, len(group))
	for q := c.Start; q < c.End; q++ {
		edges := g.Out(q)
		isOnCycle := func(e automaton.Edge) bool { return isPreferred(e) && group[e.To-c.Start] == group[q-c.Start] }
		i := slices.IndexFunc(edges, isOnCycle)
		if i < 0 {
			i = slices.IndexFunc(edges, func(e automaton.Edge) bool { return e.To < c.End })
		}
		chosen[q-c.Start] = edges[i]
	}
	return chosen
}

// loopThresholds returns, for each loop, the value above which it gains. It turns y into
// scale·y + sum, which is more exactly if y > -sum/(scale - 1). The threshold of any other
// state is the greatest value that its step does not lift above the next.
func (f *forest) loopThresholds(m *limit.Meter, weights, scales exact.Vec) exact.Vec {
	z := make(exact.Vec, len(f.loops))
	for i, loop := range f.loops {
		sum, scale := exact.Int{}, exact.NewInt(1)
		for _, id := range loop {
			m.Spend(limit.NumberCost(scale.BitLen()))
			sum, scale = sum.Mul(scales[id]).Add(weights[id]), scale.Mul(scales[id])
		}
		z[i] = sum.Neg().Div(scale.Sub(exact.NewInt(1)))
	}
	return z
}

// lasso returns the letters of the way from q to its loop, and of that loop.
func (f *forest) lasso(q automaton.State) (way, loop []int32) {
	i := f.rank[q-f.start]
	for ; int(i) >= len(f.loops); i = f.steps[i].to {
		way = append(way, f.steps[i].letter)
	}
	return way, f.loops[i]
}
