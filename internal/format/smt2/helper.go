package smt2

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A hornRule is a rule whose body may have several predicates. Its relation is over the arguments of them all.
type hornRule struct {
	model.Rule
	bodies []application
	label  string // of its clause
	at     source.Word
}

// An inliner puts the states of helpers in their place. A helper is a predicate that depends on no recursive one.
type inliner struct {
	*hornReader
	locations []model.Location
	deriving  map[int][]hornRule // by head
	isHelper  map[int]bool       // false while that is being found out, as a cycle then shows
}

// question returns the one about the clauses so far and a query, with at most one predicate in each body.
func (h *hornReader) question(query []hornRule) source.Question {
	n := &inliner{h, slices.Clone(h.locations), map[int][]hornRule{}, map[int]bool{}}
	for _, r := range h.rules {
		n.deriving[r.To] = append(n.deriving[r.To], r)
	}
	clauses := lists.Map(h.rules, n.linear)
	return source.Question{Locations: n.locations, Clauses: clauses, Query: lists.Map(query, n.linear)}
}

func (n *inliner) helps(a application) bool {
	if _, isKnown := n.isHelper[a.location]; !isKnown {
		n.b.Meter.Spend(limit.NodeCost * len(n.deriving[a.location]))
		n.isHelper[a.location] = false
		n.isHelper[a.location] = !slices.ContainsFunc(n.deriving[a.location], func(r hornRule) bool {
			return lists.Count(r.bodies, n.helps) < len(r.bodies)
		})
	}
	return n.isHelper[a.location]
}

// linear returns a rule with its helpers inlined, if its body has several predicates.
func (n *inliner) linear(r hornRule) model.Rule {
	if len(r.bodies) < 2 {
		return r.Rule
	}
	others := slices.DeleteFunc(slices.Clone(r.bodies), n.helps)
	if slices.SortFunc(others, func(x, y application) int { return x.at.Offset - y.at.Offset }); len(others) > 1 {
		at := source.Word{Offset: max(r.at.Offset, others[1].at.Offset)} // both may be in definitions
		n.Failf(at, "in %.40q: the clause is nonlinear: its body has both %.40q and %.40q, "+
			"and may have only one predicate that is recursive or depends on one", r.label, others[0].name, others[1].name)
	}
	kept := slices.IndexFunc(r.bodies, func(a application) bool { return !n.helps(a) })
	if r.From = model.Outside; kept >= 0 {
		r.From = r.bodies[kept].location
	}
	r.Relation = n.inlined(r, kept)
	return r.Rule
}

// inlined returns the relation of a rule over its head and one predicate of its body, or none for -1.
func (n *inliner) inlined(r hornRule, kept int) *formula.Set {
	vars := lists.Map(r.Relation.Vars, func(v *formula.Var) *formula.Var { return n.b.NewVar(v.Real) })
	conjuncts := []*formula.Formula{n.b.Import(r.Relation, formula.Terms(vars))}
	var shown, hidden []int
	rest := lists.Indices(len(vars))
	for i, a := range r.bodies {
		own := rest[:len(n.locations[a.location].Variables)]
		if rest = rest[len(own):]; i == kept {
			shown = own
			continue
		}
		hidden = append(hidden, own...)
		conjuncts = append(conjuncts, n.b.Import(n.states(a.location), formula.Terms(lists.Pick(vars, own))))
	}
	shown = slices.Concat(shown, rest)
	f := n.b.Exists(lists.Pick(vars, hidden), n.b.And(conjuncts...))
	return formula.NewSet(lists.Pick(r.Relation.Names, shown), lists.Pick(vars, shown), f)
}

// states returns those of a helper.
func (n *inliner) states(location int) *formula.Set {
	l := &n.locations[location]
	if l.Inlined == nil {
		vars := (&model.Model{Locations: n.locations}).NewState(n.b, location)
		cases := lists.Map(n.deriving[location], func(r hornRule) *formula.Formula {
			return n.b.Import(n.inlined(r, -1), formula.Terms(vars))
		})
		states := n.b.Or(cases...)
		if slices.ContainsFunc(n.deriving[location], func(r hornRule) bool { return len(r.bodies) > 1 }) {
			// Or else each level of calls would double the variables.
			states = simplify.New(n.b, simplify.AllRules, simplify.ForSearch).Formula(states)
		}
		l.Inlined = formula.NewSet(l.Variables, vars, states)
	}
	return l.Inlined
}
