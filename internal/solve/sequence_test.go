package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Stacks grow and shrink at random. Each check must agree with the set of its formulas, asked afresh.
func TestASequenceAnswersAsSingleChecksDo(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, r *rand.Rand) {
		m := limit.None()
		b := formula.NewBuilder(m)
		vars := []*formula.Var{b.NewVar(false), b.NewVar(false), b.NewVar(r.IntN(2) == 0)}
		term := func() formula.Term { return formula.Row(someRow(r, len(vars)), formula.Terms(vars)) }
		atom := func() *formula.Formula {
			third := exact.NewInt(1).Over(exact.NewInt(3))
			terms := []formula.Term{term(), b.Floor(term().Scale(third)), b.Ite(b.Sign(term(), formula.Less), term(), term())}
			return b.Compare(terms[r.IntN(len(terms))], formula.Relation(1+r.IntN(6)), term())
		}
		var sequence solve.Sequence
		var stack *formula.Stack
		for range 30 {
			for stack != nil && r.IntN(5) < 2 {
				stack = stack.Below
			}
			stack = stack.Push(b.Or(atom(), b.And(atom(), b.Bool(r.IntN(2) == 0))))
			set := formula.NewSet([]string{"x", "y", "z"}, vars, b.And(stack.Above(nil)...))
			afresh := solve.Options{}.Prepare(set).Member
			got, want := must(sequence.Member(m, stack, vars, afresh)), must(afresh(m))
			if (got == nil) != (want == nil) || got != nil && !set.Formula.Holds(formula.Values(vars, got)) {
				t.Fatalf("got %v, and afresh %v", got, want)
			}
		}
	})
}
