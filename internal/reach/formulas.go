package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// formulaSteps is what the search for formulas in the automata of the exact sets may take.
const formulaSteps = 1 << 25

// Definitions are a quantifier-free formula for each location, which together are inductive.
type Definitions struct {
	Sets    []*formula.Set
	IsExact bool // they are the reachable sets, and not an over-approximation
	IsProof bool // they have no bad state
}

// Invariant returns the formulas of the best invariant that is known, or nil if there is none.
func (r *Result) Invariant(m *limit.Meter) *Definitions {
	if r.invariant == nil {
		return nil
	}
	v := *r.invariant
	v.regions = mapped(v.regions, func(regions []*region) []*region {
		return mapped(regions, func(r *region) *region { return r.simplified(m) })
	})
	d := &Definitions{IsProof: r.isProof}
	for l, location := range r.Locations {
		b := formula.NewBuilder(m)
		vars := newVars(b, len(location.Variables))
		f := eliminated(b, v.on(b, l, formula.Terms(vars)))
		if f == nil {
			return nil
		}
		d.Sets = append(d.Sets, formula.NewSet(location.Variables, vars, f))
	}
	return d
}

// eliminated returns an existential formula without its quantifiers, at almost any price, or nil.
func eliminated(b *formula.Builder, f *formula.Formula) *formula.Formula {
	s := simplify.New(b, simplify.AllRules, simplify.ForSearch)
	outside, _ := s.Existential(s.Formula(b.Not(f)))
	if outside.Any(func(g *formula.Formula) bool { return g.Kind == formula.Exists }) {
		return nil
	}
	return b.Not(outside)
}

// simplified returns a region of the same states, with no redundant row.
func (r *region) simplified(m *limit.Meter) *region {
	rows := slices.Concat(r.cell, r.strongest())
	if r.isEmpty || len(rows) == 0 {
		return r
	}
	system := direct.Irredundant(m, len(rows[0])-1, nil, rows)
	return &region{cell: system.Constraints(), isEmpty: system.IsEmpty(), congruences: r.congruences}
}

// Define returns the best definitions that it can find: for a safe model those that prove it, and the
// exact sets if their formulas come cheaply. It returns nil if it finds none.
func (r *Result) Define(m *limit.Meter) *Definitions {
	closed := *r
	switch {
	case r.IsExact:
	case r.isSliceExact && !r.isProof:
		closed.states, closed.all = r.sliced, nil
	default:
		return r.Invariant(m)
	}
	return closed.definitions(m, r.IsExact)
}

// definitions races the ways to formulas, for sets that are closed under the rules. An invariant will do in place
// of the exact sets if it proves as much.
func (r Result) definitions(m *limit.Meter, isExact bool) *Definitions {
	var recovered, retraced []*formula.Set
	guessed := r
	guessed.IsSafe, guessed.sliced = r.isProof, nil
	winner := plan.Define.Race(m, plan.Offers{
		plan.Recovery: func(t *task.Task) bool {
			own := r // in which it may complete the sets
			t.Meter().Try(formulaSteps, func(m *limit.Meter) { recovered = own.recovered(m) })
			return recovered != nil
		},
		plan.Retracing: func(t *task.Task) bool {
			t.Meter().Try(Budget/2, func(m *limit.Meter) { retraced = r.retraced(m) })
			return retraced != nil
		},
		plan.Induction: func(t *task.Task) bool {
			t.Meter().Try(Budget/4, guessed.guess)
			return guessed.invariant != nil && (guessed.isProof || !r.IsSafe)
		},
	})
	switch winner {
	case plan.Recovery:
		return &Definitions{recovered, isExact, r.IsSafe}
	case plan.Retracing:
		return &Definitions{retraced, isExact, r.IsSafe}
	}
	return guessed.Invariant(m)
}

// recovered returns a formula for the states of each location from its automaton, or nil.
func (r *Result) recovered(m *limit.Meter) (sets []*formula.Set) {
	for l := range r.Locations {
		states := solve.Options{Via: solve.Automaton}.Prepare(r.States(m, l))
		set, err := limit.Do(m, func() (*formula.Set, error) { return synth.Formula(m, states) })
		if err != nil {
			m.Poll() // to unwind if the time is up; otherwise the search has found none
			return nil
		}
		sets = append(sets, set)
	}
	return sets
}

// retraced returns a formula for the states of each location by taking the pieces that gave them again, on
// formulas. An image is kept if it has a state that the others lack. It returns nil if a quantifier stays.
func (r *Result) retraced(m *limit.Meter) (sets []*formula.Set) {
	type part struct {
		location int
		states   *formula.Formula
	}
	b, pieces := formula.NewBuilder(m), slices.Concat(r.closure, slices.Concat(r.system.into...))
	vars, parts, known := [][]*formula.Var{nil}, make([][]*formula.Formula, len(r.Locations)), make([]*dfa.DFA, len(r.Locations))
	for l := range known {
		vars, known[l] = append(vars, newVars(b, r.Dim(l))), dfa.Constant(r.options.Base, false)
	}
	for queue := []part{{model.Outside, b.True}}; len(queue) > 0; queue = queue[1:] {
		source := formula.NewSet(nil, vars[queue[0].location+1], queue[0].states)
		for _, p := range pieces {
			if p.from != queue[0].location {
				continue
			}
			image := eliminated(b, p.imageOf(b, source, formula.Terms(vars[p.to+1])))
			if image == nil {
				return nil
			}
			for _, f := range image.Parts(formula.Or) {
				states := compile.Restrict(m, dfa.Constant(r.options.Base, true), vars[p.to+1], f.Parts(formula.And)...)
				if dfa.Common(m, states, dfa.Not(known[p.to]), r.Dim(p.to)) != nil {
					known[p.to], parts[p.to], queue = dfa.Or(m, known[p.to], states), append(parts[p.to], f), append(queue, part{p.to, f})
				}
			}
		}
	}
	for l, location := range r.Locations {
		sets = append(sets, formula.NewSet(location.Variables, vars[l+1], b.Or(parts[l]...)))
	}
	return sets
}

// imageOf returns "p leads from a member of a set to these terms".
func (p *piece) imageOf(b *formula.Builder, source *formula.Set, next []formula.Term) *formula.Formula {
	vars := newVars(b, p.width()-1)
	terms := formula.Terms(vars)
	conjuncts := []*formula.Formula{b.Import(source, terms[:p.sources]), p.on(b, terms)}
	for i, t := range p.after(terms) {
		if p.isFree == nil || !p.isFree[i] {
			conjuncts = append(conjuncts, b.Compare(t, formula.Equal, next[i]))
		}
	}
	return b.Exists(vars, b.And(conjuncts...))
}
