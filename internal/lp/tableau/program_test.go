package tableau

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// checkOptima compares a program's optima with the best of some points.
// The rows that a proof has used must suffice for it.
func checkOptima(t *testing.T, r *rand.Rand, p *program.Program, points [][]simplex.Value) {
	m := limit.None()
	s := New(m, p)
	for range 4 {
		q := &program.Question{Objective: random.Form(r, len(p.IsReal), 50, 1), Deadline: math.MaxInt64}
		answer, want := s.Maximize(m, q), random.Best(q.Objective, points...)
		if got := random.Best(q.Objective, answer.Point); !answer.IsFinal || fmt.Sprint(got) != fmt.Sprint(want) ||
			got != nil && !random.Satisfies(p, answer.Point) {
			t.Fatalf("along %v: got %v at %v, want %v", q.Objective, got, answer.Point, want)
		}
		core := &program.Program{IsReal: p.IsReal, Rows: slices.Clone(p.Rows)}
		for i, unused := range answer.Unused {
			for side := range unused {
				if unused[side] {
					core.Rows[i].Bound[side] = nil
				}
			}
		}
		q.Cutoff, q.Deadline = want, m.Spent()+1<<20
		if better := New(m, core).Maximize(m, q); better.Point != nil {
			t.Fatalf("along %v: the rows of the proof admit %v", q.Objective, better.Point)
		}
	}
}

func TestSimplexAgreesWithVertices(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		dim := 1 + r.IntN(4)
		p := random.Program(r, slices.Repeat([]bool{true}, dim), 9, dim, []int{2, 9, 1 << 40}[r.IntN(3)])
		var rows []exact.Vec
		for _, row := range p.Rows {
			for side, bound := range row.Bound {
				if bound != nil {
					function := newTableau(limit.None(), dim).function(row.Form)
					rows = append(rows, function.With(bound.Real.Num().Neg()).Scale(exact.NewInt(simplex.Side(side).Sign())))
				}
			}
		}
		var vertices [][]simplex.Value
		for _, vertex := range polyhedron.FromConstraints(limit.None(), dim, nil, rows).Vertices {
			vertices = append(vertices, make([]simplex.Value, dim))
			for j, x := range vertex.Coordinates() {
				vertices[len(vertices)-1][j].Real = x
			}
		}
		checkOptima(t, r, p, vertices)
	}
}

func TestBranchingAgreesWithEnumeration(t *testing.T) {
	const side = 15
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		p := random.Program(r, make([]bool, 3), side, 3, []int{5, 100, 1 << 40}[r.IntN(3)])
		checkOptima(t, r, p, random.Solutions(p, side))
	}
}

// In this many dimensions, penalties choose the direction.
func TestWideProgramsAgreeWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 0))
	for range 20 {
		p := random.Program(r, make([]bool, 11), 1, 5, 9)
		checkOptima(t, r, p, random.Solutions(p, 1))
	}
}

func BenchmarkPivot(b *testing.B) {
	var t *tableau
	for r := rand.New(rand.NewPCG(3, 0)); t == nil; {
		t = New(limit.None(), random.Program(r, make([]bool, 6), 1000, 6, 50)).root
	}
	c := firstColumn + t.slacks[0][firstColumn:].Leading()
	for b.Loop() {
		t.pivot(0, c)
	}
}
