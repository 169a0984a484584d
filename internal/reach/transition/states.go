package transition

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// States returns those that satisfy some conjuncts.
func (s *System) States(m *limit.Meter, vars []*formula.Var, conjuncts ...*formula.Formula) *dfa.DFA {
	return compile.Restrict(m, dfa.Constant(s.Base, true), vars, conjuncts...)
}

// Completed returns the states of every location, given those of the ones that are kept.
func (s *System) Completed(m *limit.Meter, kept []*dfa.DFA) []*dfa.DFA {
	all := slices.Clone(kept)
	for _, l := range s.Merged {
		for _, t := range s.Into[l] {
			source := dfa.Constant(s.Base, true)
			if t.From != model.Outside {
				source = all[t.From]
			}
			all[l] = dfa.Or(m, all[l], s.Compile(m, t).Image(m, source))
		}
	}
	return all
}

// Graph returns some states of a location as a graph, with a track for each variable.
func (s *System) Graph(m *limit.Meter, location int, states *dfa.DFA) *automaton.Graph {
	tracks := make([]dfa.Track, s.Dim(location))
	if len(tracks) == 0 {
		return automaton.Constant(s.Base, !states.IsEmpty())
	}
	for i := range tracks {
		tracks[i].ID = i
	}
	g := states.Graph(m, tracks)
	g.Linear = true
	return g
}

// Hull returns that of some states of a location.
func (s *System) Hull(m *limit.Meter, location int, states *dfa.DFA) *polyhedron.Polyhedron {
	switch {
	case states.IsEmpty():
		return polyhedron.Empty(s.Dim(location))
	case s.Dim(location) == 0:
		return polyhedron.FromGenerators(m, 0, []exact.Vec{{one}})
	}
	return query.Hull(m, s.Dim(location), sweep.New(s.Graph(m, location, states)))
}

// Hulls returns that of the states of each location.
func (s *System) Hulls(m *limit.Meter, all []*dfa.DFA) []*polyhedron.Polyhedron {
	hulls := make([]*polyhedron.Polyhedron, len(all))
	for l, states := range all {
		hulls[l] = s.Hull(m, l, states)
	}
	return hulls
}

// Lattice returns that of a graph of states.
func Lattice(m *limit.Meter, g *automaton.Graph) *affine.Hull {
	span := affine.NewSpan(slices.Repeat([]bool{true}, g.Dim))
	switch {
	case g.IsEmpty():
	case g.Dim == 0:
		span.AddMember(nil)
	default:
		span.AddMember(affine.Propagate(m, g, span.AddDifference))
	}
	return span.Hull(m)
}
