// Package query computes a closed convex hull by asking an oracle for the member
// that goes furthest in one direction after another.
//
// It keeps the double description of the generators found so far, and asks about
// each facet, and each side of each equality, once. Either nothing lies beyond it,
// or the answer is a new generator, and the facet goes.
//
// It is exact: every generator is in the hull, and at the end every constraint
// holds on the set. It ends: the hull is a polyhedron (Leroux, Theorem 5.6), and
// a point that is added lies on the face that is furthest in the direction asked.
// No earlier point lies on that face, or the facet would have held. So no face
// gives two points, and an oracle draws its rays from a finite set.
package query

import (
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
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

// A Batch is an oracle that gains by answering many questions at once.
type Batch interface {
	Oracle
	// FurthestAll is Furthest for each direction, with its cutoff, except that an answer may
	// also stand for another question whose cutoff it exceeds.
	FurthestAll(m *limit.Meter, directions []exact.Vec, cutoffs []exact.Rat) []exact.Vec
}

// Hull returns the hull of the oracle's set, by one question at a time.
func Hull(m *limit.Meter, dim int, o Oracle) *polyhedron.Polyhedron {
	return (&Loop{Oracle: o, Round: 1}).Hull(m, dim)
}

// A Loop is the query loop, with its settings and its count.
type Loop struct {
	Oracle Oracle
	// Round is how many facets are asked about before the answers are added. Above 1, an
	// oracle that is no Batch must be safe for concurrent use.
	Round int

	Questions int // asked so far
}

// Hull returns the hull of the oracle's set.
func (l *Loop) Hull(m *limit.Meter, dim int) *polyhedron.Polyhedron {
	m.Enter(&phase)
	l.Questions++
	first := l.Oracle.Furthest(m, make(exact.Vec, dim), nil)
	if first == nil {
		return polyhedron.Empty(dim)
	}
	cone := polyhedron.NewCone(m, dim+1)
	cone.Add(first)
	serial, confirmed := 0, 0
	for {
		var round []exact.Vec
		for len(round) < l.Round {
			constraint, isEquality, next := cone.After(serial)
			if constraint == nil {
				break
			}
			serial, round = next, append(round, constraint)
			if isEquality {
				round = append(round, constraint.Neg())
			}
		}
		if round == nil {
			return cone.Hull()
		}
		for _, g := range l.ask(m, round) {
			if g != nil {
				cone.Add(g)
			} else {
				confirmed++
			}
		}
		m.Count(confirmed)
	}
}

// ask returns, for each constraint that it tries, a generator beyond it or nil. A lone
// equality that fails on one side is gone, so its other side is not tried.
func (l *Loop) ask(m *limit.Meter, constraints []exact.Vec) (generators []exact.Vec) {
	if l.Round == 1 {
		for _, constraint := range constraints {
			l.Questions++
			g := Beyond(m, l.Oracle, constraint)
			generators = append(generators, g)
			if g != nil {
				break
			}
		}
		return generators
	}
	l.Questions += len(constraints)
	batch, isBatch := l.Oracle.(Batch)
	if !isBatch {
		generators = make([]exact.Vec, len(constraints))
		task.Each(m, len(constraints), func(m *limit.Meter, i int) { generators[i] = Beyond(m, l.Oracle, constraints[i]) })
		return generators
	}
	var directions []exact.Vec
	var cutoffs []exact.Rat
	for _, constraint := range constraints {
		directions, cutoffs = append(directions, constraint.Linear()), append(cutoffs, constraint.Last().Neg().Rat())
	}
	generators = batch.FurthestAll(m, directions, cutoffs)
	for i, g := range generators {
		if g != nil && constraints[i].Dot(g).Sign() <= 0 {
			generators[i] = nil
		}
	}
	return generators
}
