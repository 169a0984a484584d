package solve_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// A puzzle makes formulas of many disjunctions, over a few numbers and some Booleans.
type puzzle struct {
	*formula.Builder
	r              *rand.Rand
	numbers, flags []*formula.Var
	terms          []formula.Term // made so far, so that later ones share them
}

func (p *puzzle) constant(size int) formula.Term {
	return formula.Constant(exact.NewRat(p.r.IntN(2*size+1) - size))
}

func (p *puzzle) term(depth int) (t formula.Term) {
	switch kind := p.r.IntN(8); {
	case kind == 0 && len(p.terms) > 0:
		return p.terms[p.r.IntN(len(p.terms))]
	case depth == 0 || kind < 4:
		return formula.Row(someRow(p.r, len(p.numbers)+1), formula.Terms(p.numbers))
	case kind == 4:
		t = p.table(2)
	case kind == 5:
		t = p.term(depth - 1)
		t = p.Ite(p.literal(depth-1), t, t.Add(p.table(1).Scale(exact.NewRat(4))))
	case kind == 6:
		t = p.term(depth - 1).Add(p.table(1))
	default:
		t = p.Ite(p.literal(depth-1), p.term(depth-1), p.term(depth-1))
	}
	p.terms = append(p.terms, t)
	return t
}

func (p *puzzle) table(depth int) formula.Term {
	if depth == 0 {
		return p.constant(2)
	}
	return p.Ite(p.literal(0), p.table(depth-1), p.table(p.r.IntN(depth)))
}

func (p *puzzle) literal(depth int) *formula.Formula {
	switch p.r.IntN(8) {
	case 0, 1, 2:
		return p.NotIf(p.r.IntN(2) == 0, p.Flag(p.flags[p.r.IntN(len(p.flags))]))
	case 3:
		return p.NotIf(p.r.IntN(2) == 0, p.Multiple(p.term(depth), exact.NewInt(2+p.r.IntN(3))))
	}
	return p.Compare(p.term(depth), formula.Relation(1+p.r.IntN(6)), p.constant(3))
}

func (p *puzzle) clauses(n, depth int) *formula.Formula {
	var clauses []*formula.Formula
	for range n {
		t := p.term(0)
		clause := p.Or(p.literal(depth), p.literal(depth), p.And(p.literal(depth), p.literal(depth)), p.Iff(p.literal(0), p.literal(0)))
		if p.r.IntN(2*n) == 0 {
			clause = p.Or(p.Sign(t, formula.Equal), p.Sign(t.Add(p.term(0).Scale(exact.NewRat(2))), formula.Equal))
		}
		clauses = append(clauses, clause)
	}
	return p.And(clauses...)
}

func newPuzzle(r *rand.Rand, numbers, flags int, hasReals bool) *puzzle {
	p := &puzzle{Builder: formula.NewBuilder(limit.None()), r: r}
	for range numbers {
		p.numbers = append(p.numbers, p.NewVar(hasReals && r.IntN(2) == 0))
	}
	for range flags {
		p.flags = append(p.flags, p.NewVar(false))
	}
	return p
}

func (p *puzzle) set(f *formula.Formula) *formula.Set {
	return formula.NewSet([]string{"x", "y", "z"}[:len(p.numbers)], p.numbers, f)
}

func TestManyDisjunctionsAgreeWithEnumeration(t *testing.T) {
	forSeeds(t, 35, func(t *testing.T, r *rand.Rand) {
		const box, side, flags = 2, 5, 4
		p := newPuzzle(r, 3, flags, false)
		f := p.clauses(4+r.IntN(12), r.IntN(3))
		universal := r.IntN(3) // so many of the flags
		var points []exact.Vec
		for i := range int64(side * side * side) {
			point := exact.NewVec(i%side-box, i/side%side-box, i/side/side-box, 1)
			holds := func(bits int) bool {
				return f.Holds(func(v *formula.Var) exact.Rat {
					if i := v.ID - p.numbers[0].ID; i < 3 {
						return point[i].Rat()
					}
					return exact.NewRat(-(bits >> (v.ID - p.flags[0].ID) & 1))
				})
			}
			for run, bits := 0, 0; bits < 1<<flags; bits++ {
				if bits%(1<<universal) == 0 {
					run = 0
				}
				if holds(bits) {
					run++
				}
				if run == 1<<universal {
					points = append(points, point)
					break
				}
			}
		}
		conjuncts := []*formula.Formula{p.Exists(p.flags[universal:], p.Forall(p.flags[:universal], f))}
		for _, x := range formula.Terms(p.numbers) {
			conjuncts = append(conjuncts, p.Sign(x.Plus(exact.NewRat(box)), formula.GreaterEq), p.Sign(x.Plus(exact.NewRat(-box)), formula.LessEq))
		}
		set, want := p.set(p.And(conjuncts...)), polyhedron.FromGenerators(p.Meter, 3, points)
		for _, without := range []simplify.Rules{0, simplify.AllRules} {
			s := via(solve.Search)
			s.Without = without
			if got := must(s.Hull(set)); !got.Equal(want) || s.HasCompiled() || (must(s.Member(set)) == nil) != (points == nil) {
				t.Fatalf("without rules %b: got %v, want %v", without, got, want)
			}
		}
	})
}

func TestManyDisjunctionsAgreeWithAutomata(t *testing.T) {
	forSeeds(t, 40, func(t *testing.T, r *rand.Rand) {
		p := newPuzzle(r, 2, 3, true)
		set := p.set(p.Exists(p.flags, p.clauses(3+r.IntN(8), r.IntN(2))))
		search, automata := via(solve.Search), via(solve.Automaton)
		hull := must(automata.Hull(set))
		if got := must(search.Hull(set)); !got.Equal(hull) {
			t.Fatalf("got %v, want %v", got, hull)
		}
		checkBounds(t, r, set, hull, search)
	})
}

func TestInstantiationAgreesWithAutomata(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, r *rand.Rand) {
		shape := someShape(r)
		shape.Unbounded = r.IntN(2) == 0
		set := parse(t, random.NewFormula(r, shape).Text)
		search := via(solve.Search)
		search.Without = simplify.Expansion | simplify.TestPoints | simplify.Shadows
		for _, set := range []*formula.Set{set, must(search.Complement(set))} {
			hull := must(via(solve.Automaton).Hull(set))
			if got := must(search.Hull(set)); !got.Equal(hull) {
				t.Fatalf("got %v, want %v", got, hull)
			}
			checkBounds(t, r, set, hull, search)
		}
	})
}

// The steps of a question may grow a little faster than its text, but not with the square.
func TestLargeFormulasTakeStepsInProportion(t *testing.T) {
	families := map[string]func(i int) string{
		"equations": func(i int) string { return fmt.Sprintf("x%d = x%d + %d", i+1, i, i%7) },
		"choices":   func(i int) string { return fmt.Sprintf("(x%d >= x%d + 2 or x%d <= x%d - 3)", i+1, i, i+1, i) },
		"extrema":   func(i int) string { return fmt.Sprintf("x%d = max(x%d + 1, %d)", i+1, i, i%5) },
	}
	for name, conjunct := range families {
		steps := func(n int) int64 {
			names, conjuncts := make([]string, n), make([]string, n)
			for i := range n {
				names[i], conjuncts[i] = fmt.Sprint("x", i+1), conjunct(i)
			}
			s := via(solve.Search)
			set := parse(t, fmt.Sprintf("{ [x0] : exists %s : %s }", strings.Join(names, ", "), strings.Join(conjuncts, " and ")))
			if must(s.Member(set)) == nil {
				t.Errorf("%s: no member", name)
			}
			return s.Meter.Spent()
		}
		if few, many := steps(250), steps(2000); many > 16*few {
			t.Errorf("%s: eight times the text takes %d steps for %d", name, many, few)
		}
	}
}
