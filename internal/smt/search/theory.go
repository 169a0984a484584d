package search

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A theory joins the clauses to the simplex: some Boolean variables are atoms, which bound a column.
// It knows that integer columns have whole bounds, but lets them take fractions.
type theory struct {
	sat     *cdcl.Solver
	lp      *simplex.Simplex[cdcl.Lit]
	columns []column // by variable of the simplex
	atoms   []atom   // by Boolean variable
	cutoff  *cutoff  // of the question at hand, if it has one
	prover  *prover  // or nil
}

type column struct {
	form      []simplex.Term  // of plain columns; nil if it is one itself
	self      [1]simplex.Term // the form of a plain column
	isInteger bool
	// A column is asleep while it is in no form and has one atom at most. It is then a Boolean variable
	// and no more, and the simplex never hears of it.
	isAsleep bool
	atoms    []cdcl.Var // by increasing bound
}

// An atom says that a column is at most bound[upper]. Its negation says that it is at least bound[lower].
type atom struct {
	column  simplex.Var // or none
	bound   [2]simplex.Value
	isGiven bool // by the formula, and not only made for a branch
}

const none simplex.Var = -1

// A cutoff is a lower bound on a column that holds while a literal does. It may rise, as what was
// learned from a lower one still follows.
type cutoff struct {
	while  cdcl.Lit
	column simplex.Var
	value  simplex.Value
}

func newTheory(m *limit.Meter) *theory {
	t := &theory{lp: simplex.New[cdcl.Lit](m), atoms: []atom{{column: none}}}
	t.sat = cdcl.New(m, t)
	return t
}

func (t *theory) newBoolean(isRequired bool) cdcl.Lit {
	t.atoms = append(t.atoms, atom{column: none})
	return t.sat.NewVar(isRequired).Lit(true)
}

func (t *theory) newColumn(isInteger bool) simplex.Var {
	v := t.lp.NewVar()
	t.columns = append(t.columns, column{self: [1]simplex.Term{{Var: v, Coef: one}}, isInteger: isInteger, isAsleep: true})
	return v
}

// define returns a new column that equals a form.
func (t *theory) define(form []simplex.Term) simplex.Var {
	isInteger := true
	for _, term := range form {
		t.wake(term.Var)
		isInteger = isInteger && t.columns[term.Var].isInteger
	}
	t.columns = append(t.columns, column{form: form, isInteger: isInteger})
	return t.lp.Define(form)
}

func (t *theory) wake(v simplex.Var) {
	c := &t.columns[v]
	if !c.isAsleep {
		return
	}
	c.isAsleep = false
	if len(c.atoms) > 0 && !t.sat.IsOpen(c.atoms[0].Lit(true)) {
		t.sat.Backtrack(0)
		if l := t.assigned(c.atoms[0]); t.sat.IsTrue(l) {
			t.assert(l)
		}
	}
}

// assigned returns the literal of v that is true, if v has a value.
func (t *theory) assigned(v cdcl.Var) cdcl.Lit { return v.Lit(t.sat.IsTrue(v.Lit(true))) }

// value returns the current value of a column.
func (t *theory) value(v simplex.Var) *simplex.Value {
	if c := &t.columns[v]; c.isAsleep && len(c.atoms) > 0 {
		_, _, bound := t.meaning(t.assigned(c.atoms[0]))
		return bound
	}
	return t.lp.Value(v)
}

// above returns the least value of a column that exceeds x, which is a bound of an atom.
func (t *theory) above(v simplex.Var, x simplex.Value) simplex.Value {
	if t.columns[v].isInteger {
		return simplex.Value{Real: x.Floor().Add(exact.NewInt(1)).Rat()}
	}
	return simplex.Value{Real: x.Real, Delta: x.Delta.Add(exact.NewRat(1))}
}

// atMost returns the literal that says that a column is at most a bound, or below it. Two clauses
// tie a new atom to the next weaker and the next stronger of its column.
func (t *theory) atMost(v simplex.Var, bound exact.Rat, isStrict bool) cdcl.Lit {
	most := simplex.Value{Real: bound}
	if isStrict {
		most.Delta = exact.NewRat(-1)
	}
	if t.columns[v].isInteger {
		most = simplex.Value{Real: most.Floor().Rat()}
	}
	at, found := t.find(v, upper, &most)
	if found {
		return t.columns[v].atoms[at].Lit(true)
	}
	if len(t.columns[v].atoms) > 0 {
		t.wake(v)
	}
	l, atoms := t.newBoolean(false), t.columns[v].atoms
	t.atoms[l.Var()] = atom{column: v, bound: [2]simplex.Value{lower: t.above(v, most), upper: most}}
	if at > 0 {
		t.prover.clash(atoms[at-1].Lit(true), l.Not())
		t.sat.Add(atoms[at-1].Lit(false), l)
	}
	if at < len(atoms) {
		t.prover.clash(l, atoms[at].Lit(false))
		t.sat.Add(l.Not(), atoms[at].Lit(true))
	}
	t.columns[v].atoms = slices.Insert(atoms, at, l.Var())
	return l
}

// find returns the index of the first atom of a column whose bound on a side is at least x, and whether it is x.
func (t *theory) find(v simplex.Var, side simplex.Side, x *simplex.Value) (int, bool) {
	order := func(a cdcl.Var, x *simplex.Value) int { return t.atoms[a].bound[side].Cmp(x) }
	return slices.BinarySearchFunc(t.columns[v].atoms, x, order)
}

// meaning returns the bound that a literal says, on the column none if it is no atom.
func (t *theory) meaning(l cdcl.Lit) (simplex.Var, simplex.Side, *simplex.Value) {
	a, side := &t.atoms[l.Var()], lower
	if l.IsPositive() {
		side = upper
	}
	return a.column, side, &a.bound[side]
}

func (t *theory) assert(l cdcl.Lit) bool {
	v, side, bound := t.meaning(l)
	return v == none || t.columns[v].isAsleep || t.lp.Assert(v, side, bound, l)
}

// Assert implements [cdcl.Theory].
func (t *theory) Assert(lits []cdcl.Lit) (conflict []cdcl.Lit, consistent bool) {
	for _, l := range lits {
		if !t.assert(l) {
			return t.conflict(), false
		}
	}
	c := t.cutoff
	if c != nil && t.sat.IsTrue(c.while) && !t.lp.Assert(c.column, lower, &c.value, c.while) || !t.lp.Check() {
		return t.conflict(), false
	}
	t.lp.Propagate(t)
	return nil, true
}

// Push implements [cdcl.Theory].
func (t *theory) Push() { t.lp.Push() }

// Pop implements [cdcl.Theory].
func (t *theory) Pop(level int) { t.lp.Pop(level) }

// Prefer implements [cdcl.Theory]. An atom gets the value that costs no pivot, or else the nearer.
func (t *theory) Prefer(v cdcl.Var, last bool) bool {
	a := &t.atoms[v]
	if a.column == none || t.columns[a.column].isAsleep {
		return last
	}
	x := t.lp.Value(a.column)
	switch {
	case x.Cmp(&a.bound[upper]) <= 0:
		return true
	case x.Cmp(&a.bound[lower]) >= 0:
		return false
	}
	return x.Real.Sub(a.bound[upper].Real).Cmp(a.bound[lower].Real.Sub(x.Real)) < 0
}

// Wants implements [simplex.Listener]. The atoms of a column are true from some one on, and false up to some one.
func (t *theory) Wants(v simplex.Var, _ simplex.Side) bool {
	const looked = 4
	atoms := t.columns[v].atoms
	if len(atoms) > looked {
		return !t.lp.IsPinned(v)
	}
	for _, a := range atoms {
		if t.sat.IsOpen(a.Lit(true)) {
			return true
		}
	}
	return false
}

// Implied implements [simplex.Listener]. It implies the strongest atom that follows, and the clauses imply the others.
func (t *theory) Implied(news *simplex.Implication) {
	// A bound rules out the literals on the other side that lie beyond it.
	at, isEqual := t.find(news.Var, news.Side.Opposite(), &news.Value)
	switch {
	case news.Side == lower:
		at--
	case isEqual:
		at++
	}
	atoms := t.columns[news.Var].atoms
	if at < 0 || at == len(atoms) {
		return
	}
	if l := atoms[at].Lit(news.Side == upper); t.sat.IsOpen(l) {
		because := t.lp.Because(news)
		t.prover.implication(l, news.Var)
		t.sat.Imply(l, because)
	}
}

// The sides of a bound.
const (
	lower = simplex.Lower
	upper = simplex.Upper
)
