package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/fixpoint"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

var searching = limit.Phase{
	Name:   "searching for integer points",
	Advice: "try bounds on the variables with --where, or fewer variables",
}

// region returns the oracle of a problem.
func (a *attempt) region(p simplify.Problem) region { return a.union(a.pieces(p)) }

// union returns the oracle of a union of sums. Its single points form one list.
func (a *attempt) union(sums [][]simplify.Problem) (all union) {
	var points generators
	for _, parts := range sums {
		switch {
		case len(parts) == 1 && isPoint(parts[0]):
			points = append(points, parts[0].Map(nil).Apply(exact.NewVec(1)))
		case a.search:
			all = append(all, a.searched(parts))
		default:
			if graphs := a.compile(parts); graphs != nil {
				all = append(all, a.sweep(graphs))
			}
		}
	}
	if a.search {
		a.Meter.Enter(&searching)
	}
	if points != nil {
		all = slices.Insert(all, 0, region(points))
	}
	return all
}

func isPoint(p simplify.Problem) bool { return p.Formula.IsTrue() && len(p.Vars()) == 0 }

func (a *attempt) searched(parts []simplify.Problem) (s sum) {
	for _, p := range parts {
		if list, ok := a.listed(p); ok {
			s = append(s, list)
		} else {
			s = append(s, search.New(a.Simplifier, p))
		}
	}
	return s
}

// A mapped is an automaton, and the map from its tracks to the outputs.
type mapped struct {
	*automaton.Graph
	by polyhedron.Map
}

// compile returns the automata of the parts of a sum, or nil if one is empty.
// Variables that no output shows are tracks of weight 0, and are not projected.
func (a *attempt) compile(parts []simplify.Problem) (graphs []mapped) {
	for _, p := range parts {
		vars := p.Vars()
		for _, f := range p.Formula.Parts(formula.And) {
			if f.Kind == formula.Member && len(f.Vars) == len(vars) {
				vars = f.Vars
			}
		}
		g := compile.Graph(a.Meter, a.base, p.Formula, vars)
		a.stats.States, a.stats.Edges = a.stats.States+g.Len(), a.stats.Edges+len(g.Edges)
		if g.IsEmpty() {
			return nil
		}
		graphs = append(graphs, mapped{g, p.Map(vars)})
	}
	return graphs
}

func (a *attempt) sweep(graphs []mapped) (s sum) {
	for _, g := range graphs {
		if g.Dim == 0 {
			s = append(s, generators{g.by.Apply(exact.NewVec(1))})
			continue
		}
		oracle := sweep.New(g.Graph)
		if !a.solver.Fixpoint {
			s = append(s, sweptImage{image{oracle, oracle, g.by}, oracle})
			continue
		}
		named := a.source.Automaton
		if named == nil || named.Graph != g.Graph {
			named = automaton.Named(g.Graph, automaton.Real)
		}
		hull := fixpoint.Hull(a.Meter, named, a.solver.Trace)
		s = append(s, image{generators(hull.Generators()), oracle, g.by})
	}
	return s
}
