package solve_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
	"github.com/autohull/autohull/internal/testkit/solving"
)

var rounds = flag.Int("rounds", 1, "multiply the number of random cases")

// forSeeds runs a property on that many seeds, as subtests named by the seed.
func forSeeds(t *testing.T, n int, property func(t *testing.T, r *rand.Rand)) {
	t.Parallel()
	for seed := range uint64(n * *rounds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { property(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func via(method solve.Route) *solving.Solver { return solving.Via(method) }

func parse(t *testing.T, text string) *formula.Set {
	t.Log(text)
	return must(isl.Parse(formula.NewBuilder(limit.None()), text))
}

func setOf(a *automaton.Automaton) *formula.Set {
	return formula.NewBuilder(limit.None()).FromAutomaton(a)
}

func built(s *solving.Solver, set *formula.Set) string {
	var text bytes.Buffer
	if err := aut.Write(&text, must(s.Build(set))); err != nil {
		panic(err)
	}
	return text.String()
}

func toBig(point []exact.Rat) (z []*big.Rat) {
	for _, v := range point {
		z = append(z, v.Big())
	}
	return z
}

// somePoint returns a point of small whole numbers, or for reals also fractions.
func somePoint(r *rand.Rand, isReal []bool) (point []exact.Rat) {
	for _, fractional := range isReal {
		den := 1
		if fractional {
			den += r.IntN(4)
		}
		point = append(point, exact.NewInt(r.IntN(8*den+1)-4*den).Over(exact.NewInt(den)))
	}
	return point
}

func someRow(r *rand.Rand, n int) exact.Vec {
	row := make(exact.Vec, n)
	for i := range row {
		row[i] = exact.NewInt(r.IntN(7) - 3)
	}
	return row
}

// ratio returns the objective of two homogeneous rows.
func ratio(num, den exact.Vec) formula.Objective {
	return func(_ *formula.Builder, vars []*formula.Var) (formula.Term, formula.Term, error) {
		return formula.Row(num, formula.Terms(vars)), formula.Row(den, formula.Terms(vars)), nil
	}
}
