package learn

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A walker draws words that lead to a state of a serial graph, by walking backwards from it.
// It takes in the first rows of the fraction, where it keeps the states apart by their depth.
type walker struct {
	*automaton.Graph
	meter  *limit.Meter
	random *rand.Rand
	nodes  []node
	ends   []int32 // the nodes after a whole row, by state
}

type node struct {
	place
	arcs []arc // those that lead here; the first is on a shortest word
}

type place struct {
	state automaton.State
	depth int // the digits of the fraction so far
}

type arc struct{ from, symbol int32 }

const (
	fractionBits = 12 // that are taken in: enough to tell apart all denominators up to 64
	// A walk makes up to so many random choices for each track, and then goes to the start by the shortest way.
	longestWalk = 12
	// So many rows at its end stay in the component of the state. A word that has only just entered it may
	// be there by coincidence, and not share the residues of the others.
	lastRows = 3
)

func newWalker(m *limit.Meter, g *automaton.Graph, r *rand.Rand) *walker {
	w := &walker{Graph: g, meter: m, random: r, nodes: []node{{place: place{state: g.Initial[0]}}}}
	index, deepest := map[place]int32{w.nodes[0].place: 0}, 0
	for size := 1; size < 1<<fractionBits && !g.Integral; size *= g.Base {
		deepest += g.Dim
	}
	for i := int32(0); int(i) < len(w.nodes); i++ {
		next := w.nodes[i].place
		part, track := g.Place(next.state)
		if track == 0 && (part == automaton.IntegerPart || next.depth > 0) {
			w.ends = append(w.ends, i)
		}
		if part == automaton.FractionPart {
			next.depth++
		}
		for _, e := range g.Out(w.nodes[i].state) {
			m.Spend(limit.NodeCost)
			next.state = e.To
			j, isKnown := index[next]
			if next.depth > deepest {
				continue
			}
			if !isKnown {
				j = int32(len(w.nodes))
				index[next], w.nodes = j, append(w.nodes, node{place: next})
			}
			w.nodes[j].arcs = append(w.nodes[j].arcs, arc{i, g.Symbol(e)})
		}
	}
	slices.SortStableFunc(w.ends, func(i, j int32) int { return int(w.nodes[i].state - w.nodes[j].state) })
	return w
}

// keepAccepting drops the ends at which an integer cannot stop.
func (w *walker) keepAccepting() {
	isStar := func(e automaton.Edge) bool { return w.Symbol(e) == automaton.Star }
	w.ends = slices.DeleteFunc(w.ends, func(i int32) bool {
		return w.Integral && !slices.ContainsFunc(w.Out(w.nodes[i].state), isStar)
	})
}

// some returns about so many ends: a few from each cyclic component as far as that goes, and the rest at random.
// The components that cannot be left are sure of their share: there only the residues are undecided.
func (w *walker) some(n int) []int32 {
	var bottom, cyclic []int32
	for _, c := range w.Components {
		byState := func(i int32, q automaton.State) int { return int(w.nodes[i].state - q) }
		start, _ := slices.BinarySearchFunc(w.ends, c.Start, byState)
		end, _ := slices.BinarySearchFunc(w.ends, c.End, byState)
		leaves := func(e automaton.Edge) bool { return e.To >= c.End && e.To < w.Fraction }
		switch {
		case !c.Cyclic:
		case c.Start < w.Fraction && !slices.ContainsFunc(w.Edges[w.First[c.Start]:w.First[c.End]], leaves):
			bottom = append(bottom, w.pick(w.ends[start:end], 2*few)...)
		default:
			cyclic = append(cyclic, w.pick(w.ends[start:end], few)...)
		}
	}
	ends := append(w.pick(bottom, n/4), w.pick(cyclic, n/2)...)
	return append(ends, w.pick(w.ends, n-len(ends))...)
}

func (w *walker) pick(nodes []int32, n int) []int32 {
	nodes = slices.Clone(nodes)
	w.random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	return first(nodes, n)
}

// prefixes returns the different values of so many words that lead to a node.
func (w *walker) prefixes(end int32, n int) (points []Point) {
	isHome := func(c automaton.Component) bool { return w.nodes[end].state < c.End }
	home := w.Components[slices.IndexFunc(w.Components, isHome)]
	for range n {
		var word []int32
		for at, choices := end, w.random.IntN(longestWalk*w.Dim)+w.nodes[end].depth; at != 0; choices-- {
			arcs := w.nodes[at].arcs
			a := arcs[0]
			if len(word) < lastRows*w.Dim && home.Cyclic && w.nodes[at].depth == 0 {
				arcs = slices.DeleteFunc(slices.Clone(arcs), func(a arc) bool { return w.nodes[a.from].state < home.Start })
			}
			if len(arcs) > 0 && (choices > 0 || len(arcs) < len(w.nodes[at].arcs)) {
				a = arcs[w.random.IntN(len(arcs))]
			}
			word, at = append(word, a.symbol), a.from
		}
		w.meter.Spend(limit.NodeCost * len(word))
		slices.Reverse(word)
		p := automaton.Word{Stem: word}.Value(w.Base, w.Dim)
		if !slices.ContainsFunc(points, func(q Point) bool { return slices.CompareFunc(p, q, exact.Rat.Cmp) == 0 }) {
			points = append(points, p)
		}
	}
	return points
}
