package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/symbolic"
)

// coalesced returns a short formula for the union of the parts of a region. If that is convex, its borders are among
// those of the parts.
func (p Problem) coalesced(r *region) *formula.Formula {
	union := p.Or(r.parts...)
	if !union.Any(func(f *formula.Formula) bool { return f.Kind == formula.Or }) {
		return symbolic.Prune(p.Simplifier, union)
	}
	probe := p.newProbe()
	var borders []*formula.Formula
	try := func(f *formula.Formula) {
		isBroken := slices.ContainsFunc(r.samples, func(point *formula.Evaluation) bool { return !point.Holds(f) })
		if !isBroken && !slices.Contains(borders, f) && probe.isEmpty(union, p.Not(f)) {
			borders = append(borders, f)
		}
	}
	union.Walk(func(f *formula.Formula) bool {
		if f.Kind == formula.Compare && f.Rel == formula.Equal {
			try(p.Bounded(f.Form, formula.LessEq, f.Bound))
			try(p.Bounded(f.Form, formula.GreaterEq, f.Bound))
		} else if f.IsLinear() {
			try(f)
		}
		return true
	})
	if probe.isEmpty(p.And(borders...), p.Not(union)) {
		return symbolic.Prune(p.Simplifier, p.And(borders...))
	}
	return symbolic.Prune(p.Simplifier, symbolic.Factor(p.Builder, symbolic.Prune(p.Simplifier, union)))
}

// specialized returns a piece whose value has lost the parameters that its equations give, where that is shorter.
func (p Problem) specialized(piece quasi.Piece) quasi.Piece {
	for _, f := range piece.Where.Operands(formula.And) {
		for _, m := range f.Monomials() {
			if f.Kind != formula.Compare || f.Rel != formula.Equal || hasFloor(f) {
				break
			}
			r, z := p.NewReplacer(map[*formula.Var]formula.Term{m.Var: f.Difference().Solve(m.Var)}), piece
			z.Values = lists.Map(piece.Values, r.Term)
			z.Count = piece.Count.Replace(p.Meter, func(v *formula.Var) formula.Term { return r.Term(v.Term()) })
			if m.Coef.Num().Abs().IsOne() && valueLength(z) < valueLength(piece) {
				piece = z
			}
		}
	}
	return piece
}
