package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/task/limit"
)

// guess tries invariants from the states so far, the cheapest first, and keeps what they prove.
func (r *Result) guess(m *limit.Meter) {
	needsProof := func() bool { return r.canBeSafe() && !r.HasVerdict() }
	needsHull := func() bool { return r.options.Goal != Verdict && !r.HasExactHull }
	try := func(states []*dfa.DFA, hulls []*polyhedron.Polyhedron, cut partition) *invariant {
		v := r.system.guess(m, states, hulls, cut)
		if needsProof() && v.isSafe(m) {
			r.IsSafe, r.isProof, r.invariant = true, true, v
		}
		if !r.isProof && (cut == noCells || r.invariant == nil) {
			r.invariant = v
		}
		return v
	}
	simplest := r.states
	if r.sliced != nil && needsProof() {
		simplest = r.sliced
	}
	for _, cut := range []partition{noCells, byBadStates, byGuards} {
		if needsProof() || needsHull() && r.invariant == nil {
			try(simplest, nil, cut)
		}
	}
	if r.sliced != nil && needsProof() {
		hulls := r.system.hullsOf(m, r.sliced)
		for _, cut := range []partition{noCells, byGuards} {
			if needsProof() {
				try(r.sliced, hulls, cut)
			}
		}
	}
	if !needsProof() && !needsHull() {
		return
	}
	hulls := r.system.hullsOf(m, r.states)
	for _, cut := range []partition{noCells, byGuards} {
		if !needsProof() && !needsHull() {
			return
		}
		if v := try(r.states, hulls, cut); needsHull() && v.keepsHulls() {
			r.confirm(m, v)
		}
	}
}

func (s *system) hullsOf(m *limit.Meter, states []*dfa.DFA) []*polyhedron.Polyhedron {
	hulls := make([]*polyhedron.Polyhedron, len(states))
	for l := range hulls {
		hulls[l] = hullOf(m, states[l], s.Dim(l))
	}
	return hulls
}

// confirm records the hulls that an invariant keeps as exact, if it does so at the merged locations too.
func (r *Result) confirm(m *limit.Meter, v *invariant) {
	all, hulls := r.system.completed(m, r.options.Base, r.states), slices.Clone(v.hulls)
	for _, l := range r.system.merged {
		hulls[l] = hullOf(m, all[l], r.Dim(l))
		if !v.liesWithin(m, l, func(b *formula.Builder, x []formula.Term) *formula.Formula { return b.Within(&hulls[l].System, x) }) {
			return
		}
	}
	r.HasExactHull, r.Hulls, r.all = true, hulls, all
	if !r.isProof {
		r.invariant = v
	}
	lattices := make([]*affine.Hull, len(all))
	for l, states := range all {
		lattices[l] = latticeOf(m, graphOf(m, states, r.Dim(l)))
		if !v.liesWithin(m, l, func(b *formula.Builder, x []formula.Term) *formula.Formula { return b.And(lattices[l].Atoms(b, x)...) }) {
			return
		}
	}
	r.Lattices = lattices
}
