package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

var proving = limit.Phase{Name: "looking for an invariant"}

// An invariant has regions for each location that is kept. Once weakened, it holds the initial states, and no piece leads out of it.
type invariant struct {
	*system
	regions [][]*region // by location, from Outside on

	// hulls, unless nil, has those of the states that it was guessed from, whose constraints were candidates. If all
	// are left, the reachable states lie between those states and their hull, which is then exact.
	hulls []*polyhedron.Polyhedron
}

// guess returns the greatest inductive part of the candidates that some reachable states suggest.
func (s *system) guess(m *limit.Meter, states []*dfa.DFA, hulls []*polyhedron.Polyhedron, cut partition) *invariant {
	v := &invariant{system: s, regions: [][]*region{{{}}}, hulls: hulls}
	for l := range s.Locations {
		var regions []*region
		if s.isKept(l) {
			regions = v.regionsOf(m, l, states[l], cut)
		}
		v.regions = append(v.regions, regions)
	}
	m.Enter(&proving)
	v.weaken(m)
	return v
}

func hullOf(m *limit.Meter, states *dfa.DFA, dim int) *polyhedron.Polyhedron {
	switch {
	case states.IsEmpty():
		return polyhedron.Empty(dim)
	case dim == 0:
		return polyhedron.FromGenerators(m, 0, []exact.Vec{{one}})
	}
	return query.Hull(m, dim, sweep.New(graphOf(m, states, dim)))
}

func (v *invariant) regionsOf(m *limit.Meter, location int, states *dfa.DFA, cut partition) (regions []*region) {
	dim := v.Dim(location)
	whole := v.candidates(m, location, states, false)
	if v.hulls != nil {
		facets := mapped(v.hulls[location].Constraints(), func(row exact.Vec) bound { return bound{row: row, isHull: true} })
		whole.bounds = append(facets, whole.bounds...)
	}
	whole.tidy()
	whole.isHullEmpty = whole.isEmpty
	if cut == noCells {
		return []*region{whole}
	}
	for _, cell := range v.cells(m, location, cut) {
		r := v.candidates(m, location, within(m, states, cell, dim), v.hulls != nil)
		r.cell, r.bounds, r.congruences = cell, slices.Concat(whole.bounds, r.bounds), slices.Concat(whole.congruences, r.congruences)
		r.tidy()
		r.isHullEmpty = whole.isEmpty
		regions = append(regions, r)
	}
	return regions
}

// weaken drops each candidate that some step violates, until none does. This is Flanagan and Leino's Houdini (2001).
func (v *invariant) weaken(m *limit.Meter) {
	type place struct {
		location int
		*region
	}
	queue := []place{{model.Outside, v.regions[0][0]}}
	for l := range v.Locations {
		for _, r := range v.regions[l+1] {
			queue = append(queue, place{l, r})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		source := queue[0]
		for _, p := range v.pieces {
			if p.from != source.location || p.to == model.Outside || !source.enables(m, p) {
				continue
			}
			for _, r := range v.regions[p.to+1] {
				if r.admit(m, source.region, p) && !slices.Contains(queue[1:], place{p.to, r}) {
					queue = append(queue, place{p.to, r})
				}
			}
		}
	}
}

// enables reports whether a piece may be taken from a state of r. It errs towards yes.
func (r *region) enables(m *limit.Meter, p *piece) bool {
	g := guard{slices.Clone(p.equalities), slices.Clone(p.inequalities)}
	withInputs := func(row exact.Vec) exact.Vec { return widened(row, p.inputs) }
	return !r.isEmpty && g.include(guard{inequalities: r.cell}, withInputs) && g.isFeasible(m, p.width()-1)
}

// mostRaises is how often a bound in a cell gives way to the states that violate it, before it is dropped. States
// may enter a cell somewhat earlier than any that is reachable does.
const mostRaises = 2

// questionSteps is what search may take on one candidate. One that it cannot settle in those is dropped.
const questionSteps = 1 << 20

// admit drops the candidates of r that a piece violates from a source, and reports whether there were any.
func (r *region) admit(m *limit.Meter, source *region, p *piece) (changed bool) {
	b := formula.NewBuilder(m)
	terms := formula.Terms(newVars(b, p.width()-1))
	next := p.after(terms)
	step := b.And(p.on(b, terms), (&guard{inequalities: r.cell}).on(b, next), source.on(b, terms[:p.sources]))
	s := simplify.New(b, simplify.AllRules, simplify.ForSearch)
	// furthest asks about a formula, for as long as its oracle answers in time.
	var oracle query.Oracle
	furthest := func(f *formula.Formula, row exact.Vec) (generator exact.Vec, isKnown bool) {
		if oracle == nil {
			oracle = search.New(s, s.Reduce(simplify.Problem{Formula: f, Outputs: next}))
		}
		isKnown = m.Try(questionSteps, func(m *limit.Meter) { generator = query.Beyond(m, oracle, row) })
		if !isKnown {
			oracle = nil
		}
		return generator, isKnown
	}
	anywhere := exact.Unit(len(next)+1, len(next))
	if state, isKnown := furthest(step, anywhere); isKnown && state == nil {
		return false
	}
	changed, r.isEmpty, r.losesHull = r.isEmpty, false, r.losesHull || r.isHullEmpty
	for i := 0; i < len(r.bounds); {
		row := r.bounds[i].row
		if i > 0 && r.bounds[i-1].row.Linear().Cmp(row.Linear()) == 0 {
			i++
			continue
		}
		generator, isKnown := furthest(step, row)
		if isKnown && generator == nil {
			i++
			continue
		}
		changed = true
		violated := r.bounds[i]
		r.bounds = append(r.bounds[:i], slices.DeleteFunc(r.bounds[i:], func(c bound) bool {
			isViolated := c.row.Cmp(row) == 0 || generator != nil && c.row.Dot(generator).Sign() > 0
			r.losesHull = r.losesHull || isViolated && c.isHull
			return isViolated
		})...)
		if r.cell != nil && violated.raised < mostRaises && generator != nil && polyhedron.IsPoint(generator) {
			raised := row.Linear().With(polyhedron.Height(row.Linear(), generator).Num().Neg())
			r.bounds = slices.Insert(r.bounds, i, bound{row: raised, raised: violated.raised + 1})
		}
	}
	r.congruences = slices.DeleteFunc(r.congruences, func(c affine.Congruence) bool {
		oracle = nil
		state, isKnown := furthest(b.And(step, b.Not(b.And((&affine.Hull{Congruences: []affine.Congruence{c}}).Atoms(b, next)...))), anywhere)
		changed = changed || !isKnown || state != nil
		return !isKnown || state != nil
	})
	return changed
}

// on returns "these terms are a state of a location". For one that is merged, that is the image of the invariant.
func (v *invariant) on(b *formula.Builder, location int, terms []formula.Term) *formula.Formula {
	var alternatives []*formula.Formula
	for _, r := range v.regions[location+1] {
		alternatives = append(alternatives, r.on(b, terms))
	}
	if location != model.Outside {
		for _, p := range v.into[location] {
			vars := newVars(b, p.width()-1)
			own := formula.Terms(vars)
			alternatives = append(alternatives, b.Exists(vars, b.And(v.on(b, p.from, own[:p.sources]), p.on(b, own), equal(b, p.after(own), terms))))
		}
	}
	return b.Or(alternatives...)
}

// isSafe reports whether the invariant has no bad state.
func (v *invariant) isSafe(m *limit.Meter) bool {
	return !slices.ContainsFunc(v.pieces, func(p *piece) bool {
		return p.to == model.Outside && slices.ContainsFunc(v.regions[p.from+1], func(r *region) bool {
			b := formula.NewBuilder(m)
			vars := newVars(b, p.width()-1)
			return solution(m, b.And(r.on(b, formula.Terms(vars[:p.sources])), p.on(b, formula.Terms(vars))), vars) != nil
		})
	})
}

// keepsHulls reports whether the invariant lies within the hulls that it was guessed from, at the locations that are kept.
func (v *invariant) keepsHulls() bool {
	return v.hulls != nil && !slices.ContainsFunc(slices.Concat(v.regions[1:]...), func(r *region) bool { return r.losesHull })
}

// liesWithin reports whether every state of the invariant at a location satisfies a condition.
func (v *invariant) liesWithin(m *limit.Meter, location int, condition func(*formula.Builder, []formula.Term) *formula.Formula) bool {
	b := formula.NewBuilder(m)
	vars := newVars(b, v.Dim(location))
	states := v.on(b, location, formula.Terms(vars))
	return !slices.ContainsFunc(condition(b, formula.Terms(vars)).Parts(formula.And), func(f *formula.Formula) bool {
		return solution(m, b.And(states, b.Not(f)), vars) != nil
	})
}
