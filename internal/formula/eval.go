package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// An Evaluation gives the values of terms and formulas at one point, and computes each shared part once.
type Evaluation struct {
	value   func(*Var) exact.Rat
	defined map[*Var]exact.Rat
	known   map[*Formula]bool
	// Decide gives the truth of a quantifier or a predicate. It is needed only if there is one.
	Decide func(*Formula) bool
}

// Evaluator returns the evaluation at the given values of the variables that have no definition.
func Evaluator(value func(*Var) exact.Rat) *Evaluation { return &Evaluation{value: value} }

// Values returns a point as a function of its variables, which are sorted.
func Values(vars []*Var, point []exact.Rat) func(*Var) exact.Rat {
	return func(v *Var) exact.Rat {
		i, _ := slices.BinarySearchFunc(vars, v, ByID)
		return point[i]
	}
}

// At returns the value of x, given those of the variables that have no definition.
func (x Term) At(value func(*Var) exact.Rat) exact.Rat { return Evaluator(value).At(x) }

// Holds evaluates a Boolean combination of linear atoms.
func (f *Formula) Holds(value func(*Var) exact.Rat) bool { return Evaluator(value).Holds(f) }

// At returns the value of a term.
func (e *Evaluation) At(x Term) exact.Rat {
	z := x.Const
	for _, m := range x.Monomials {
		z = z.Add(m.Coef.Mul(e.of(m.Var)))
	}
	return z
}

func (e *Evaluation) of(v *Var) exact.Rat {
	if v.Def == nil {
		return e.value(v)
	}
	z, isKnown := e.defined[v]
	switch {
	case isKnown:
		return z
	case v.Def.If == nil:
		z = e.At(v.Def.Then).Floor().Rat()
	case e.Holds(v.Def.If):
		z = e.At(v.Def.Then)
	default:
		z = e.At(v.Def.Else)
	}
	if e.defined == nil {
		e.defined = map[*Var]exact.Rat{}
	}
	e.defined[v] = z
	return z
}

// Holds returns the truth of a formula.
func (e *Evaluation) Holds(f *Formula) bool {
	switch f.Kind {
	case Truth:
		return f.IsTrue()
	case Compare, Congruent:
		return f.HoldsAt(e.At(f.Form.Term))
	}
	z, isKnown := e.known[f]
	switch {
	case isKnown:
		return z
	case f.Kind == And:
		z = !slices.ContainsFunc(f.Args, func(g *Formula) bool { return !e.Holds(g) })
	case f.Kind == Or:
		z = slices.ContainsFunc(f.Args, e.Holds)
	default:
		z = e.Decide(f)
	}
	if e.known == nil {
		e.known = map[*Formula]bool{}
	}
	e.known[f] = z
	return z
}

// HoldsAt returns the truth of a linear atom, given the value of its form.
func (f *Formula) HoldsAt(value exact.Rat) bool {
	if f.Kind == Compare {
		return f.Rel.Holds(value.Cmp(f.Bound))
	}
	divides := value.Sub(f.Bound).Quo(f.Modulus.Rat()).IsInt()
	return divides != f.Negated
}

// IsEvaluable reports whether f and the conditions of its terms are Boolean combinations of linear atoms.
func (f *Formula) IsEvaluable() bool {
	isEvaluable := true
	f.WalkAll(func(g *Formula) { isEvaluable = isEvaluable && len(g.Vars) == 0 }, func(*Var) {})
	return isEvaluable
}

// EvaluationCost returns the steps that Holds may take.
func (f *Formula) EvaluationCost() (steps int) {
	const perNode, perMonomial = 5, 3
	f.Walk(func(g *Formula) bool {
		steps += perNode + perMonomial*len(g.Monomials())
		return true
	})
	return steps
}
