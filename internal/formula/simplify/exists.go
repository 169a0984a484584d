package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// exists simplifies ∃vars. body, for sorted vars and a body that is simplified already.
func (s *Simplifier) exists(vars []*formula.Var, body *formula.Formula) *formula.Formula {
	for {
		vars = among(vars, body.Free())
		if len(vars) == 0 {
			return body
		}
		if s.isSpent() {
			return s.settled(s.Exists(vars, body))
		}
		if body.Kind == formula.Or {
			return s.Formula(s.withArgs(body, func(f *formula.Formula) *formula.Formula { return s.exists(vars, f) }))
		}
		if more, opened := s.open(vars, body, true); opened != body {
			vars, body = more, opened
			continue
		}
		conjuncts := body.Parts(formula.And)
		parts := Groups(len(conjuncts), func(i int) []*formula.Var { return among(conjuncts[i].Free(), vars) })
		if len(parts) > 1 {
			args := make([]*formula.Formula, len(parts))
			for i, part := range parts {
				f := s.settled(s.And(lists.Pick(conjuncts, part)...))
				args[i] = s.exists(among(f.Free(), vars), f)
			}
			return s.conjunction(args)
		}
		added, simpler := s.eliminate(vars, conjuncts)
		if simpler == nil {
			return s.nest(vars, conjuncts)
		}
		vars, body = append(vars, added...), s.Formula(simpler)
	}
}

// among returns the variables of x that are in the sorted list y.
func among(x, y []*formula.Var) []*formula.Var {
	return slices.DeleteFunc(slices.Clone(x), func(v *formula.Var) bool { return !formula.Contains(y, v) })
}

// open merges into a block of variables the existential quantifiers among the
// conjuncts of its body f: all of them, or only those that mention the block.
// It returns the sorted block, and the body simplified.
func (s *Simplifier) open(vars []*formula.Var, f *formula.Formula, ifRelated bool) ([]*formula.Var, *formula.Formula) {
	vars = formula.Distinct(slices.Clone(vars))
	var conjuncts []*formula.Formula
	seen := map[*formula.Formula]bool{}
	var visit func(f *formula.Formula)
	visit = func(f *formula.Formula) {
		switch {
		case seen[f]:
		case f.Kind == formula.And:
			for _, arg := range f.Args {
				visit(arg)
			}
		case f.Kind != formula.Exists || f.Negated || ifRelated && len(among(f.Free(), vars)) == 0:
			conjuncts = append(conjuncts, f)
		default:
			visit(s.renamed(f, &vars))
		}
		seen[f] = true
	}
	visit(f)
	return vars, s.Formula(s.And(conjuncts...))
}

// renamed returns the body of a quantifier with new variables for its own, and appends those to vars.
func (s *Simplifier) renamed(f *formula.Formula, vars *[]*formula.Var) *formula.Formula {
	fresh := assignment{}
	for _, v := range f.Vars {
		w := s.NewVar(v.Real)
		*vars, fresh[v] = append(*vars, w), w.Term()
	}
	return s.Substitute(f.Args[0], fresh)
}

// nest quantifies variables that cannot be eliminated, each over the conjuncts
// that mention it, starting with the one whose conjuncts have the fewest tracks.
// Search has no tracks, and gets them as one block.
func (s *Simplifier) nest(vars []*formula.Var, conjuncts []*formula.Formula) *formula.Formula {
	if s.effort == ForSearch {
		return s.settled(s.Exists(vars, s.settled(s.And(conjuncts...))))
	}
	for vars = slices.Clone(vars); len(vars) > 0; {
		s.Meter.Spend(limit.ItemCost * len(vars) * len(conjuncts))
		best, fewest := 0, 0
		for i, v := range vars {
			var tracks []*formula.Var
			for _, f := range conjuncts {
				if f.Has(v) {
					tracks = append(tracks, f.Free()...)
				}
			}
			if n := len(formula.Distinct(tracks)); i == 0 || n < fewest {
				best, fewest = i, n
			}
		}
		with, without := mentioning(vars[best], conjuncts)
		bound := s.Exists(vars[best:best+1], s.settled(s.And(with...)))
		without = append(without, s.settled(bound))
		conjuncts, vars = without, slices.Delete(vars, best, best+1)
	}
	return s.settled(s.And(conjuncts...))
}

func mentioning(v *formula.Var, conjuncts []*formula.Formula) (with, without []*formula.Formula) {
	for _, f := range conjuncts {
		if f.Has(v) {
			with = append(with, f)
		} else {
			without = append(without, f)
		}
	}
	return with, without
}

// An elimination is a way to be rid of one variable.
type elimination struct {
	growth int // about how many atoms it adds
	result func() *formula.Formula
}

// eliminate takes one step towards removing vars from the conjuncts. It returns
// an equivalent body with the variables that it has added, or nil.
//
// Every step removes a variable, or replaces one and removes a congruence, and
// only removing a variable adds one, so the steps end.
func (s *Simplifier) eliminate(vars []*formula.Var, conjuncts []*formula.Formula) ([]*formula.Var, *formula.Formula) {
	body := s.And(conjuncts...)
	vars = unpinned(vars, body)
	if values, added := s.solve(vars, body); values != nil {
		return added, s.Substitute(body, values)
	}
	if values, added := s.merge(vars, body); values != nil {
		return added, s.Substitute(body, values)
	}
	var best *elimination
	var rest []*formula.Formula
	bounds, consistent := s.gather(conjuncts)
	if !consistent {
		return nil, s.False
	}
	for _, v := range vars {
		s.Meter.Spend(limit.RationalCost * len(conjuncts))
		with, without := mentioning(v, conjuncts)
		for _, e := range []*elimination{s.shadow(v, with), s.testPoints(v, with, bounds)} {
			if e != nil && e.growth <= s.effort.growth && (best == nil || e.growth < best.growth) {
				best, rest = e, without
			}
		}
		if best != nil && best.growth < 0 || s.isSpent() {
			break
		}
	}
	if best == nil {
		return nil, nil
	}
	return nil, s.And(append(rest, best.result())...)
}

// unpinned returns the vars that are no argument of a predicate in f. Those must stay variables.
func unpinned(vars []*formula.Var, f *formula.Formula) []*formula.Var {
	pinned := varSet{}
	f.Walk(func(g *formula.Formula) bool {
		if g.ReadsDigits() || g.Kind == formula.Generated {
			for _, v := range g.Vars {
				pinned[v] = true
			}
		}
		return true
	})
	return slices.DeleteFunc(slices.Clone(vars), func(v *formula.Var) bool { return pinned[v] })
}
