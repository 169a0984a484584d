package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/task/limit"
)

// A condition such as n ≥ 10¹² multiplies the graph of words by the digits of its constant. But it is mostly
// asked for to see past the small members. A bound that a family tends to without the condition is also the
// bound with it, if the family comes to satisfy it, and so is the status.

// Thresholds of so many bits are tried in this way. The smaller ones are cheap, and the greater take too many weights.
const leastThresholdBits, mostThresholdBits = 8, 1 << 14

// A threshold holds of the members that exceed a value on a track, and perhaps of more.
type threshold struct {
	track int
	value exact.Int
}

// pastThresholds returns the bound, if the set has thresholds that turn out not to matter, and otherwise nil.
func (p *posed) pastThresholds(m *limit.Meter, mode pisot.Mode) *Bound {
	if p.field != nil && p.field.Degree() > 2 { // an enclosure is dear, and has no family
		return nil
	}
	var thresholds []threshold
	wider := p.set.rewrite(m, asItIs(p.set), func(b *formula.Builder, z *formula.Set) {
		parts := slices.Clone(z.Formula.Parts(formula.And))
		for i, f := range parts {
			if t, ok := thresholdOf(f, z.Vars); ok {
				thresholds, parts[i] = append(thresholds, t), b.Sign(z.Vars[t.track].Term(), formula.Greater)
			}
		}
		z.Formula = b.And(parts...)
	})
	if thresholds == nil {
		return nil
	}
	// The wider set may have a fault that the set has not, such as a denominator of 0.
	g, b, err := p.solve(m, wider, mode)
	if isUsable := err == nil && b.Family != nil && b.Status != pisot.Undecided; !isUsable {
		return nil
	}
	for _, t := range thresholds {
		if b.Family = t.within(b.Family, g.Systems[t.track]); b.Family == nil {
			return nil
		}
	}
	return p.bound(g, b)
}

func thresholdOf(f *formula.Formula, vars []*formula.Var) (threshold, bool) {
	if f.Kind != formula.Compare || f.Rel != formula.GreaterEq && f.Rel != formula.Greater || len(f.Form.Monomials) != 1 {
		return threshold{}, false
	}
	m := f.Form.Monomials[0]
	t := threshold{slices.Index(vars, m.Var), f.Bound.Floor()}
	isWorthIt := t.value.Sign() > 0 && t.value.BitLen() >= leastThresholdBits && t.value.BitLen() <= mostThresholdBits
	return t, t.track >= 0 && m.Coef.Cmp(exact.NewRat(1)) == 0 && isWorthIt
}

// within returns a family from the member on whose leading digit alone exceeds the threshold. It returns nil
// if that digit does not move up, or if something negative could make up for it.
func (t threshold) within(f *pisot.Family, system *numeration.System) *pisot.Family {
	first := f.Word(1)
	lead := slices.IndexFunc(first, func(row []int32) bool { return row[t.track] != 0 })
	if lead < 0 || lead >= len(f.Prefix)+len(f.Loop) || system.Weights(2)[1].Sign() < 0 ||
		slices.ContainsFunc(first, func(row []int32) bool { return row[t.track] < 0 }) {
		return nil
	}
	place := -1 // the lowest whose weight is enough
	for n := t.value.BitLen(); place < 0; n *= 2 {
		place = slices.IndexFunc(system.Weights(n), func(weight exact.Int) bool { return weight.Cmp(t.value) > 0 })
	}
	missing := max(place-(len(first)-1-lead), 0)
	turns := 1 + (missing+len(f.Loop)-1)/len(f.Loop)
	return &pisot.Family{Prefix: slices.Concat(f.Prefix, slices.Repeat(f.Loop, turns)), Loop: f.Loop, Suffix: f.Suffix}
}
