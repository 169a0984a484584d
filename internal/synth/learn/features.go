package learn

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A feature is a term that an atom may bound, or the remainder of one.
type feature struct {
	term      formula.Term
	modulus   exact.Int   // or 0
	known     []exact.Rat // the bounds that clues had
	intricacy int

	at     []exact.Rat // by example
	values []exact.Rat // the different ones, in order
	ranks  []int32     // by example: the index of its value
}

const (
	// mostFeatures bounds those beside the variables, as each choice of a test looks at them all.
	mostFeatures = 200
	// smallModulus is the largest that is tried with its divisors, which are found by trial.
	smallModulus = 1 << 12
	// mostDerived bounds the remainders and the multipliers from which features are derived, lest they take all the room.
	mostDerived = 16
)

// feature returns that of a form, or nil if it is new and there is no room.
func (l *Learner) feature(t formula.Term, modulus exact.Int) *feature {
	l.Meter.Spend(limit.NodeCost * len(l.features))
	for _, f := range l.features {
		if f.modulus.Cmp(modulus) == 0 && f.term.Sub(t).IsConstant() {
			return f
		}
	}
	if len(l.features) >= mostFeatures+len(l.vars) {
		return nil
	}
	f := &feature{term: t, modulus: modulus, intricacy: l.Sign(t, formula.Equal).Length().Intricacy + modulus.BitLen()}
	l.features = append(l.features, f)
	return f
}

// note makes features of an atom.
func (l *Learner) note(atom *formula.Formula) {
	if atom.Kind == formula.Compare {
		isBound := func(x exact.Rat) bool { return x.Cmp(atom.Bound) == 0 }
		if f := l.feature(atom.Form.Term, exact.Int{}); f != nil && !slices.ContainsFunc(f.known, isBound) {
			f.known = append(f.known, atom.Bound)
		}
		return
	}
	if atom.Kind != formula.Congruent {
		return
	}
	l.feature(atom.Form.Term, atom.Modulus)
	modulus, isWord := atom.Modulus.Int64()
	for divisor := int64(2); isWord && modulus <= smallModulus && divisor < modulus; divisor++ {
		if modulus%divisor == 0 && exact.GCD(exact.NewInt(divisor), exact.NewInt(modulus/divisor)).IsOne() {
			l.noteMultiple(atom.Form.Term, exact.NewInt(divisor))
		}
	}
}

func (l *Learner) noteMultiple(t formula.Term, modulus exact.Int) {
	if atom := l.Multiple(t, modulus); atom.Kind == formula.Congruent {
		l.feature(atom.Form.Term, atom.Modulus)
	}
}

// derive adds the rarer features: the fraction of a real variable, the difference of the remainders of two
// variables, and the multiples of a remainder's form, of which just one may have a run of residues.
func (l *Learner) derive() {
	var remainders []formula.Term
	for _, f := range slices.Clone(l.features) {
		v := f.term.AsVar()
		if f.modulus.IsZero() {
			if v != nil && v.Real {
				l.feature(l.Mod(f.term, exact.NewRat(1)), exact.Int{})
			}
			continue
		}
		if v != nil && len(remainders) < mostDerived {
			remainder := l.Mod(f.term, f.modulus.Rat())
			for _, other := range remainders {
				if other.Coef(v).IsZero() {
					l.feature(other.Sub(remainder), exact.Int{})
				}
			}
			remainders = append(remainders, remainder)
		}
		for k := 2; v == nil && k <= mostDerived && exact.NewInt(2*k).Cmp(f.modulus) < 0; k++ {
			if exact.GCD(exact.NewInt(k), f.modulus).IsOne() {
				l.noteMultiple(f.term.Scale(exact.NewRat(k)), f.modulus)
			}
		}
	}
}

// combine adds the sums and differences of the forms of small moduli. The states show only the
// lattice that several congruences make together, in a basis that need not be theirs.
func (l *Learner) combine() {
	const largest, most = 12, 6 // a modulus that people write; forms whose pairs give 30 features
	small := slices.DeleteFunc(slices.Clone(l.features), func(f *feature) bool {
		return f.modulus.IsZero() || f.modulus.Cmp(exact.NewInt(largest)) > 0
	})
	small = first(small, most)
	for i, f := range small {
		for _, g := range small[:i] {
			if exact.GCD(f.modulus, g.modulus).IsOne() {
				continue
			}
			x, y := f.term.Scale(exact.NewInt(1).Over(f.modulus)), g.term.Scale(exact.NewInt(1).Over(g.modulus))
			l.noteMultiple(x.Add(y), exact.NewInt(1))
			l.noteMultiple(x.Sub(y), exact.NewInt(1))
		}
	}
}

// enumerate adds the forms with the smallest coefficients, as many as there is room for. A border that is short,
// or mostly hidden, leaves no clue, but is likely to be one of them.
func (l *Learner) enumerate() {
	const smallCoefficient, mostVariables = 3, 4 // with more, the room is gone before the likely forms come
	n := len(l.vars)
	for size, room := 2, true; room && n > 1 && n <= mostVariables && size <= smallCoefficient*n; size++ {
		var extend func(row exact.Vec, left int)
		extend = func(row exact.Vec, left int) {
			if len(row) == n {
				if left == 0 && row.GCD().IsOne() && row[row.Leading()].Sign() > 0 {
					room = room && l.feature(formula.Row(row.With(exact.Int{}), formula.Terms(l.vars)), exact.Int{}) != nil
				}
				return
			}
			for a := -min(left, smallCoefficient); a <= min(left, smallCoefficient); a++ {
				extend(row.With(exact.NewInt(a)), left-max(a, -a))
			}
		}
		extend(nil, size)
	}
}

// rank brings a feature up to date with the examples.
func (l *Learner) rank(f *feature) {
	if len(f.ranks) == len(l.examples) {
		return
	}
	l.Meter.Spend(limit.RationalCost * len(l.examples))
	for _, p := range l.examples[len(f.at):] {
		x := f.term.At(formula.Values(l.vars, p))
		if m := f.modulus.Rat(); !m.IsZero() {
			x = x.Sub(x.Quo(m).Floor().Rat().Mul(m))
		}
		f.at = append(f.at, x)
	}
	order := make([]int32, len(f.at))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return f.at[i].Cmp(f.at[j]) })
	f.values, f.ranks = f.values[:0], make([]int32, len(order))
	for k, i := range order {
		if k == 0 || f.at[i].Cmp(f.at[order[k-1]]) != 0 {
			f.values = append(f.values, f.at[i])
		}
		f.ranks[i] = int32(len(f.values) - 1)
	}
}

// A test is an atom, as far as the examples show: the rank of a feature is in a range, or is not.
type test struct {
	*feature
	low, high  int32
	isExcluded bool
}

func (t *test) passes(example int32) bool {
	rank := t.ranks[example]
	return (t.low <= rank && rank <= t.high) != t.isExcluded
}

// atom returns a formula for a test. Where it ends between two values, it takes a bound that a clue had,
// and otherwise stays with the values that pass, or for a real with the rounder of the two.
func (l *Learner) atom(t test) *formula.Formula {
	last := int32(len(t.values) - 1)
	low, high := t.values[t.low], t.values[t.high]
	switch {
	case !t.modulus.IsZero():
		return l.NotIf(t.isExcluded, l.run(t.feature, low, high))
	case t.low == t.high && (t.isExcluded || t.low > 0 && t.high < last):
		return l.NotIf(t.isExcluded, l.Bound(t.term, formula.Equal, low))
	case t.low > 0:
		return l.bound(t.feature, low, t.values[t.low-1], formula.Greater)
	}
	return l.bound(t.feature, high, t.values[t.high+1], formula.Less)
}

// bound returns a comparison that one value of a feature passes, and the next does not.
func (l *Learner) bound(f *feature, passing, failing exact.Rat, rel formula.Relation) *formula.Formula {
	for _, x := range f.known {
		switch {
		case x.Cmp(failing) == 0 && f.term.HasReal():
			return l.Bound(f.term, rel, x)
		case (rel | formula.Equal).Holds(passing.Cmp(x)) && rel.Holds(x.Cmp(failing)):
			return l.Bound(f.term, rel|formula.Equal, x)
		}
	}
	if f.term.HasReal() && failing.Den().Cmp(passing.Den()) < 0 {
		return l.Bound(f.term, rel, failing)
	}
	return l.Bound(f.term, rel|formula.Equal, passing)
}

// run returns the one atom that says that a remainder lies between two values.
func (l *Learner) run(f *feature, low, high exact.Rat) *formula.Formula {
	m, shifted := f.modulus.Rat(), f.term.Plus(low.Neg())
	one, isWhole := exact.NewRat(1), !f.term.HasReal()
	switch length := high.Sub(low); {
	case length.IsZero():
		return l.Multiple(shifted, f.modulus)
	case isWhole && length.Add(one).Add(one).Cmp(m) == 0:
		return l.Not(l.Multiple(shifted.Plus(one), f.modulus))
	case isWhole && high.Add(one).Cmp(m) == 0:
		return l.Bound(l.Mod(f.term, m), formula.GreaterEq, low)
	default:
		return l.Bound(l.Mod(shifted, m), formula.LessEq, length)
	}
}
