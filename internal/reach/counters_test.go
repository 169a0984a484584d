package reach

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/reach/pieces"
	"github.com/autohull/autohull/internal/reach/zone"
	"github.com/autohull/autohull/internal/task/limit"
)

// withCounter gives a network one that has about a hundred values: up to the end of its range, or across that of the words.
func withCounter(r *rand.Rand, n *network.Network) *network.Network {
	const most, first = 100, math.MaxInt32 - 40
	counter := &network.Expr{Op: network.Variable, Index: len(n.Discretes)}
	declared, turns := network.Discrete{Name: "i", Sort: network.Bounded, Most: exact.NewRat(most)}, counter
	plus := func(k int) *network.Expr { return network.Of(network.Sum, counter, number(k)) }
	if r.IntN(2) == 0 {
		plus = func(k int) *network.Expr {
			return network.Of(network.Wrap, network.Of(network.Sum, counter, number(k)))
		}
		declared, turns = network.Discrete{Name: "i", Sort: network.Word, Initial: exact.NewRat(first)}, plus(-first)
	}
	test := func() *network.Expr {
		rel := append(allRelations, formula.NotEqual)[r.IntN(len(allRelations)+1)]
		return network.Comparison(turns, rel, number(r.IntN(most)))
	}
	n.Discretes = append(n.Discretes, declared)
	n.Question.Bad = network.Of(network.And, n.Question.Bad.Args[0], test())
	for _, p := range n.Processes {
		for _, l := range p.Locations {
			for i := range l.Edges {
				switch e := &l.Edges[i]; r.IntN(5) {
				case 0:
					e.Guard.Args = append(e.Guard.Args, test())
				case 1, 2:
					e.Do = append(e.Do, network.Statement{Target: counter, Value: plus(1 + r.IntN(2))})
					if declared.Sort == network.Word || r.IntN(4) > 0 {
						e.Guard.Args = append(e.Guard.Args, network.Comparison(turns, formula.Less, number(most-r.IntN(4))))
					}
				}
			}
		}
	}
	return n
}

func TestCountersAgreeWithSingleValues(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 30)), map[string]int{}
	forClockworks(t, 200, allRelations, false, func(c *clockwork) error {
		m, n := limit.None(), withCounter(r, c.network())
		if n.WithCounters() == nil {
			return nil
		}
		e := ran(n.WithCounters(), &pieces.Explorer{Accelerates: true, IsForVerdict: true}, false, 1<<20)
		if e == nil {
			return nil
		} else if want := zone.Decide(m, graphOf(m, n)).Path; (e.Violation == nil) != (want == nil) {
			return fmt.Errorf("single values have the path %v, and counters %v", want, e.Violation)
		}
		g := e.Graph.(*flow.Timed)
		g.Meter = m
		result := &Result{Model: new(model.Model), timed: &finish{graph: g, runGraph: g, path: e.Violation}}
		if slices.ContainsFunc(slices.Concat(e.Reached...), counts) {
			seen["loops"]++
		}
		if e.Violation == nil {
			seen["safe"]++
			result.timed.safe = among(e.Reached)
			result.confirmTimed(m)
			return nil
		}
		if result.setTimedTrace(m, result.timed); result.HasError {
			seen["errors"]++
		} else if last := result.Trace[len(result.Trace)-2].State; last[len(last)-1].Sign() < 0 {
			seen["wrapped"]++
		}
		return nil
	})
	for what, least := range map[string]int{"loops": 15, "safe": 15, "errors": 1, "wrapped": 2} {
		atLeast(t, what, seen[what], least)
	}
}

// Whether a guard gets as far as an error depends on the counter that it reads first.
func TestACounterBeforeAnErrorIsNoColumn(t *testing.T) {
	counter := &network.Expr{Op: network.Variable}
	edge := network.Edge{
		Guard: network.Comparison(counter, formula.Greater, number(5)),
		Do:    []network.Statement{{Target: counter, Value: network.Of(network.Sum, counter, number(1))}},
	}
	failing := network.Edge{IsJoint: true, Guard: network.Of(network.Remainder, number(1), number(0))}
	for _, isJoint := range []bool{false, true} {
		edge.IsJoint = isJoint
		n := &network.Network{
			Discretes: []network.Discrete{{Sort: network.Word}},
			Processes: []network.Process{{Locations: []network.Location{{Edges: []network.Edge{edge, failing}}}}},
		}
		if isColumn := n.WithCounters() != nil; isColumn == isJoint {
			t.Errorf("with a joint edge: %t, it is a column: %t", isJoint, isColumn)
		}
	}
}
