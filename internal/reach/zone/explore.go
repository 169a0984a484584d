// Package zone decides whether a network of plain timed automata is safe, by bounds on the differences of its clocks.
// Its zones hold more than the reachable states, so they give nothing but a verdict, and a path to a bad state counts
// only once it has a run.
package zone

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Result is a path that has a run to a bad state, or else zones that no move leads out of.
type Result struct {
	Path flow.Path
	*explorer
}

// An explorer makes one attempt.
type explorer struct {
	*compiler
	meter *limit.Meter
	vague []bound // the limits of the clocks that have none beforehand
	sites []site  // by place
	queue []*node
	count int
}

type site struct {
	limits []bound
	nodes  []*node
}

type node struct {
	bounds []bound // or nil once another node has them all
	jump   flow.Jump
	before *node
}

var phase = limit.Phase{Name: "exploring the states", Unit: "zones"}

// Decide returns the verdict on a graph, or nil if it has more than plain clocks, or zones are too coarse for it.
func Decide(m *limit.Meter, g *flow.Timed) *Result {
	m.Enter(&phase)
	c := &compiler{graph: g, columns: []int{-1}, scale: exact.NewInt(1)}
	c.clocks = slices.Repeat([]int32{-1}, len(g.Columns))
	for i, x := range g.Reals {
		if x.Kind == network.Parameter {
			return nil
		}
		c.clocks[i], c.columns = int32(len(c.columns)), append(c.columns, i)
	}
	for c.greatest = make([]bound, len(c.columns)); ; {
		c.moves, c.stays = map[*flow.Move]*move{}, map[*flow.Stay]*stay{}
		e := &explorer{compiler: c, meter: m, vague: slices.Clone(c.greatest)}
		path, fault := e.attempt()
		switch {
		case fault != nil && fault.finer.IsZero():
			return nil
		case fault != nil:
			c.scale, c.greatest = c.scale.Mul(fault.finer), make([]bound, len(c.columns))
		case path == nil:
			return &Result{explorer: e}
		case path.Run(m, g.Root()) != nil:
			return &Result{Path: path}
		case slices.Equal(e.vague, c.greatest):
			return nil
		}
	}
}

// attempt returns a path that may lead to a bad state, or nil if there is none, or else what has ended it.
func (e *explorer) attempt() (path flow.Path, fault *obstacle) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case obstacle:
			fault = &thrown
		default:
			panic(thrown)
		}
	}()
	n := len(e.columns)
	cut, image := newZone(n), newZone(n)
	for e.queue = []*node{{bounds: newZone(n).bounds, jump: flow.Jump{To: e.graph.Root()}}}; len(e.queue) > 0; {
		from := e.queue[0]
		source := zone{n, from.bounds}
		if e.queue = e.queue[1:]; source.bounds == nil {
			continue
		}
		for j := range e.graph.Jumps(from.jump.To) {
			move, next := e.move(j.Move), cut
			if slices.ContainsFunc(move.guard, source.excludes) {
				continue
			}
			e.meter.Spend(limit.NodeCost + n*n/2)
			if copy(cut.bounds, source.bounds); !cut.require(move.guard) {
				continue
			} else if j.To == nil {
				return (&node{jump: j, before: from}).path(), nil
			} else if move.update != nil {
				image.assign(cut, move.update)
				next = image
			}
			e.arrive(next, j, from)
		}
	}
	return nil, nil
}

// arrive adds what a jump has led to, unless that is known. It changes the zone.
func (e *explorer) arrive(z zone, j flow.Jump, from *node) {
	stay := e.stay(j.To)
	if !z.require(stay.invariant) {
		return
	}
	if grown := j.To.Number + 1 - len(e.sites); grown > 0 {
		e.sites = append(e.sites, make([]site, grown)...)
	}
	at := &e.sites[j.To.Number]
	e.meter.Spend(len(at.nodes) * limit.ItemCost)
	if slices.ContainsFunc(at.nodes, func(known *node) bool { return within(z.bounds, known.bounds) }) {
		return // those are closed under delays
	}
	if stay.wait(z); at.limits == nil {
		at.limits = e.limits(j.To, e.vague)
	}
	z.extrapolate(at.limits[:z.n], at.limits[z.n:])
	z.require(stay.invariant)
	stay.wait(z) // as what has been added may wait longer
	if slices.ContainsFunc(z.bounds, func(b bound) bool { return b != unbounded && max(b, -b) > 4*mostBound }) {
		panic(obstacle{})
	}
	e.meter.Spend(z.n * z.n)
	at.nodes = slices.DeleteFunc(at.nodes, func(known *node) bool {
		if within(known.bounds, z.bounds) {
			known.bounds = nil
		}
		return known.bounds == nil
	})
	added := &node{slices.Clone(z.bounds), j, from}
	at.nodes, e.queue = append(at.nodes, added), append(e.queue, added)
	e.count++
	e.meter.Count(e.count)
}

func (n *node) path() (path flow.Path) {
	var jumps []flow.Jump
	for ; n.before != nil; n = n.before {
		jumps = append(jumps, n.jump)
	}
	for _, j := range slices.Backward(jumps) {
		path = path.With(j, nil)
	}
	return path
}

// On returns "these terms are in a zone of the place".
func (r *Result) On(b *formula.Builder, at *flow.Place, state []formula.Term) *formula.Formula {
	if at.Number >= len(r.sites) {
		return b.False
	}
	clocks, n := append([]formula.Term{{}}, lists.Pick(state, r.columns[1:])...), len(r.columns)
	return b.Or(lists.Map(r.sites[at.Number].nodes, func(known *node) *formula.Formula {
		var atoms []*formula.Formula
		for i, most := range known.bounds {
			if rel := [...]formula.Relation{formula.Less, formula.LessEq}[most&1]; most != unbounded {
				atoms = append(atoms, b.Bound(clocks[i/n].Sub(clocks[i%n]), rel, exact.NewInt(most>>1).Over(r.scale)))
			}
		}
		return b.And(atoms...)
	})...)
}
