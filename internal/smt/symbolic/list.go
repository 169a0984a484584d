package symbolic

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
)

// List returns the solutions of a formula of integers without quantifiers, each in a slice that is only lent. Finitely
// many come in lexicographic order. Infinitely many come box by box, for the boxes -rᵏ ≤ x < rᵏ with
// k = 0, 1, …, and what is new in each box in lexicographic order.
func List(s *simplify.Simplifier, vars []*formula.Var, f *formula.Formula, r int, isFinite bool) iter.Seq[exact.Vec] {
	return func(yield func(exact.Vec) bool) {
		l := lister{s, vars, make(exact.Vec, len(vars)), yield}
		if isFinite {
			l.extend(0, f)
			return
		}
		for size, inner := exact.NewRat(1), s.False; ; size = size.Mul(exact.NewRat(r)) {
			var sides []*formula.Formula
			for _, x := range formula.Terms(vars) {
				sides = append(sides, s.Sign(x.Plus(size), formula.GreaterEq), s.Sign(x.Plus(size.Neg()), formula.Less))
			}
			if !l.extend(0, s.And(f, s.And(sides...), s.Not(inner))) {
				return
			}
			inner = s.And(sides...)
		}
	}
}

type lister struct {
	*simplify.Simplifier
	vars  []*formula.Var
	point exact.Vec
	yield func(exact.Vec) bool
}

// extend lists the solutions of a formula that fixes the first i coordinates, and reports whether more are wanted.
func (l lister) extend(i int, f *formula.Formula) bool {
	if i == len(l.vars) {
		return !f.Holds(l.value) || l.yield(l.point)
	}
	x, isLast := l.vars[i].Term(), i == len(l.vars)-1
	cost := f.EvaluationCost()
	for rest := f; ; rest = l.And(f, l.Compare(x, formula.Greater, formula.Constant(l.point[i].Rat()))) {
		oracle := search.New(l.Simplifier, simplify.Problem{Formula: rest, Outputs: []formula.Term{x}})
		least := oracle.Furthest(l.Meter, exact.NewVec(-1), nil)
		if least == nil {
			return true
		}
		l.point[i] = polyhedron.Height(exact.NewVec(1), least).Num()
		if !isLast && !l.extend(i+1, l.And(f, l.Compare(x, formula.Equal, formula.Constant(l.point[i].Rat())))) {
			return false
		}
		// A run of the last coordinate takes no search.
		for ; isLast && f.Holds(l.value); l.point[i] = l.point[i].Add(exact.NewInt(1)) {
			l.Meter.Spend(cost)
			if !l.yield(l.point) {
				return false
			}
		}
	}
}

func (l lister) value(v *formula.Var) exact.Rat { return l.point[slices.Index(l.vars, v)].Rat() }
