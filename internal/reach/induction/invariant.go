package induction

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "looking for an invariant"}

// An Invariant holds the initial states, and no transition leads out of it.
type Invariant struct {
	system  *transition.System
	pieces  map[int][]*piece // by location that is kept
	isProof bool

	// hulls, unless nil, has those of the states that it was guessed from, whose constraints were candidates. If all
	// are left, the reachable states lie between those states and their hull, which is then exact.
	hulls []*polyhedron.Polyhedron
}

// Proves reports whether there is an invariant, and it is known to have no bad state.
func (v *Invariant) Proves() bool { return v != nil && v.isProof }

// weaken drops each candidate that some step violates, until none does. This is Flanagan and Leino's Houdini (2001).
func (v *Invariant) weaken(m *limit.Meter) {
	type place struct {
		location int
		*piece
	}
	m.Enter(&phase)
	var queue []place
	for l := model.Outside; l < len(v.system.Locations); l++ {
		for _, p := range v.pieces[l] {
			queue = append(queue, place{l, p})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		source := queue[0]
		for t := range transition.Leaving(source.location, v.system.Transitions) {
			if t.To == model.Outside || !source.enables(m, t) {
				continue
			}
			for _, p := range v.pieces[t.To] {
				if p.admit(m, source.piece, t) && !slices.Contains(queue[1:], place{t.To, p}) {
					queue = append(queue, place{t.To, p})
				}
			}
		}
	}
}

// enables reports whether a transition may be taken from a state of p. It errs towards yes.
func (p *piece) enables(m *limit.Meter, t *transition.Transition) bool {
	guard := t.Clone()
	withInputs := func(row exact.Vec) exact.Vec { return cell.Widen(row, t.Inputs()) }
	return !p.isEmpty && guard.Include(&p.cell, withInputs) && transition.IsFeasible(m, guard)
}

// mostRaises is how often a bound in a cell gives way to the states that violate it, before it is dropped. States
// may enter a cell somewhat earlier than any that is reachable does.
const mostRaises = 2

// questionSteps is what search may take on one candidate. One that it cannot settle in those is dropped.
const questionSteps = 1 << 20

// admit drops the candidates of p that a transition violates from a source, and reports whether there were any.
func (p *piece) admit(m *limit.Meter, source *piece, t *transition.Transition) (changed bool) {
	b := formula.NewBuilder(m)
	terms := formula.Terms(b.NewIntegers(t.Dim))
	next := t.After(terms)
	step := b.And(b.InCell(t.Cell, terms), b.InCell(&p.cell, next), source.on(b, terms[:t.Parameters]))
	s := simplify.New(b, simplify.AllRules, simplify.ForSearch)
	// violates asks about a formula, for as long as its oracle answers in time. It errs towards yes, with no generator.
	var oracle query.Oracle
	violates := func(f *formula.Formula, row exact.Vec) (generator exact.Vec, isViolated bool) {
		if oracle == nil {
			oracle = search.New(s, s.Reduce(simplify.Problem{Formula: f, Outputs: next}))
		}
		if !m.Try(questionSteps, func(m *limit.Meter) { generator = query.Beyond(m, oracle, row) }) {
			oracle = nil
			return nil, true
		}
		return generator, generator != nil
	}
	never := exact.Unit(len(next)+1, len(next))
	if _, isEntered := violates(step, never); !isEntered {
		return false
	}
	changed = p.isEmpty
	p.isEmpty = false
	p.losesHull = p.losesHull || p.isHullEmpty
	for i := 0; i < len(p.bounds); i++ {
		for i < len(p.bounds) && p.isStrongest(i) {
			generator, isViolated := violates(step, p.bounds[i].row)
			if !isViolated {
				break
			}
			changed = true
			p.drop(i, generator)
		}
	}
	p.congruences = slices.DeleteFunc(p.congruences, func(c affine.Congruence) bool {
		oracle = nil
		holds := b.And((&affine.Hull{Congruences: []affine.Congruence{c}}).Atoms(b, next)...)
		_, isViolated := violates(b.And(step, b.Not(holds)), never)
		changed = changed || isViolated
		return isViolated
	})
	return changed
}

// drop takes out a bound, and the later ones that a generator violates too. That may be nil.
func (p *piece) drop(i int, generator exact.Vec) {
	dropped := p.bounds[i]
	p.bounds = append(p.bounds[:i], slices.DeleteFunc(p.bounds[i:], func(c bound) bool {
		isViolated := c.row.Cmp(dropped.row) == 0 || generator != nil && c.row.Dot(generator).Sign() > 0
		p.losesHull = p.losesHull || isViolated && c.isHull
		return isViolated
	})...)
	if p.cell.Inequalities != nil && dropped.raised < mostRaises && generator != nil && polyhedron.IsPoint(generator) {
		raised := bound{row: through(dropped.row.Linear(), generator), raised: dropped.raised + 1}
		p.bounds = slices.Insert(p.bounds, i, raised)
	}
}

// On returns "these terms are a state of a location". For one that is merged, that is the image of the invariant.
func (v *Invariant) On(b *formula.Builder, location int, terms []formula.Term) *formula.Formula {
	var alternatives []*formula.Formula
	for _, p := range v.pieces[location] {
		alternatives = append(alternatives, p.on(b, terms))
	}
	if location != model.Outside {
		for _, t := range v.system.Into[location] {
			source := func(b *formula.Builder, x []formula.Term) *formula.Formula { return v.On(b, t.From, x) }
			alternatives = append(alternatives, t.Post(b, source, terms))
		}
	}
	return b.Or(alternatives...)
}

// Simplified returns an invariant of the same states, with no redundant row.
func (v *Invariant) Simplified(m *limit.Meter) *Invariant {
	z := &Invariant{system: v.system, pieces: map[int][]*piece{}, isProof: v.isProof}
	for l := model.Outside; l < len(v.system.Locations); l++ {
		for _, p := range v.pieces[l] {
			if rows := p.rows(); !p.isEmpty && len(rows) > 0 {
				system := direct.Irredundant(m, v.system.Dim(l), nil, rows)
				p = &piece{isEmpty: system.IsEmpty(), congruences: p.congruences}
				p.cell.Inequalities = system.Constraints()
			}
			z.pieces[l] = append(z.pieces[l], p)
		}
	}
	return z
}

// isSafe reports whether the invariant has no bad state.
func (v *Invariant) isSafe(m *limit.Meter) bool {
	return !slices.ContainsFunc(v.system.Transitions, func(t *transition.Transition) bool {
		return t.To == model.Outside && slices.ContainsFunc(v.pieces[t.From], func(p *piece) bool {
			b := formula.NewBuilder(m)
			vars := b.NewIntegers(t.Dim)
			terms := formula.Terms(vars)
			return transition.Solution(m, b.And(p.on(b, terms[:t.Parameters]), b.InCell(t.Cell, terms)), vars) != nil
		})
	})
}

// keepsHulls reports whether the invariant lies within the hulls that it was guessed from, at the kept locations.
func (v *Invariant) keepsHulls() bool {
	all := slices.Concat(slices.Collect(maps.Values(v.pieces))...)
	return !slices.ContainsFunc(all, func(p *piece) bool { return p.losesHull })
}

// implies reports whether every state x of the invariant at a location satisfies some conjuncts.
func (v *Invariant) implies(b *formula.Builder, location int, x []*formula.Var, conjuncts []*formula.Formula) bool {
	states := v.On(b, location, formula.Terms(x))
	return !slices.ContainsFunc(conjuncts, func(f *formula.Formula) bool {
		return transition.Solution(b.Meter, b.And(states, b.Not(f)), x) != nil
	})
}
