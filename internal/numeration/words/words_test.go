package words_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func compile(t *testing.T, b *formula.Builder, f *formula.Formula, vars []*formula.Var,
	s *numeration.System) *words.Graph {
	t.Helper()
	g, err := words.Compile(b.Meter, simplify.New(b, 0, simplify.ForAutomata).Lower(f), vars, s)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func sorted(members []exact.Vec) []exact.Vec {
	slices.SortFunc(members, exact.Vec.Cmp)
	return slices.CompactFunc(members, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 })
}

// checkFinite checks the members of a graph, their order, their count and their affine hull.
func checkFinite(t *testing.T, what string, g *words.Graph, want []exact.Vec) {
	t.Helper()
	m, span := limit.None(), affine.NewSpan(slices.Repeat([]bool{true}, len(g.Systems)))
	if !g.IsFinite() {
		t.Fatalf("%s is infinite", what)
	}
	var got []exact.Vec
	for x := range g.All(m) {
		got = append(got, slices.Clone(x))
		span.AddMember(x.With(exact.NewInt(1)).Coordinates())
	}
	if fmt.Sprint(got) != fmt.Sprint(want) || g.Count(m).Cmp(exact.NewInt(len(want))) != 0 {
		t.Fatalf("%s in %s: got %v, counted as %v; want %v", what, g.Systems[0].Name, got, g.Count(m), want)
	}
	if got, want := g.Affine(m), span.Hull(m); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%s: the affine hull is %v, want %v", what, got, want)
	}
}

func TestFormulasHoldOnTheirWords(t *testing.T) {
	const box = 4
	r := rand.New(rand.NewPCG(1, 0))
	for range 60 {
		f, b := random.NewFormula(r, random.Shape{Variables: 1 + r.IntN(2), Box: box}), formula.NewBuilder(limit.None())
		set, err := isl.Parse(b, f.Text)
		if err != nil {
			t.Fatal(err)
		}
		var want []exact.Vec
		for i := range int64((2*box + 1) * (2*box + 1)) {
			x := exact.NewVec(i/(2*box+1)-box, i%(2*box+1)-box)[:len(set.Vars)]
			if f.Holds([]*big.Rat{x[0].Rat().Big(), x.Last().Rat().Big()}[:len(x)]) {
				want = append(want, x)
			}
		}
		s := simplify.New(b, simplify.AllRules, simplify.ForAutomata)
		checkFinite(t, f.Text, compile(t, b, s.Formula(s.Lower(set.Formula)), set.Vars,
			numeration.Known([]string{"fib", "neg_fib", "pell"}[r.IntN(3)])), sorted(want))
	}
}

// Words of eight rows have all the small members of these automata, with the leading zeros that those need.
func TestAutomataKeepTheirValidWords(t *testing.T) {
	const box = 4
	r := rand.New(rand.NewPCG(2, 0))
	for range 50 {
		s, b := random.System(r), formula.NewBuilder(limit.None())
		x, y := random.Numerals(r, s, s), random.Numerals(r, s, s)
		set := b.FromNumerals(x)
		terms, other := formula.Terms(set.Vars), b.Import(b.FromNumerals(y), formula.Terms(set.Vars))
		row := exact.NewVec(r.Int64N(7)-3, r.Int64N(7)-3, r.Int64N(7)-3)
		inBox := b.True
		for _, term := range terms {
			inBox = b.And(inBox, b.Sign(term.Plus(exact.NewRat(-box)), formula.LessEq),
				b.Sign(term.Plus(exact.NewRat(box)), formula.GreaterEq))
		}
		small := func(a *numeration.Automaton) []exact.Vec {
			return slices.DeleteFunc(sorted(random.Members(a, 8)), func(x exact.Vec) bool {
				return slices.ContainsFunc(x, func(v exact.Int) bool { return v.Abs().Cmp(exact.NewInt(box)) > 0 })
			})
		}
		excluded := small(y)
		want := slices.DeleteFunc(small(x), func(x exact.Vec) bool {
			_, isExcluded := slices.BinarySearchFunc(excluded, x, exact.Vec.Cmp)
			return isExcluded && row.Dot(x.With(exact.NewInt(1))).Sign() > 0
		})
		f := b.And(set.Formula, inBox, b.Or(b.Not(other), b.Sign(formula.Row(row, terms), formula.LessEq)))
		checkFinite(t, "a difference", compile(t, b, f, set.Vars, s), want)
		for i, x := range want {
			want[i] = x[1:]
		}
		checkFinite(t, "its projection", compile(t, b, b.Exists(set.Vars[:1], f), set.Vars[1:], s), sorted(want))
	}
}

// A comparison is decided at periodic levels too, long before the end of a word.
func TestComparisonsOfLongWords(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for range 40 {
		s, b := random.System(r), formula.NewBuilder(limit.None())
		set := b.FromNumerals(random.Numerals(r, s, s))
		row, rel := exact.NewVec(r.Int64N(5)-2, r.Int64N(5)-2, r.Int64N(41)-20), formula.Relation(1+r.IntN(6))
		shortest := func(g *words.Graph, test func(exact.Vec) bool) (members []exact.Vec) {
			tried := 0
			for x := range g.All(b.Meter) {
				tried++
				if tried > 300 {
					break
				}
				if test(x) {
					members = append(members, slices.Clone(x))
				}
			}
			return members
		}
		whole, part := compile(t, b, set.Formula, set.Vars, s),
			compile(t, b, b.And(set.Formula, b.Sign(formula.Row(row, formula.Terms(set.Vars)), rel)), set.Vars, s)
		want := shortest(whole, func(x exact.Vec) bool { return rel.Holds(row.Dot(x.With(exact.NewInt(1))).Sign()) })
		got := shortest(part, func(exact.Vec) bool { return true })
		if !part.IsFinite() && len(got) > len(want) {
			got = got[:len(want)]
		}
		if !part.IsFinite() && !reflect.DeepEqual(sorted(got), sorted(want)) && len(want) > 0 {
			t.Fatalf("%v %v in %s: got %v, want %v", row, rel, s.Name, got, want)
		}
	}
}

func TestALargeConstantCostsItsDigits(t *testing.T) {
	b, s := formula.NewBuilder(limit.None()), numeration.Known("fib")
	n := b.NewVar(false)
	g := compile(t, b, b.Compare(n.Term(), formula.Greater, formula.Constant(exact.NewInt(10).Pow(30).Rat())),
		[]*formula.Var{n}, s)
	for x := range g.All(b.Meter) {
		if x[0].String() != "1000000000000000000000000000001" || g.Len() > 2000 {
			t.Errorf("the first member is %v, in %d nodes", x, g.Len())
		}
		break
	}
}
