package reach

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
)

// A clockwork is a random network of two processes, with a counter. It runs in whole time with no code of the package.
type clockwork struct {
	clocks    int
	processes [2][]station
	bad       [2]int        // a location of each
	two       *network.Expr // stands for the bound 2 in the network, unless it is nil
}

type station struct {
	limits   []clockTest // from above
	isUrgent bool
	stopped  int // a clock that stands still, or -1
	edges    []wire
}

type clockTest struct {
	clock int
	rel   formula.Relation
	bound int
}

type wire struct {
	to      int
	isJoint bool
	tests   []clockTest
	needs   int // the value of the counter, or -1
	gives   int
	resets  []int
}

const greatestBound = 4

func newClockwork(r *rand.Rand, relations []formula.Relation, mayStop bool) *clockwork {
	c := &clockwork{clocks: 2 + r.IntN(2)}
	test := func() clockTest {
		return clockTest{r.IntN(c.clocks), relations[r.IntN(len(relations))], r.IntN(greatestBound + 1)}
	}
	for p := range c.processes {
		n := 2 + r.IntN(3)
		for l := range n {
			s := station{isUrgent: r.IntN(10) == 0, stopped: -1}
			if r.IntN(2) == 0 {
				s.limits = []clockTest{{r.IntN(c.clocks), formula.LessEq, 1 + r.IntN(greatestBound)}}
			}
			if mayStop && p == 0 && r.IntN(3) == 0 {
				s.stopped = r.IntN(c.clocks)
			}
			for i := range 1 + r.IntN(2) {
				w := wire{to: (l + 1 + i*r.IntN(n)) % n, isJoint: r.IntN(5) == 0, needs: r.IntN(8) - 6, gives: r.IntN(5) - 3}
				for range r.IntN(3) {
					w.tests = append(w.tests, test())
				}
				w.resets = lists.Filter(lists.Indices(c.clocks), func(int) bool { return r.IntN(3) == 0 })
				s.edges = append(s.edges, w)
			}
			c.processes[p] = append(c.processes[p], s)
		}
		c.bad[p] = n - 1
	}
	return c
}

var (
	closedRelations = []formula.Relation{formula.LessEq, formula.GreaterEq, formula.GreaterEq, formula.Equal}
	allRelations    = append([]formula.Relation{formula.Less, formula.Greater}, closedRelations...)
)

func number(n int) *network.Expr { return network.Constant(exact.NewRat(n)) }

func clock(i int) *network.Expr { return &network.Expr{Op: network.Continuous, Index: i} }

func (c *clockwork) allOf(tests []clockTest) *network.Expr {
	return network.Of(network.And, lists.Map(tests, func(x clockTest) *network.Expr {
		bound := number(x.bound)
		if x.bound == 2 && c.two != nil {
			bound = c.two
		} else if x.bound%2 == 1 { // it seems to depend on the counter
			bound = network.Of(network.Sum, bound, network.Of(network.Product, number(0), &network.Expr{Op: network.Variable}))
		}
		return network.Comparison(clock(x.clock), x.rel, bound)
	})...)
}

func (c *clockwork) network() *network.Network {
	counter := &network.Expr{Op: network.Variable}
	n := &network.Network{
		Discretes: []network.Discrete{{Name: "n", Sort: network.Bounded, Most: exact.NewRat(1)}},
		Syncs:     []network.Sync{{{Process: 0, Event: "e"}, {Process: 1, Event: "e"}}},
		Initial:   c.allOf(lists.Map(lists.Indices(c.clocks), func(i int) clockTest { return clockTest{i, formula.Equal, 0} })),
		Question:  &network.Question{Name: "bad", Bad: network.Of(network.And)},
	}
	for i := range c.clocks {
		n.Reals = append(n.Reals, network.Real{Name: fmt.Sprint("x", i)})
	}
	for p, stations := range c.processes {
		process := network.Process{Name: fmt.Sprint("P", p), Starts: []network.Start{{}}}
		for l, s := range stations {
			location := network.Location{Name: fmt.Sprint("q", l), Invariant: c.allOf(s.limits)}
			if s.isUrgent {
				location.Urgency = network.Urgent
			}
			if s.stopped >= 0 {
				location.Rates = network.Comparison(&network.Expr{Op: network.Primed, Index: s.stopped}, formula.Equal, number(0))
			}
			for _, w := range s.edges {
				e := network.Edge{Event: "e", IsJoint: w.isJoint, To: w.to, Guard: c.allOf(w.tests)}
				if w.needs >= 0 {
					e.Guard.Args = append(e.Guard.Args, network.Comparison(counter, formula.Equal, number(w.needs)))
				}
				if w.gives >= 0 {
					e.Do = append(e.Do, network.Statement{Target: counter, Value: number(w.gives)})
				}
				for _, i := range w.resets {
					e.Do = append(e.Do, network.Statement{Target: clock(i), Value: number(0)})
				}
				location.Edges = append(location.Edges, e)
			}
			process.Locations = append(process.Locations, location)
		}
		n.Processes = append(n.Processes, process)
		n.Question.Bad.Args = append(n.Question.Bad.Args, &network.Expr{Op: network.At, Index: p, Size: c.bad[p]})
	}
	return n
}

// A tick is a state in whole time. A clock beyond every bound stays there.
type tick struct {
	at      [2]int
	counter int
	clocks  [3]int
}

func (s tick) passes(tests []clockTest) bool {
	return !slices.ContainsFunc(tests, func(x clockTest) bool { return !x.rel.Holds(cmp.Compare(s.clocks[x.clock], x.bound)) })
}

func (c *clockwork) allows(s tick) bool {
	return s.passes(c.processes[0][s.at[0]].limits) && s.passes(c.processes[1][s.at[1]].limits)
}

func (c *clockwork) moves(s tick) (next []tick) {
	take := func(wires ...*wire) {
		z := s
		for p, w := range wires {
			if w == nil {
				continue
			} else if !s.passes(w.tests) || w.needs >= 0 && w.needs != s.counter {
				return
			}
			if z.at[p] = w.to; w.gives >= 0 {
				z.counter = w.gives
			}
			for _, i := range w.resets {
				z.clocks[i] = 0
			}
		}
		next = append(next, z)
	}
	for _, w := range c.processes[0][s.at[0]].edges {
		if !w.isJoint {
			take(&w)
		}
		for _, v := range c.processes[1][s.at[1]].edges {
			if w.isJoint && v.isJoint {
				take(&w, &v)
			}
		}
	}
	for _, v := range c.processes[1][s.at[1]].edges {
		if !v.isJoint {
			take(nil, &v)
		}
	}
	return next
}

// soonest returns the least whole time of a bad state, or -1.
func (c *clockwork) soonest() int {
	seen := map[tick]bool{}
	for time, now := 0, []tick{{}}; len(now) > 0; time++ {
		var later []tick
		for ; len(now) > 0; now = now[1:] {
			s := now[0]
			if seen[s] || !c.allows(s) {
				continue
			} else if seen[s] = true; s.at == c.bad {
				return time
			}
			if now = append(now, c.moves(s)...); !c.processes[0][s.at[0]].isUrgent && !c.processes[1][s.at[1]].isUrgent {
				for i := range c.clocks {
					s.clocks[i] = min(s.clocks[i]+1, greatestBound+1)
				}
				later = append(later, s)
			}
		}
		now = later
	}
	return -1
}
