package project_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// someFormula returns one that holds in a model.
func someFormula(r *rand.Rand, b *formula.Builder, vars []*formula.Var, model func(*formula.Var) exact.Rat) *formula.Formula {
	term := func() formula.Term {
		row := make(exact.Vec, len(vars)+1)
		for i := range row {
			row[i] = exact.NewInt((r.IntN(11) - 5) * r.IntN(2))
		}
		return formula.Row(row, formula.Terms(vars))
	}
	atom := func() *formula.Formula {
		switch t := term(); r.IntN(8) {
		case 0:
			return b.Multiple(t, exact.NewInt(2+r.IntN(5)))
		case 1:
			return b.Compare(b.Mod(t, exact.NewRat(2+r.IntN(5))), formula.LessEq, term())
		case 2:
			return b.Sign(b.Ite(b.Sign(term(), formula.Less), t, term()), formula.LessEq)
		default:
			return b.Sign(t, formula.Relation(1+r.IntN(6)))
		}
	}
	var conjuncts []*formula.Formula
	for range 2 + r.IntN(6) {
		f := b.Or(atom(), b.And(atom(), atom()))
		conjuncts = append(conjuncts, b.NotIf(!f.Holds(model), f))
	}
	return b.And(conjuncts...)
}

func TestAProjectionHoldsInItsModelAndImpliesTheQuantifier(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for seed := range 300 {
		s := simplify.New(formula.NewBuilder(limit.None()), simplify.AllRules, simplify.ForSearch)
		var vars []*formula.Var
		values := map[*formula.Var]exact.Rat{}
		for range 4 {
			v := s.NewVar(r.IntN(3) == 0)
			vars, values[v] = append(vars, v), exact.NewRat(r.IntN(9)-4)
			if v.Real {
				values[v] = values[v].Quo(exact.NewRat(1 + r.IntN(3)))
			}
		}
		model, free, bound := func(v *formula.Var) exact.Rat { return values[v] }, vars[:2], vars[2:]
		f := someFormula(r, s.Builder, vars, model)
		projection, implicant := project.Project(s.Builder, bound, f, model), project.Implicant(s.Builder, f, model)
		projection.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
			if slices.Contains(bound, v) {
				t.Fatalf("formula %d: a bound variable is left", seed)
			}
		})
		if !projection.Holds(model) || !implicant.Holds(model) {
			t.Fatalf("formula %d: the model is lost", seed)
		}
		oracle := search.New(s, simplify.Problem{Formula: f})
		for range 20 {
			for _, v := range vars {
				values[v] = values[v].Add(exact.NewRat(r.IntN(3) - 1))
			}
			at := s.At(formula.Terms(free), []exact.Rat{values[free[0]], values[free[1]]})
			if projection.Holds(model) && oracle.Satisfy(s.Meter, at) == nil || implicant.Holds(model) && !f.Holds(model) {
				t.Fatalf("formula %d: the projection or the implicant has a point too many", seed)
			}
		}
	}
}
