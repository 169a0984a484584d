package mip

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

// A domain tightens the bounds of a model's columns, draws the consequences, and takes them back.
type domain struct {
	model
	trail    []undo
	queue    []int32 // the rows to look at
	isQueued []bool

	conflict proof.Step // the latest, if there is a log
	findings []finding
	// isSupposing says that a change may rest on a branch. A proof then leaves the real columns alone, so that it has
	// cases only on whole forms.
	isSupposing bool
}

// A change is a new bound on an integer column.
type change struct {
	value  exact.Int
	column simplex.Var
	side   simplex.Side
	lit    proof.Lit // once it has been made, if there is a log
	why    reason    // nil for a branch, and without a log
}

type undo struct {
	change
	old      exact.Rat
	oldFloat float64
	oldLit   proof.Lit
}

// tighten makes a change if it is one, and reports whether the column has a value left.
func (d *domain) tighten(c change) bool {
	bounds, value := &d.columns[c.column], c.value.Rat()
	if bounds.has(c.side) && value.Cmp(bounds.exact[c.side]) != -c.side.Sign() {
		return true
	}
	if d.log != nil && c.lit == 0 {
		c.lit = d.lit(c)
	}
	d.trail = append(d.trail, undo{c, bounds.exact[c.side], bounds.float[c.side], bounds.lits[c.side]})
	bounds.set(c.side, value)
	bounds.lits[c.side] = c.lit
	for _, i := range d.users[c.column] {
		d.enqueue(i)
	}
	if bounds.excludes(c.side.Opposite(), value) {
		d.fail(part{unitForm(c.column), bounds.lits[upper], one})
		return false
	}
	return true
}

func (d *domain) enqueue(i int32) {
	if !d.isQueued[i] {
		d.isQueued[i], d.queue = true, append(d.queue, i)
	}
}

func (d *domain) clearQueue() {
	for _, i := range d.queue {
		d.isQueued[i] = false
	}
	d.queue = d.queue[:0]
}

// undoTo takes back all but so many changes.
func (d *domain) undoTo(length int) {
	for _, u := range slices.Backward(d.trail[length:]) {
		bounds := &d.columns[u.column]
		bounds.exact[u.side], bounds.float[u.side], bounds.lits[u.side] = u.old, u.oldFloat, u.oldLit
	}
	d.trail = d.trail[:length]
	d.clearQueue()
}

// visitsPerRow bounds the work of one propagation: two rows can tighten each other without end.
const visitsPerRow = 8

// propagate tightens the columns by the rows in the queue, and reports false if one of those cannot hold.
func (d *domain) propagate() bool {
	defer d.clearQueue()
	for k := 0; k < len(d.queue) && k < visitsPerRow*d.given; k++ {
		r := &d.rows[d.queue[k]]
		d.isQueued[d.queue[k]] = false
		for _, side := range sides {
			if r.has(side) && d.seemsTight(r, side) && !d.propagateRow(r, side) {
				return false
			}
		}
	}
	return true
}

// seemsTight guesses whether one side of a row leaves some integer column less room than its own bounds do.
func (d *domain) seemsTight(r *row, side simplex.Side) bool {
	d.meter.Spend(1 + len(r.floats)/2)
	sign := float64(side.Sign())
	room, widest := sign*r.float[side], 0.0
	open := 0
	for _, e := range r.floats {
		bounds, a := &d.columns[e.At].float, sign*e.Value
		least, most := a*bounds[0], a*bounds[1]
		if a < 0 {
			least, most = most, least
		}
		if math.IsInf(least, 0) {
			open++
		} else {
			room -= least
		}
		if (!d.isReal[e.At] || math.IsInf(most-least, 0)) && most-least > widest {
			widest = most - least
		}
	}
	return open == 1 || open == 0 && room < widest
}

// room returns how far a form is from a bound on one side when each column is at the bound that keeps it
// furthest. It leaves out the columns that have no such bound, and counts them.
func (d *domain) room(form []simplex.Term, bound exact.Rat, side simplex.Side) (room exact.Rat, open int) {
	d.meter.Spend(limit.ItemCost * len(form))
	room = bound
	for _, t := range form {
		bounds, far := &d.columns[t.Var], side.Opposite().Times(t.Coef)
		switch {
		case !bounds.has(far):
			open++
		case !bounds.exact[far].IsZero():
			room = room.Sub(bounds.exact[far].Scale(t.Coef, one))
		}
	}
	return room, open
}

// propagateRow tightens the integer columns of a row. A real column only gets a bound where it had none,
// rounded outward: proofs need some bound, and a tighter one would cost long fractions.
func (d *domain) propagateRow(r *row, side simplex.Side) bool {
	room, open := d.room(r.form, r.exact[side], side)
	if open == 0 && room.Sign() == -side.Sign() {
		d.fail(r.part(exact.NewInt(side.Sign())))
		return false
	}
	slack := math.Abs(room.Float())
	for k, t := range r.form {
		bounds, near := &d.columns[t.Var], side.Times(t.Coef)
		isOpen := !bounds.has(near.Opposite())
		switch {
		case open > 1 || open == 1 && !isOpen:
			continue
		case bounds.has(near) && !isOpen && math.Abs(r.floats[k].Value)*bounds.width() <= slack:
			continue
		case d.isReal[t.Var] && (bounds.has(near) || d.log != nil && d.isSupposing):
			continue
		}
		reach := room.Scale(one, t.Coef)
		if !isOpen {
			reach = reach.Add(bounds.exact[near.Opposite()])
		}
		value := reach.Floor()
		if isReal := d.isReal[t.Var]; near == lower && !isReal || near == upper && isReal {
			value = reach.Ceil()
		}
		c := change{value: value, column: t.Var, side: near}
		if sign := exact.NewInt(side.Sign()); d.log != nil {
			c.why = d.because(c, t.Coef.Mul(sign), r.part(sign))
		}
		if value.BitLen() <= longestNumber && !d.tighten(c) {
			return false
		}
	}
	return true
}
