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

// A Part is a problem whose outputs are some of those of a larger one. The others are 0.
type Part struct {
	Problem
	Places []int // of its outputs among all, in order
}

// Whole returns p as a part of itself.
func (p Problem) Whole() Part { return Part{p, lists.Indices(len(p.Outputs))} }

// Widened returns the problem with all of so many outputs.
func (p Part) Widened(outputs int) Problem {
	z := Problem{p.Formula, make([]formula.Term, outputs)}
	for i, place := range p.Places {
		z.Outputs[place] = p.Outputs[i]
	}
	return z
}

// Split returns parts that share no variable, and whose sets add up to that of p. There is at least one.
func (s *Simplifier) Split(p Problem) []Part {
	conjuncts, visible := p.Formula.Parts(formula.And), p.visible()
	links := s.newLinks()
	groups := Groups(len(conjuncts)+len(visible), func(i int) []*formula.Var {
		if i < len(conjuncts) {
			return links.of(conjuncts[i])
		}
		return visible[i-len(conjuncts):][:1]
	})
	if s.rules&Splitting == 0 || len(groups) < 2 {
		return []Part{p.Whole()}
	}
	parts, owners := make([]Part, len(groups)), map[*formula.Var]*Part{}
	for k, group := range groups {
		n, _ := slices.BinarySearch(group, len(conjuncts))
		parts[k].Formula = s.settled(s.And(lists.Pick(conjuncts, group[:n])...))
		for _, i := range group[n:] {
			owners[visible[i-len(conjuncts)]] = &parts[k]
		}
	}
	for place, t := range p.Outputs {
		s.Meter.Spend(limit.NodeCost * (1 + len(t.Monomials)))
		if !t.Const.IsZero() {
			parts[0].share(place).Const = t.Const
		}
		for _, m := range t.Monomials {
			share := owners[m.Var].share(place)
			share.Monomials = append(share.Monomials, m)
		}
	}
	return parts
}

// share returns the output at a place that is the last so far.
func (p *Part) share(place int) *formula.Term {
	if len(p.Places) == 0 || p.Places[len(p.Places)-1] != place {
		p.Places, p.Outputs = append(p.Places, place), append(p.Outputs, formula.Term{})
	}
	return &p.Outputs[len(p.Outputs)-1]
}
