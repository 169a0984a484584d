package sweep

import (
	"context"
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

// someAutomaton has integers in either digit order and sign of base, or reals, or many components.
func someAutomaton(r *rand.Rand) *automaton.Automaton {
	a := random.Automaton(r)
	if r.IntN(3) == 0 {
		a = random.Chain(r, 2+r.IntN(2), 1+r.IntN(2), 12)
	}
	return automaton.Named(a.Graph, automaton.Real)
}

// Each mode takes the questions to other stages than so small a graph would need.
var modes = map[string]func(o *Oracle, r *rand.Rand){
	"as it is":     func(*Oracle, *rand.Rand) {},
	"sweeps":       func(o *Oracle, _ *rand.Rand) { o.efforts = nil },
	"plain sweeps": func(o *Oracle, _ *rand.Rand) { o.efforts, o.vectors = nil, false },
	"guesses":      guessing,
	"wrong guesses": func(o *Oracle, r *rand.Rand) {
		guessing(o, r)
		for _, t := range o.allTails(limit.None()) {
			for i := range t.spelt {
				t.spelt[i] = 4*r.Float32() - 2
			}
		}
	},
}

func guessing(o *Oracle, _ *rand.Rand) {
	o.efforts = []effort{{}, {width: 1, drops: true}, {width: 4, drops: true}}
}

func TestEveryStageGivesThePapersHull(t *testing.T) {
	r, m := rand.New(rand.NewPCG(4, 0)), limit.None()
	for range 400 {
		a := someAutomaton(r)
		want := fixpoint.Hull(m, a, nil)
		for name, force := range modes {
			o := New(a.Graph)
			force(o, rand.New(rand.NewPCG(1, 0)))
			if got := query.Hull(m, a.Dim, o); !got.Equal(want) {
				t.Fatalf("%s on %+v: got %v, want %v", name, *a.Graph, got, want)
			}
		}
	}
}

func TestTheHullHasTheMembers(t *testing.T) {
	r, m := rand.New(rand.NewPCG(6, 0)), limit.None()
	for range 200 {
		a, members := random.Finite(r, 5)
		for name, force := range modes {
			o := New(a.Graph)
			force(o, r)
			hull := query.Hull(m, a.Dim, o)
			for _, x := range members {
				point := make(exact.Vec, a.Dim)
				for track := range point {
					point[track] = x[a.Column(track)]
				}
				if !hull.Contains(point.With(exact.NewInt(1))) {
					t.Fatalf("%s on %+v: %v lacks %v", name, *a.Graph, hull, x)
				}
			}
		}
	}
}

// The directions have entries around the edges of one word and of two, and the cutoffs lie around the answer.
func TestLongDirectionsGoAsFarAsThePapersHull(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 2000 {
		a := someAutomaton(r)
		hull := fixpoint.Hull(m, a, nil)
		c := make(exact.Vec, a.Dim)
		scale := exact.NewInt(2).Pow([]int{0, 0, 40, 46, 48, 50, 62, 110, 112, 300}[r.IntN(10)])
		for i := range c {
			c[i] = scale.Mul(exact.NewInt(r.IntN(7) - 4)).Add(exact.NewInt(r.IntN(3) - 1))
		}
		var top, cutoff *exact.Rat
		isBounded := true
		for _, g := range hull.Generators() {
			if !polyhedron.IsPoint(g) {
				isBounded = isBounded && c.Dot(g).Sign() <= 0
			} else if height := polyhedron.Height(c, g); top == nil || height.Cmp(*top) > 0 {
				top = &height
			}
		}
		if top != nil && r.IntN(2) == 0 {
			cutoff = new(top.Sub(exact.NewInt(1).Over(exact.NewInt(1 + r.IntN(3)))))
		}
		got := New(a.Graph).Furthest(m, c, cutoff)
		switch {
		case got == nil && top == nil:
		case got == nil || !hull.Contains(got) || polyhedron.IsPoint(got) != isBounded,
			isBounded && polyhedron.Height(c, got).Cmp(*top) != 0, !isBounded && c.Dot(got).Sign() <= 0:
			t.Fatalf("direction %v on %+v: got %v, and the hull is %v", c, *a.Graph, got, hull)
		}
	}
}

// Here an extreme ray is a loop of two rows, and paths that go round it more and more
// often give rays that tend to it for ever.
func TestRaysAreFinitelyMany(t *testing.T) {
	const text = `msd_3 msd_3 msd_3; 0 0; 1 0 0 -> 1; * 1 0 -> 2; 1 1; 2 0 * -> 3; ` +
		`2 0; 0 2 2 -> 3; 0 2 1 -> 1; 3 0; 1 0 2 -> 2`
	m := limit.None()
	a := auttest.Reader(walnut.Read).Must(t, strings.ReplaceAll(text, "; ", "\n"))
	loop := query.Loop{Oracle: New(a.Graph)}
	if got := loop.Hull(m, a.Dim); !got.Equal(fixpoint.Hull(m, a, nil)) || loop.Questions > 200 {
		t.Errorf("got %v in %d questions", got, loop.Questions)
	}
}

// cone returns the natural x with rows·(x, 1) ≥ 0, read from the lowest bit. A state has what is left of each constant.
func cone(rows [3][4]int32) *automaton.Graph {
	builder := automaton.NewBuilder(limit.None(), 2, 3)
	states := [][3]int32{{rows[0][3], rows[1][3], rows[2][3]}}
	numbers := map[[3]int32]automaton.State{states[0]: 0}
	builder.Initial(0)
	for q := 0; q < len(states); q++ {
		if left := states[q]; min(left[0], left[1], left[2]) >= 0 {
			builder.Accept(automaton.State(q))
		}
		for digits := range int32(8) {
			next, label := states[q], make([]automaton.Span, 3)
			for track := range label {
				bit := digits >> track & 1
				label[track] = automaton.Span{Low: bit, High: bit}
				for i := range next {
					next[i] += bit * rows[i][track]
				}
			}
			next = [3]int32{next[0] >> 1, next[1] >> 1, next[2] >> 1}
			if _, isKnown := numbers[next]; !isKnown {
				numbers[next], states = automaton.State(len(states)), append(states, next)
			}
			builder.Edge(automaton.State(q), builder.Letter(label...), numbers[next])
		}
	}
	return builder.Finite(automaton.Encoding{LeastFirst: true}).Graph
}

var wideCone = [3][4]int32{{-33, 22, 27, 4}, {44, -51, 13, 9}, {11, 34, -29, 6}}

// This cone is large enough for guesses, rounded rays, and sweeps in waves.
func TestGuessesAndThreadsChangeNothing(t *testing.T) {
	g := cone(wideCone)
	hull := func(threads int, hasGuesses bool) (*polyhedron.Polyhedron, int64) {
		o, m := New(g), limit.New(context.Background(), limit.Settings{Threads: threads})
		if len(o.efforts) < 2 {
			t.Fatalf("%d states get no guess", g.Len())
		}
		if !hasGuesses {
			o.efforts = nil
		}
		return query.Hull(m, g.Dim, o), m.Spent()
	}
	want, steps := hull(1, true)
	for _, row := range wideCone {
		constraint := exact.NewVec(int64(row[0]), int64(row[1]), int64(row[2]), int64(row[3])).Neg()
		for _, x := range want.Generators() {
			if constraint.Dot(x).Sign() > 0 {
				t.Errorf("%v lies beyond %v", x, constraint)
			}
		}
	}
	if got, shared := hull(3, true); !got.Equal(want) || shared != steps {
		t.Errorf("three threads take %d steps for %v, and one %d for %v", shared, got, steps, want)
	}
	if got, _ := hull(2, false); !got.Equal(want) || len(want.Rays) != 3 {
		t.Errorf("got %v without guesses, and %v with them", got, want)
	}
}

func BenchmarkCone(b *testing.B) {
	g := cone(wideCone)
	for b.Loop() {
		query.Hull(limit.None(), g.Dim, New(g))
	}
}
