package spaces

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Tagged returns one set with a member for each of some sets' members. The i-th place in by of each set becomes the
// i-th variable. The next tells the sets apart, and the rest hold their other variables, or 0.
func Tagged(m *limit.Meter, sets []*formula.Set, by [][]int) (*formula.Set, error) {
	f := &frame{Builder: formula.NewBuilder(m), operands: sets}
	var shown []column
	for k := range by[0] {
		sides := make([]side, len(sets))
		for i, x := range sets {
			sides[i] = side{x, by[i][k], by[i][k] + 1}
		}
		shown = append(shown, f.columns(sides[0], sides...)...)
	}
	tag := column{f.NewVar(false), "space", automaton.Integer}
	var others []column
	cases := make([]*formula.Formula, len(sets))
	used := make([]map[*formula.Var]bool, len(sets))
	for i, x := range sets {
		args := make([]formula.Term, len(x.Vars))
		used[i] = map[*formula.Var]bool{}
		for place, v := range x.Vars {
			if k := slices.Index(by[i], place); k >= 0 {
				args[place] = shown[k].Term()
				continue
			}
			k := slices.IndexFunc(others, func(c column) bool { return c.Real == v.Real && !used[i][c.Var] })
			if k < 0 {
				k, others = len(others), append(others, column{f.NewVar(v.Real), x.Names[place], x.Sorts[place]})
			}
			args[place], used[i][others[k].Var] = others[k].Term(), true
		}
		cases[i] = f.And(f.Import(x, args), f.Bound(tag.Term(), formula.Equal, exact.NewRat(i)))
	}
	for i := range cases {
		spare := terms(lists.Filter(others, func(c column) bool { return !used[i][c.Var] }))
		cases[i] = f.And(cases[i], f.At(spare, make([]exact.Rat, len(spare))))
	}
	shown = slices.Concat(shown, []column{tag}, others)
	return f.set(nil, &formula.Tuple{Len: len(shown)}, shown, f.Or(cases...))
}
