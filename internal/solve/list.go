package solve

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

var listing = limit.Phase{Name: "listing the members", Unit: "members", Advice: "ask for the first few with --first"}

// points returns the distinct members of a set that is read off a table, as sorted generators.
func (s *Solver) points(set *formula.Set) (_ []exact.Vec, ok bool) {
	isTable := func(f *formula.Formula) bool { return isGenerated(f) && !f.Generators.Convex }
	if !bySearch.isWanted(s, set) || !set.Formula.Any(isTable) {
		return nil, false
	}
	a := s.begin(s.Meter, set, asItIs(set), simplify.ForSearch)
	p := a.Reduce(a.problem)
	if list := listIn(p); list == nil || !isTable(list) {
		return nil, false
	}
	points, _ := a.listed(p)
	s.Stats.add(Stats{Searched: true})
	slices.SortFunc(points, exact.Vec.Cmp)
	return slices.CompactFunc(points, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 }), true
}

func (s *Solver) members(set *formula.Set) (iter.Seq[exact.Vec], error) {
	if set.System != nil {
		return askWords(s, set, func(g *words.Graph) (iter.Seq[exact.Vec], error) { return g.All(s.Meter), nil })
	}
	points, ok := s.points(set)
	if !ok {
		return s.inTurns(set), nil
	}
	for i, g := range points {
		points[i] = g.Linear()
	}
	return slices.Values(points), nil
}

// inTurns returns the members of a set. An automaton lists them far faster than search does, but may be too
// large to build. So while tries at that fail, search lists for as many steps, and the automaton goes on from there.
func (s *Solver) inTurns(set *formula.Set) iter.Seq[exact.Vec] {
	const firstTurn = 1 << 23
	return func(yield func(exact.Vec) bool) {
		var g *automaton.Graph
		var f *plainFormula
		build := func(m *limit.Meter) {
			a := s.begin(m, set, asItIs(set), simplify.ForAutomata)
			g = a.minimal(a.problem)
		}
		steps, isSearched := firstTurn, bySearch.isWanted(s, set)
		for ; isSearched; steps *= 2 {
			if s.Via != Search && s.Meter.Try(steps, build) {
				break
			}
			if s.Meter.Try(steps, func(m *limit.Meter) { f = s.eliminated(m, set) }) {
				break
			}
		}
		listed := 0
		if f != nil {
			f.Meter = s.Meter
			turnEnds := s.Meter.Spent() + int64(steps)
			for member := range symbolic.List(f.Simplifier, f.vars, f.formula, s.BaseOf(set), f.isBounded()) {
				listed++
				if !yield(member) {
					return
				}
				if s.Meter.Spent() > turnEnds {
					if s.Meter.Try(steps, build) {
						break
					}
					steps *= 2
					turnEnds = s.Meter.Spent() + int64(steps)
				}
			}
			if g == nil {
				return
			}
		}
		if g == nil {
			build(s.Meter)
		}
		for member := range members.All(s.Meter, g) {
			listed--
			if listed < 0 && !yield(member) {
				return
			}
		}
	}
}

// List calls visit for each member of a set of integer vectors, in the order of
// [members.All] or [words.Graph.All], until it returns false. The vector is only lent.
func (s *Solver) List(set *formula.Set, visit func(member exact.Vec) bool) error {
	set, err := s.Integers(set)
	if err != nil {
		return err
	}
	_, err = limit.Do(s.Meter, func() (struct{}, error) {
		all, err := s.members(set)
		if err != nil {
			return struct{}{}, err
		}
		s.Meter.Enter(&listing)
		count := 0
		for member := range all {
			count++
			s.Meter.Count(count)
			s.Meter.Spend(limit.NodeCost * len(member))
			if !visit(member) {
				break
			}
		}
		return struct{}{}, nil
	})
	return err
}
