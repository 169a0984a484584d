// Package flow gives systems of real variables one shape for the engines that explore them: places, at which time may
// pass, and convex jumps between those. A timed network is unfolded into it as far as it is explored.
package flow

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Graph is such a system. It serves one goroutine.
type Graph interface {
	// Root returns the place whose jumps are the initial ones. All its vectors are reached.
	Root() *Place
	// Jumps yields those from a place, the ones that hold in bad states first.
	Jumps(from *Place) iter.Seq[Jump]
}

// A Place is a discrete state.
type Place struct {
	Number int // from 0, in the order in which they are met
	Dim    int
	*Stay
	State network.State // or nil in a model of rules, where Number is the location
	Whole []int         // the columns that have only whole values, which follow from one another
}

// A Stay says what holds at a place. Many share one.
type Stay struct {
	Invariant convex.Rows
	Flow      *Flow // or nil if no time passes
}

// A Flow says how time passes.
type Flow struct {
	Delay *Move // its first input is the time
	// Rays are the rates, if those are closed and bounded. The states after any delay, even none, then lie along them.
	// Otherwise this is nil, and a delay that is not 0 is one of the jumps.
	Rays []exact.Vec
}

// A Move is a convex case of a rule, of some edges, or of a delay.
type Move struct {
	*convex.Relation
	Name    string
	Effect  *network.Effect // of the edges, or nil
	IsDelay bool
	IsError bool
}

// A Jump is a move to a place, or else one that holds in bad states.
type Jump struct {
	*Move
	To *Place // or nil
}

// Sweeps reports whether all delays at a place follow a jump to it at once.
func (p *Place) Sweeps() bool { return p.Flow != nil && p.Flow.Rays != nil }

// Legs returns a jump, and then the delay that follows it at once, if any.
func (j Jump) Legs() []Jump {
	if j.To != nil && j.To.Sweeps() {
		return []Jump{j, {j.To.Flow.Delay, j.To}}
	}
	return []Jump{j}
}

// cases returns the convex relations from some variables to terms on those, and on others, that satisfy a formula.
func cases(s *simplify.Simplifier, from []*formula.Var, f *formula.Formula, next []formula.Term) []*convex.Relation {
	f, next = defined(s.Builder, from, f, next)
	vars := slices.Concat(from, f.Free())
	for _, t := range next {
		for _, m := range t.Monomials {
			vars = append(vars, m.Var)
		}
	}
	vars = formula.Distinct(vars)
	update, conjunctions := mapOf(s.Meter, vars, next), slices.Values([]*formula.Formula{f})
	isChoice := func(g *formula.Formula) bool { return g.Kind != formula.Compare || g.Rel == formula.NotEqual }
	if slices.ContainsFunc(f.Operands(formula.And), isChoice) {
		conjunctions = symbolic.Conjunctions(s, vars, f)
	}
	var z []*convex.Relation
	for g := range conjunctions {
		r := convex.Relation{From: len(from), Inputs: len(vars) - len(from), Guard: convex.RowsOf(vars, g), Update: update}
		z = append(z, r.Solved(s.Meter))
	}
	return z
}

// mapOf returns the one from some sorted variables to terms on them.
func mapOf(m *limit.Meter, vars []*formula.Var, terms []formula.Term) polyhedron.Map {
	m.Spend(len(terms) * len(vars))
	unit := exact.NewInt(1)
	for _, t := range terms {
		unit = exact.LCM(unit, t.Const.Den())
		for _, x := range t.Monomials {
			unit = exact.LCM(unit, x.Coef.Den())
		}
	}
	return lists.Map(append(slices.Clip(terms), formula.Constant(exact.NewRat(1))), func(t formula.Term) exact.Vec {
		row := make(exact.Vec, len(vars)+1)
		for _, x := range t.Monomials {
			i, _ := slices.BinarySearchFunc(vars, x.Var, formula.ByID)
			row[i] = x.Coef.Mul(unit.Rat()).Num()
		}
		row[len(vars)] = t.Const.Mul(unit.Rat()).Num()
		return row
	})
}

// defined takes out of a formula the equations that only give a new variable its value, and puts those in some terms.
// Most updates are such, and the rows of what is left are half as long.
func defined(b *formula.Builder, old []*formula.Var, f *formula.Formula, next []formula.Term,
) (*formula.Formula, []formula.Term) {
	conjuncts, uses := f.Operands(formula.And), map[*formula.Var]int{}
	for _, g := range conjuncts {
		for _, v := range g.Free() {
			if !formula.Contains(old, v) {
				uses[v]++
			}
		}
	}
	values := map[*formula.Var]formula.Term{}
	conjuncts = slices.DeleteFunc(conjuncts, func(g *formula.Formula) bool {
		i := slices.IndexFunc(g.Free(), func(v *formula.Var) bool { return v.Real && uses[v] == 1 })
		if i < 0 || g.Kind != formula.Compare || g.Rel != formula.Equal {
			return false
		}
		values[g.Free()[i]] = g.Difference().Solve(g.Free()[i])
		return true
	})
	return b.And(conjuncts...), lists.Map(next, b.NewReplacer(values).Term)
}
