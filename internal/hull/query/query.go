// Package query computes a closed convex hull by asking an oracle for the member
// that goes furthest in one direction after another.
//
// It keeps the double description of the generators found so far, and asks about
// each facet, and each side of each equality, once. Either nothing lies beyond it,
// or the answer is a new generator, and the facet goes.
//
// It is exact: every generator is in the hull, and at the end every constraint
// holds on the set. It ends, as no generator comes twice and an oracle has finitely
// many. For the furthest points that is because the hull is a polyhedron (Leroux,
// Theorem 5.6): no earlier point lies on the face that is furthest in the direction
// asked, or the facet would have held, so no face gives two.
package query

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Oracle answers for the closed convex hull of a set.
type Oracle interface {
	// Furthest returns a generator of the hull: a ray along which c·x grows, if
	// there is one, and otherwise a point at which c·x is greatest. It returns nil
	// if the set is empty. If cutoff is not nil and c·x never exceeds it, it may return
	// nil or any point.
	Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) exact.Vec
}

var phase = limit.Phase{
	Name: "computing the hull", Unit: "facets confirmed",
	Advice: "a hull can have very many facets: project it with --onto, or ask for one bound with maximize",
}

// Beyond returns a generator that violates a constraint as much as any, or nil.
func Beyond(m *limit.Meter, o Oracle, constraint exact.Vec) exact.Vec {
	cutoff := constraint.Last().Neg().Rat()
	if g := o.Furthest(m, constraint.Linear(), &cutoff); g != nil && constraint.Dot(g).Sign() > 0 {
		return g
	}
	return nil
}

// A Staged oracle settles constraints in stages that each cost more, and may gain by taking many at once.
type Staged interface {
	// Stages returns how many constraints each takes.
	Stages() []int
	// Ask returns for each constraint a generator beyond it, out of finitely many; or nil if it holds, or is left open
	// for the next stage. The last leaves none open.
	Ask(m *limit.Meter, stage int, constraints []exact.Vec) (beyond []exact.Vec, isOpen []bool)
}

// Rounds returns an oracle as one stage that takes so many constraints. Above 1 it must be safe for concurrent use.
func Rounds(o Oracle, size int) Staged { return rounds{o, size} }

type rounds struct {
	Oracle
	size int
}

func (r rounds) Stages() []int { return []int{r.size} }

func (r rounds) Ask(m *limit.Meter, _ int, constraints []exact.Vec) (beyond []exact.Vec, isOpen []bool) {
	beyond = make([]exact.Vec, len(constraints))
	task.Each(m, len(constraints), func(m *limit.Meter, i int) {
		if c := constraints[i].Linear(); c.IsZero() && constraints[i].Last().Sign() > 0 {
			beyond[i] = r.Furthest(m, c, nil)
		} else {
			beyond[i] = Beyond(m, r.Oracle, constraints[i])
		}
	})
	return beyond, make([]bool, len(constraints))
}

// Hull returns the hull of the oracle's set: in its own stages if it has some, and else by one question at a time.
func Hull(m *limit.Meter, dim int, o Oracle) *polyhedron.Polyhedron {
	staged, hasStages := o.(Staged)
	if !hasStages {
		staged = Rounds(o, 1)
	}
	return (&Loop{Oracle: staged}).Hull(m, dim)
}

// A Loop is the query loop. A stage waits until the cheaper ones have nothing to do, or it is the last and full.
type Loop struct {
	Oracle    Staged
	Questions int // asked so far

	cone     *polyhedron.Cone
	serial   int          // of the last element of the cone that has been queued
	hasGrown bool         // since the waiting questions were last looked at
	waiting  [][]question // by stage
}

// A question is a constraint, with the serial number of the facet or the equality that it is, or is a side of.
type question struct {
	row    exact.Vec
	serial int
}

// Hull returns the hull of the oracle's set.
func (l *Loop) Hull(m *limit.Meter, dim int) *polyhedron.Polyhedron {
	m.Enter(&phase)
	sizes := l.Oracle.Stages()
	l.cone, l.waiting = polyhedron.NewCone(m, dim+1), make([][]question, len(sizes))
	for stage, isOpen := 0, []bool{true}; isOpen[0]; stage++ {
		var first []exact.Vec
		if first, isOpen = l.Oracle.Ask(m, stage, []exact.Vec{exact.Unit(dim+1, dim)}); first[0] != nil {
			l.cone.Add(first[0])
		} else if !isOpen[0] {
			return polyhedron.Empty(dim)
		}
	}
	l.Questions++
	for confirmed := 0; ; m.Count(confirmed) {
		stage, round := l.next(sizes)
		if len(round) == 0 {
			return l.cone.Hull()
		}
		beyond, isOpen := l.Oracle.Ask(m, stage, lists.Map(round, func(q question) exact.Vec { return q.row }))
		for i, q := range round {
			switch {
			case isOpen[i]:
				l.waiting[stage+1] = append(l.waiting[stage+1], q)
				continue
			case beyond[i] == nil:
				confirmed++
			case q.row.Dot(beyond[i]).Sign() <= 0:
				panic("query: a generator does not violate its constraint")
			default:
				l.hasGrown = l.cone.Add(beyond[i]) || l.hasGrown
			}
			l.Questions++
		}
	}
}

// next takes the questions of the next round. Those that a generator has cut off meanwhile are gone.
func (l *Loop) next(sizes []int) (stage int, round []question) {
	for i := 0; i < len(l.waiting) && l.hasGrown; i++ {
		l.waiting[i] = slices.DeleteFunc(l.waiting[i], func(q question) bool { return !l.cone.Has(q.serial) })
	}
	l.hasGrown = false
	for len(l.waiting[0]) < sizes[0] {
		row, isEquality, serial := l.cone.After(l.serial)
		if row == nil {
			break
		}
		l.serial, l.waiting[0] = serial, append(l.waiting[0], question{row, serial})
		if isEquality {
			l.waiting[0] = append(l.waiting[0], question{row.Neg(), serial})
		}
	}
	stage = max(slices.IndexFunc(l.waiting, func(waiting []question) bool { return len(waiting) > 0 }), 0)
	if last := len(sizes) - 1; len(l.waiting[last]) >= sizes[last] {
		stage = last
	}
	n := min(len(l.waiting[stage]), sizes[stage])
	round, l.waiting[stage] = l.waiting[stage][:n:n], l.waiting[stage][n:]
	return stage, round
}
