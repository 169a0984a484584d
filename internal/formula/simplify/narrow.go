package simplify

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	fewValues   = 16 // for which a range is worth writing down
	boundPasses = 3  // over the variables, whose bounds could tighten each other without end
)

// narrow returns a quantified formula with bounds on those of its integers that the
// box outside leaves few values, as it does the quotient of a machine word that wraps
// around. They can then be eliminated by trying each.
func (k *facts) narrow(f *formula.Formula) *formula.Formula {
	if f.Kind != formula.Exists || len(k.box) == 0 {
		return f
	}
	isOpen := func(g *formula.Formula) bool { return g == f || g.Kind == formula.Exists && !g.Negated }
	var vars []*formula.Var
	var atoms []*formula.Formula
	f.Walk(func(g *formula.Formula) bool {
		if isOpen(g) {
			vars = append(vars, g.Vars...)
		} else if g.Kind == formula.Compare {
			atoms = append(atoms, g)
		}
		return isOpen(g) || g.Kind == formula.And
	})
	if len(formula.Distinct(slices.Clone(vars))) < len(vars) {
		return f // two of the quantifiers share a variable, and not its bounds
	}
	written, _ := k.gather(atoms)
	if written == nil {
		return f
	}
	bounds := maps.Clone(k.box)
	for range boundPasses {
		k.Meter.Spend(limit.NodeCost * len(vars) * len(atoms))
		for _, v := range vars {
			bounds[v] = rangeOf(v, atoms, bounds)
		}
	}
	var bound func(g *formula.Formula) *formula.Formula
	bound = func(g *formula.Formula) *formula.Formula {
		switch {
		case g.Kind == formula.And:
			return k.withArgs(g, bound)
		case !isOpen(g):
			return g
		}
		return k.withArgs(g, func(body *formula.Formula) *formula.Formula {
			body = bound(body)
			for _, v := range g.Vars {
				if values := bounds[v]; !v.Real && isFew(values) && !isFew(written.box[v]) {
					body = k.And(body, k.Bound(v.Term(), formula.GreaterEq, values.low.value),
						k.Bound(v.Term(), formula.LessEq, values.high.value))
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
