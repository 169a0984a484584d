package convex_test

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

func randomRows(r *rand.Rand, dim, count int) (rows convex.Rows) {
	for range count {
		row := make(exact.Vec, dim+1)
		for i := range row {
			row[i] = exact.NewInt((r.IntN(5) - 2) * min(r.IntN(3), 1))
		}
		rows.Require(row, []formula.Relation{formula.LessEq, formula.LessEq, formula.Less, formula.Less, formula.Equal}[r.IntN(5)])
	}
	return rows
}

type space struct {
	*formula.Builder
	vars []*formula.Var
}

func (s space) reals(n int) []*formula.Var {
	return lists.Map(lists.Indices(n), func(int) *formula.Var { return s.NewVar(true) })
}

func (s space) of(set *convex.Set) *formula.Formula {
	if set == nil {
		return s.False
	}
	return set.Rows().On(s.Builder, formula.Terms(s.vars))
}

func (s space) isEmpty(f *formula.Formula) bool {
	member, err := solve.Options{}.Prepare(formula.NewSet(automaton.DefaultNames(len(s.vars)), s.vars, f)).Member(s.Meter)
	return err == nil && member == nil
}

// The solver, which shares no code with this package, says what each operation should give.
func TestOperationsAgreeWithFormulas(t *testing.T) {
	const dim = 3
	open, included := 0, 0
	for seed := range uint64(600) {
		r, m := rand.New(rand.NewPCG(seed, 1)), limit.None()
		s := space{Builder: formula.NewBuilder(m)}
		s.vars = s.reals(dim)
		same := func(what string, got *convex.Set, want *formula.Formula) {
			if !s.isEmpty(s.Not(s.Iff(s.of(got), want))) {
				t.Fatalf("seed %d: %s is %v", seed, what, got)
			}
		}
		rows := randomRows(r, dim, 1+r.IntN(5))
		set := convex.Whole(dim).Cut(m, rows)
		if same("the cut", set, rows.On(s.Builder, formula.Terms(s.vars))); set == nil {
			continue
		}

		inputs := r.IntN(3)
		relation := &convex.Relation{From: dim, Inputs: inputs, Guard: randomRows(r, dim+inputs, r.IntN(3))}
		for range dim {
			relation.Update = append(relation.Update, randomRows(r, dim+inputs, 1).Sides()[0])
		}
		relation.Update = append(relation.Update, exact.Unit(dim+inputs+1, dim+inputs).Scale(exact.NewInt(1+r.IntN(2))))
		within, hidden := randomRows(r, dim, r.IntN(2)), s.reals(dim+inputs)
		guard, next := relation.On(s.Builder, formula.Terms(hidden))
		conjuncts := []*formula.Formula{guard, rows.On(s.Builder, formula.Terms(hidden[:dim])), within.On(s.Builder, next)}
		for i, v := range s.vars {
			conjuncts = append(conjuncts, s.Compare(v.Term(), formula.Equal, next[i]))
		}
		image := relation.Solved(m).Post(m, set, within)
		if image == nil {
			same("the image", nil, s.Exists(hidden, s.And(conjuncts...)))
			continue
		}
		post := image.Set(m)
		same("the image", post, s.Exists(hidden, s.And(conjuncts...)))
		open += min(len(post.Rows().Strict), 1)

		ray, length := randomRows(r, dim, 1).Sides()[0].Linear().With(exact.Int{}), s.NewVar(true)
		back := lists.Map(lists.Indices(dim), func(i int) formula.Term { return s.vars[i].Term().Sub(length.Term().Scale(ray[i].Rat())) })
		same("the sweep", image.Swept(nil, []exact.Vec{ray}).Set(m),
			s.Exists([]*formula.Var{length}, s.And(s.Sign(length.Term(), formula.GreaterEq), post.Rows().On(s.Builder, back))))

		want := s.isEmpty(s.And(s.of(post), s.Not(s.of(set))))
		if set.Includes(m, image) != want || want && !set.Span().Box(m, dim).MayInclude(image.Box(m, dim)) {
			t.Fatalf("seed %d: the inclusion is not %t", seed, want)
		} else if want {
			included++
		}
		if both := image.Joined(set.Span()).Set(m); !both.Includes(m, image) || !both.Includes(m, set.Span()) {
			t.Fatalf("seed %d: the join lacks a point", seed)
		}
	}
	if open < 50 || included < 10 {
		t.Errorf("only %d open images and %d inclusions were tried", open, included)
	}
}
