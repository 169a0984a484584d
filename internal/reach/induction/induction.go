// Package induction guesses invariants from states that are known to be reachable. Whatever holds of those, among
// constraints of a few kinds, is a candidate, and the candidates that are inductive together stay. They may prove
// the model safe, or prove the hulls of those states exact.
package induction

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Attempt starts from some reachable states. Its fields say what it has proved, even if a limit stops it.
type Attempt struct {
	*transition.System
	States, Sliced        []*dfa.DFA // by location that is kept; those of the sliced system may be nil
	NeedsProof, NeedsHull bool       // each until it is found
	Invariant             *Invariant // the best so far, or nil

	// These are by location, once they are known to be exact.
	ExactHulls []*polyhedron.Polyhedron
	Lattices   []*affine.Hull
	All        []*dfa.DFA // states that have those hulls
}

// Run tries invariants, the cheapest first.
func (a *Attempt) Run(m *limit.Meter) {
	simplest := a.States
	if a.Sliced != nil && a.NeedsProof {
		simplest = a.Sliced
	}
	for _, cut := range []partition{noCells, byBadStates, byGuards} {
		if a.NeedsProof || a.NeedsHull && a.Invariant == nil {
			a.try(m, simplest, nil, cut)
		}
	}
	if a.Sliced != nil && a.NeedsProof {
		hulls := a.Hulls(m, a.Sliced)
		for _, cut := range []partition{noCells, byGuards} {
			if a.NeedsProof {
				a.try(m, a.Sliced, hulls, cut)
			}
		}
	}
	var hulls []*polyhedron.Polyhedron
	for _, cut := range []partition{noCells, byGuards} {
		if !a.NeedsProof && !a.NeedsHull {
			return
		}
		if hulls == nil {
			hulls = a.Hulls(m, a.States)
		}
		if v := a.try(m, a.States, hulls, cut); a.NeedsHull && v.keepsHulls() {
			a.confirm(m, v)
		}
	}
}

// try returns the greatest inductive set of the candidates that some states suggest, and keeps it if it is the best.
func (a *Attempt) try(m *limit.Meter, states []*dfa.DFA, hulls []*polyhedron.Polyhedron, cut partition) *Invariant {
	v := &Invariant{system: a.System, pieces: map[int][]*piece{model.Outside: {{}}}, hulls: hulls}
	for l := range a.Locations {
		if a.IsKept(l) {
			v.pieces[l] = v.guess(m, l, states[l], cut)
		}
	}
	v.weaken(m)
	if a.NeedsProof && v.isSafe(m) {
		v.isProof = true
		a.NeedsProof = false
	}
	if v.isProof || cut == noCells || a.Invariant == nil {
		a.prefer(v)
	}
	return v
}

// prefer makes an invariant the best, unless that is a proof.
func (a *Attempt) prefer(v *Invariant) {
	if !a.Invariant.Proves() {
		a.Invariant = v
	}
}

// confirm records the hulls that an invariant keeps as exact, if it does so at the merged locations too.
func (a *Attempt) confirm(m *limit.Meter, v *Invariant) {
	all, hulls := a.Completed(m, a.States), slices.Clone(v.hulls)
	for _, l := range a.Merged {
		hulls[l] = a.Hull(m, l, all[l])
		b := formula.NewBuilder(m)
		x := b.NewIntegers(a.Dim(l))
		if !v.implies(b, l, x, b.Within(&hulls[l].System, formula.Terms(x)).Parts(formula.And)) {
			return
		}
	}
	a.NeedsHull = false
	a.ExactHulls, a.All = hulls, all
	a.prefer(v)
	lattices := make([]*affine.Hull, len(all))
	for l, states := range all {
		lattices[l] = transition.Lattice(m, a.Graph(m, l, states))
		b := formula.NewBuilder(m)
		x := b.NewIntegers(a.Dim(l))
		if !v.implies(b, l, x, lattices[l].Atoms(b, formula.Terms(x))) {
			return
		}
	}
	a.Lattices = lattices
}
