package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Conditional terms may split one atom into this many cases, of which this many may
// come from multiplying those of several terms.
const mostCases, mostCombinations = 4096, 16

// Lower returns an equivalent of f with no defined variable. Each becomes an auxiliary
// one, bound by ∃ together with its definition. As a definition has exactly one
// solution, that is right under any number of negations, so it is done under none
// since the nearest quantifier, and an existential formula stays one.
func (s *Simplifier) Lower(f *formula.Formula) *formula.Formula {
	l := lowering{
		Simplifier: s, done: rewritten{}, cases: map[*formula.Var]int{},
		terms: assignment{}, definitions: map[*formula.Var]*formula.Formula{},
	}
	if s.effort.isSparse && s.HasDefinitions() {
		l.census = s.census(f)
		l.indicators, l.tables = map[*formula.Formula]formula.Term{}, map[*formula.Var]*table{}
		l.asColumns = l.conditionals >= manyConditionals || s.rules&Lifting == 0
	}
	return l.bind(l.formula(f), func(*formula.Var) bool { return true })
}

type lowering struct {
	*Simplifier
	done        rewritten
	cases       map[*formula.Var]int
	terms       assignment                        // each defined variable in terms of plain ones
	definitions map[*formula.Var]*formula.Formula // of each auxiliary variable

	// With many conditionals, each is defined once, at the quantifier on which it depends.
	asColumns bool
	census
	indicators map[*formula.Formula]formula.Term
	tables     map[*formula.Var]*table
}

// formula returns f in terms of auxiliary variables. Those that depend on no variable bound in f stay free.
func (l *lowering) formula(f *formula.Formula) *formula.Formula {
	z, ok := l.done[f]
	if ok {
		return z
	}
	l.Meter.Spend(limit.NodeCost)
	switch {
	case f.IsLinear():
		z = l.atom(f)
	case f.Kind == formula.Exists:
		body := l.bind(l.formula(f.Args[0]), l.dependsOn(f.Vars))
		z = l.NotIf(f.Negated, l.Exists(f.Vars, l.And(body, l.switches(f.Vars))))
	default:
		z = l.withArgs(f, l.formula)
	}
	l.done[f] = z
	return z
}

func (l *lowering) atom(f *formula.Formula) *formula.Formula {
	if !slices.ContainsFunc(f.Form.Monomials, func(m formula.Monomial) bool { return m.Var.Def != nil }) {
		return f
	}
	t := f.Difference()
	if l.asColumns {
		if z := l.lookUp(f); z != nil {
			return z
		}
		return l.Restate(f, l.lowered(t))
	}
	if n := l.casesOf(t); l.rules&Lifting == 0 || n == 1 || n > mostCases {
		return l.Restate(f, l.lowered(t))
	}
	m := t.Monomials[slices.IndexFunc(t.Monomials, func(m formula.Monomial) bool { return l.cases[m.Var] > 1 })]
	def := m.Var.Def
	x, y := t.Add(def.Then.Sub(m.Var.Term()).Scale(m.Coef)), t.Add(def.Else.Sub(m.Var.Term()).Scale(m.Coef))
	side := def.Extremum()
	if side == 0 || f.Kind != formula.Compare || f.Rel == formula.NotEqual {
		return l.formula(l.If(def.If, l.Restate(f, x), l.Restate(f, y)))
	}
	// t is the greater of x and y, or the lesser, so the condition can go.
	if m.Coef.Sign() < 0 {
		side = side.Flip()
	}
	switch {
	case f.Rel == formula.Equal:
		return l.formula(l.And(l.Sign(x, side.Flip()), l.Sign(y, side.Flip()), l.Or(l.Restate(f, x), l.Restate(f, y))))
	case f.Rel|formula.Equal == side:
		return l.formula(l.Or(l.Restate(f, x), l.Restate(f, y)))
	}
	return l.formula(l.And(l.Restate(f, x), l.Restate(f, y)))
}

// casesOf counts the ways to choose a branch in each conditional of t, up to
// one more than mostCases.
func (l *lowering) casesOf(t formula.Term) int {
	n := 1
	for _, m := range t.Monomials {
		if def := m.Var.Def; def != nil && def.If != nil {
			if l.cases[m.Var] == 0 {
				l.cases[m.Var] = l.casesOf(def.Then) + l.casesOf(def.Else)
				if l.cases[m.Var] > mostCombinations && def.Extremum() != 0 {
					l.cases[m.Var] = mostCases + 1
				}
			}
			if n > 1 && n*l.cases[m.Var] > mostCombinations {
				n = mostCases
			}
			n = min(n*l.cases[m.Var], mostCases+1)
		}
	}
	return n
}

func (l *lowering) lowered(t formula.Term) formula.Term {
	l.Meter.Spend(limit.TermCost * len(t.Monomials))
	return t.Replace(l.term)
}

func (l *lowering) term(v *formula.Var) formula.Term {
	if v.Def == nil {
		return v.Term()
	}
	if t, ok := l.terms[v]; ok {
		return t
	}
	if l.asColumns && v.Def.If != nil {
		l.terms[v] = l.conditional(v)
		return l.terms[v]
	}
	z := l.NewVar(v.Real)
	l.terms[v] = z.Term()
	is := func(rel formula.Relation, t formula.Term) *formula.Formula { return l.Compare(z.Term(), rel, t) }
	var definition *formula.Formula
	if def := v.Def; def.If == nil {
		definition = l.And(is(formula.LessEq, def.Then), is(formula.Greater, def.Then.Plus(one.Neg())))
	} else {
		definition = l.If(def.If, is(formula.Equal, def.Then), is(formula.Equal, def.Else))
		if rel := def.Extremum(); rel != 0 { // this gives search a relaxation
			definition = l.And(definition, is(rel, def.Then), is(rel, def.Else))
		}
	}
	l.definitions[z] = l.formula(definition)
	return z.Term()
}

// dependsOn returns the test of whether an auxiliary variable depends on one of vars.
func (l *lowering) dependsOn(vars []*formula.Var) func(*formula.Var) bool {
	known := varSet{}
	for _, v := range vars {
		known[v] = true
	}
	var depends func(*formula.Var) bool
	depends = func(v *formula.Var) bool {
		if _, ok := known[v]; !ok && l.definitions[v] != nil {
			known[v] = false // a definition mentions its own variable
			known[v] = slices.ContainsFunc(l.definitions[v].Free(), depends)
		}
		return known[v]
	}
	return depends
}

// bind quantifies the auxiliary variables of f that pass the test, as far inside as it can
// without parting two conjuncts that share one.
func (l *lowering) bind(f *formula.Formula, due func(*formula.Var) bool) *formula.Formula {
	if len(l.definitions) == 0 {
		return f
	}
	wrap := func(g *formula.Formula) *formula.Formula {
		vars, conjuncts := l.needed(g, due), []*formula.Formula{g}
		for _, v := range vars {
			conjuncts = append(conjuncts, l.definitions[v])
		}
		return l.Exists(vars, l.And(conjuncts...))
	}
	done := rewritten{}
	var place func(*formula.Formula) *formula.Formula
	place = func(g *formula.Formula) *formula.Formula {
		switch {
		case done[g] != nil:
		case !slices.ContainsFunc(g.Free(), func(v *formula.Var) bool { return l.definitions[v] != nil && due(v) }):
			done[g] = g
		case l.asColumns:
			done[g] = wrap(g)
		case g.Kind == formula.Or:
			done[g] = l.withArgs(g, place)
		case g.Kind == formula.And:
			var args []*formula.Formula
			for _, group := range Groups(len(g.Args), func(i int) []*formula.Var { return l.needed(g.Args[i], due) }) {
				if len(group) == 1 {
					args = append(args, place(g.Args[group[0]]))
				} else {
					args = append(args, wrap(l.And(lists.Pick(g.Args, group)...)))
				}
			}
			done[g] = l.And(args...)
		default:
			done[g] = wrap(g)
		}
		return done[g]
	}
	return place(f)
}

// needed returns the auxiliary variables that pass the test and that f mentions, itself or
// through their definitions.
func (l *lowering) needed(f *formula.Formula, due func(*formula.Var) bool) (vars []*formula.Var) {
	seen := varSet{}
	links := l.newLinks()
	for i, free := 0, f.Free(); ; i++ {
		l.Meter.Spend(limit.TermCost * len(free))
		for _, v := range free {
			if l.definitions[v] != nil && !seen[v] && due(v) {
				seen[v], vars = true, append(vars, v)
			}
		}
		if i == len(vars) {
			return vars
		}
		free = links.of(l.definitions[vars[i]])
	}
}
