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

// A contest is the methods at work on one network. Each has a graph of its own.
type contest struct {
	network   *network.Network
	options   Options
	schedule  *task.Schedule
	graphs    map[*task.Task]*flow.Timed
	explorers map[*task.Task]*pieces.Explorer
	zoning    *task.Task
	zones     *zone.Result
	byPlace   [][]*pieces.Piece // of another method that has ended
	asked     []int             // the columns whose unsafe values are wanted

	*finish
}

// A finish is what a contest has found.
type finish struct {
	graph   *flow.Timed
	exact   *pieces.Explorer  // that has ended, or nil
	reached [][]*pieces.Piece // by place, what a method on polyhedra has ended with
	// safe says that a state is in an invariant that has no bad one, or is nil.
	safe func(b *formula.Builder, at *flow.Place, state []formula.Term) *formula.Formula

	runGraph *flow.Timed
	path     flow.Path // to a bad state or an error, or nil
}

// While zones apply, the other methods have zoneLead times less than their share.
const zoneLead = 16

// Unsafe values such as 1, 1/2, 1/3, … have no end. They are given up on more than mostFlats that no loop has joined.
const mostFlats = 100

// compete runs the methods that suit a goal until one ends, and calls onPath at the first path to a bad state.
// Bounding is one more method, or nil.
func compete(m *limit.Meter, n *network.Network, options Options, bounding plan.Work, onPath func(*finish)) *finish {
	c := &contest{network: n, options: options, schedule: task.New(m), finish: new(finish)}
	defer c.schedule.Close()
	c.graphs, c.explorers = map[*task.Task]*flow.Timed{}, map[*task.Task]*pieces.Explorer{}
	if options.Goal == Everything {
		c.asked = askedColumns(n)
	}
	tasks := c.begin()
	if bounding != nil {
		c.schedule.Add(plan.Timed.Task(plan.Bounding, bounding))
	}
	for c.schedule.Winner() == nil {
		if !options.IsUnbounded && c.schedule.Now() >= cmp.Or(options.budget, Budget) {
			m.Stop(outOfBudget(pieces.Phase.Name))
		}
		if !c.schedule.Round() && c.schedule.Winner() == nil {
			m.Stop(cmp.Or(tasks[0].Failure, outOfBudget(pieces.Phase.Name)))
		}
		if c.zoning != nil && c.zoning.IsDone() && c.zones == nil {
			c.zoning = nil
			for _, t := range tasks {
				t.SetStride(t.Stride / zoneLead)
			}
		}
		for _, t := range tasks {
			isFinal := c.schedule.Winner() == nil || c.schedule.Winner() == t
			if e := c.explorers[t]; isFinal && e != nil && e.Violation != nil && (c.path == nil || e.HasError) {
				c.runGraph, c.path = c.graphs[t], e.Violation
				onPath(c.finish)
			}
			if e := c.explorers[t]; c.schedule.Winner() == nil && e != nil && e.Accelerates && e.Flats() > mostFlats {
				reason := fmt.Sprintf("the unsafe values lie on over %d points, lines or planes with no period", mostFlats)
				m.Stop(&limit.Error{Reason: reason})
			}
		}
	}
	c.conclude(onPath)
	return c.finish
}

// begin starts the methods, and returns those on polyhedra.
func (c *contest) begin() (tasks []*task.Task) {
	isForSets := c.options.Goal == Sets || c.options.Goal == Hulls
	start := func(method plan.Method, work func(*limit.Meter, *flow.Timed) bool) *task.Task {
		g := new(flow.Timed)
		share := plan.Timed.Task(method, func(t *task.Task) bool {
			g.Init(t.Meter(), c.network)
			return work(t.Meter(), g)
		})
		if c.zoning != nil {
			share.Stride *= zoneLead
		}
		t := c.schedule.Add(share)
		c.graphs[t] = g
		return t
	}
	if !isForSets && c.asked == nil && c.network.Parameters() == nil {
		c.zoning = start(plan.Zones, func(m *limit.Meter, g *flow.Timed) bool {
			c.zones = zone.Decide(m, g)
			return c.zones != nil
		})
	}
	for _, method := range []plan.Method{plan.Polyhedra, plan.Cycles} {
		e := &pieces.Explorer{Accelerates: method == plan.Cycles, Parameters: c.asked, IsForVerdict: c.asked == nil}
		t := start(method, func(m *limit.Meter, g *flow.Timed) bool {
			if e.Graph = g; !isForSets && !e.Accelerates {
				e.Dead = g.Dead
			}
			if q := c.network.Question; c.asked != nil && q.Best != nil {
				e.Best = &network.Best{Real: slices.Index(c.asked, q.Best.Real), Maximize: q.Best.Maximize}
			}
			e.Run(m)
			return true
		})
		c.explorers[t], tasks = e, append(tasks, t)
	}
	if isForSets {
		tasks = append(tasks, start(plan.Pumping, func(m *limit.Meter, g *flow.Timed) bool {
			// The hull of a whole column would be wrapped.
			c.byPlace = pieces.Pump(m, g, c.options.Goal == Hulls && g.Root().Whole == nil)
			return c.byPlace != nil
		}))
	}
	if c.options.Goal == Hulls {
		tasks = append(tasks, start(plan.Limits, func(m *limit.Meter, g *flow.Timed) bool {
			if g.Root().Whole == nil { // as the hull of those would be wrapped
				c.byPlace = pieces.Hulls(m, g)
			}
			return c.byPlace != nil
		}))
	} else if !isForSets {
		tasks = append(tasks, start(plan.Joining, func(m *limit.Meter, g *flow.Timed) bool {
			c.byPlace = pieces.Join(m, g, g.Dead)
			return c.byPlace != nil
		}))
	}
	return tasks
}

// conclude records what the winner has found.
func (c *contest) conclude(onPath func(*finish)) {
	winner := c.schedule.Winner()
	c.graph, c.exact = c.graphs[winner], c.explorers[winner]
	among := func(reached [][]*pieces.Piece) {
		c.reached = reached
		c.safe = func(b *formula.Builder, at *flow.Place, state []formula.Term) *formula.Formula {
			return pieces.Union(b, pieces.At(reached, at), state)
		}
	}
	switch {
	case c.graph == nil || c.path != nil:
	case c.exact != nil:
		among(c.exact.Reached)
	case winner != c.zoning:
		among(c.byPlace)
	case c.zones.Path == nil:
		c.safe = c.zones.On
	default:
		c.runGraph, c.path = c.graph, c.zones.Path
		onPath(c.finish)
	}
}
