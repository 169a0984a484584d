package symbolic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

const side = 5

// someAtom returns a congruence or a comparison, which may have floors inside floors.
func someAtom(r *rand.Rand, b *formula.Builder, terms []formula.Term) *formula.Formula {
	term := func() formula.Term {
		return formula.Row(exact.NewVec(r.Int64N(5)-2, r.Int64N(5)-2, r.Int64N(7)-3), terms)
	}
	third := exact.NewInt(1).Over(exact.NewInt(3))
	t := term()
	for range r.IntN(3) {
		t = b.Floor(t.Scale(third)).Add(term())
	}
	if r.IntN(3) == 0 {
		return b.NotIf(r.IntN(2) == 0, b.Multiple(t, exact.NewInt(2+r.IntN(3))))
	}
	return b.Sign(t, formula.Relation(1+r.IntN(6)))
}

// grid calls visit at each point of a square, with the real variables in halves.
func grid(vars []*formula.Var, visit func(value func(*formula.Var) exact.Rat)) {
	for i := range (2*side + 1) * (2*side + 1) {
		at := map[*formula.Var]int{vars[0]: i/(2*side+1) - side, vars[1]: i%(2*side+1) - side}
		visit(func(v *formula.Var) exact.Rat {
			if v.Real {
				return exact.NewInt(at[v]).Over(exact.NewInt(2))
			}
			return exact.NewRat(at[v])
		})
	}
}

func TestACellTurnsBackIntoItsAtoms(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for seed := range 300 {
		b := formula.NewBuilder(limit.None())
		vars := []*formula.Var{b.NewVar(seed%2 == 0), b.NewVar(false)}
		var atoms []*formula.Formula
		for range 2 {
			if f := someAtom(r, b, formula.Terms(vars)); f.IsLinear() && f.Rel != formula.NotEqual {
				atoms = append(atoms, f)
			}
		}
		c, _ := formula.CellOf(b.Meter, vars, atoms)
		got, want := b.InCell(c, formula.Terms(vars)), b.And(atoms...)
		grid(vars, func(value func(*formula.Var) exact.Rat) {
			if got.Holds(value) != want.Holds(value) {
				t.Fatalf("cell %d, %v, is wrong at %v, %v", seed, c, value(vars[0]), value(vars[1]))
			}
		})
	}
}

func TestEachSolutionIsInOneCell(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for seed := range 40 {
		s := simplify.New(formula.NewBuilder(limit.None()), simplify.AllRules, simplify.ForSearch)
		vars := s.NewIntegers(2)
		terms := formula.Terms(vars)
		f := s.Or(someAtom(r, s.Builder, terms), someAtom(r, s.Builder, terms))
		for _, x := range []formula.Term{terms[0], terms[0].Neg(), terms[1], terms[1].Neg()} {
			f = s.And(f, s.Sign(x.Plus(exact.NewRat(side)), formula.GreaterEq))
		}
		cells := slices.Collect(Conjunctions(s, vars, f))
		solutions := 0
		grid(vars, func(value func(*formula.Var) exact.Rat) {
			missing := 0
			if f.Holds(value) {
				solutions++
				missing++
			}
			for _, c := range cells {
				if c.Holds(value) {
					missing--
				}
			}
			if missing != 0 {
				t.Fatalf("formula %d lacks %d cells at %v, %v", seed, missing, value(vars[0]), value(vars[1]))
			}
		})
		if got := Count(s, vars, f, func(int) {}); got.Cmp(exact.NewInt(solutions)) != 0 {
			t.Fatalf("formula %d: counted %v, want %d", seed, got, solutions)
		}
	}
}
