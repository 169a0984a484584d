package simplify

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Minima, maxima and other conditionals, of either sign and nested, are lifted into
// formulas that hold at the same points.
func TestLiftingKeepsTheMeaning(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		b := formula.NewBuilder(limit.None())
		vars := []*formula.Var{b.NewVar(r.IntN(2) == 0), b.NewVar(false)}
		relation := func() formula.Relation { return formula.Relation(1 + r.IntN(6)) }
		var term func(depth int) formula.Term
		term = func(depth int) formula.Term {
			plain := formula.Row(exact.NewVec(r.Int64N(5)-2, r.Int64N(5)-2, r.Int64N(5)-2), formula.Terms(vars))
			if depth == 0 {
				return plain
			}
			x, y := term(depth-1), term(r.IntN(depth))
			return plain.Add(b.Ite(b.Compare(x, relation(), y), x, y).Scale(exact.NewRat(r.IntN(5) - 2)))
		}
		f := b.Sign(term(2), relation())
		s := New(b, AllRules, ForSearch)
		lifted := s.Formula(s.Lower(f))
		for i := range 49 {
			value := func(v *formula.Var) exact.Rat {
				if v == vars[0] {
					return exact.NewRat(i/7 - 3)
				}
				return exact.NewRat(i%7 - 3)
			}
			if lifted.Holds(value) != f.Holds(value) {
				t.Fatalf("the formulas differ at (%d, %d)", i/7-3, i%7-3)
			}
		}
	}
}
