package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/task/limit"
)

var shortening = limit.Phase{Name: "shortening the answer"}

// shorteningSteps is what the merging of pieces may take, and also what their conditions may. The rest stay as they
// are.
const shorteningSteps = 1 << 22

// A region is a piece that has been put together from some parts.
type region struct {
	quasi.Piece
	length  int // of its value
	parts   []*formula.Formula
	samples []*formula.Evaluation // of each, where one is known
}

// merged returns the same function in fewer and shorter pieces. One goes if the values of others are right all over it:
// the longest values try first, and the shortest others first.
func (p Problem) merged(pieces []quasi.Piece) (z []quasi.Piece) {
	p.Meter.Enter(&shortening)
	var regions []*region
	for _, piece := range pieces {
		sample, isEmpty := p.newProbe().find(piece.Where)
		if isEmpty {
			continue
		}
		p.Meter.Spend(limit.ItemCost * len(regions))
		i := slices.IndexFunc(regions, func(r *region) bool { return r.IsAlike(piece) })
		if i < 0 {
			i, regions = len(regions), append(regions, &region{Piece: piece, length: valueLength(piece)})
		}
		regions[i].add(piece.Where, sample)
	}
	slices.SortStableFunc(regions, func(x, y *region) int { return x.length - y.length })
	deadline := p.Meter.Spent() + shorteningSteps
	for i := len(regions) - 1; i >= 0 && p.Meter.Spent() < deadline; i-- {
		if others := slices.Delete(slices.Clone(regions), i, i+1); p.dissolve(regions[i], others) {
			regions = others
		}
	}
	deadline = p.Meter.Spent() + shorteningSteps
	for _, r := range regions {
		if r.Where = p.Or(r.parts...); p.Meter.Spent() < deadline {
			p.Meter.Try(shorteningSteps/2, p.within(func() { r.Where = p.coalesced(r) }))
		}
		z = append(z, p.specialized(r.Piece))
	}
	return z
}

func (r *region) add(part *formula.Formula, sample *formula.Evaluation) {
	if r.parts = append(r.parts, part); sample != nil {
		r.samples = append(r.samples, sample)
	}
}

func valueLength(piece quasi.Piece) int {
	n := piece.Count.Length()
	for _, t := range piece.Values {
		n += quasi.Linear(t).Length()
	}
	return n
}

// isSameAt reports whether two regions have the same value at a point.
func (p Problem) isSameAt(point *formula.Evaluation, x, y *region) bool {
	p.Meter.Spend(limit.RationalCost * (1 + len(x.Count) + len(y.Count)))
	isSame := func(s, t formula.Term) bool { return point.At(s).Cmp(point.At(t)) == 0 }
	return x.Status == y.Status && slices.EqualFunc(x.Values, y.Values, isSame) &&
		x.Count.At(point).Cmp(y.Count.At(point)) == 0
}

// dissolve gives all of a region to others whose values are right there, or else reports false and changes nothing.
func (p Problem) dissolve(r *region, others []*region) bool {
	const mostShares = 4 // for each part
	hosts := func(point *formula.Evaluation) []*region {
		return lists.Filter(others, func(host *region) bool { return p.isSameAt(point, host, r) })
	}
	if r.samples == nil || slices.ContainsFunc(r.samples, func(x *formula.Evaluation) bool { return hosts(x) == nil }) {
		return false
	}
	var gifts []func()
	rest, point, probe := p.Or(r.parts...), r.samples[0], p.newProbe()
	for isEmpty := false; !isEmpty; point, isEmpty = probe.find(rest) {
		if point == nil || len(gifts) == mostShares*len(r.parts) {
			return false
		}
		var share *formula.Formula
		candidates, sample := hosts(point), point
		i := slices.IndexFunc(candidates, func(host *region) bool {
			share = p.agreement(host, r, rest, point)
			return share != nil
		})
		if i < 0 {
			return false
		}
		part := p.And(rest, share)
		gifts, rest = append(gifts, func() { candidates[i].add(part, sample) }), p.And(rest, p.Not(share))
	}
	for _, give := range gifts {
		give()
	}
	return true
}

// agreement returns a condition that holds at a point of a set, and under which two regions have the same value in
// that set; or nil.
func (p Problem) agreement(x, y *region, set *formula.Formula, point *formula.Evaluation) *formula.Formula {
	if x.Count == nil && y.Count == nil {
		var equations []*formula.Formula
		for i, t := range x.Values {
			equations = append(equations, p.plain(p.Compare(t, formula.Equal, y.Values[i])))
		}
		if p.newProbe().isEmpty(set, p.Not(p.And(equations...))) {
			return p.True
		}
		if !p.And(equations...).Any(hasFloor) { // or else two pieces read better
			return p.And(equations...)
		}
		return nil
	}
	cell := p.plainly(project.Implicant(p.Builder, set, func(v *formula.Var) exact.Rat { return point.At(v.Term()) }))
	if p.vanishes(quasi.Total(p.Meter, x.Count, y.Count.Neg()), cell) {
		return cell
	}
	return nil
}

func hasFloor(f *formula.Formula) bool {
	return slices.ContainsFunc(f.Monomials(), func(m formula.Monomial) bool { return m.Var.Def != nil })
}
