package sweep

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/fixpoint"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// someQuestions returns directions of every size, each with a cutoff near its bound if it has one.
func someQuestions(r *rand.Rand, g *automaton.Graph, count int) (directions []exact.Vec, cutoffs []exact.Rat) {
	for range count {
		c, size := make(exact.Vec, g.Dim), int64(1)<<[]int{2, 2, 8, 12, 13, 14, 15, 30, 44, 45, 46, 58, 62}[r.IntN(13)]
		for i := range c {
			c[i] = exact.NewInt(r.Int64N(size) - size*3/4)
		}
		cutoff := exact.NewRat(r.Int64N(size) - size/2)
		if best := New(g).Furthest(limit.None(), c, nil); best != nil && polyhedron.IsPoint(best) {
			cutoff = polyhedron.Height(c, best).Sub(exact.NewRat(r.IntN(3) - 1))
		}
		directions, cutoffs = append(directions, c), append(cutoffs, cutoff)
	}
	return directions, cutoffs
}

// The vector kernel divides by multiplying, so it is tried on every number that it can meet.
func TestVectorsDivideAsThePlainKernelDoes(t *testing.T) {
	if !hasVectors {
		t.Skip("this processor has only the plain kernel")
	}
	for base := 2; base <= laneBase; base++ {
		c := &ceilings{
			first: []int32{0, 1}, edges: []automaton.Edge{{To: 1}}, begins: []bool{true},
			weights: make([]vector, 1), values: make([]vector, 2), divider: newDivider(base),
		}
		for n := -laneBound; n <= laneBound; n += Lanes {
			for lane := range Lanes {
				c.values[0][lane], c.values[1][lane] = laneBound, int16(min(n+lane, laneBound))
			}
			before := c.values[0]
			c.lowerVectors(0, 1)
			got := c.values[0]
			c.values[0] = before
			c.lower(0, 1)
			if got != c.values[0] {
				t.Fatalf("%v over %d: got %v, want %v", c.values[1], base, got, c.values[0])
			}
		}
	}
}

// checkCeilings checks their defining inequalities in exact numbers, so an overflow would show.
func checkCeilings(t *testing.T, o *Oracle, goals []goal, cutoffs []exact.Rat) {
	t.Helper()
	for lane, goal := range goals {
		if !goal.ceiling.isKnown() {
			continue
		}
		values := make([]int64, o.g.Len())
		goal.ceiling.fill(values)
		for q := range o.g.Fraction {
			for _, e := range o.g.Out(q) {
				bound := cutoffs[lane].Floor()
				if e.To < o.g.Fraction {
					bound = exact.NewInt(values[e.To])
				}
				if exact.NewInt(values[q]).Mul(o.scales[e.Letter]).Add(goal.weights[e.Letter]).Cmp(bound) > 0 {
					t.Fatalf("direction %v: the ceiling %d of state %d leads above %v", goal.direction, values[q], q, bound)
				}
			}
		}
	}
}

func TestBothKernelsGiveTheSameCeilings(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	known := 0
	for range 400 {
		g := random.Chain(r, []int{2, 2, 3, 10, laneBase}[r.IntN(5)], 1+r.IntN(3), 30).Graph
		directions, cutoffs := someQuestions(r, g, plainFrom+r.IntN(Lanes-plainFrom+1))
		fast, plain := New(g), New(g)
		plain.vectors = false
		goals := fast.goals(m, directions, cutoffs)
		plain.goals(m, directions, cutoffs)
		if !slices.Equal(fast.ceilings.values, plain.ceilings.values) {
			t.Fatalf("the kernels differ for %v on %+v", directions, *g)
		}
		checkCeilings(t, fast, goals, cutoffs)
		known += len(slices.DeleteFunc(goals, func(g goal) bool { return !g.ceiling.isKnown() }))
	}
	if known < 1000 {
		t.Errorf("only %d questions had ceilings", known)
	}
}

func TestABatchAnswersAsSingleQuestionsDo(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), limit.None()
	for range 300 {
		g := random.Chain(r, 2+r.IntN(2), 1+r.IntN(3), 20).Graph
		directions, cutoffs := someQuestions(r, g, 1+r.IntN(2*Lanes))
		plain := New(g)
		plain.words = false
		for i, got := range New(g).FurthestAll(m, directions, cutoffs) {
			row := directions[i].Scale(cutoffs[i].Den()).With(cutoffs[i].Num().Neg())
			want := query.Beyond(m, plain, row)
			if isBeyond := got != nil && row.Dot(got).Sign() > 0; isBeyond != (want != nil) {
				t.Fatalf("beyond %v on %+v: got %v, want %v", row, *g, got, want)
			}
		}
	}
}

// Chains have stretches without a cycle after those with one, which small graphs seldom do.
func TestEveryTierGivesThePapersHull(t *testing.T) {
	r, m := rand.New(rand.NewPCG(4, 0)), limit.None()
	for range 150 {
		a := random.Chain(r, 2+r.IntN(2), 1+r.IntN(2), 12)
		want := fixpoint.Hull(m, a, nil)
		for tier := range 4 {
			o := New(a.Graph)
			o.words, o.vectors = tier > 0, tier > 2 && hasVectors
			loop := query.Loop{Oracle: o, Round: []int{1, 1, Lanes, Lanes}[tier]}
			if got := loop.Hull(m, a.Dim); !got.Equal(want) {
				t.Fatalf("tier %d on %+v: got %v, want %v", tier, *a.Graph, got, want)
			}
		}
	}
}

// A cycle of several stretches is swept by several threads at once.
func TestThreadsGiveTheSameCeilings(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 0))
	g := tangle(r, 3*stride)
	directions, cutoffs := someQuestions(r, g, Lanes)
	shared, alone := New(g), New(g)
	alone.vectors = false
	shared.goals(limit.New(t.Context(), limit.Settings{Threads: 2}), directions, cutoffs)
	alone.goals(limit.None(), directions, cutoffs)
	if !slices.Equal(shared.ceilings.values, alone.ceilings.values) {
		t.Error("the ceilings differ")
	}
}
