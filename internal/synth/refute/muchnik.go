package refute

import (
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
)

// Muchnik decides whether a set of two variables has a formula. A subset of N² has one exactly if each line parallel
// to an axis is periodic in the end, and for some s, every square that is far enough out for its size is periodic under
// some vector no longer than s. That is a sentence about the set, which automata decide, for each quadrant in turn.
//
// It returns the line that fails, or else the signs of the quadrant that does, or neither if there is a formula.
func (r *Refuter) Muchnik() (line *Line, quadrant exact.Vec) {
	g := r.members.Graph(r.Meter, []dfa.Track{{ID: 0}, {ID: 1}})
	for _, signs := range []exact.Vec{exact.NewVec(1, 1), exact.NewVec(-1, 1), exact.NewVec(1, -1), exact.NewVec(-1, -1)} {
		c := criterion{r.Builder, func(y [2]formula.Term) *formula.Formula {
			return r.Member(g, []formula.Term{y[0].Scale(signs[0].Rat()), y[1].Scale(signs[1].Rat())})
		}}
		for axis := range 2 {
			across := r.NewVar(false)
			if at := r.member(r.And(c.atLeast(across.Term(), formula.Term{}), r.Not(c.isPeriodic(axis, across.Term()))), across); at != nil {
				line = &Line{Start: make(exact.Vec, 2), Step: make(exact.Vec, 2)}
				line.Start[1-axis], line.Step[axis] = at[0].Num().Mul(signs[1-axis]), signs[axis]
				r.try(line)
				return line, nil
			}
		}
		if r.member(c.isLocallyPeriodic(), r.NewVar(false)) == nil {
			return nil, signs
		}
	}
	return nil, nil
}

// member returns a value of a variable that satisfies a formula, or nil.
func (r *Refuter) member(f *formula.Formula, v *formula.Var) []exact.Rat {
	f = simplify.New(r.Builder, simplify.AllRules, simplify.ForAutomata).Formula(f)
	if g := compile.Minimal(r.Meter, r.members.Base(), f, []*formula.Var{v}); !g.IsEmpty() {
		return g.Member(r.Meter)
	}
	return nil
}

// A criterion writes the sentences about one quadrant, turned to be the first.
type criterion struct {
	*formula.Builder
	has func(y [2]formula.Term) *formula.Formula
}

func (c criterion) atLeast(x, y formula.Term) *formula.Formula {
	return c.Compare(x, formula.GreaterEq, y)
}

func (c criterion) vars(n int) ([]*formula.Var, []formula.Term) {
	vars := make([]*formula.Var, n)
	for i := range vars {
		vars[i] = c.NewVar(false)
	}
	return vars, formula.Terms(vars)
}

// isPeriodic returns ∃ p ≥ 1, t. ∀ x ≥ t. X(x) ⇔ X(x + p), on one line along an axis.
func (c criterion) isPeriodic(axis int, across formula.Term) *formula.Formula {
	vars, terms := c.vars(3)
	p, t, x := terms[0], terms[1], terms[2]
	at := func(along formula.Term) *formula.Formula {
		var y [2]formula.Term
		y[axis], y[1-axis] = along, across
		return c.has(y)
	}
	return c.Exists(vars[:2], c.And(c.Sign(p, formula.Greater), c.Forall(vars[2:], c.Implies(c.atLeast(x, t), c.Iff(at(x), at(x.Add(p)))))))
}

// isLocallyPeriodic returns ∃s ∀k ∃l ∀x ≥ 0 with x₁ + x₂ ≥ l, ∃v ≠ 0 with |v| ≤ s, ∀y with y and y + v
// in the square from x to x + k, X(y) ⇔ X(y + v). Of v and -v, it takes the one whose first entry is positive.
func (c criterion) isLocallyPeriodic() *formula.Formula {
	vars, terms := c.vars(9)
	s, k, l, x, v, y := terms[0], terms[1], terms[2], terms[3:5], terms[5:7], terms[7:9]
	var inSquare, isShort, isNatural []*formula.Formula
	for i := range 2 {
		for _, z := range []formula.Term{y[i], y[i].Add(v[i])} {
			inSquare = append(inSquare, c.atLeast(z, x[i]), c.atLeast(x[i].Add(k), z))
		}
		isShort, isNatural = append(isShort, c.atLeast(s, v[i]), c.atLeast(v[i], s.Neg())), append(isNatural, c.Sign(x[i], formula.GreaterEq))
	}
	isPositive := c.Or(c.Sign(v[0], formula.Greater), c.And(c.Sign(v[0], formula.Equal), c.Sign(v[1], formula.Greater)))
	isSame := c.Iff(c.has([2]formula.Term(y)), c.has([2]formula.Term{y[0].Add(v[0]), y[1].Add(v[1])}))
	hasPeriod := c.Exists(vars[5:7], c.And(c.And(isShort...), isPositive, c.Forall(vars[7:9], c.Implies(c.And(inSquare...), isSame))))
	isFar := c.And(c.And(isNatural...), c.atLeast(x[0].Add(x[1]), l))
	return c.Exists(vars[:1], c.Forall(vars[1:2], c.Exists(vars[2:3], c.Forall(vars[3:5], c.Implies(isFar, hasPeriod)))))
}
