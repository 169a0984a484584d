package search

import (
	"cmp"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// SoFar returns what is known of the greatest c·x once a limit has stopped the oracle, which answers nothing else after
// that: a member as a generator, and a bound. Each may be nil. c must be that of its latest question, if any.
func (o *Oracle) SoFar(m *limit.Meter, c exact.Vec) (member exact.Vec, bound *exact.Rat) {
	height, best, q := formula.Row(c.With(exact.Int{}), o.outputs), o.sample, o.stopped
	switch o.use(m); {
	case height.IsConstant():
		bound = &height.Const
	case q == nil && best != nil && best == o.lastAnswer && height.Sub(o.lastHeight).IsConstant():
		bound = new(height.At(o.values(best.limit)))
	case q != nil:
		if q.progress.Point != nil {
			o.adopt(q, o.whole, o.whole.implicant, program.Answer{Point: q.progress.Point})
		}
		best = cmp.Or(q.incumbent, best)
		if top := q.progress.Bound; top != nil {
			if o.whole.IsWhole(o.whole.translate(q.objective)) {
				top = new(top.Floor().Rat())
			}
			bound = new(top.Mul(height.Content()).Add(height.Const))
		}
	}
	if best != nil {
		member = exact.Homogeneous(o.image(best.member))
	}
	return member, bound
}
