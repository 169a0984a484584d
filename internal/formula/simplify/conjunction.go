package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// factDepth is how far below a conjunction its facts are applied. Without a bound,
// a deep formula would take quadratic time.
const factDepth = 6

// conjunction simplifies the conjunction of args. Each round but the last
// decides an atom, fixes a variable or bounds one, so it ends.
func (s *Simplifier) conjunction(args []*formula.Formula) *formula.Formula {
	for {
		var flat []*formula.Formula
		for _, arg := range s.flattened(args) {
			arg = s.Formula(arg)
			if arg.IsFalse() {
				return arg
			}
			flat = append(flat, arg.Parts(formula.And)...)
		}
		f := s.And(flat...)
		if s.rules&Bounds == 0 || s.isSpent() || f.Kind != formula.And {
			return s.settled(f)
		}
		known, consistent := s.gather(f.Args)
		if !consistent {
			return s.False
		}
		var changed bool
		args, changed = known.apply()
		if !changed {
			return s.settled(s.And(args...))
		}
	}
}

// flattened opens the conjunctions among args that have not been simplified yet. To simplify each by itself
// would take quadratic time on a long chain of them.
func (s *Simplifier) flattened(args []*formula.Formula) (flat []*formula.Formula) {
	isOpen := func(f *formula.Formula) bool { return f.Kind == formula.And && s.done[f] == nil }
	if !slices.ContainsFunc(args, isOpen) {
		return args
	}
	s.And(args...).Walk(func(f *formula.Formula) bool {
		s.Meter.Spend(limit.NodeCost)
		if !isOpen(f) {
			flat = append(flat, f)
		}
		return isOpen(f)
	})
	return flat
}

// facts are what the arguments of a conjunction say.
type facts struct {
	*Simplifier
	forms  []*formula.Form // those with a range, in order of appearance
	ranges map[*formula.Form]interval
	box    box                // the ranges of single variables
	others []*formula.Formula // the arguments that are not in a range
	holds  map[*formula.Formula]bool
	fixed  assignment
	done   rewritten
}

func (s *Simplifier) gather(args []*formula.Formula) (k *facts, consistent bool) {
	s.Meter.Spend((limit.NodeCost + limit.RationalCost) * (len(args) + setupAtoms))
	k = &facts{
		Simplifier: s, ranges: map[*formula.Form]interval{}, box: box{}, holds: map[*formula.Formula]bool{},
		fixed: assignment{}, done: rewritten{},
	}
	for _, f := range args {
		if f.Kind != formula.Compare || f.Rel == formula.NotEqual {
			k.others, k.holds[f] = append(k.others, f), true
			continue
		}
		values, seen := k.ranges[f.Form]
		if !seen {
			k.forms = append(k.forms, f.Form)
		}
		values.restrict(f.Rel, f.Bound)
		if values.isEmpty() {
			return nil, false
		}
		k.ranges[f.Form] = values
		if v := f.Form.AsVar(); v != nil {
			k.box[v] = values
			if values.isPoint() && !isKeptApart(v, values.low.value, args) {
				k.fixed[v] = formula.Constant(values.low.value)
			}
		}
	}
	return k, !slices.ContainsFunc(k.others, func(f *formula.Formula) bool { return k.holds[s.Not(f)] })
}

// apply returns the arguments, each simplified by the others, and whether that
// changed any beyond merging bounds. Bounds on a single variable are never
// dropped, so no two arguments can drop each other.
func (k *facts) apply() (args []*formula.Formula, changed bool) {
	add := func(f, simpler *formula.Formula) {
		args = append(args, simpler)
		changed = changed || simpler != f && !simpler.IsTrue()
	}
	for _, form := range k.forms {
		for _, f := range k.atoms(form) {
			if form.AsVar() != nil {
				args = append(args, f)
			} else {
				add(f, k.decide(f, interval{}))
			}
		}
	}
	for _, f := range k.others {
		if f.IsLinear() {
			add(f, k.decide(f, k.ranges[f.Form]))
		} else {
			add(f, k.withArgs(k.narrow(f), func(g *formula.Formula) *formula.Formula { return k.assume(g, factDepth) }))
		}
	}
	return args, changed
}

// atoms returns the one or two atoms that say the range of a form.
func (k *facts) atoms(form *formula.Form) (atoms []*formula.Formula) {
	values := k.ranges[form]
	if values.isPoint() {
		return append(atoms, k.Bounded(form, formula.Equal, values.low.value))
	}
	side := func(e end, rel formula.Relation) {
		if !e.open {
			rel |= formula.Equal
		}
		if e.finite {
			atoms = append(atoms, k.Bounded(form, rel, e.value))
		}
	}
	side(values.low, formula.Greater)
	side(values.high, formula.Less)
	return atoms
}

// decide simplifies a linear atom, given the box and a range for its form.
func (k *facts) decide(f *formula.Formula, values interval) *formula.Formula {
	k.Meter.Spend(limit.NodeCost * len(f.Form.Monomials))
	if slices.ContainsFunc(f.Form.Monomials, func(m formula.Monomial) bool { _, ok := k.fixed[m.Var]; return ok }) {
		return k.Substitute(f, k.fixed)
	}
	if f.Kind == formula.Congruent {
		if values.isPoint() {
			return k.Bool(f.HoldsAt(values.low.value))
		}
		return f
	}
	possible := values.against(f.Bound) & k.box.of(f.Form.Term).against(f.Bound)
	switch {
	case possible&f.Rel == 0:
		return k.False
	case possible&^f.Rel == 0:
		return k.True
	case f.Rel == formula.NotEqual && possible&formula.NotEqual != formula.NotEqual:
		return k.Bounded(f.Form, possible&f.Rel, f.Bound)
	}
	return f
}

// assume simplifies a formula that lies below the conjunction.
func (k *facts) assume(f *formula.Formula, depth int) *formula.Formula {
	z, ok := k.done[f]
	if ok {
		return z
	}
	k.Meter.Spend(limit.RationalCost)
	switch {
	case k.holds[f]:
		z = k.True
	case k.holds[k.Not(f)]:
		z = k.False
	case f.IsLinear():
		z = k.decide(f, k.ranges[f.Form])
	case depth == 0:
		return f
	default:
		z = k.withArgs(f, func(g *formula.Formula) *formula.Formula { return k.assume(g, depth-1) })
	}
	k.done[f] = z
	return z
}

// rangeOf returns an interval for v, from its own bounds among the conjuncts and
// from each other inequality with the bounds of that one's variables.
func rangeOf(v *formula.Var, conjuncts []*formula.Formula, bounds box) interval {
	values := bounds[v]
	for _, f := range conjuncts {
		if f.Kind != formula.Compare || f.Rel == formula.NotEqual || !f.Has(v) {
			continue
		}
		rel, limit := relationOf(v, f), bounds.of(f.Difference().Solve(v))
		if rel&formula.Less == 0 && limit.low.finite {
			values.restrict(formula.GreaterEq, limit.low.value)
		}
		if rel&formula.Greater == 0 && limit.high.finite {
			values.restrict(formula.LessEq, limit.high.value)
		}
	}
	return values
}

// relationOf returns rel such that the comparison f says "v rel its root".
func relationOf(v *formula.Var, f *formula.Formula) formula.Relation {
	if f.Form.Coef(v).Sign() < 0 {
		return f.Rel.Flip()
	}
	return f.Rel
}

var one = exact.NewRat(1)

// setupAtoms is the number of atoms that cost as much as starting on a conjunction.
const setupAtoms = 3

// isKeptApart reports whether a constant is not to take the place of v, as it is large and a quantifier among some
// conjuncts reads digits with v. The automaton of that has to guess how many digits of the constant have been read,
// which its subsets then multiply. With v it may have a few states, and the constant costs one product afterwards.
func isKeptApart(v *formula.Var, constant exact.Rat, conjuncts []*formula.Formula) bool {
	const largeBits = 12
	hidesDigits := func(f *formula.Formula) bool {
		return f.Kind == formula.Exists && f.Negated && f.Has(v) && f.Any((*formula.Formula).ReadsDigits)
	}
	return constant.Num().BitLen() > largeBits &&
		slices.ContainsFunc(conjuncts, func(f *formula.Formula) bool { return f.Any(hidesDigits) })
}
