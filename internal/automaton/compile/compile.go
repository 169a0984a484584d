// Package compile turns a formula into its minimal automaton, bottom up.
//
// Each subformula is built once, over its own variables only. The arguments of
// a connective are built side by side, and atoms stay lazy where they are large,
// so that only the part of them that the product reaches is ever made.
package compile

import (
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{
	Name: "building an automaton", Unit: "states",
	Advice: "its size grows with the coefficients, the base and the number of variables: try making one of them smaller",
}

// Graph returns the automaton of f, whose track i carries vars[i]. vars must hold
// every free variable, and f no defined one.
//
// The result is minimal and canonical, unless f is an input automaton on just
// those tracks, alone or with further conditions that only filter its runs.
func Graph(m *limit.Meter, base int, f *formula.Formula, vars []*formula.Var) *automaton.Graph {
	conjuncts := f.Parts(formula.And)
	i := slices.IndexFunc(conjuncts, func(g *formula.Formula) bool {
		return g.Kind == formula.Member && !g.Negated && slices.Equal(g.Vars, vars)
	})
	switch {
	case i < 0:
	case len(conjuncts) == 1:
		return f.Graph
	case conjuncts[i].Graph.Integral && !conjuncts[i].Graph.HasNegativeDigits():
		rest := slices.Delete(slices.Clone(conjuncts), i, i+1)
		return dfa.Filter(m, conjuncts[i].Graph, newCompiler(m, base, rest, vars).join(m, formula.And, rest))
	}
	return Minimal(m, base, f, vars)
}

// Minimal is Graph without its exception.
func Minimal(m *limit.Meter, base int, f *formula.Formula, vars []*formula.Var) *automaton.Graph {
	return GraphOf(m, newCompiler(m, base, f.Parts(formula.And), vars).compile(m, f), vars)
}

// GraphOf returns a minimal automaton as a serial graph. In both, track i carries vars[i].
func GraphOf(m *limit.Meter, x *dfa.DFA, vars []*formula.Var) *automaton.Graph {
	tracks := make([]dfa.Track, len(vars))
	for i, v := range vars {
		tracks[i] = dfa.Track{ID: i, Real: v.Real}
	}
	return x.Graph(m, tracks)
}

// DFA returns the minimal automaton of f, whose track i carries vars[i].
func DFA(m *limit.Meter, base int, f *formula.Formula, vars []*formula.Var) *dfa.DFA {
	return Restrict(m, dfa.Constant(base, true), vars, f.Parts(formula.And)...)
}

// Restrict returns the members of x that satisfy a conjunction of formulas. Track
// i of x carries vars[i]. A large atom costs only what x reaches of it.
func Restrict(m *limit.Meter, x *dfa.DFA, vars []*formula.Var, conjuncts ...*formula.Formula) *dfa.DFA {
	c := newCompiler(m, x.Base(), conjuncts, vars)
	return c.intersect(m, x, c.operands(m, formula.And, conjuncts))
}

type compiler struct {
	base   int
	place  map[*formula.Var]int // of the free variables; bound ones follow them
	bounds map[*formula.Var][]*formula.Formula

	mutex sync.Mutex
	memo  map[*formula.Formula]*subformula
}

// A subformula is built once, by whichever thread needs it first.
type subformula struct {
	once      sync.Once
	automaton *dfa.DFA
	unwind    func() // goes on with whatever has ended its building, or nil
}

// newCompiler returns a compiler for a formula with the conjuncts top.
func newCompiler(m *limit.Meter, base int, top []*formula.Formula, vars []*formula.Var) *compiler {
	m.Enter(&phase)
	c := &compiler{
		base: base, place: map[*formula.Var]int{},
		bounds: map[*formula.Var][]*formula.Formula{}, memo: map[*formula.Formula]*subformula{},
	}
	for i, v := range vars {
		c.place[v] = i
	}
	for _, g := range top {
		if g.Kind == formula.Compare && len(g.Form.Monomials) == 1 && g.Rel != formula.NotEqual {
			v := g.Form.Monomials[0].Var
			c.bounds[v] = append(c.bounds[v], g)
		}
	}
	return c
}

func (c *compiler) track(v *formula.Var) dfa.Track {
	if i, ok := c.place[v]; ok {
		return dfa.Track{ID: i, Real: v.Real}
	}
	return dfa.Track{ID: len(c.place) + v.ID, Real: v.Real}
}

// compile returns a minimal automaton that agrees with f wherever the bounds at
// the top of the whole formula hold.
func (c *compiler) compile(m *limit.Meter, f *formula.Formula) *dfa.DFA {
	c.mutex.Lock()
	s := c.memo[f]
	if s == nil {
		s = new(subformula)
		c.memo[f] = s
	}
	c.mutex.Unlock()
	s.once.Do(func() { s.unwind = limit.Carry(func() { s.automaton = c.build(m, f) }) })
	if s.unwind != nil {
		s.unwind()
	}
	return s.automaton
}

func (c *compiler) build(m *limit.Meter, f *formula.Formula) *dfa.DFA {
	var z *dfa.DFA
	switch f.Kind {
	case formula.Truth:
		return dfa.Constant(c.base, f.IsTrue())
	case formula.Compare, formula.Congruent:
		return c.atom(m, f)
	case formula.And, formula.Or:
		return c.join(m, f.Kind, f.Args)
	case formula.Exists:
		z = c.compile(m, f.Args[0])
		for _, v := range slices.Backward(f.Vars) {
			z = dfa.Project(m, z, c.track(v).ID)
		}
	default:
		z = c.predicate(m, f)
	}
	if f.Negated {
		return dfa.Not(z)
	}
	return z
}

func (c *compiler) predicate(m *limit.Meter, f *formula.Formula) *dfa.DFA {
	g := f.Graph
	switch f.Kind {
	case formula.Power:
		g = powerGraph(m, c.base, -1, f.Vars[0].Real)
	case formula.Digit:
		if f.Bound.Sign() < 0 || f.Bound.Cmp(exact.NewRat(c.base)) >= 0 {
			return dfa.Constant(c.base, false)
		}
		k, _ := f.Bound.Num().Int64()
		g = powerGraph(m, c.base, int(k), f.Vars[0].Real)
	}
	return dfa.FromGraph(m, g, lists.Map(f.Vars, func(v *formula.Var) int { return c.track(v).ID }))
}
