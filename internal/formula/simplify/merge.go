package simplify

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// merge finds two of the sorted vars that occur in f only through one sum a·v + b·w,
// as a number and its quotient do in a remainder. That sum takes every real value if
// one of them is real, and otherwise every multiple of gcd(a, b). So one variable
// does for both: merge returns the values that say so, and that variable.
func (s *Simplifier) merge(vars []*formula.Var, f *formula.Formula) (assignment, []*formula.Var) {
	if s.rules&Equalities == 0 || len(vars) < 2 {
		return nil, nil
	}
	type column struct {
		first exact.Rat // its first coefficient
		key   []byte    // each atom, with its coefficient there over the first
	}
	columns := map[*formula.Var]*column{}
	for _, v := range vars {
		columns[v] = new(column)
	}
	f.Walk(func(g *formula.Formula) bool {
		for _, m := range g.Monomials() {
			s.Meter.Spend(limit.NodeCost)
			if c := columns[m.Var]; c != nil {
				if c.key == nil {
					c.first = m.Coef
				}
				c.key = m.Coef.Quo(c.first).AppendKey(exact.NewInt(g.ID).AppendKey(c.key))
			}
		}
		return true
	})
	earlier := map[string]*formula.Var{}
	for _, w := range vars {
		v := earlier[string(columns[w].key)]
		earlier[string(columns[w].key)] = w
		if v == nil {
			continue
		}
		a, both := columns[v].first, s.NewVar(v.Real || w.Real)
		share := exact.GCD(a.Num(), columns[w].first.Num()).Rat().Quo(a)
		return assignment{v: both.Term().Scale(share), w: {}}, []*formula.Var{both}
	}
	return nil, nil
}
