package numeration

import "slices"

// A Node is a state of an automaton, or an index into any graph.
type Node = int32

// A Tree is shortest paths from some nodes of a graph, whose edges have labels of type L.
type Tree[L any] struct {
	Nodes   []Node // that the paths reach, breadth first
	parents []Node // by node: the one before it, itself at a root, or -1
	labels  []L    // by node: that of the edge from its parent
}

// ShortestPaths returns the tree from distinct roots, in a graph of n nodes.
func ShortestPaths[L any](n int, roots []Node, edges func(from Node, add func(label L, to Node))) *Tree[L] {
	t := &Tree[L]{slices.Clone(roots), slices.Repeat([]Node{-1}, n), make([]L, n)}
	for _, q := range roots {
		t.parents[q] = q
	}
	var from Node
	add := func(label L, to Node) {
		if t.parents[to] < 0 {
			t.parents[to], t.labels[to] = from, label
			t.Nodes = append(t.Nodes, to)
		}
	}
	for i := 0; i < len(t.Nodes); i++ {
		from = t.Nodes[i]
		edges(from, add)
	}
	return t
}

// PathTo returns the labels from a root to one of the nodes.
func (t *Tree[L]) PathTo(q Node) (path []L) {
	for ; t.parents[q] != q; q = t.parents[q] {
		path = append(path, t.labels[q])
	}
	slices.Reverse(path)
	return path
}

// Reach returns distinct roots and all that they lead to, given the successors of each node.
func Reach(roots []Node, next [][]Node) []Node {
	return ShortestPaths(len(next), roots, func(q Node, add func(struct{}, Node)) {
		for _, to := range next[q] {
			add(struct{}{}, to)
		}
	}).Nodes
}

// TopologicalOrder returns the nodes that no cycle leads to, each before its successors.
func TopologicalOrder(next [][]Node) (order []Node) {
	entries := make([]int, len(next))
	for _, successors := range next {
		for _, to := range successors {
			entries[to]++
		}
	}
	for q, count := range entries {
		if count == 0 {
			order = append(order, Node(q))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, to := range next[order[i]] {
			entries[to]--
			if entries[to] == 0 {
				order = append(order, to)
			}
		}
	}
	return order
}

// BelowCycles marks the other nodes: those that paths of every length lead to.
func BelowCycles(next [][]Node) []bool {
	isBelow := slices.Repeat([]bool{true}, len(next))
	for _, q := range TopologicalOrder(next) {
		isBelow[q] = false
	}
	return isBelow
}
