package mip

import (
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

// With a log, each bound of a column or a row has a literal, and whatever is derived has a reason. Most bounds that are
// derived in the tree serve no proof, so their steps are made only when one asks.

// A part is a multiple of a form, with the literal that bounds the form on the side of that sign.
type part struct {
	form  []simplex.Term
	lit   proof.Lit
	times exact.Int
}

func (r *row) part(times exact.Int) part { return part{r.form, r.lits[upper.Times(times)], times} }

func unitForm(j simplex.Var) []simplex.Term { return []simplex.Term{{Var: j, Coef: one}} }

// lemma returns the step that says that some parts and the current bounds of the columns cannot hold together.
func (z *model) lemma(parts ...part) proof.Step {
	addends := make([]proof.Addend, 0, 2*len(parts))
	z.total.clear()
	for _, p := range parts {
		z.meter.Spend(limit.ItemCost * len(p.form))
		z.total.addForm(p.form, p.times)
		addends = append(addends, proof.Times(p.times, p.form, p.lit))
	}
	for _, j := range z.total.used {
		rest := z.total.coefs[j]
		addends = append(addends, proof.Addend{Lit: z.columns[j].lits[lower.Times(rest)], Weight: rest})
	}
	return z.log.Sum(addends...)
}

// A reason gives the step of a derived literal. It must be called with the bounds that were in force before that.
type reason func() proof.Step

// because returns the reason of a change that some parts imply, in whose sum its column has a coefficient.
func (z *model) because(c change, coef exact.Int, parts ...part) reason {
	return sync.OnceValue(func() proof.Step {
		return z.lemma(append(slices.Clip(parts), part{unitForm(c.column), -z.lit(c), coef.Neg()})...)
	})
}

func (z *model) lit(c change) proof.Lit {
	return z.log.Bound(unitForm(c.column), c.side, simplex.Value{Real: c.value.Rat()})
}

// A finding is a literal that holds for good, as the rows imply it.
type finding struct {
	lit  proof.Lit
	step proof.Step
}

// fail records that some parts have closed the current node.
func (d *domain) fail(parts ...part) {
	if d.log != nil {
		d.conflict = d.lemma(parts...)
	}
}

// retreat is undoTo after a conflict, which then rests on no change that was taken back but the branches.
func (d *domain) retreat(length int) {
	if d.log == nil {
		d.undoTo(length)
		return
	}
	r := d.log.Resolve(d.conflict)
	for len(d.trail) > length {
		last := d.trail[len(d.trail)-1].change
		if d.undoTo(len(d.trail) - 1); last.why != nil {
			r.Cite(last.lit, last.why)
		}
	}
	d.conflict = r.Step()
}

// keepChanges makes those of the trail last for good.
func (d *domain) keepChanges() {
	if d.log != nil {
		changes := slices.Clone(d.trail)
		d.undoTo(0)
		for _, c := range changes {
			d.findings = append(d.findings, finding{c.lit, c.why()})
			d.tighten(c.change)
		}
		d.clearQueue()
	}
	d.trail = d.trail[:0]
}

// conclusion returns the step of a conflict at the root, in terms of the program's own rows.
func (d *domain) conclusion() proof.Step {
	if d.log == nil {
		return 0
	}
	r := d.log.Resolve(d.conflict)
	for _, f := range slices.Backward(d.findings) {
		r.Cite(f.lit, func() proof.Step { return f.step })
	}
	return r.Step()
}

// close takes the conflict as the proof of a leaf, and joins it to that of each sibling which has one.
func (s *Solver) close(n *node) {
	s.retreat(0)
	for ; n.parent != nil; n = n.parent {
		if n.parent.half == 0 {
			n.parent.half = s.conflict
			return
		}
		s.conflict = s.log.Either(s.lit(n.changes[0]), s.conflict, n.parent.half)
	}
}

// beating returns a negative multiple of the objective, with the literal that it exceeds the cutoff.
func (s *Solver) beating(times exact.Int) part {
	return part{s.objective, -s.log.AtMost(s.objective, *s.cutoff), times}
}

// failExactly closes a node by exact multipliers of the rows, and then of the objective.
func (s *Solver) failExactly(multipliers exact.Vec) {
	var parts []part
	for i, y := range multipliers.Linear() {
		if !y.IsZero() {
			parts = append(parts, s.rows[i].part(y))
		}
	}
	if !multipliers.Last().IsZero() {
		parts = append(parts, s.beating(multipliers.Last()))
	}
	s.fail(parts...)
}

// proveStrengthened gives its literal to a row in which the coefficient of one integer column is less than in another.
// Where that column is at its worst the two are the same, and elsewhere the bounds imply the new one.
func (d *domain) proveStrengthened(old, r *row, side simplex.Side, k int) {
	t, sign := r.form[k], exact.NewInt(side.Sign())
	r.lits[side] = d.log.Bound(r.form, side, simplex.Value{Real: r.exact[side]})
	worst := side.Times(t.Coef)
	isWorst := d.log.Bound(unitForm(t.Var), worst.Opposite(), simplex.Value{Real: d.columns[t.Var].exact[worst]})
	broken := part{r.form, -r.lits[side], sign.Neg()}
	ifSo := d.lemma(broken, old.part(sign), part{unitForm(t.Var), isWorst, t.Coef.Sub(old.form[k].Coef).Mul(sign)})
	ifNot := d.lemma(broken, part{unitForm(t.Var), -isWorst, t.Coef.Mul(sign)})
	d.findings = append(d.findings, finding{r.lits[side], d.log.Either(isWorst, ifSo, ifNot)})
}

// A derivation says why a knapsack is a cut, in the terms of the one that was made from the sum of rows.
//
// Without a split, that one implies so many times the cut. With one, the cut follows from so many times the split, and
// otherwise from that knapsack and a multiple of the split's negation.
type derivation struct {
	sum       []simplex.Term // of variables; it is 0
	split     *knapsack
	times     exact.Int
	otherwise exact.Int
}

// derive returns the derivation of a cut of the current sum, or nil without a log.
func (p *separator) derive(scale exact.Int, d derivation) *derivation {
	if p.log == nil {
		return nil
	}
	for _, j := range p.sum.used {
		d.sum = append(d.sum, simplex.Term{Var: simplex.Var(j), Coef: p.sum.coefs[j].Mul(scale)})
	}
	return &d
}

// prove gives a cut its literal. In the variables of its rows it was a knapsack, which is so many times its own form
// but for what the bounds of the columns make up for.
func (p *separator) prove(c *cut, d *derivation, k knapsack, unit exact.Int) {
	c.lits[upper] = p.log.AtMost(c.form, c.exact[upper])
	// refute adds the bounds of the rows to some parts, given how much those have of the sum, the cut and the split.
	refute := func(ofSum, ofCut, ofSplit exact.Int, parts ...part) proof.Step {
		p.result.clear()
		p.result.addForm(d.sum, ofSum)
		p.result.addForm(k.form(), ofCut.Neg())
		if d.split != nil {
			p.result.addForm(d.split.form(), ofSplit)
		}
		for _, j := range p.result.used {
			if i := j - len(p.columns); i >= 0 && !p.result.coefs[j].IsZero() {
				parts = append(parts, p.rows[i].part(p.result.coefs[j].Neg()))
			}
		}
		return p.lemma(append(parts, part{c.form, -c.lits[upper], ofCut.Mul(unit).Neg()})...)
	}
	if d.split == nil {
		p.findings = append(p.findings, finding{c.lits[upper], refute(one, d.times, exact.Int{})})
		return
	}
	bound := p.inColumns(*d.split)
	form := p.result.form()
	split := p.log.AtMost(form, bound)
	ifSo := refute(exact.Int{}, one, d.times, part{form, split, d.times})
	ifNot := refute(one, one, d.otherwise.Neg(), part{form, -split, d.otherwise.Neg()})
	p.findings = append(p.findings, finding{c.lits[upper], p.log.Either(split, ifSo, ifNot)})
}
