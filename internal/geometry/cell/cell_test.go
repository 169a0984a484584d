package cell

import (
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// side bounds every column of a random cell.
const side = 2

func someRow(r *rand.Rand, dim int) exact.Vec {
	row := make(exact.Vec, dim)
	for i := range row {
		row[i] = exact.NewInt(r.IntN(5) - 2)
	}
	return row.With(exact.NewInt(r.IntN(7) - 4))
}

// someCell returns a bounded one, with its rows as they were drawn.
func someCell(r *rand.Rand, dim int) *Cell {
	c := &Cell{Dim: dim}
	for i := range dim {
		c.Append(exact.Unit(dim, i).With(exact.NewInt(-side)), LessEq)
		c.Append(exact.Unit(dim, i).Neg().With(exact.NewInt(-side)), LessEq)
	}
	for range r.IntN(5) {
		c.Append(someRow(r, dim), Relation(r.IntN(3)))
	}
	return c
}

// members yields those of a cell within the sides, with a real column in halves.
func members(c *Cell) iter.Seq[exact.Vec] {
	return func(yield func(exact.Vec) bool) {
		var extend func(point exact.Vec) bool
		extend = func(point exact.Vec) bool {
			if len(point) == c.Dim {
				point = point.With(exact.NewInt(2))
				return !c.Holds(point) || yield(point)
			}
			for x := -2 * side; x <= 2*side; x++ {
				if (x%2 == 0 || slices.Contains(c.Reals, len(point))) && !extend(point.With(exact.NewInt(x))) {
					return false
				}
			}
			return true
		}
		extend(nil)
	}
}

func same(row exact.Vec) exact.Vec { return row }

func TestHolds(t *testing.T) {
	for rel, want := range [][3]bool{Equal: {false, true, false}, LessEq: {true, true, false}, Less: {true, false, false}} {
		c := &Cell{Dim: 1}
		c.Append(exact.NewVec(2, -1), Relation(rel))
		for x := range want {
			if got := c.Holds(exact.NewVec(int64(x), 2)); got != want[x] {
				t.Errorf("relation %d of 2x - 1 at %d/2: got %t", rel, x, got)
			}
		}
	}
}

func TestRequireTightensAndMerges(t *testing.T) {
	c := &Cell{Dim: 2, Reals: []int{1}}
	for _, step := range []struct {
		row        exact.Vec
		rel        Relation
		isPossible bool
	}{
		{exact.NewVec(2, 0, -9), LessEq, true},
		{exact.NewVec(3, 0, -9), Less, true},
		{exact.NewVec(1, 0, -7), LessEq, true},
		{exact.NewVec(0, 4, -2), Less, true},
		{exact.NewVec(-2, -4, 6), Equal, true},
		{exact.NewVec(1, 2, -3), Equal, true},
		{exact.NewVec(0, 0, 0), LessEq, true},
		{exact.NewVec(0, 0, 0), Less, false},
		{exact.NewVec(1, 2, -4), Equal, false},
		{exact.NewVec(2, 0, -1), Equal, false},
	} {
		if got := c.Require(step.row, step.rel); got != step.isPossible {
			t.Errorf("relation %d of %v: got %t", step.rel, step.row, got)
		}
	}
	if got := fmt.Sprint(c.Equalities, c.Inequalities, c.Strict); got != "[[1 2 -3]] [[1 0 -2]] [[0 2 -1]]" {
		t.Errorf("got %s", got)
	}
}

func TestIncludeKeepsTheMembers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		c := someCell(r, 2)
		c.Reals = []int{0, 1}[:r.IntN(3)]
		z := &Cell{Dim: c.Dim, Reals: c.Reals}
		var got []exact.Vec
		if z.Include(c, same) {
			got = slices.Collect(members(z))
		}
		if fmt.Sprint(got) != fmt.Sprint(slices.Collect(members(c))) {
			t.Fatalf("%v became %v", c, z)
		}
	}
}

func TestACloneIsChangedAlone(t *testing.T) {
	c := &Cell{Dim: 1, Inequalities: []exact.Vec{exact.NewVec(1, -5)}}
	c.Clone().Require(exact.NewVec(1, -3), LessEq)
	if !c.Holds(exact.NewVec(5, 1)) {
		t.Errorf("got %v", c)
	}
}

func TestSolvedKeepsTheOutputsAtEachParameter(t *testing.T) {
	values := func(c *Cell, outputs []exact.Vec) map[string]bool {
		z := map[string]bool{}
		for point := range members(c) {
			z[fmt.Sprint(point[:c.Parameters], outputs[0].Dot(point))] = true
		}
		return z
	}
	r, smaller := rand.New(rand.NewPCG(2, 0)), 0
	for range 1000 {
		c, outputs := someCell(r, 3), []exact.Vec{someRow(r, 3)}
		c.Parameters = r.IntN(2)
		c.Reals = []int{2}[:r.IntN(2)]
		want, got := values(c, outputs), map[string]bool{}
		if z, outputs := c.Solved(outputs); z != nil {
			got = values(z, outputs)
			smaller += c.Dim - z.Dim
		}
		if !maps.Equal(got, want) {
			t.Fatalf("%v on %v: got %v, want %v", outputs, c, got, want)
		}
	}
	if smaller < 200 {
		t.Errorf("only %d columns were solved for", smaller)
	}
}

func TestAFloorHasOneValue(t *testing.T) {
	for rel, want := range []string{
		Equal:  "[[-2 0 2] [4 2 2]]",
		LessEq: "[[-4 -2 2] [-2 0 2] [0 0 2] [2 0 2] [4 2 2]]",
		Less:   "[[-4 -2 2] [0 0 2] [2 0 2]]",
	} {
		c := &Cell{Dim: 2}
		c.Define(Floor{Column: 1, Dividend: exact.NewVec(1, 0, 1), Divisor: exact.NewInt(3)}, Relation(rel))
		if got := fmt.Sprint(slices.Collect(members(c))); got != want {
			t.Errorf("relation %d: got %s, want %s", rel, got, want)
		}
	}
}

func TestClosure(t *testing.T) {
	c := &Cell{Dim: 1, Reals: []int{0}, Strict: []exact.Vec{exact.NewVec(2, -1)}}
	c.Append(exact.NewVec(-1, 0), LessEq)
	if got := fmt.Sprint(c.Closure(limit.None()).Vertices); got != "[[0 1] [1 2]]" {
		t.Errorf("0 ≤ x < 1/2: got %s", got)
	}
	c.Append(exact.NewVec(-2, 1), LessEq)
	if got := c.Closure(limit.None()); !got.IsEmpty() {
		t.Errorf("1/2 ≤ x < 1/2: got %v", got)
	}
}

func TestBox(t *testing.T) {
	c := &Cell{Dim: 2, Equalities: []exact.Vec{exact.NewVec(1, 0, -3)}}
	c.Inequalities = []exact.Vec{exact.NewVec(0, -2, -1), exact.NewVec(1, 1, -9), exact.NewVec(0, 0, -1)}
	box := BoxOf(c.Halves())
	if most, isBounded := box.Highest(exact.NewVec(-1, -3, 1)); !isBounded || most.String() != "-1/2" {
		t.Errorf("1 - x - 3y: got %v, %t", most, isBounded)
	}
	if most, isBounded := box.Highest(exact.NewVec(0, 1, 0)); isBounded {
		t.Errorf("y: got %v", most)
	}
}
