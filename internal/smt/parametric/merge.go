package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

var shortening = limit.Phase{Name: "shortening the answer"}

// shorteningSteps is what the merging of pieces may take, and also what their conditions may. The rest stay as they
// are.
const shorteningSteps = 1 << 25

// A region is a piece that has been put together from some parts.
type region struct {
	quasi.Piece
	parts   []*formula.Formula
	samples []*formula.Evaluation // of each, where one is known
}

// merged returns the same function in fewer and shorter pieces. A piece joins another whose value is right on it too:
// the longest values try first, and the shortest others first.
func (p Problem) merged(pieces []quasi.Piece) (z []quasi.Piece) {
	p.Meter.Enter(&shortening)
	var regions []*region
	for _, piece := range pieces {
		if sample, isEmpty := p.newProbe().find(piece.Where); !isEmpty {
			r := &region{Piece: piece, parts: []*formula.Formula{piece.Where}}
			if regions = append(regions, r); sample != nil {
				r.samples = append(r.samples, sample)
			}
		}
	}
	slices.SortStableFunc(regions, func(x, y *region) int { return x.length() - y.length() })
	deadline := p.Meter.Spent() + shorteningSteps
	for i := len(regions) - 1; i >= 0 && p.Meter.Spent() < deadline; i-- {
		r := regions[i]
		if k := slices.IndexFunc(regions, func(other *region) bool { return other != r && p.agrees(other, r) }); k >= 0 {
			regions[k].parts = append(regions[k].parts, r.parts...)
			regions[k].samples = append(regions[k].samples, r.samples...)
			regions = slices.Delete(regions, i, i+1)
		}
	}
	deadline = p.Meter.Spent() + shorteningSteps
	for _, r := range regions {
		if r.Where = p.Or(r.parts...); p.Meter.Spent() < deadline {
			r.Where = p.coalesced(r)
		}
		z = append(z, r.Piece)
	}
	return z
}

func (r *region) length() int {
	n := r.Count.Length()
	for _, t := range r.Values {
		n += quasi.Linear(t).Length()
	}
	return n
}

// agrees reports whether the value of one region has been shown right on another.
func (p Problem) agrees(host, r *region) bool {
	if host.Status != r.Status || len(host.Values) != len(r.Values) {
		return false
	}
	for _, point := range r.samples {
		p.Meter.Spend(limit.RationalCost * (1 + len(host.Count) + len(r.Count)))
		isSame := func(x, y formula.Term) bool { return point.At(x).Cmp(point.At(y)) == 0 }
		if !slices.EqualFunc(host.Values, r.Values, isSame) || host.Count.At(point).Cmp(r.Count.At(point)) != 0 {
			return false
		}
	}
	var differences []*formula.Formula
	for i, t := range host.Values {
		differences = append(differences, p.Compare(t, formula.NotEqual, r.Values[i]))
	}
	where := p.Or(r.parts...)
	return p.newProbe().isEmpty(where, p.Or(differences...)) &&
		p.vanishes(quasi.Total(p.Meter, host.Count, r.Count.Neg()), where)
}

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
