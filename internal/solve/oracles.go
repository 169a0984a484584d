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
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var searching = limit.Phase{
	Name:   "searching for integer points",
	Advice: "try bounds on the variables with --where, or fewer variables",
}

// union returns the oracle of a union of sums with so many outputs. Its single points form one list.
func (a *attempt) union(sums [][]simplify.Part, dim int) (all union) {
	var points generators
	for _, parts := range sums {
		var regions []region
		switch {
		case isPoint(parts):
			points = append(points, parts[0].Widened(dim).Map(nil).Apply(exact.NewVec(1)))
		case a.searches():
			regions = lists.Map(parts, a.searched)
		default:
			regions = lists.Map(a.compile(parts), a.sweep)
		}
		if regions != nil {
			all = append(all, newSum(regions, parts, dim))
		}
	}
	if points != nil {
		all = slices.Insert(all, 0, region(points))
	}
	return all
}

func isPoint(parts []simplify.Part) bool {
	return len(parts) == 1 && parts[0].Formula.IsTrue() && len(parts[0].Vars()) == 0
}

func (a *attempt) searched(p simplify.Part) region {
	if list, ok := a.listed(p.Problem); ok {
		return list
	}
	return search.New(a.Simplifier, p.Problem)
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
func (a *attempt) compile(parts []simplify.Part) (graphs []mapped) {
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

func (a *attempt) sweep(g mapped) region {
	if g.Dim == 0 {
		return generators{g.by.Apply(exact.NewVec(1))}
	}
	oracle := sweep.New(g.Graph)
	if a.by != plan.Fixpoint {
		return sweptImage{image{oracle, oracle, g.by}, oracle}
	}
	named := a.set.Automaton
	if named == nil || named.Graph != g.Graph {
		named = automaton.Named(g.Graph, automaton.Real)
	}
	a.Meter.Log().Note("fixed points", 1)
	hull := fixpoint.Hull(a.Meter, named, a.set.Options.Trace)
	return image{generators(hull.Generators()), oracle, g.by}
}
