package mip

import (
	"container/heap"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
)

// A tree is the search for one question. It dives from a node to one of its children, and when
// that ends, goes to the open node that seems to have the highest bound.
type tree struct {
	asked      []simplex.Term
	objective  []simplex.Term // the same, or none once there is a ray
	unit       exact.Int      // of the objective, in floats
	ray        simplex.Ray
	isDiscrete bool // the objective is whole at every solution

	incumbent []exact.Rat
	cutoff    *exact.Rat // what a solution must exceed
	least     exact.Rat  // the same, or for a discrete objective what it must reach
	guess     float64    // at the bound from which a node can be pruned

	next    *node // a child of the current node, or the root
	open    frontier
	visited int
	history []history // by column
	overall history
	hasCuts bool
	applied int // the changes that the current node began with
	serial  int

	proved   *ceiling // of the current node or one above it, or nil
	progress *program.Progress
	reportAt int // the count of visits
}

// A node is its parent with some more bounds.
type node struct {
	parent   *node
	changes  []change // the first is the branch; once it has children, the rest are what followed from that
	basis    floating.Basis
	estimate float64 // the floats' bound
	distance float64 // by which the branch moves its column, until the result has been learned
	serial   int
	proved   *ceiling   // of a node above it, or nil
	half     proof.Step // of the child that was closed first
}

// mostOpen is the number of open nodes from which the search goes depth first, so that they do not fill the memory.
const mostOpen = 1 << 17

// A frontier is a heap of nodes, and a stack of those for which that had no room.
type frontier struct{ nodes, deep []*node }

func (f *frontier) Len() int      { return len(f.nodes) }
func (f *frontier) Swap(i, j int) { f.nodes[i], f.nodes[j] = f.nodes[j], f.nodes[i] }
func (f *frontier) Push(n any)    { f.nodes = append(f.nodes, n.(*node)) }
func (f *frontier) Pop() any      { return pop(&f.nodes) }

func (f *frontier) Less(i, j int) bool {
	x, y := f.nodes[i], f.nodes[j]
	return x.estimate > y.estimate || x.estimate == y.estimate && x.serial > y.serial
}

func pop(stack *[]*node) *node {
	last := len(*stack) - 1
	n := (*stack)[last]
	(*stack)[last], *stack = nil, (*stack)[:last]
	return n
}

func (t *tree) postpone(n *node) {
	if len(t.objective) == 0 || t.open.Len() >= mostOpen {
		t.open.deep = append(t.open.deep, n)
	} else {
		heap.Push(&t.open, n)
	}
}

// isSettled reports whether any solution would do, and there is one.
func (t *tree) isSettled() bool {
	return len(t.objective) == 0 && t.cutoff != nil && t.cutoff.Sign() >= 0
}

func (t *tree) isExhausted() bool {
	return t.isSettled() || t.next == nil && t.open.Len()+len(t.open.deep) == 0
}

func (t *tree) raise(cutoff exact.Rat) {
	const slack = 1e-6
	t.cutoff, t.least = &cutoff, cutoff
	value := cutoff.Scale(one, t.unit).Float()
	t.guess = value + slack*(1+math.Abs(value))
	if t.isDiscrete {
		t.least = cutoff.Floor().Add(one).Rat()
		t.guess = t.least.Scale(one, t.unit).Float() - min(1e-2+slack*math.Abs(value), 0.5)
	}
}

// nodesBeforeCuts is how many a question may take before it starts anew with cuts. Most questions of a hull take fewer.
const nodesBeforeCuts = 30

// advance visits one more node.
func (s *Solver) advance() {
	s.visited++
	if s.visited > nodesBeforeCuts && !s.hasCuts {
		s.undoTo(0)
		s.cut()
		s.hasCuts = true
		s.next, s.open = &node{estimate: math.Inf(1)}, frontier{}
	}
	n := s.next
	s.next = nil
	if n == nil {
		n = s.resume()
	}
	s.applied, s.proved = len(s.trail), n.proved
	if (len(n.changes) == 0 || s.tighten(n.changes[0])) && s.propagate() {
		s.visit(n)
	}
	if s.log != nil && s.next == nil && s.incumbent == nil {
		s.close(n)
	}
}

// report passes on the greatest of the cutoff and the ceilings of the open nodes. It takes a small share of the visits.
func (s *Solver) report() {
	open := slices.Concat(s.open.nodes, s.open.deep)
	if s.reportAt = s.visited + 1 + (s.visited+len(open))/8; s.next != nil {
		open = append(open, s.next)
	}
	most := s.cutoff
	for _, n := range open {
		if n.proved == nil {
			return
		}
		if most == nil || n.proved.margin(*most).Sign() > 0 {
			most = new(n.proved.bound.Scale(one, n.proved.scale))
		}
	}
	if most != nil && s.ray == nil {
		s.progress.Limit(*most)
	}
}

// resume takes an open node, and goes to its parent.
func (s *Solver) resume() (n *node) {
	if len(s.open.deep) > 0 {
		n = pop(&s.open.deep)
	} else {
		n = heap.Pop(&s.open).(*node)
	}
	var path []*node
	for above := n.parent; above != nil; above = above.parent {
		path = append(path, above)
	}
	s.undoTo(0)
	for _, above := range slices.Backward(path) {
		s.meter.Spend(4 * (1 + len(above.changes)))
		for _, c := range above.changes {
			s.tighten(c)
		}
	}
	s.clearQueue()
	s.lp.SetBasis(n.basis)
	n.basis = nil
	return n
}

// split gives the current node two children, with a candidate's column below its value and above it.
// The one whose new bound is on the given side comes first. The estimates are by that side.
func (s *Solver) split(n *node, c *candidate, first simplex.Side, estimates [2]float64) {
	n.changes = make([]change, len(s.trail)-s.applied)
	for k := range n.changes {
		n.changes[k] = s.trail[s.applied+k].change
	}
	s.serial++
	child := func(side simplex.Side) *node {
		changes := []change{{value: c.bound(side), column: c.column, side: side}}
		return &node{
			parent: n, proved: s.proved, changes: changes,
			estimate: estimates[side], distance: c.distance[side], serial: s.serial,
		}
	}
	s.next = child(first)
	other := child(first.Opposite())
	other.basis = s.lp.Basis()
	s.postpone(other)
}
