package words

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{
	Name: "building an automaton", Unit: "states",
	Advice: "in a number system its size grows with a power of the coefficients of a condition: try smaller ones",
}

// Compile returns the graph of a formula, whose track i carries vars[i]. It has no leading zeros,
// and so one word for each member. A variable that no automaton gives a system has the usual one.
//
// vars must hold every free variable, and f no defined one.
func Compile(m *limit.Meter, f *formula.Formula, vars []*formula.Var, usual *numeration.System) (*Graph, error) {
	m.Enter(&phase)
	t, err := newTyping(f, vars, usual)
	if err != nil {
		return nil, err
	}
	c := compiler{m, t, t.clock(f), map[*formula.Formula]relation{}}
	return c.over(c.graph(f), vars).withZeros(m, false), nil
}

type compiler struct {
	meter *limit.Meter
	typing
	clock numeration.Clock
	done  map[*formula.Formula]relation
}

// A relation is a padded graph, with the variable of each track.
type relation struct {
	*Graph
	vars []*formula.Var
}

// tracks returns the track of each of some variables.
func (r relation) tracks(vars []*formula.Var) []int {
	return lists.Map(vars, func(v *formula.Var) int { return slices.Index(r.vars, v) })
}

// with returns r with a free track for each of some variables that it lacks.
func (c compiler) with(r relation, vars []*formula.Var) relation {
	for _, v := range without(vars, r.vars) {
		r = relation{r.extend(c.meter, c.systemOf(v)), append(slices.Clip(r.vars), v)}
	}
	return r
}

// over returns r on just these variables.
func (c compiler) over(r relation, vars []*formula.Var) relation {
	r = c.with(r, vars)
	if slices.Equal(r.vars, vars) {
		return r
	}
	return relation{r.project(c.meter, r.tracks(vars)), vars}
}

func without(vars, others []*formula.Var) []*formula.Var {
	return slices.DeleteFunc(slices.Clone(vars), func(v *formula.Var) bool { return slices.Contains(others, v) })
}

// graph returns the relation of a formula, on its free variables in some order.
func (c compiler) graph(f *formula.Formula) relation {
	r, isDone := c.done[f]
	switch {
	case isDone:
		return r
	case f.Kind == formula.Or && leads(f):
		r = c.over(c.graph(f.Args[0]), f.Free())
		for _, arg := range f.Args[1:] {
			r.Graph = r.unite(c.over(c.graph(arg), f.Free()).Graph)
		}
	case f.Negated || f.Kind != formula.Numeral && f.Kind != formula.Exists:
		r = c.conjunction(f.Parts(formula.And))
	default:
		r = c.positive(f)
	}
	c.done[f] = r
	return r
}

// positive returns the relation of an automaton or a quantifier, as if it were not negated.
func (c compiler) positive(f *formula.Formula) relation {
	if node, kept := loaded(f); node != nil {
		r := relation{load(c.meter, c.clock, node.Numerals, relation{vars: node.Vars}.tracks(kept)), kept}
		r.Systems = lists.Map(kept, c.systemOf)
		return r
	}
	body := c.graph(f.Args[0])
	return c.over(body, without(body.vars, f.Vars))
}

// loaded returns the automaton that f is, or is a projection of, with the variables that are kept; or else nil.
func loaded(f *formula.Formula) (node *formula.Formula, kept []*formula.Var) {
	switch {
	case f.Kind == formula.Numeral:
		return f, f.Vars
	case f.Kind == formula.Exists && f.Args[0].Kind == formula.Numeral && !f.Args[0].Negated:
		return f.Args[0], without(f.Args[0].Vars, f.Vars)
	}
	return nil, nil
}

// leads reports whether the members of f are found among those of automata, which are far fewer than all words.
func leads(f *formula.Formula) bool {
	return !f.Negated && (f.Kind == formula.Numeral || slices.ContainsFunc(f.Args, leads))
}

// conjunction filters the words of one conjunct by the others, those first that need the fewest new tracks.
func (c compiler) conjunction(conjuncts []*formula.Formula) relation {
	r, conjuncts := relation{Graph: everything(c.meter, c.clock)}, slices.Clone(conjuncts)
	if i := slices.IndexFunc(conjuncts, leads); i >= 0 {
		r = c.graph(conjuncts[i])
		conjuncts = slices.Delete(conjuncts, i, i+1)
	}
	for len(conjuncts) > 0 {
		f := slices.MinFunc(conjuncts, func(x, y *formula.Formula) int {
			return len(without(x.Free(), r.vars)) - len(without(y.Free(), r.vars))
		})
		r = c.with(r, f.Free())
		r.Graph = r.filter(c.meter, c.test(f, r))
		conjuncts = slices.DeleteFunc(conjuncts, func(g *formula.Formula) bool { return g == f })
	}
	return r
}

// test returns the test of a formula, for the words of a relation that has its variables.
func (c compiler) test(f *formula.Formula, on relation) test {
	switch f.Kind {
	case formula.Truth:
		return &connective{decisive: verdict(!f.IsTrue())}
	case formula.And, formula.Or:
		tests := lists.Map(f.Args, func(arg *formula.Formula) test { return c.test(arg, on) })
		return &connective{tests: tests, decisive: verdict(f.Kind == formula.Or)}
	case formula.Compare, formula.Congruent:
		row, sorted := make(exact.Vec, len(on.vars)), f.Row(f.Free())
		for i, track := range on.tracks(f.Free()) {
			row[track] = sorted[i]
		}
		rel := f.Rel
		if f.Kind == formula.Congruent { // of the remainder
			rel = formula.Equal
			if f.Negated {
				rel = formula.NotEqual
			}
		}
		return newLinear(c.meter, on.Graph, row.With(sorted.Last()), f.Modulus.Mul(f.Bound.Den()), rel)
	}
	r := c.positive(f)
	return &membership{
		Graph: r.Graph, meter: c.meter, tracks: on.tracks(r.vars), negated: f.Negated, initial: r.initialByLevel(),
	}
}
