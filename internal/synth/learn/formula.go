package learn

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
)

// A FormulaTeacher knows a set by a formula without quantifiers, and corrects a guess by search.
type FormulaTeacher struct {
	*simplify.Simplifier
	Vars    []*formula.Var
	Formula *formula.Formula
	// HidesFloors keeps the atoms that have one from the clues.
	HidesFloors bool
}

// Contains implements [Teacher].
func (t *FormulaTeacher) Contains(p Point) bool {
	t.Meter.Spend(t.Formula.EvaluationCost())
	return t.Formula.Holds(formula.Values(t.Vars, p))
}

// Introduce implements [Teacher]. The points are those at which each atom is tight, with the formula true and with it
// false, their neighbours, and some that lie further off at random.
func (t *FormulaTeacher) Introduce() (clues Clues) {
	const nearest, furthest = 4, 4096 // radii, each four times the last: a few points for each scale
	t.Formula.Walk(func(f *formula.Formula) bool {
		if f.IsLinear() {
			clues.Atoms = append(clues.Atoms, f)
		}
		return true
	})
	r, oracle := rand.New(rand.NewPCG(2, 0)), t.oracle(t.True)
	for _, atom := range append(slices.Clip(clues.Atoms), t.True) {
		if atom.Kind == formula.Compare {
			atom = t.Bounded(atom.Form, formula.Equal, atom.Bound)
		}
		for _, side := range []*formula.Formula{t.Formula, t.Not(t.Formula)} {
			p := t.point(oracle.Satisfy(t.Meter, side, atom))
			if p == nil {
				continue
			}
			clues.Points = append(clues.Points, around(p)...)
			for radius := nearest; radius <= furthest; radius *= nearest {
				clues.Points = append(clues.Points, scatter(r, p, radius))
			}
		}
	}
	clues.Atoms = slices.DeleteFunc(clues.Atoms, func(f *formula.Formula) bool {
		return t.HidesFloors && slices.ContainsFunc(f.Free(), func(v *formula.Var) bool { return v.Def != nil })
	})
	return clues
}

// Correct implements [Teacher].
func (t *FormulaTeacher) Correct(guess *formula.Formula) (clues Clues) {
	for _, wrong := range []*formula.Formula{t.And(t.Formula, t.Not(guess)), t.And(t.Not(t.Formula), guess)} {
		if p := t.point(t.oracle(wrong).Satisfy(t.Meter)); p != nil {
			clues.Points = append(clues.Points, around(p)...)
		}
	}
	return clues
}

func (t *FormulaTeacher) oracle(f *formula.Formula) *search.Oracle {
	return search.New(t.Simplifier, simplify.Problem{Formula: f, Outputs: formula.Terms(t.Vars)})
}

func (t *FormulaTeacher) point(values func(*formula.Var) exact.Rat) Point {
	if values == nil {
		return nil
	}
	return append(Point{}, lists.Map(t.Vars, values)...)
}
