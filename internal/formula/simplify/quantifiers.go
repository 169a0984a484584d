package simplify

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

func isUniversal(f *formula.Formula) bool { return f.Kind == formula.Exists && f.Negated }

// Existential returns an equivalent of f with no universal quantifier and no predicate
// but linear atoms and Generated nodes that are not negated, or false if it finds none.
func (s *Simplifier) Existential(f *formula.Formula) (*formula.Formula, bool) {
	if f.Any((*formula.Formula).ReadsDigits) {
		return nil, false
	}
	f = New(s.Builder, s.rules, forUniversal).withoutUniversal(f)
	return f, !f.Any(isUniversal)
}

// Searchable is Existential, but it keeps the universal quantifiers that do not go within a budget, as
// they are. Search instantiates those. It reports false only if f reads digits.
func (s *Simplifier) Searchable(f *formula.Formula) (*formula.Formula, bool) {
	if f.Any((*formula.Formula).ReadsDigits) {
		return nil, false
	}
	thorough := New(s.Builder, s.rules, forExpansion)
	thorough.deadline = s.Meter.Spent() + universalSteps
	if s.rules&Expansion == 0 {
		thorough.deadline = 0
	}
	return thorough.withoutUniversal(f), true
}

func (s *Simplifier) withoutUniversal(f *formula.Formula) *formula.Formula {
	return s.Rewrite(f, func(g *formula.Formula) *formula.Formula {
		if !isUniversal(g) && (g.Kind != formula.Generated || !g.Negated) {
			return nil
		}
		g = s.Unfolded(g)
		if z := s.Formula(g); !z.Any(isUniversal) {
			return z
		}
		return g
	})
}

// Prenex returns f without the existential quantifiers that are under no universal one, and their variables, renamed.
func (s *Simplifier) Prenex(f *formula.Formula) (vars []*formula.Var, matrix *formula.Formula) {
	var open func(g *formula.Formula) *formula.Formula
	done := rewritten{}
	open = func(g *formula.Formula) *formula.Formula {
		switch {
		case len(g.Args) == 0 || g.Negated:
			return g
		case done[g] != nil:
		case g.Kind == formula.Exists:
			done[g] = open(s.renamed(g, &vars))
		default:
			s.Meter.Spend(limit.NodeCost + len(g.Args))
			done[g] = s.withArgs(g, open)
		}
		return done[g]
	}
	matrix = open(f)
	return vars, matrix
}
