package mip

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
)

// probingSteps bounds the work of probing.
const probingSteps = 1 << 21

// presolve tightens bounds and coefficients for good, and reports false if there is plainly no solution.
// It keeps the solutions just as they are, so it serves every objective.
func (d *domain) presolve() bool {
	const rounds = 3
	d.isQueued = make([]bool, d.given)
	for j := range len(d.columns) + len(d.rows) {
		if b := d.bounds(j); b.has(lower) && b.excludes(upper, b.exact[lower]) {
			if d.log != nil {
				d.conflict = d.log.Sum(proof.Addend{Lit: b.lits[lower], Weight: one}, proof.Addend{Lit: b.lits[upper], Weight: one})
			}
			return false
		}
	}
	// A linear program gains only bounds for its columns, to which one long step of the dual method can move them all.
	isLinear := !slices.Contains(d.isReal, false)
	for range rounds {
		for i := range int32(d.given) {
			d.enqueue(i)
		}
		if !d.propagate() || !d.probe() {
			d.retreat(0)
			return false
		}
		isChanged := len(d.trail) > 0
		d.keepChanges()
		if isLinear {
			break
		}
		for i := range d.rows {
			isChanged = d.strengthen(&d.rows[i]) || isChanged
		}
		if !isChanged {
			break
		}
	}
	return true
}

// probe tries both values of each column that has two, and rules out one that propagation refutes.
func (d *domain) probe() bool {
	deadline := d.meter.Spent() + probingSteps
	pin := func(j int, side simplex.Side, why reason) bool {
		d.isSupposing = why == nil
		c := change{value: d.columns[j].exact[side].Num(), column: simplex.Var(j), side: side.Opposite(), why: why}
		return d.tighten(c) && d.propagate()
	}
	defer func() { d.isSupposing = false }()
	for j := 0; j < len(d.columns) && d.meter.Spent() < deadline; j++ {
		for _, side := range sides {
			if d.isReal[j] || !d.columns[j].isUnit() {
				break
			}
			before := len(d.trail)
			if pin(j, side, nil) {
				d.undoTo(before)
				continue
			}
			d.retreat(before)
			if conflict := d.conflict; !pin(j, side.Opposite(), func() proof.Step { return conflict }) {
				return false
			}
		}
	}
	return true
}

// strengthen lowers the coefficients of a row with one side. If the columns can exceed it by at most e, and one
// step of an integer column makes up for more, a coefficient of e does as well, and the relaxation is tighter.
func (d *domain) strengthen(r *row) (isChanged bool) {
	if r.has(lower) == r.has(upper) {
		return false
	}
	side := lower
	if r.has(upper) {
		side = upper
	}
	room, open := d.room(r.form, r.exact[side], side.Opposite())
	if open > 0 || room.Sign() != -side.Sign() {
		return false
	}
	excess := room.Abs().Ceil()
	form, bounds := slices.Clone(r.form), r.span
	for k, t := range form {
		if d.isReal[t.Var] || t.Coef.Abs().Cmp(excess) <= 0 || d.columns[t.Var].isPoint() {
			continue
		}
		old := row{span: bounds}
		if d.log != nil {
			old.form = slices.Clone(form)
		}
		form[k].Coef = excess.Mul(exact.NewInt(t.Coef.Sign()))
		worst := d.columns[t.Var].exact[side.Times(t.Coef)]
		bounds.set(side, bounds.exact[side].Sub(worst.Scale(t.Coef.Sub(form[k].Coef), one)))
		if isChanged = true; d.log != nil {
			next := row{span: bounds, form: form}
			d.proveStrengthened(&old, &next, side, k)
			bounds = next.span
		}
	}
	if isChanged {
		*r = d.newRow(form, bounds)
	}
	return isChanged
}
