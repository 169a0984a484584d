package solve

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var listing = limit.Phase{Name: "listing the members", Unit: "members", Advice: "ask for the first few with --first"}

// points returns the distinct members of a set that is read off a table, as sorted generators.
func (x *Set) points(m *limit.Meter) (_ []exact.Vec, ok bool) {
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

// List calls visit for each member of a set of integer vectors, in the order of
// [members.All] or [words.Graph.All], until it returns false. The vector is only lent.
//
// An automaton lists far faster than search does, but may be too large to build. So search lists while that is
// built, and the automaton goes on from there.
func (x *Set) List(m *limit.Meter, visit func(member exact.Vec) bool) error {
	x, err := x.Integers(m)
	if err != nil {
		return err
	}
	var (
		all      iter.Seq[exact.Vec] // by a method other than search
		searched []exact.Vec         // and not yet visited
		visited  int
		isWanted = true
	)
	pass := func(member exact.Vec) bool {
		visited++
		m.Enter(&listing)
		m.Count(visited)
		m.Spend(limit.NodeCost * len(member))
		isWanted = visit(member)
		return isWanted
	}
	offers := x.Offer(plan.Offers{
		plan.Words: func(t *task.Task) bool {
			var g *words.Graph
			if g, err = x.graphOfWords(t.Meter()); err == nil {
				all = g.All(m)
			}
			return true
		},
		plan.Table: func(t *task.Task) bool {
			points, ok := x.points(t.Meter())
			for i, g := range points {
				points[i] = g.Linear()
			}
			all = slices.Values(points)
			return ok
		},
		plan.Automaton: func(t *task.Task) bool {
			all = members.All(m, x.compile(t, asItIs(x)))
			return true
		},
		plan.Search: func(t *task.Task) bool {
			f := x.eliminate(t.Meter())
			if f == nil {
				return false
			}
			t.Credit() // it may be stopped before the end, with all that was wanted
			for member := range symbolic.List(f.Simplifier, f.vars, f.formula, x.Base(), f.isBounded()) {
				searched = append(searched, slices.Clone(member))
			}
			return true
		},
	})
	var flush func() bool
	if offers[plan.Search] != nil {
		flush = func() bool {
			for isWanted && len(searched) > 0 {
				pass(searched[0])
				searched = searched[1:]
			}
			return isWanted
		}
	}
	if x.Options.Via == Search && flush != nil && !x.Formula.DependsOnBase() {
		delete(offers, plan.Automaton)
	}
	if winner := plan.List.Watch(m, flush, offers); winner == plan.Search || !isWanted || err != nil {
		return err
	}
	skipped := visited
	for member := range all {
		if skipped--; skipped < 0 && !pass(member) {
			break
		}
	}
	return nil
}
