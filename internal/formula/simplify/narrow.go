package simplify

import (
	"maps"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// fewValues is the most values for which a range is worth writing down.
const fewValues = 16

// narrow returns a quantified formula with bounds on those of its integers that the
// box outside leaves few values, as it does the quotient of a machine word that wraps
// around. They can then be eliminated by trying each.
func (k *facts) narrow(f *formula.Formula) *formula.Formula {
	if f.Kind != formula.Exists || len(k.box) == 0 {
		return f
	}
	var vars []*formula.Var
	var atoms []*formula.Formula
	f.Walk(func(g *formula.Formula) bool {
		inside := g == f || g.Kind == formula.Exists && !g.Negated
		if inside {
			vars = append(vars, g.Vars...)
		} else if g.Kind == formula.Compare {
			atoms = append(atoms, g)
		}
		return inside || g.Kind == formula.And
	})
	if len(formula.Distinct(append([]*formula.Var{}, vars...))) < len(vars) {
		return f // two of the quantifiers share a variable, and not its bounds
	}
	written, _ := k.gather(atoms)
	if written == nil {
		return f
	}
	bounds := maps.Clone(k.box)
	for range 3 {
		k.Meter.Spend(limit.NodeCost * len(vars) * len(atoms))
		for _, v := range vars {
			bounds[v] = rangeOf(v, atoms, bounds)
		}
	}
	var bound func(g *formula.Formula) *formula.Formula
	bound = func(g *formula.Formula) *formula.Formula {
		if g != f && g.Kind != formula.And && (g.Kind != formula.Exists || g.Negated) {
			return g
		}
		if g.Kind == formula.And {
			return k.withArgs(g, bound)
		}
		return k.withArgs(g, func(body *formula.Formula) *formula.Formula {
			body = bound(body)
			for _, v := range g.Vars {
				if values := bounds[v]; !v.Real && isFew(values) && !isFew(written.box[v]) {
					body = k.And(body, k.Compare(v.Term(), formula.GreaterEq, formula.Constant(values.low.value)),
						k.Compare(v.Term(), formula.LessEq, formula.Constant(values.high.value)))
				}
			}
			return body
		})
	}
	return bound(f)
}

func isFew(values interval) bool {
	return values.isBounded() && values.high.value.Sub(values.low.value).Cmp(exact.NewRat(fewValues)) <= 0
}
