package floating_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// The numbers are small, so floats must come this near, as a share of the sizes at hand.
const tolerance = 1e-5

const enoughPivots = 10_000

var noCutoff = math.Inf(-1)

// A trial is one program in both arithmetics. Its first rows are the bounds of its n columns,
// so row j bounds variable j of the floats.
type trial struct {
	*testing.T
	*program.Program
	lp *floating.LP
	n  int
}

// newTrial returns a random program in which so many sides of columns have no bound.
func newTrial(t *testing.T, r *rand.Rand, n, rows, open int) *trial {
	p := random.Program(r, slices.Repeat([]bool{true}, n), 9, rows, []int{2, 30}[r.IntN(2)])
	for range open {
		p.Rows[r.IntN(n)].Bound[r.IntN(2)] = nil
	}
	var floats [][]floating.Entry
	for _, row := range p.Rows[n:] {
		floats = append(floats, entries(row.Form))
	}
	return &trial{t, p, floating.New(limit.None(), n, floats), n}
}

func entries(form []simplex.Term) (z []floating.Entry) {
	for _, t := range form {
		z = append(z, floating.Entry{At: int32(t.Var), Value: t.Coef.Float()})
	}
	return z
}

func (c *trial) bounds(j int) [2]float64 {
	bounds := [2]float64{math.Inf(-1), math.Inf(1)}
	for side, bound := range c.Rows[j].Bound {
		if bound != nil {
			bounds[side] = bound.Real.Float()
		}
	}
	return bounds
}

// valueOf returns that of a form at the floats' point, and the size of its terms.
func (c *trial) valueOf(form []simplex.Term) (value, size float64) {
	for _, e := range entries(form) {
		value += e.Value * c.lp.Value(int(e.At))
		size += math.Abs(e.Value) * (1 + math.Abs(c.lp.Value(int(e.At))))
	}
	return value, size
}

// weightsOf returns the weight of each variable in c·x = y·s + (c - y·A)·x.
func (c *trial) weightsOf(objective []simplex.Term, y []float64) []float64 {
	weights := append(make([]float64, c.n), y...)
	for _, e := range entries(objective) {
		weights[e.At] = e.Value
	}
	for i, row := range c.Rows[c.n:] {
		for _, e := range entries(row.Form) {
			weights[e.At] -= y[i] * e.Value
		}
	}
	return weights
}

// provedBound returns the bound on an objective that multipliers give.
func (c *trial) provedBound(objective []simplex.Term, y []float64) (bound float64) {
	for j, weight := range c.weightsOf(objective, y) {
		if bounds := c.bounds(j); math.Abs(weight) > tolerance {
			bound += max(weight*bounds[simplex.Lower], weight*bounds[simplex.Upper])
		}
	}
	return bound
}

// solve compares the floats' answer with the exact one, and checks its own evidence.
func (c *trial) solve(objective []simplex.Term) floating.Status {
	c.Helper()
	for j := range c.Rows {
		c.lp.SetBounds(j, c.bounds(j))
	}
	c.lp.SetObjective(entries(objective))
	status, m := c.lp.Solve(noCutoff, enoughPivots), limit.None()
	want := tableau.New(m, c.Program).Maximize(m, &program.Question{Objective: objective, Deadline: math.MaxInt64})
	switch {
	case want.Point == nil:
		if status != floating.Infeasible || c.provedBound(nil, c.lp.Contradiction()) >= 0 {
			c.Fatalf("status %d, or a wrong contradiction, where there is no solution", status)
		}
	case want.Ray != nil:
		if status != floating.Unbounded {
			c.Fatalf("status %d where there is the ray %v", status, want.Ray)
		}
	case status == floating.Unbounded && c.hasLevelRay(objective):
	case status != floating.Optimal:
		c.Fatalf("status %d where there is an optimum", status)
	default:
		c.checkOptimum(objective, random.Best(objective, want.Point).Float())
	}
	return status
}

// hasLevelRay reports whether the best points have no bound. The perturbed objective may then have none.
func (c *trial) hasLevelRay(objective []simplex.Term) bool {
	m := limit.None()
	q := &program.Question{Objective: objective, Deadline: math.MaxInt64}
	best := program.At(objective, tableau.New(m, c.Program).Maximize(m, q).Point)
	level := program.Row{Form: objective, Bound: [2]*simplex.Value{simplex.Lower: &best}}
	face := tableau.New(m, &program.Program{IsReal: c.IsReal, Rows: append(slices.Clip(c.Rows), level)})
	return slices.ContainsFunc(c.Rows[:c.n], func(column program.Row) bool {
		t := column.Form[0]
		if column.Bound[simplex.Upper] != nil {
			t.Coef = t.Coef.Neg()
		}
		return face.Maximize(m, &program.Question{Objective: []simplex.Term{t}, Deadline: math.MaxInt64}).Ray != nil
	})
}

func (c *trial) checkOptimum(objective []simplex.Term, want float64) {
	for j, row := range c.Rows {
		value, size := c.valueOf(row.Form)
		low, high := c.bounds(j)[simplex.Lower], c.bounds(j)[simplex.Upper]
		if max(low-value, value-high, math.Abs(value-c.lp.Value(j))) > tolerance*size {
			c.Fatalf("variable %d is %v, its row %v, and its bounds %v", j, c.lp.Value(j), value, c.bounds(j))
		}
	}
	value, size := c.valueOf(objective)
	for _, got := range []float64{value, c.lp.Objective(), c.provedBound(objective, c.lp.Multipliers())} {
		if !(math.Abs(got-want) <= tolerance*size) {
			c.Fatalf("got %v for the optimum %v", got, want)
		}
	}
}

// Each question starts from the basis of the last. In the widest programs the basis is factored anew on the way.
func TestAnswersAgreeWithTheExactSimplex(t *testing.T) {
	r, met := rand.New(rand.NewPCG(1, 0)), map[floating.Status]int{}
	for round := range 400 {
		n := 1 + r.IntN(10)
		if round%100 == 0 {
			n = 30
		}
		c := newTrial(t, r, n, 1+r.IntN(n+2), r.IntN(2)*r.IntN(2*n))
		for range 3 {
			met[c.solve(random.Form(r, n, 50, 0.8))]++
		}
	}
	if min(met[floating.Optimal], met[floating.Infeasible], met[floating.Unbounded]) < 30 {
		t.Errorf("the statuses were %v", met)
	}
}

func TestRowsComeAndGo(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		const n = 6
		c, objective := newTrial(t, r, n, 3, 0), random.Form(r, n, 50, 1)
		for round := 0; round < 4 && c.solve(objective) == floating.Optimal; round++ {
			isDropped, old := make([]bool, len(c.Rows)-n), c.Rows
			c.Rows = slices.Clone(old[:n])
			for i := range isDropped {
				isDropped[i] = c.lp.Place(n+i) == floating.Basic && r.IntN(2) == 0
				if !isDropped[i] {
					c.Rows = append(c.Rows, old[n+i])
				}
			}
			c.lp.DropRows(isDropped)
			row := random.Program(r, c.IsReal, 9, 1, 9).Rows[n]
			c.lp.AddRow(entries(row.Form))
			c.Rows = append(c.Rows, row)
		}
	}
}

func TestOptimalBases(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for range 100 {
		const n = 8
		c, objective := newTrial(t, r, n, 5, 0), random.Form(r, n, 50, 1)
		if c.solve(objective) != floating.Optimal {
			continue
		}
		basis, optimum := c.lp.Basis(), c.lp.Objective()
		basic, _ := c.lp.Order()
		for _, j := range basic { // its row of the tableau has no other basic variable
			weights := c.weightsOf(nil, c.lp.Combination(int(j)))
			weights[j]++
			if slices.ContainsFunc(basic, func(k int32) bool { return math.Abs(weights[k]) > tolerance }) {
				t.Fatalf("the row of %d among %v is %v", j, basic, weights)
			}
		}
		c.solve(random.Form(r, n, 50, 1))
		c.lp.SetObjective(entries(objective))
		if status := c.lp.Solve(optimum+1, enoughPivots); status != floating.CutOff && status != floating.Optimal ||
			c.lp.Objective() > optimum+1 || c.lp.Objective() < optimum-tolerance {
			t.Fatalf("status %d at %v, with a cutoff above the optimum %v", status, c.lp.Objective(), optimum)
		}
		c.solve(random.Form(r, n, 50, 1))
		c.lp.SetObjective(entries(objective))
		c.lp.SetBasis(basis)
		if status := c.lp.Solve(noCutoff, 1); status != floating.Optimal {
			t.Fatalf("status %d at a basis that was optimal", status)
		}
	}
}
