package tableau

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/polyhedron"
)

// someProgram returns random rows through the box |x| ≤ side, and their program.
func someProgram(r *rand.Rand, dim, side, size int, isReal bool) ([]exact.Vec, *program) {
	b := formula.NewBuilder(limit.None())
	var vars []*formula.Var
	var rows []exact.Vec
	for i := range dim {
		unit := exact.Unit(dim, i)
		vars, rows = append(vars, b.NewVar(isReal)), append(rows, unit.With(exact.NewInt(-side)), unit.Neg().With(exact.NewInt(-side)))
	}
	for range dim {
		row := someDirection(r, dim, size).With(exact.NewInt(r.IntN(size*side) - size*side*3/4))
		// Half the rows bound a thin slab.
		rows = append(rows, row)
		if r.IntN(2) == 0 {
			rows = append(rows, row.Linear().Neg().With(row.Last().Neg().Sub(exact.NewInt(r.IntN(size)))))
		}
	}
	var atoms []*formula.Formula
	for _, row := range rows {
		atoms = append(atoms, b.Sign(formula.Row(row, formula.Terms(vars)), formula.LessEq))
	}
	return rows, newProgram(b, vars, atoms)
}

func someDirection(r *rand.Rand, dim, size int) (c exact.Vec) {
	for range dim {
		c = append(c, exact.NewInt((1+r.IntN(size))*(2*r.IntN(2)-1)))
	}
	return c
}

// checkOptima compares a program's optima with the best of some points.
func checkOptima(t *testing.T, r *rand.Rand, p *program, points []exact.Vec) {
	for range 4 {
		c := someDirection(r, len(p.vars), 50)
		var got *solution
		if p.root != nil {
			got = p.maximize(limit.None(), c, nil)
		}
		if (got == nil) != (len(points) == 0) {
			t.Fatalf("got %v, and there are %d points", got, len(points))
		}
		attained := got == nil
		for _, point := range points {
			order := polyhedron.Height(c, point).Cmp(polyhedron.Height(c, got.point))
			attained = attained || order == 0
			if order > 0 {
				t.Fatalf("along %v, %v beats %v", c, point, got.point)
			}
		}
		if !attained {
			t.Fatalf("along %v, %v is no solution", c, got.point)
		}
	}
}

func TestSimplexAgreesWithVertices(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		dim := 1 + r.IntN(4)
		rows, p := someProgram(r, dim, 9, []int{2, 9, 1 << 40}[r.IntN(3)], true)
		checkOptima(t, r, p, polyhedron.FromConstraints(limit.None(), dim, nil, rows).Vertices)
	}
}

func TestBranchingAgreesWithEnumeration(t *testing.T) {
	const side, width = 12, 25
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		rows, p := someProgram(r, 3, side, []int{5, 100, 1 << 40}[r.IntN(3)], false)
		body := polyhedron.FromConstraints(limit.None(), 3, nil, rows)
		var points []exact.Vec
		for i := range int64(width * width * width) {
			if point := exact.NewVec(i%width-side, i/width%width-side, i/width/width-side, 1); body.Contains(point) {
				points = append(points, point)
			}
		}
		checkOptima(t, r, p, points)
	}
}

func BenchmarkPivot(b *testing.B) {
	var p *program
	for r := rand.New(rand.NewPCG(3, 0)); p == nil || p.root == nil; {
		_, p = someProgram(r, 6, 1000, 50, false)
	}
	t := p.root
	c := firstColumn + t.slacks[0][firstColumn:].Leading()
	for b.Loop() {
		t.pivot(0, c)
	}
}

// In this many dimensions, penalties choose the direction.
func TestWideProgramsAgreeWithEnumeration(t *testing.T) {
	const dim, count = 9, 19683 // 3⁹
	r := rand.New(rand.NewPCG(4, 0))
	for range 12 {
		rows, p := someProgram(r, dim, 1, 9, false)
		var points []exact.Vec
		for i := range count {
			point := exact.Unit(dim+1, dim)
			for j, rest := 0, i; j < dim; j, rest = j+1, rest/3 {
				point[j] = exact.NewInt(rest%3 - 1)
			}
			if !slices.ContainsFunc(rows, func(row exact.Vec) bool { return row.Dot(point).Sign() > 0 }) {
				points = append(points, point)
			}
		}
		checkOptima(t, r, p, points)
	}
}
