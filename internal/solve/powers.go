package solve

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// mostPowers is the most values that a power may have for them to be listed.
	mostPowers = 256
	// boundingSteps is what it may take to find out.
	boundingSteps = 1 << 21
)

// withoutPowers returns an equivalent of f in which each power and digit is a list of cases, or f itself unless that
// can be done for all. It can if the rest of the formula leaves the power few values. The result needs no automaton.
func withoutPowers(s *simplify.Simplifier, base int, f *formula.Formula) *formula.Formula {
	isOther := func(g *formula.Formula) bool { return g.ReadsDigits() && !isPower(g) || g.Kind == formula.Generated }
	if !f.DependsOnBase() || f.Any(isOther) {
		return f
	}
	vars, matrix := s.Prenex(s.Lower(f))
	relaxed := s.Rewrite(matrix, func(g *formula.Formula) *formula.Formula {
		if g.ReadsDigits() || g.Kind == formula.Exists {
			return s.True
		}
		return nil
	})
	isListed, ranges := true, []*formula.Formula{}
	listed := s.Rewrite(matrix, func(g *formula.Formula) *formula.Formula {
		if !g.ReadsDigits() || !isListed {
			return nil
		}
		u := g.Vars[len(g.Vars)-1]
		powers, within := fewPowers(s, base, relaxed, u)
		isListed, ranges = within != nil && matrix.Has(u) && !isOther(g), append(ranges, within)
		var cases []*formula.Formula
		for _, power := range powers {
			is := s.Bound(u.Term(), formula.Equal, power)
			if g.Kind == formula.Digit {
				digit := s.Mod(s.Floor(g.Vars[0].Term().Scale(exact.NewRat(1).Quo(power))), exact.NewRat(base))
				is = s.And(is, s.Bound(digit, formula.Equal, g.Bound))
			}
			cases = append(cases, is)
		}
		return s.NotIf(g.Negated, s.Or(cases...))
	})
	if !isListed {
		return f
	}
	return s.Exists(vars, s.And(append(ranges, listed)...))
}

func isPower(f *formula.Formula) bool { return f.Kind == formula.Power || f.Kind == formula.Digit }

// fewPowers returns the powers of the base that u may be in a solution of a formula, and a condition that
// those solutions meet and that excludes the other powers. That is nil if there are not known to be few.
func fewPowers(s *simplify.Simplifier, base int, f *formula.Formula, u *formula.Var) ([]exact.Rat, *formula.Formula) {
	var low, high exact.Vec
	isPositive := s.Sign(u.Term(), formula.Greater)
	isKnown := s.Meter.Try(boundingSteps, func(m *limit.Meter) {
		oracle := search.New(s, simplify.Problem{Formula: s.And(f, isPositive), Outputs: []formula.Term{u.Term()}})
		low, high = oracle.Furthest(m, exact.NewVec(-1), nil), oracle.Furthest(m, exact.NewVec(1), nil)
	})
	switch {
	case !isKnown || high != nil && (!polyhedron.IsPoint(high) || low[0].IsZero()):
		return nil, nil
	case high == nil:
		return nil, s.Not(isPositive)
	}
	least, most, r := low.Coordinates()[0], high.Coordinates()[0], exact.NewRat(base)
	var powers []exact.Rat
	power := exact.NewRat(1)
	for power.Cmp(least) > 0 {
		s.Meter.Spend(limit.NumberCost(power.Den().BitLen()))
		power = power.Quo(r)
	}
	for ; power.Cmp(most) <= 0 && len(powers) <= mostPowers; power = power.Mul(r) {
		s.Meter.Spend(limit.NumberCost(power.Num().BitLen()))
		if power.Cmp(least) >= 0 {
			powers = append(powers, power)
		}
	}
	if len(powers) > mostPowers {
		return nil, nil
	}
	between := s.And(s.Bound(u.Term(), formula.GreaterEq, least), s.Bound(u.Term(), formula.LessEq, most))
	return powers, s.Or(s.Not(isPositive), between)
}
