package symbolic

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// variants returns f with one occurrence of an atom replaced by true or false, in every way.
func variants(b *formula.Builder, f *formula.Formula) (all []*formula.Formula) {
	if f.IsLinear() {
		return []*formula.Formula{b.True, b.False}
	}
	for i, arg := range f.Args {
		for _, variant := range variants(b, arg) {
			all = append(all, b.Join(f.Kind, append(append([]*formula.Formula{variant}, f.Args[:i]...), f.Args[i+1:]...)))
		}
	}
	return all
}

// The atoms are such that two formulas of them differ near the origin if they differ anywhere.
func TestPruningKeepsTheSetAndLeavesNoNeedlessAtom(t *testing.T) {
	const reach = 14
	r := rand.New(rand.NewPCG(1, 0))
	for seed := range 100 {
		s := simplify.New(formula.NewBuilder(limit.None()), simplify.AllRules, simplify.ForSearch)
		x, y := s.NewVar(false), s.NewVar(false)
		var grow func(depth int) *formula.Formula
		grow = func(depth int) *formula.Formula {
			if depth > 0 {
				return s.Join(formula.And+formula.Kind(depth%2), []*formula.Formula{grow(depth - 1), grow(depth - 1), grow(r.IntN(depth))})
			}
			term := formula.Row(exact.NewVec(r.Int64N(2), r.Int64N(3)-1, r.Int64N(5)-2), formula.Terms([]*formula.Var{x, y}))
			if r.IntN(6) == 0 {
				return s.Multiple(term, exact.NewInt(2))
			}
			return s.Sign(term, formula.Relation(1+r.IntN(6)))
		}
		isSame := func(f, g *formula.Formula) bool {
			for i := range 4 * reach * reach {
				at := map[*formula.Var]int{x: i/(2*reach) - reach, y: i%(2*reach) - reach}
				if value := func(v *formula.Var) exact.Rat { return exact.NewRat(at[v]) }; f.Holds(value) != g.Holds(value) {
					return false
				}
			}
			return true
		}
		f := grow(2 + r.IntN(2))
		pruned := Prune(s, Factor(s.Builder, f))
		if !isSame(f, pruned) {
			t.Fatalf("formula %d has changed its set", seed)
		}
		for _, variant := range variants(s.Builder, pruned) {
			if isSame(variant, pruned) {
				t.Fatalf("formula %d keeps a needless atom", seed)
			}
		}
	}
}
