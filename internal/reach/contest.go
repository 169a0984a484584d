package reach

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/reach/pieces"
	"github.com/autohull/autohull/internal/reach/zone"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A contest is the methods at work on one network.
type contest struct {
	network   *network.Network
	counting  *network.Network // the same with its counters as columns, until a method has begun on it; or nil
	options   Options
	asked     []int // the columns whose unsafe values are wanted
	schedule  *task.Schedule
	entries   []*entry
	zoning    *entry   // while zones lead
	slowed    []*entry // by that lead
	strongest *entry   // the explorer that accelerates most

	*finish
}

// An entry is a method on a graph of its own, and what it has found: one of the last three.
type entry struct {
	*task.Task
	graph    flow.Timed
	explorer *pieces.Explorer
	zones    *zone.Result
	reached  [][]*pieces.Piece // by place
}

// A finish is what a contest has found.
type finish struct {
	graph   *flow.Timed
	exact   *pieces.Explorer  // that has ended, or nil
	reached [][]*pieces.Piece // by place, what a method on polyhedra has ended with
	safe    invariant         // that has no bad state, or nil

	runGraph *flow.Timed
	path     flow.Path // to a bad state or an error, or nil
}

// An invariant returns "these terms are one of my states at the place".
type invariant func(b *formula.Builder, at *flow.Place, state []formula.Term) *formula.Formula

// among returns that of some pieces, which are by place.
func among(reached [][]*pieces.Piece) invariant {
	return func(b *formula.Builder, at *flow.Place, state []formula.Term) *formula.Formula {
		return pieces.Union(b, pieces.At(reached, at), state)
	}
}

// While zones apply, the other methods have zoneLead times less than their share.
const zoneLead = 16

// Unsafe values such as 1, 1/2, 1/3, … have no end. They are given up on more than mostFlats that no loop has joined.
const mostFlats = 100

// compete runs the methods that suit a goal until one ends, and calls onPath at the first path to a bad state.
// Bounding is one more method, or nil.
func compete(m *limit.Meter, n *network.Network, options Options, bounding plan.Work, onPath func(*finish)) *finish {
	c := &contest{network: n, counting: n.WithCounters(), options: options, schedule: task.New(m), finish: new(finish)}
	defer c.schedule.Close()
	if options.Goal == Everything {
		c.asked = askedColumns(n)
	}
	if c.begin(); bounding != nil {
		c.schedule.Add(plan.Timed.Task(plan.Bounding, bounding))
	}
	for c.schedule.Winner() == nil {
		if !options.IsUnbounded && c.schedule.Now() >= cmp.Or(options.budget, Budget) {
			m.Stop(outOfBudget(pieces.Phase.Name))
		}
		if !c.schedule.Round() && c.schedule.Winner() == nil {
			m.Stop(outOfBudget(pieces.Phase.Name))
		}
		c.adapt()
		for _, e := range c.entries {
			c.follow(m, e, onPath)
		}
	}
	c.conclude(onPath)
	return c.finish
}

func (c *contest) isForSets() bool { return c.options.Goal == Sets || c.options.Goal == Hulls }

// begin starts the methods that suit the goal.
func (c *contest) begin() {
	if !c.isForSets() && c.asked == nil && c.network.Parameters() == nil {
		c.zoning = c.start(plan.Zones, c.network, func(m *limit.Meter, e *entry) bool {
			e.zones = zone.Decide(m, &e.graph)
			return e.zones != nil
		})
	}
	c.explore(plan.Polyhedra, c.network)
	c.explore(plan.Cycles, c.network)
	find := func(method plan.Method, work func(*limit.Meter, *flow.Timed) [][]*pieces.Piece) {
		c.start(method, c.network, func(m *limit.Meter, e *entry) bool {
			e.reached = work(m, &e.graph)
			return e.reached != nil
		})
	}
	if !c.isForSets() {
		find(plan.Joining, func(m *limit.Meter, g *flow.Timed) [][]*pieces.Piece { return pieces.Join(m, g, g.Dead) })
		return
	}
	// The hull of a whole column would be wrapped.
	isForHull := func(g *flow.Timed) bool { return c.options.Goal == Hulls && g.Root().Whole == nil }
	find(plan.Pumping, func(m *limit.Meter, g *flow.Timed) [][]*pieces.Piece { return pieces.Pump(m, g, isForHull(g)) })
	find(plan.Limits, func(m *limit.Meter, g *flow.Timed) [][]*pieces.Piece {
		if !isForHull(g) {
			return nil
		}
		return pieces.Hulls(m, g)
	})
}

// start begins a method on a network.
func (c *contest) start(method plan.Method, n *network.Network, work func(*limit.Meter, *entry) bool) *entry {
	e := new(entry)
	share := plan.Timed.Task(method, func(t *task.Task) bool {
		e.graph.Init(t.Meter(), n)
		return work(t.Meter(), e)
	})
	if c.zoning != nil && method != plan.Counters {
		share.Stride, c.slowed = share.Stride*zoneLead, append(c.slowed, e)
	}
	e.Task, c.entries = c.schedule.Add(share), append(c.entries, e)
	return e
}

// explore begins one of the exact methods on polyhedra. They come in the order of their strength.
func (c *contest) explore(method plan.Method, n *network.Network) {
	x := &pieces.Explorer{Accelerates: method != plan.Polyhedra, Parameters: c.asked, IsForVerdict: c.asked == nil}
	if q := n.Question; c.asked != nil && q.Best != nil {
		x.Best = &network.Best{Real: slices.Index(c.asked, q.Best.Real), Maximize: q.Best.Maximize}
	}
	c.strongest = c.start(method, n, func(m *limit.Meter, e *entry) bool {
		if x.Graph = &e.graph; !c.isForSets() && !x.Accelerates {
			x.Dead = e.graph.Dead
		} else if spare := e.graph.Spare(); !c.isForSets() && spare != nil { // a loop may rely on any that is set
			x.Dead = func(*flow.Place) []int { return spare }
		}
		x.Run(m)
		return true
	})
	c.strongest.explorer = x
}

// follow takes the path of an explorer after a round, and gives up on its unsafe values if they show no end.
func (c *contest) follow(m *limit.Meter, e *entry, onPath func(*finish)) {
	x, winner := e.explorer, c.schedule.Winner()
	if x == nil || winner != nil && winner != e.Task {
		return
	}
	if x.Violation != nil && (c.path == nil || x.HasError) {
		c.runGraph, c.path = &e.graph, x.Violation
		onPath(c.finish)
	}
	if winner == nil && e == c.strongest && x.Flats() > mostFlats {
		reason := fmt.Sprintf("the unsafe values lie on over %d points, lines or planes with no period", mostFlats)
		m.Stop(&limit.Error{Reason: reason})
	}
}

// adapt ends the lead of zones once they have declined, and starts on the counters once the discrete values prove many.
func (c *contest) adapt() {
	if c.zoning != nil && c.zoning.IsDone() {
		for _, e := range c.slowed {
			e.SetStride(e.Stride / zoneLead)
		}
		c.zoning = nil
	}
	hasMany := func(e *entry) bool { return e.graph.Machine != nil && e.graph.HasManyValues() }
	if c.counting != nil && slices.ContainsFunc(c.entries, hasMany) {
		c.explore(plan.Counters, c.counting)
		c.counting = nil
	}
}

// conclude records what the winner has found.
func (c *contest) conclude(onPath func(*finish)) {
	i := slices.IndexFunc(c.entries, func(e *entry) bool { return e.Task == c.schedule.Winner() })
	if i < 0 {
		return
	}
	e := c.entries[i]
	if c.graph, c.exact = &e.graph, e.explorer; e.explorer != nil {
		e.reached = e.explorer.Reached
	}
	switch {
	case c.path != nil:
	case e.zones == nil:
		c.reached, c.safe = e.reached, among(e.reached)
	case e.zones.Path == nil:
		c.safe = e.zones.On
	default:
		c.runGraph, c.path = c.graph, e.zones.Path
		onPath(c.finish)
	}
}
