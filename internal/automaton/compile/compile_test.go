package compile_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// accepts runs the signs and so many rows of an integer vector through a deterministic serial graph.
func accepts(g *automaton.Graph, x exact.Vec, rows int) bool {
	base := exact.NewInt(g.Base)
	var word []int32
	for row := rows; row >= 0; row-- {
		for _, v := range x {
			digit, _ := v.Div(base.Pow(row)).Mod(base).Int64()
			word = append(word, int32(digit))
		}
		if row == rows || row == 0 {
			word = append(word, automaton.Star)
		}
	}
	if g.IsEmpty() {
		return false
	}
	q := g.Initial[0]
	for _, symbol := range word {
		i := slices.IndexFunc(g.Out(q), func(e automaton.Edge) bool { return g.Symbol(e) == symbol })
		if i < 0 {
			return false
		}
		q = g.Out(q)[i].To
	}
	return true
}

// someFormula returns a Boolean combination of comparisons and congruences.
func someFormula(r *rand.Rand, b *formula.Builder, vars []*formula.Var, depth int) *formula.Formula {
	if depth > 0 {
		kind := []formula.Kind{formula.And, formula.Or}[r.IntN(2)]
		return b.Join(kind, []*formula.Formula{someFormula(r, b, vars, depth-1), someFormula(r, b, vars, r.IntN(depth))})
	}
	term := formula.Row(exact.NewVec(r.Int64N(9)-4, r.Int64N(9)-4, r.Int64N(21)-10), formula.Terms(vars))
	if r.IntN(4) == 0 {
		return b.NotIf(r.IntN(2) == 0, b.Multiple(term, exact.NewInt(2+r.IntN(5))))
	}
	return b.Sign(term, formula.Relation(1+r.IntN(6)))
}

func TestAutomataAcceptWhatHolds(t *testing.T) {
	const side = 9
	r := rand.New(rand.NewPCG(1, 0))
	for range 150 {
		b, base := formula.NewBuilder(limit.None()), []int{2, 3, 10}[r.IntN(3)]
		vars := []*formula.Var{b.NewVar(false), b.NewVar(false)}
		f := someFormula(r, b, vars, 2)
		y := vars[1].Term()
		inBox := b.And(b.Sign(y, formula.GreaterEq), b.Sign(y.Plus(exact.NewRat(-side)), formula.Less))
		whole := compile.Minimal(b.Meter, base, f, vars)
		shadow := compile.Minimal(b.Meter, base, b.Exists(vars[1:], b.And(f, inBox)), vars[:1])
		for x := int64(-side); x < side; x++ {
			some := false
			for y := int64(-side); y < side; y++ {
				point := exact.NewVec(x, y)
				holds := f.Holds(func(v *formula.Var) exact.Rat { return point[slices.Index(vars, v)].Rat() })
				some = some || holds && y >= 0
				if accepts(whole, point, 4+r.IntN(2)) != holds {
					t.Fatalf("base %d: %v is a member: %v", base, point, holds)
				}
			}
			if accepts(shadow, exact.NewVec(x), 4) != some {
				t.Fatalf("base %d: %d is in the projection: %v", base, x, some)
			}
		}
	}
}

func TestPowersAndDigits(t *testing.T) {
	b := formula.NewBuilder(limit.None())
	x, u := b.NewVar(false), b.NewVar(false)
	g := compile.Minimal(b.Meter, 3, b.Digit(x.Term(), u.Term(), exact.NewInt(2)), []*formula.Var{x, u})
	for x := int64(-30); x < 30; x++ {
		for u := int64(-1); u < 30; u++ {
			want := u > 0 && 27%u == 0 && (x+81)/u%3 == 2
			if accepts(g, exact.NewVec(x, u), 4) != want {
				t.Fatalf("digit(%d, %d, 2) is %v", x, u, want)
			}
		}
	}
}

func TestEqualSetsHaveEqualGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		b := formula.NewBuilder(limit.New(t.Context(), limit.Settings{Threads: 2}))
		vars := []*formula.Var{b.NewVar(r.IntN(2) == 0), b.NewVar(false)}
		f, g := someFormula(r, b, vars, 1), someFormula(r, b, vars, 1)
		split := b.Or(b.And(f, g), b.And(f, b.Not(g)))
		if !reflect.DeepEqual(compile.Minimal(limit.None(), 2, f, vars), compile.Minimal(b.Meter, 2, split, vars)) {
			t.Fatal("the graphs differ")
		}
	}
}
