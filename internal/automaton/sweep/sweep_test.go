package sweep

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/walnut"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/fixpoint"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/auttest"
	"github.com/autohull/autohull/internal/testkit/random"
)

// The directions have entries around the greatest that words take, so that values cross the edge of a word
// at every depth, and the cutoffs lie around the answer.
func TestWordsAgreeWithExactNumbers(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 3000 {
		a, _ := random.Finite(r, 0)
		if r.IntN(4) == 0 {
			a = random.Infinite(r)
		}
		c, scale := make(exact.Vec, a.Dim), exact.NewInt(2).Pow([]int{0, 0, 52, 54, 55, 56, 62}[r.IntN(7)])
		for i := range c {
			c[i] = scale.Mul(exact.NewInt(r.IntN(7) - 4)).Add(exact.NewInt(r.IntN(3) - 1))
		}
		plain := New(a.Graph)
		plain.words = false
		want := plain.Furthest(m, c, nil)
		if want == nil {
			continue
		}
		var cutoff *exact.Rat
		if polyhedron.IsPoint(want) && r.IntN(2) == 0 {
			cutoff = new(polyhedron.Height(c, want).Sub(exact.NewRat(1)))
		}
		switch got := New(a.Graph).Furthest(m, c, cutoff); {
		case got == nil || polyhedron.IsPoint(got) != polyhedron.IsPoint(want),
			polyhedron.IsPoint(want) && polyhedron.Height(c, got).Cmp(polyhedron.Height(c, want)) != 0,
			!polyhedron.IsPoint(want) && (c.Dot(got).Sign() <= 0 || c.Dot(want).Sign() <= 0):
			t.Fatalf("direction %v on %+v: got %v, want %v", c, *a.Graph, got, want)
		}
	}
}

type counting struct {
	*testing.T
	query.Oracle
	questions int
}

func (o *counting) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) exact.Vec {
	o.questions++
	if o.questions > 200 {
		o.Fatal("the rays do not end")
	}
	return o.Oracle.Furthest(m, c, cutoff)
}

// Here an extreme ray is a loop of two rows, and paths that go round it more and more
// often give rays that tend to it for ever.
func TestRaysAreFinitelyMany(t *testing.T) {
	const text = `msd_3 msd_3 msd_3; 0 0; 1 0 0 -> 1; * 1 0 -> 2; 1 1; 2 0 * -> 3; ` +
		`2 0; 0 2 2 -> 3; 0 2 1 -> 1; 3 0; 1 0 2 -> 2`
	m := limit.None()
	a := auttest.Reader(walnut.Read).Must(t, strings.ReplaceAll(text, "; ", "\n"))
	if got := query.Hull(m, a.Dim, &counting{t, New(a.Graph), 0}); !got.Equal(fixpoint.Hull(m, a, nil)) {
		t.Errorf("got %v", got)
	}
}

// tangle returns a random graph of two variables, with four edges from each state.
func tangle(r *rand.Rand, states int) *automaton.Graph {
	builder := automaton.NewBuilder(limit.None(), 2, 2)
	builder.Initial(0)
	builder.Accept(1)
	for i := range int32(4 * states) {
		letter := builder.Letter(automaton.Span{Low: i & 1, High: i & 1}, automaton.Span{Low: i >> 1 & 1, High: i >> 1 & 1})
		builder.Edge(automaton.State(i/4), letter, automaton.State(r.IntN(states)))
	}
	return builder.Finite(automaton.Encoding{}).Graph
}

// BenchmarkSweep asks about a graph of 100,000 states, in a direction that is bounded and in one that is not.
func BenchmarkSweep(b *testing.B) {
	g, m := tangle(rand.New(rand.NewPCG(1, 0)), 100_000), limit.None()
	for _, c := range []struct {
		name      string
		direction exact.Vec
		words     bool
	}{{"bounded", exact.NewVec(-3, -5), true}, {"unbounded", exact.NewVec(3, -500), true},
		{"bounded-exact", exact.NewVec(-3, -5), false}} {
		b.Run(c.name, func(b *testing.B) {
			o := New(g)
			o.words = c.words
			for b.Loop() {
				o.Furthest(m, c.direction, nil)
			}
		})
	}
}
