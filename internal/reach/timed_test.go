package reach

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/reach/pieces"
	"github.com/autohull/autohull/internal/reach/zone"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/solving"
)

func forClockworks(t *testing.T, count int, relations []formula.Relation, mayStop bool, test func(*clockwork) error) {
	t.Helper()
	for seed := range uint64(count) {
		if err := test(newClockwork(rand.New(rand.NewPCG(seed, 30)), relations, mayStop)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func graphOf(m *limit.Meter, n *network.Network) *flow.Timed {
	g := new(flow.Timed)
	g.Init(m, n)
	return g
}

// ran returns an explorer that has ended within some steps, or nil.
func ran(n *network.Network, e *pieces.Explorer, forgets bool, steps int) *pieces.Explorer {
	if !limit.None().Try(steps, func(m *limit.Meter) {
		g := graphOf(m, n)
		if e.Graph = g; forgets {
			e.Dead = g.Dead
		}
		e.Run(m)
	}) {
		return nil
	}
	return e
}

func TestClosedAutomataAgreeWithWholeTime(t *testing.T) {
	verdicts := map[bool]int{}
	forClockworks(t, 150, closedRelations, false, func(c *clockwork) error {
		m, n, want := limit.None(), c.network(), c.soonest()
		r := RunTimed(m, n, Options{})
		if verdicts[r.IsSafe]++; r.IsSafe != (want < 0) || r.IsSafe != (r.Trace == nil) {
			return fmt.Errorf("safe: %t, but the soonest time is %d", r.IsSafe, want)
		} else if r.IsSafe {
			r.confirmTimed(m)
			return nil
		}
		timed, _ := n.WithTime("time")
		timed.Question = &network.Question{Bad: n.Question.Bad, Best: &network.Best{Real: c.clocks}}
		r = RunTimed(m, timed, Options{budget: 1 << 21})
		if r.Parameters == nil {
			return nil
		}
		verdicts[false]++
		set := r.Parameters.Candidates
		least, err := solve.Options{}.Prepare(set).Bound(m, formula.Goal{Objective: set.Objective(set.Vars[0].Term())})
		if got, _ := least.Value.Rat(); err != nil || got.Cmp(exact.NewRat(want)) != 0 {
			return fmt.Errorf("the soonest time is %d, not %v", want, got)
		}
		return nil
	})
	atLeast(t, "safe networks", verdicts[true], 30)
	atLeast(t, "unsafe networks and their times", verdicts[false], 80)
}

func TestZonesAgreeWithPolyhedra(t *testing.T) {
	verdicts, joined := map[bool]int{}, 0
	forClockworks(t, 250, allRelations, false, func(c *clockwork) error {
		m, n := limit.None(), c.network()
		explored := graphOf(m, n)
		zones := zone.Decide(m, explored)
		if zones == nil {
			return errors.New("zones have declined")
		}
		if zones.Path == nil {
			(&Result{timed: &finish{graph: explored, safe: zones.On}}).confirmTimed(m)
		}
		g := graphOf(m, n)
		if pieces.Join(m, g, g.Dead) != nil {
			if joined++; zones.Path != nil {
				return errors.New("joining has proved an unsafe network safe")
			}
		}
		for _, forgets := range []bool{false, true} {
			if e := ran(n, &pieces.Explorer{IsForVerdict: true}, forgets, 1<<19); e != nil {
				if verdicts[e.Violation == nil]++; (e.Violation == nil) != (zones.Path == nil) {
					return fmt.Errorf("zones have the path %v, and polyhedra %v", zones.Path, e.Violation)
				}
			}
		}
		return nil
	})
	atLeast(t, "safe networks", verdicts[true], 80)
	atLeast(t, "unsafe networks", verdicts[false], 80)
	atLeast(t, "joins", joined, 40)
}

// differenceOf compares some pieces of a network, whose last real is the time, with those that plain exploration finds
// up to a horizon. It reports whether that has ended.
func differenceOf(n *network.Network, g *flow.Timed, reached [][]*pieces.Piece) (isCompared bool, _ error) {
	const horizon = 23
	m, time := limit.None(), len(n.Reals)-1
	isEarly := network.Comparison(clock(time), formula.LessEq, number(horizon))
	plain := ran(n.Asking(&network.Question{Bad: number(0), Horizon: isEarly}), new(pieces.Explorer), false, 1<<22)
	if plain == nil {
		return false, nil
	}
	s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
	vars := lists.Map(g.Columns, func(*formula.Var) *formula.Var { return s.NewVar(true) })
	sets := map[string][2]*formula.Formula{}
	for side, g := range []*flow.Timed{g, plain.Graph.(*flow.Timed)} {
		for _, at := range g.Places {
			both := sets[g.Text(at.State)]
			both[side] = symbolic.Eliminate(s, pieces.Union(s.Builder, pieces.At(reached, at), formula.Terms(vars)))
			sets[g.Text(at.State)] = both
		}
		reached = plain.Reached
	}
	for _, state := range slices.Sorted(maps.Keys(sets)) {
		both := sets[state]
		early := s.And(cmp.Or(both[0], s.False), s.Bound(vars[time].Term(), formula.LessEq, exact.NewRat(horizon)))
		differ := formula.NewSet(automaton.DefaultNames(len(vars)), vars, s.Not(s.Iff(early, cmp.Or(both[1], s.False))))
		if member, err := (solve.Options{}).Prepare(differ).Member(m); err != nil || member != nil {
			return true, fmt.Errorf("at %s the sets differ in %v: %w", state, member, err)
		}
	}
	return true, nil
}

func counts(p *pieces.Piece) bool { return p.Counts > 0 }

// Up to a horizon, the sets with loops are those that plain exploration finds. A state far beyond it has a run.
func TestAccelerationAgreesWithExploration(t *testing.T) {
	compared, far := 0, 0
	forClockworks(t, 500, allRelations, true, func(c *clockwork) error {
		m := limit.None()
		n, _ := c.network().Asking(nil).WithTime("time")
		fast := ran(n, &pieces.Explorer{Accelerates: true}, false, 1<<21)
		if fast == nil || !slices.ContainsFunc(slices.Concat(fast.Reached...), counts) {
			return nil
		}
		if isCompared, err := differenceOf(n, fast.Graph.(*flow.Timed), fast.Reached); !isCompared || err != nil {
			return err
		}
		compared++
		isLate := network.Of(network.And, network.Comparison(clock(c.clocks), formula.Greater, number(1e6)),
			network.Comparison(clock(0), formula.Less, number(2)), network.Comparison(clock(1), formula.Less, number(9)))
		late := n.Asking(&network.Question{Bad: isLate})
		if e := ran(late, &pieces.Explorer{Accelerates: true, IsForVerdict: true}, false, 1<<22); e != nil && e.Violation != nil {
			r := &Result{Model: new(model.Model)}
			r.setTimedTrace(m, &finish{runGraph: e.Graph.(*flow.Timed), path: e.Violation})
			if last := r.Trace[len(r.Trace)-2]; last.Time.Cmp(last.State[c.clocks]) != 0 {
				return fmt.Errorf("the run ends at the time %v, but its clock shows %v", last.Time, last.State)
			}
			far++
		}
		return nil
	})
	atLeast(t, "sets with loops", compared, 15)
	atLeast(t, "far states", far, 5)
}

// pumped returns a graph and its pieces, or nil if they take too long.
func pumped(n *network.Network, isForHull bool) (g *flow.Timed, reached [][]*pieces.Piece) {
	limit.None().Try(1<<22, func(m *limit.Meter) {
		g = graphOf(m, n)
		reached = pieces.Pump(m, g, isForHull)
	})
	return g, reached
}

// hullsOf returns the generators of the hull at each discrete state.
func hullsOf(n *network.Network, g *flow.Timed, reached [][]*pieces.Piece) map[string]string {
	m, hulls := limit.None(), map[string]string{}
	g.Meter = m
	for _, some := range lists.Filter(reached, func(some []*pieces.Piece) bool { return some != nil }) {
		z := newGathering(m, n)
		for _, p := range some {
			z.add(g, p)
		}
		hull, err := solve.Options{}.Prepare(z.set()).Hull(m)
		hulls[g.Text(some[0].Place.State)] = fmt.Sprint(hull.Vertices, hull.Rays, hull.Lines, err)
	}
	return hulls
}

// Pumping finds the sets that plain exploration does up to a horizon, and the hulls of those by its own short cut.
func TestPumpingAgreesWithExploration(t *testing.T) {
	endless, periodic := 0, 0
	forClockworks(t, 300, allRelations, true, func(c *clockwork) error {
		n, _ := c.network().Asking(nil).WithTime("time")
		if edge := &n.Processes[0].Locations[0].Edges[0]; c.clocks == 3 {
			edge.Do = append(edge.Do, network.Statement{Target: clock(2), Value: network.Of(network.Sum, clock(2), number(1))})
		}
		if ran(n, new(pieces.Explorer), false, 1<<18) != nil {
			return nil
		}
		g, reached := pumped(n, false)
		if reached == nil {
			return nil
		} else if endless++; slices.ContainsFunc(slices.Concat(reached...), counts) {
			periodic++
		}
		if _, err := differenceOf(n, g, reached); err != nil {
			return err
		}
		h, enough := pumped(n, true)
		if want, got := hullsOf(n, g, reached), hullsOf(n, h, enough); enough != nil && !maps.Equal(got, want) {
			return fmt.Errorf("the hulls are %v, not %v", got, want)
		}
		return nil
	})
	atLeast(t, "endless sets", endless, 40)
	atLeast(t, "periodic sets", periodic, 10)
}

func TestUnsafeParametersAgreeWithFixedValues(t *testing.T) {
	mixed := 0
	forClockworks(t, 200, allRelations, false, func(c *clockwork) error {
		m := limit.None()
		c.two = clock(c.clocks)
		n := c.network()
		n.Reals = append(n.Reals, network.Real{Name: "p", Kind: network.Parameter})
		n.Initial.Args = append(n.Initial.Args, network.Comparison(c.two, formula.GreaterEq, number(0)))
		r := RunTimed(m, n, Options{budget: 1 << 20})
		if r.Parameters == nil {
			return nil
		}
		verdicts := map[bool]bool{}
		for halves := range 12 {
			value := exact.NewInt(halves).Over(exact.NewInt(2))
			c.two = network.Constant(value)
			want := zone.Decide(m, graphOf(m, c.network())).Path != nil
			isUnsafe, _ := solving.Via(solve.Auto).Contains(r.Parameters.Unsafe, []exact.Rat{value})
			isSafe, _ := solving.Via(solve.Auto).Contains(r.Parameters.Safe, []exact.Rat{value})
			if verdicts[want] = true; isUnsafe != want || isSafe == want {
				return fmt.Errorf("at %v it is unsafe: %t, but the sets say %t and safe: %t", value, want, isUnsafe, isSafe)
			}
		}
		mixed += len(verdicts) - 1
		return nil
	})
	atLeast(t, "networks whose verdict depends on the parameter", mixed, 10)
}
