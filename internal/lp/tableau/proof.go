package tableau

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
)

// A prover turns the nodes that are pruned into steps. All the copies of a tableau share one, or have none.
//
// With a prover an equation does not take its column away, but only out of play. So each row says how its function is
// made of those of the columns, and one that cannot reach 0 has the weights of a sum.
type prover struct {
	*proof.View
	dim      int
	meanings []meaning  // by name, of the copy at work. Those of the lines come first
	last     proof.Step // of the node that was closed last
}

// A meaning is a function of the program's columns, and then of 1 and δ.
type meaning struct {
	function exact.Vec
	lits     [2]proof.Lit // once needed: that it is at least 0, and at most 0
}

// proveBy gives a new tableau a log.
func (t *tableau) proveBy(log *proof.View) {
	dim := len(t.watched)
	t.prover = &prover{View: log, dim: dim, meanings: make([]meaning, dim+1)}
	for i := range dim {
		t.columnNames[firstColumn+i], t.prover.meanings[dim-1-i].function = -1-i, exact.Unit(dim+2, i)
	}
}

// meaning returns that of a row.
func (t *tableau) meaning(row exact.Vec) *meaning {
	p := t.prover
	z := append(make(exact.Vec, p.dim, p.dim+2), row[constant], row[delta])
	for j := firstColumn; j < len(row); j++ {
		if !row[j].IsZero() {
			t.meter.Spend(len(z))
			for i, entry := range p.named(t.columnNames[j]).function {
				z[i] = z[i].AddMul(row[j], entry)
			}
		}
	}
	for i, entry := range z {
		z[i] = entry.Div(t.den)
	}
	return &meaning{function: z}
}

func (p *prover) named(name int) *meaning { return &p.meanings[p.dim+name] }

// name records the meaning of a row that is about to become the slack with the latest name.
func (t *tableau) name(row exact.Vec) {
	if p := t.prover; p != nil {
		p.meanings = append(p.meanings[:p.dim+t.names], *t.meaning(row))
	}
}

// lit returns the literal of one side of 0.
func (p *prover) lit(x *meaning, side simplex.Side) proof.Lit {
	if x.lits[side] == 0 {
		form := make([]simplex.Term, p.dim)
		for i := range form {
			form[i] = simplex.Term{Var: simplex.Var(i), Coef: x.function[i]}
		}
		bound := simplex.Value{Real: x.function[p.dim].Neg().Rat(), Delta: x.function[p.dim+1].Rat()}
		x.lits[side] = p.Bound(form, side, bound)
	}
	return x.lits[side]
}

// deny proves that a row is below 0, as it is at the current point, and no column can raise it.
func (t *tableau) deny(row exact.Vec) {
	p := t.prover
	if p == nil {
		return
	}
	var addends []proof.Addend
	add := func(x *meaning, weight exact.Int) {
		lit, content := p.lit(x, simplex.Lower.Times(weight)), x.function[:p.dim].GCD()
		addends = append(addends, proof.Addend{Lit: lit, Weight: weight.Mul(cmp.Or(content, t.den))})
	}
	add(t.meaning(row), t.den)
	for j := firstColumn; j < len(row); j++ {
		if !row[j].IsZero() {
			add(p.named(t.columnNames[j]), row[j].Neg())
		}
	}
	p.last = p.Sum(addends...)
}

// denyAbove is deny for an objective that does not exceed a cutoff.
func (t *tableau) denyAbove(cutoff exact.Rat, isWhole bool) {
	switch {
	case t.prover == nil:
	case isWhole:
		t.deny(t.offset(t.objective, cutoff.Floor().Add(exact.NewInt(1)), 1))
	default:
		row := t.offset(t.objective.Scale(cutoff.Den()), cutoff.Num(), 1)
		row[delta] = row[delta].Sub(t.den)
		t.deny(row)
	}
}

// A fan is the steps for the slices of one direction so far, on each side of the current point from the inside out.
type fan struct {
	*prover
	function exact.Vec
	floor    exact.Int
	steps    [2][]proof.Step
}

func (t *tableau) newFan(direction exact.Vec) *fan {
	if t.prover == nil {
		return nil
	}
	return &fan{prover: t.prover, function: t.meaning(direction).function, floor: t.floor(direction)}
}

// add takes the node that was closed last as the next on a side. The outermost must stand for all beyond it. A slice
// that is pruned does: its sum fails at the current point, and so has the side of its equation that excludes that.
func (f *fan) add(step int) {
	if f != nil {
		side := simplex.Upper.Times(exact.NewInt(step))
		f.steps[side] = append(f.steps[side], f.last)
	}
}

// close joins the slices, unless the search has been given up.
func (f *fan) close(isWhole bool) {
	if f == nil || !isWhole {
		return
	}
	atMost := func(offset int) proof.Lit {
		function := slices.Clone(f.function)
		function[f.dim] = f.floor.Add(exact.NewInt(offset)).Neg()
		return f.lit(&meaning{function: function}, simplex.Upper)
	}
	below, above := f.steps[simplex.Lower], f.steps[simplex.Upper]
	for i := len(below) - 1; i > 0; i-- {
		below[i-1] = f.Either(atMost(-i), below[i], below[i-1])
	}
	for i := len(above) - 1; i > 0; i-- {
		above[i-1] = f.Either(atMost(i), above[i-1], above[i])
	}
	f.last = f.Either(atMost(0), below[0], above[0])
}

// denyFraction proves that there is no solution, as a direction is constant and not whole.
func (t *tableau) denyFraction(direction exact.Vec) {
	f := t.newFan(direction)
	for _, s := range t.sides(direction) {
		t.deny(t.offset(direction, s.next, s.step))
		f.add(s.step)
	}
	f.close(true)
}
