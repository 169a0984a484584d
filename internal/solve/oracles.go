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
	"github.com/autohull/autohull/internal/task/plan"
)

var searching = limit.Phase{
	Name:   "searching for integer points",
	Advice: "try bounds on the variables with --where, or fewer variables",
}

// union returns the oracle of a union of sums. Its single points form one list.
func (a *attempt) union(sums [][]simplify.Problem) (all union) {
	var points generators
	for _, parts := range sums {
		switch {
		case len(parts) == 1 && isPoint(parts[0]):
			points = append(points, parts[0].Map(nil).Apply(exact.NewVec(1)))
		case a.searches():
			all = append(all, a.searched(parts))
		default:
			if graphs := a.compile(parts); graphs != nil {
				all = append(all, a.sweep(graphs))
			}
		}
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

// A compiled is the automaton of a formula, with the variable of each track.
type compiled struct {
	*automaton.Graph
	vars []*formula.Var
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
		g := a.graphs[p.Formula]
		if g.Graph == nil || !slices.Equal(g.vars, vars) {
			g = compiled{compile.Graph(a.Meter, a.set.Base(), p.Formula, vars), vars}
			note(a.Meter, g.Len(), len(g.Edges))
			a.graphs[p.Formula] = g
			a.edges += len(g.Edges)
		}
		if g.IsEmpty() {
			return nil
		}
		graphs = append(graphs, mapped{g.Graph, p.Map(vars)})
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
		if a.by != plan.Fixpoint {
			s = append(s, sweptImage{image{oracle, oracle, g.by}, oracle})
			continue
		}
		named := a.set.Automaton
		if named == nil || named.Graph != g.Graph {
			named = automaton.Named(g.Graph, automaton.Real)
		}
		a.Meter.Log().Note("fixed points", 1)
		hull := fixpoint.Hull(a.Meter, named, a.set.Options.Trace)
		s = append(s, image{generators(hull.Generators()), oracle, g.by})
	}
	return s
}
