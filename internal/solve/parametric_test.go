package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
	"github.com/autohull/autohull/internal/testkit/random"
)

var parametricMethods = []plan.Method{plan.Elimination, plan.TestSets}

// someNest returns a set over the parameters N and M, with the unknowns of a small loop nest or integer program.
func someNest(r *rand.Rand) string {
	vars := []string{"i", "j", "k"}[:1+r.IntN(3)]
	term := func(size int, names ...string) string {
		text := fmt.Sprint(r.IntN(7) - 3)
		for _, name := range names {
			if r.IntN(3) > 0 {
				text += fmt.Sprintf(" + %d%s", r.IntN(2*size+1)-size, name)
			}
		}
		return text
	}
	all := append([]string{"N", "M"}, vars...)
	var conjuncts []string
	for _, v := range vars {
		if r.IntN(8) > 0 {
			conjuncts = append(conjuncts, fmt.Sprintf("0 <= %d%s <= %s + %s", 1+r.IntN(2), v, all[r.IntN(2)], term(1, "N")))
		}
	}
	for range 1 + r.IntN(2) {
		conjuncts = append(conjuncts, []string{
			term(3, all...) + " >= 0",
			term(5, all...) + " >= 0",
			term(3, all...) + " = 0",
			term(1, all...) + " != 0",
			"(" + term(2, all...) + " >= 0 or " + term(2, all...) + " = 0)",
			fmt.Sprintf("(%s) mod %d %s 1", term(2, all...), 2+r.IntN(3), []string{"=", "!=", "<="}[r.IntN(3)]),
			fmt.Sprintf("floor((%s)/3) <= min(%s, %s)", term(2, all...), term(1, all...), term(1, all...)),
			fmt.Sprintf("%s exists (a, b : 0 <= b <= a <= N and %s = %da + 5b)", []string{"", "not"}[r.IntN(2)], term(1, all...), 2+r.IntN(3)),
		}[r.IntN(8)])
	}
	return fmt.Sprintf("{ [%s] : %s }", strings.Join(all, ", "), strings.Join(conjuncts, " and "))
}

// nearBorders returns some points of the parameters: random ones, and for each comparison of a piece those on a random
// line at which it changes.
func nearBorders(r *rand.Rand, f *quasi.Function) (points [][]exact.Rat) {
	const most = 24
	isReal := lists.Map(f.Vars, func(v *formula.Var) bool { return v.Real })
	for _, piece := range f.Pieces {
		piece.Where.Walk(func(atom *formula.Formula) bool {
			point, i := somePoint(r, isReal), r.IntN(len(f.Vars))
			holds := func() bool {
				return atom.Holds(func(v *formula.Var) exact.Rat { return point[slices.Index(f.Vars, v)] })
			}
			point[i] = exact.NewRat(-30)
			for step := 0; atom.IsLinear() && step < 60; step++ {
				before, held := slices.Clone(point), holds()
				if point[i] = point[i].Add(exact.NewRat(1)); holds() != held {
					points = append(points, before, point)
					break
				}
			}
			return true
		})
	}
	r.Shuffle(len(points), func(i, k int) { points[i], points[k] = points[k], points[i] })
	points = points[:min(len(points), most)]
	for range 6 {
		point := somePoint(r, isReal)
		points = append(points, point, lists.Map(point, func(v exact.Rat) exact.Rat { return v.Abs().Mul(exact.NewRat(5)) }))
	}
	return points
}

// plainly answers a question at one point of its parameters, by plain counts and bounds.
func plainly(x *solve.Set, q solve.Parametric, point []exact.Rat) quasi.Outcome {
	m := limit.None()
	fixed := func(x *solve.Set, places []int, values []exact.Rat) *solve.Set {
		return must(x.Where(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.At(formula.Terms(lists.Pick(vars, places)), values), nil
		}))
	}
	x = fixed(x, q.By, point)
	if q.Kind == quasi.Count {
		if n := must(x.Count(m)); n != nil {
			return quasi.Outcome{Status: quasi.Attained, Values: []exact.Rat{n.Rat()}}
		}
		return quasi.Outcome{Status: quasi.Infinite}
	}
	objectives := lists.Map(q.Outputs, func(i int) formula.Objective { return x.Objective(x.Vars[i].Term()) })
	if q.Objective != nil {
		objectives = []formula.Objective{q.Objective}
	}
	var z quasi.Outcome
	for i, objective := range objectives {
		b := must(x.Bound(m, formula.Goal{Objective: objective, Maximize: q.Kind.Sign() > 0}))
		value, _ := b.Value.Rat()
		if z.Status = quasi.Status(b.Status); b.Status.HasValue() {
			z.Values = append(z.Values, value)
		}
		if b.Status != solve.Attained || q.Objective != nil {
			break
		}
		x = fixed(x, q.Outputs[i:i+1], z.Values[i:])
	}
	return z
}

// sameAsAtPoints compares the answer of each method with the plain ones. A method that takes long is left to the other.
func sameAsAtPoints(t *testing.T, r *rand.Rand, x *solve.Set, q solve.Parametric) {
	t.Helper()
	for _, method := range parametricMethods {
		var f *quasi.Function
		limit.None().Try(1<<24, func(m *limit.Meter) { f = must(solve.FunctionBy(x, m, q, method)) })
		if f == nil {
			continue
		}
		for _, point := range nearBorders(r, f) {
			if got, want := f.At(limit.None(), point), plainly(x, q, point); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%s by %s at %v: got %v, want %v", q.Kind, method, point, got, want)
			}
			isMet := func(p quasi.Piece) bool {
				return p.Where.Holds(func(v *formula.Var) exact.Rat { return point[slices.Index(f.Vars, v)] })
			}
			if !f.IsSum && lists.Count(f.Pieces, isMet) > 1 {
				t.Fatalf("%s by %s: two pieces meet at %v", q.Kind, method, point)
			}
		}
	}
}

func askAll(t *testing.T, r *rand.Rand, text string, parameters int) {
	x := solve.Options{}.Prepare(parse(t, text))
	all := lists.Indices(len(x.Vars))
	by, row := all[:parameters], someRow(r, len(all)+1)
	t.Log(row)
	sameAsAtPoints(t, r, x, solve.Parametric{Kind: quasi.Count, By: by})
	sameAsAtPoints(t, r, x, solve.Parametric{Kind: []quasi.Kind{quasi.First, quasi.Last}[r.IntN(2)], By: by, Outputs: all[parameters:]})
	objective := ratio(row, exact.Unit(len(row), len(all)).Scale(exact.NewInt(1+r.IntN(2))))
	sameAsAtPoints(t, r, x, solve.Parametric{Kind: []quasi.Kind{quasi.Maximum, quasi.Minimum}[r.IntN(2)], By: by, Objective: objective})
}

func TestFunctionsOfNestsAgreeWithPoints(t *testing.T) {
	forSeeds(t, 25, func(t *testing.T, r *rand.Rand) { askAll(t, r, someNest(r), 2) })
}

func TestFunctionsOfFormulasAgreeWithPoints(t *testing.T) {
	forSeeds(t, 25, func(t *testing.T, r *rand.Rand) {
		f := random.NewFormula(r, random.Shape{Variables: 2 + r.IntN(2), Reals: r.IntN(2) == 0, Box: 9 * r.IntN(2)})
		askAll(t, r, f.Text, 1)
	})
}

func TestSeriesAgreeWithPoints(t *testing.T) {
	forSeeds(t, 30, func(t *testing.T, r *rand.Rand) {
		set := parse(t, random.NewFormula(r, random.Shape{Variables: 2 + r.IntN(2)}).Text)
		if r.IntN(2) == 0 {
			system := random.System(r)
			set = formula.NewBuilder(limit.None()).FromNumerals(random.Numerals(r, system, system))
		}
		x := solve.Options{Base: 2 + r.IntN(2)}.Prepare(set)
		by := []int{len(x.Vars) - 1, 0}[:len(x.Vars)-1]
		f := must(x.Series(limit.None(), by))
		for _, point := range nearBorders(r, f) {
			got, want := f.At(limit.None(), point), plainly(x, solve.Parametric{Kind: quasi.Count, By: by}, point)
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("at %v: got %v, want %v", point, got, want)
			}
		}
	})
}
