package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Problem is the set of the values that some terms take on the solutions of a
// formula. Any affine change of its variables leaves the set as it is, so they
// can be solved for even where a quantifier does not bind them.
type Problem struct {
	Formula *formula.Formula
	Outputs []formula.Term
}

// Vars returns the variables of the formula and of the outputs, in order.
func (p Problem) Vars() []*formula.Var {
	return formula.Distinct(append(p.visible(), p.Formula.Free()...))
}

// Map returns the outputs as a function of vars, which must hold their variables.
func (p Problem) Map(vars []*formula.Var) polyhedron.Map {
	var entries []exact.Rat
	for _, t := range p.Outputs {
		for _, v := range vars {
			entries = append(entries, t.Coef(v))
		}
		entries = append(entries, t.Const)
	}
	return polyhedron.NewMap(len(vars), entries)
}

// Coordinates returns a problem with independent outputs, one for each of kept, and no
// constants. The set of p is the image of its set under p.Map(kept), which is one to one.
func (p Problem) Coordinates() (inner Problem, kept []*formula.Var) {
	vars := p.visible()
	rows := p.Map(vars).Columns(0, len(vars), false)
	inner.Formula = p.Formula
	for _, row := range polyhedron.Echelon(rows[:len(p.Outputs)]) {
		pivot := polyhedron.Pivot(row)
		kept = append(kept, vars[pivot])
		inner.Outputs = append(inner.Outputs, formula.Row(row, formula.Terms(vars)).Scale(exact.NewInt(1).Over(row[pivot])))
	}
	return inner, kept
}

func (p Problem) visible() []*formula.Var {
	var vars []*formula.Var
	for _, t := range p.Outputs {
		for _, m := range t.Monomials {
			vars = append(vars, m.Var)
		}
	}
	return formula.Distinct(vars)
}

// Reduce returns a problem for the same set with fewer variables. None of its
// conjuncts is an existential quantifier, and an integer output stays a sum of
// integer variables.
func (s *Simplifier) Reduce(p Problem) Problem {
	p.Formula = s.Formula(p.Formula)
	return s.strides(s.reduce(p))
}

func (s *Simplifier) reduce(p Problem) Problem {
	for {
		p = s.Solved(p)
		if s.isSpent() {
			_, p.Formula = s.open(nil, p.Formula, false)
			return p
		}
		visible := p.visible()
		isVisible := func(v *formula.Var) bool { return formula.Contains(visible, v) }
		hidden := slices.DeleteFunc(slices.Clone(p.Formula.Free()), isVisible)
		before := len(p.Formula.Free())
		_, p.Formula = s.open(nil, s.exists(hidden, p.Formula), false)
		if solved := s.Solved(p); solved.Formula == p.Formula || len(solved.Formula.Free()) >= before {
			_, solved.Formula = s.open(nil, solved.Formula, false)
			return solved
		}
	}
}

// Solved solves the equalities and congruences among the conjuncts. The solutions correspond one to one.
// It does so once even if the budget is spent.
func (s *Simplifier) Solved(p Problem) Problem {
	for {
		values, _ := s.solve(unpinned(p.Formula.Free(), p.Formula), p.Formula)
		p = s.substituted(p, values)
		if values == nil || s.isSpent() {
			return p
		}
	}
}

func (s *Simplifier) substituted(p Problem, values assignment) Problem {
	if len(values) == 0 {
		return p
	}
	p = Problem{s.Formula(s.Substitute(p.Formula, values)), slices.Clone(p.Outputs)}
	for i, t := range p.Outputs {
		p.Outputs[i] = s.replaced(t, values)
	}
	return p
}

// Split returns problems that share no variable, and whose sets add up to that
// of p. There is at least one.
func (s *Simplifier) Split(p Problem) []Problem {
	conjuncts, visible := p.Formula.Parts(formula.And), p.visible()
	links := s.newLinks()
	parts := Groups(len(conjuncts)+len(visible), func(i int) []*formula.Var {
		if i < len(conjuncts) {
			return links.of(conjuncts[i])
		}
		return visible[i-len(conjuncts):][:1]
	})
	if s.rules&Splitting == 0 || len(parts) < 2 {
		return []Problem{p}
	}
	problems := make([]Problem, len(parts))
	for k, part := range parts {
		s.Meter.Spend(limit.TermCost * len(p.Outputs))
		n, _ := slices.BinarySearch(part, len(conjuncts))
		own := varSet{}
		for _, i := range part[n:] {
			own[visible[i-len(conjuncts)]] = true
		}
		isForeign := func(m formula.Monomial) bool { return !own[m.Var] }
		problems[k].Formula = s.settled(s.And(lists.Pick(conjuncts, part[:n])...))
		for _, t := range p.Outputs {
			share := formula.Term{Monomials: slices.DeleteFunc(slices.Clone(t.Monomials), isForeign)}
			if k == 0 {
				share.Const = t.Const
			}
			problems[k].Outputs = append(problems[k].Outputs, share)
		}
	}
	return problems
}
