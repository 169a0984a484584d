package polyhedron

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func someRows(r *rand.Rand, dim, count, size int) (rows []exact.Vec) {
	for range count {
		row := make(exact.Vec, dim+1)
		for i := range dim {
			row[i] = exact.NewInt(r.IntN(2*size+1) - size)
		}
		row[dim] = exact.NewInt(r.IntN(4))
		rows = append(rows, row)
	}
	return rows
}

// rankOn returns the rank of the rows that are orthogonal to x.
func rankOn(x exact.Vec, rows []exact.Vec) int {
	return len(Echelon(slices.DeleteFunc(slices.Clone(rows), func(row exact.Vec) bool { return !row.Dot(x).IsZero() })))
}

// checkMinimal checks by matrix rank that each inequality is a facet and each
// generator is extreme.
func checkMinimal(t *testing.T, p *Polyhedron) {
	t.Helper()
	constraints := append(p.Constraints(), exact.Unit(p.Dim+1, p.Dim))
	for _, row := range p.Inequalities {
		if rankOn(row, p.Generators()) != p.Dim-len(p.Equalities) {
			t.Fatalf("%v is no facet of %v", row, p)
		}
	}
	for _, g := range slices.Concat(p.Vertices, p.Rays) {
		if !p.Contains(g) || rankOn(g, constraints) != p.Dim-len(p.Lines) {
			t.Fatalf("%v is not extreme in %v", g, p)
		}
	}
}

func TestDescriptionsAgree(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 1500 {
		dim := r.IntN(5)
		rows := someRows(r, dim, r.IntN(9), []int{1, 3, 1 << 40}[r.IntN(3)])
		fromGenerators := FromGenerators(m, dim, rows)
		if !fromGenerators.IsEmpty() && slices.ContainsFunc(rows,
			func(g exact.Vec) bool { return !fromGenerators.Contains(g) }) {
			t.Fatalf("the hull of %v has lost one", rows)
		}
		for _, p := range []*Polyhedron{fromGenerators, FromConstraints(m, dim, rows[:len(rows)/6], rows[len(rows)/6:])} {
			checkMinimal(t, p)
			generators := p.Generators()
			r.Shuffle(len(generators), func(i, j int) { generators[i], generators[j] = generators[j], generators[i] })
			if !FromGenerators(m, dim, generators).Equal(p) ||
				!p.IsEmpty() && !FromConstraints(m, dim, p.Equalities, p.Inequalities).Equal(p) {
				t.Fatalf("the descriptions of %v differ", p)
			}
		}
	}
}

func TestCubesAndCrossPolytopes(t *testing.T) {
	for dim := 2; dim <= 8; dim++ {
		var rows []exact.Vec
		for i := range dim {
			unit := exact.Unit(dim, i)
			rows = append(rows, unit.With(exact.NewInt(1)), unit.Neg().With(exact.NewInt(1)))
		}
		cross := FromGenerators(limit.None(), dim, rows)
		for i := range rows {
			rows[i] = rows[i].Neg()
		}
		cube := FromConstraints(limit.None(), dim, nil, rows)
		if len(cross.Inequalities) != 1<<dim || len(cube.Vertices) != 1<<dim || len(cross.Vertices) != 2*dim ||
			len(cube.Inequalities) != 2*dim {
			t.Errorf("wrong counts in dimension %d", dim)
		}
	}
}

func BenchmarkDoubleDescription(b *testing.B) {
	points := someRows(rand.New(rand.NewPCG(1, 0)), 6, 150, 100)
	for _, p := range points {
		p[6] = exact.NewInt(1)
	}
	for b.Loop() {
		b.ReportMetric(float64(len(FromGenerators(limit.None(), 6, points).Inequalities)), "facets")
	}
}

func TestPolygonsAgreeWithTheDoubleDescription(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), limit.None()
	for range 1000 {
		generators := someRows(r, 2, 90, 1+r.IntN(20))
		generators = slices.DeleteFunc(generators, func(g exact.Vec) bool { return !IsPoint(g) && r.IntN(16) > 0 })
		want := NewCone(m, 3)
		for _, g := range generators {
			want.Add(g)
		}
		if got := FromGenerators(m, 2, generators); !got.Equal(want.Hull()) {
			t.Fatalf("%v: got %v, want %v", generators, got, want.Hull())
		}
	}
}
