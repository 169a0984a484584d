package mip

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// sizes has one at which floats are exact, and two at which they are far from it.
var sizes = []int{3, 30, 1000, 1 << 30, 1 << 58}

func someSorts(r *rand.Rand, n int) []bool {
	isReal, share := make([]bool, n), []float64{0, 0.4, 1}[r.IntN(3)]
	for j := range isReal {
		isReal[j] = r.Float64() < share
	}
	return isReal
}

// inTurns puts a question again and again, with few steps each time, and returns the best point.
func inTurns(s program.Solver, objective []simplex.Term) (best program.Answer) {
	m := limit.None()
	for q := (program.Question{Objective: objective}); !best.IsFinal; {
		q.Deadline = m.Spent() + 1000
		answer := s.Maximize(m, &q)
		best.IsFinal = answer.IsFinal
		if answer.Point != nil {
			best, q.Cutoff = answer, random.Best(objective, answer.Point)
		}
	}
	return best
}

func TestOptimaAgreeWithLatticeBranching(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for seed := range 400 {
		n, size := 3+r.IntN(7), sizes[r.IntN(len(sizes))]
		p := random.Program(r, someSorts(r, n), 1+r.IntN(6), 2+r.IntN(5), size)
		if size < 1000 && r.IntN(2) == 0 {
			for range 3 {
				p.Rows[r.IntN(n)].Bound[r.IntN(2)] = nil
			}
		}
		s, reference := New(m, p), tableau.New(m, p)
		for range 3 {
			objective := random.Form(r, n, size, 0.8)
			want := reference.Maximize(m, &program.Question{Objective: objective, Deadline: m.Spent() + 1<<20})
			if !want.IsFinal || want.Point == nil && size < 1000 {
				break // where there is no bound and no solution, branching need not end
			}
			got := inTurns(s, objective)
			agrees := (got.Ray == nil) == (want.Ray == nil) && (got.Point == nil || random.Satisfies(p, got.Point))
			if !agrees || got.Ray == nil && fmt.Sprint(random.Best(objective, got.Point)) != fmt.Sprint(random.Best(objective,
				want.Point)) {
				t.Fatalf("program %d along %v: got %v, want %v", seed, objective, got, want)
			}
		}
	}
}

func TestPresolvingAndCutsKeepEverySolution(t *testing.T) {
	r, m, cuts := rand.New(rand.NewPCG(2, 0)), limit.None(), 0
	for seed := range 300 {
		shape := [][2]int{{9, 1}, {6, 2}, {4, 5}}[r.IntN(3)]
		n, side := shape[0], shape[1]
		p := random.Program(r, someSorts(r, n), side, 2+r.IntN(4), sizes[r.IntN(4)])
		solutions, s := random.Solutions(p, side), New(m, p)
		if s.lp == nil {
			if len(solutions) > 0 {
				t.Fatalf("program %d: presolving finds no solution", seed)
			}
			continue
		}
		for range 3 {
			s.plant(random.Form(r, n, 20, 1))
			s.cut()
			cuts += len(s.rows) - s.given
			reference := tableau.New(m, p).Maximize(m, &program.Question{Objective: s.objective, Deadline: math.MaxInt64})
			for _, solution := range append(solutions, reference.Point) {
				point := make([]exact.Rat, len(solution))
				for j := range point {
					point[j] = solution[j].Real
				}
				if solution != nil && !s.admits(point) {
					t.Fatalf("program %d: %v is lost", seed, point)
				}
			}
		}
	}
	if cuts < 300 {
		t.Errorf("only %d cuts were tried", cuts)
	}
}

func TestAnyMultipliersProveABound(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), limit.None()
	for range 200 {
		p := random.Program(r, make([]bool, 4), 3, 3, sizes[r.IntN(len(sizes))])
		z, objective := newModel(m, p), random.Form(r, 4, 100, 1)
		multipliers := make([]float64, len(z.rows))
		for i := range multipliers {
			multipliers[i] = 50 * r.NormFloat64() / z.rows[i].largest
		}
		proof, isFinite := z.prove(objective, one, multipliers)
		if best := random.Best(objective, random.Solutions(p, 3)...); !isFinite ||
			best != nil && proof.margin(*best).Sign() < 0 {
			t.Fatalf("the bound %v/%v is below %v", proof.bound, proof.scale, best)
		}
	}
}

// With small numbers the floats' basis is the optimal one, so the exact simplex method has nothing to repair.
func TestGuessedBasesAreConfirmed(t *testing.T) {
	r, m, confirmed := rand.New(rand.NewPCG(4, 0)), limit.None(), 0
	for range 60 {
		s := New(m, random.Program(r, slices.Repeat([]bool{true}, 25), 9, 12, 30))
		if s.lp == nil {
			continue
		}
		s.plant(random.Form(r, 25, 1000, 1))
		status := s.relax(s.guess)
		vars, rows := s.lp.Order()
		want, _ := s.repair(vars, rows)
		if (status == floating.Optimal) != (want != nil) || status == floating.Infeasible && !s.refutes() {
			t.Fatalf("the floats say %v of the optimum %v", status, want)
		}
		if want == nil {
			continue
		}
		point := s.primal(vars, rows)
		if !s.admits(point) || !s.isDualFeasible(vars, rows, point) ||
			s.at(s.objective, point).Cmp(s.at(s.objective, want)) != 0 {
			t.Fatalf("the basis gives %v for %v", point, want)
		}
		s.objective = random.Form(r, 25, 1000, 1)
		if s.isDualFeasible(vars, rows, point) {
			t.Fatal("the basis is taken for optimal under another objective")
		}
		confirmed++
	}
	if confirmed < 30 {
		t.Errorf("only %d programs had a solution", confirmed)
	}
}

func TestTheLearnerAgreesWithTheTree(t *testing.T) {
	r, m := rand.New(rand.NewPCG(9, 0)), limit.None()
	for seed := range 400 {
		n, size := 4+r.IntN(12), sizes[r.IntN(len(sizes))]
		p := random.Program(r, someSorts(r, n), 1, 2+r.IntN(6), size)
		s := NewLearner(m, p)
		for _, objective := range [][]simplex.Term{random.Form(r, n, size, 0.8), nil, random.Form(r, n, 3, 0.5)} {
			got, want := inTurns(s, objective), inTurns(New(m, p), objective)
			if got.Point != nil && !random.Satisfies(p, got.Point) || (got.Point == nil) != (want.Point == nil) ||
				got.Point != nil && random.Best(objective, got.Point).Cmp(*random.Best(objective, want.Point)) != 0 {
				t.Fatalf("program %d along %v: got %v, want %v", seed, objective, got, want)
			}
		}
	}
}
