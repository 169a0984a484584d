package solve

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var listing = limit.Phase{Name: "listing the members", Unit: "members", Advice: "ask for the first few with --first"}

// Points returns the distinct members of a set that is read off a table, as sorted generators.
func (x *Set) Points(m *limit.Meter) (_ []exact.Vec, ok bool) {
	isTable := func(f *formula.Formula) bool { return isGenerated(f) && !f.Generators.Convex }
	if !x.Formula.Any(isTable) {
		return nil, false
	}
	a := x.newAttempt(plan.Search)
	a.begin(m, asItIs(x))
	p := a.Reduce(a.problem)
	if list := listIn(p); list == nil || !isTable(list) {
		return nil, false
	}
	points, _ := a.listed(p)
	slices.SortFunc(points, exact.Vec.Cmp)
	return slices.CompactFunc(points, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 }), true
}

// A relay passes on the members that several methods list in the same order, each once.
type relay struct {
	meter    *limit.Meter
	visit    func(member exact.Vec) bool
	visited  int
	isWanted bool
}

// pass offers the member with some index, from 0, and reports whether more are wanted.
func (r *relay) pass(index int, member exact.Vec) bool {
	if r.isWanted && index == r.visited {
		r.visited++
		r.meter.Enter(&listing)
		r.meter.Count(r.visited)
		r.meter.Spend(limit.NodeCost * len(member))
		r.isWanted = r.visit(member)
	}
	return r.isWanted
}

// A backlog is the members that one method has listed since the last round.
type backlog struct {
	members []exact.Vec
	before  int
}

func (b *backlog) add(m *limit.Meter, member exact.Vec) {
	m.Spend(limit.NodeCost * len(member))
	b.members = append(b.members, slices.Clone(member))
}

func (r *relay) flush(b *backlog) bool {
	for i, member := range b.members {
		r.pass(b.before+i, member)
	}
	*b = backlog{before: b.before + len(b.members)}
	return r.isWanted
}

// List calls visit for each member of a set of integer vectors, in the order of
// [members.All] or [words.Graph.All], until it returns false. The vector is only lent.
//
// An automaton lists far faster than search does, but may be too large to build. So the others list while that is
// built, and the automaton goes on from there.
func (x *Set) List(m *limit.Meter, visit func(member exact.Vec) bool) error {
	x, err := x.Integers(m)
	if err != nil {
		return err
	}
	var all iter.Seq[exact.Vec] // by a method that keeps no backlog
	var searched, boxed backlog
	offers := x.Offer(plan.Offers{
		plan.Words: func(t *task.Task) bool {
			var g *words.Graph
			if g, err = x.graphOfWords(t.Meter()); err == nil {
				all = g.All(m)
			}
			return true
		},
		plan.Table: func(t *task.Task) bool {
			points, ok := x.Points(t.Meter())
			all = slices.Values(lists.Map(points, exact.Vec.Linear))
			return ok
		},
		plan.Automaton: func(t *task.Task) bool {
			all = members.All(m, x.compile(t, asItIs(x)))
			return true
		},
		plan.Listing: func(t *task.Task) bool {
			f := x.eliminate(t.Meter())
			return f != nil && direct.List(t.Meter(), f.vars, f.formula, func(member exact.Vec) {
				if boxed.add(t.Meter(), member); boxed.before == 0 && len(boxed.members) == 1 {
					t.Credit()
				}
			})
		},
		plan.Search: func(t *task.Task) bool {
			f := x.eliminate(t.Meter())
			if f == nil {
				return false
			}
			t.Credit() // it may be stopped before the end, with all that was wanted
			for member := range symbolic.List(f.Simplifier, f.vars, f.formula, x.Base(), f.isBounded()) {
				searched.add(t.Meter(), member)
			}
			return true
		},
	})
	r := &relay{meter: m, visit: visit, isWanted: true}
	var flush func() bool
	if offers[plan.Search] != nil {
		flush = func() bool { return r.flush(&boxed) && r.flush(&searched) }
	}
	if x.Options.Via == Search && flush != nil && !x.Formula.DependsOnBase() {
		delete(offers, plan.Automaton)
		delete(offers, plan.Listing)
	}
	winner := plan.List.Watch(m, flush, offers)
	if winner == plan.Search || winner == plan.Listing || !r.isWanted || err != nil {
		return err
	}
	index := 0
	for member := range all {
		if !r.pass(index, member) {
			break
		}
		index++
	}
	return nil
}
