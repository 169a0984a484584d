package simplify

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// Groups partitions the items 0..n-1 so that those that share a variable are
// together. Groups and their members keep the order of the items.
func Groups(n int, vars func(item int) []*formula.Var) [][]int {
	leader := make([]int, n)
	find := func(i int) int {
		for leader[i] != i {
			leader[i] = leader[leader[i]]
			i = leader[i]
		}
		return i
	}
	first := map[*formula.Var]int{}
	for i := range n {
		leader[i] = i
		for _, v := range vars(i) {
			if j, seen := first[v]; seen {
				a, b := find(i), find(j)
				leader[max(a, b)] = min(a, b)
			} else {
				first[v] = i
			}
		}
	}
	var all [][]int
	index := make([]int, n)
	for i := range n {
		if find(i) == i {
			index[i], all = len(all), append(all, nil)
		}
		all[index[find(i)]] = append(all[index[find(i)]], i)
	}
	return all
}

// links finds the variables of many formulas that share large subformulas, in time that is linear in all together.
type links struct {
	meter *limit.Meter
	some  map[*formula.Formula]*formula.Var // for each node that was visited, a free variable of it, or nil
}

func (s *Simplifier) newLinks() links { return links{s.Meter, map[*formula.Formula]*formula.Var{}} }

// of returns the free variables of f, with repeats. Of a node that an earlier formula had, it returns just one.
func (l links) of(f *formula.Formula) (vars []*formula.Var) {
	var visit func(g *formula.Formula)
	visit = func(g *formula.Formula) {
		l.meter.Spend(limit.LookupCost)
		before := len(vars)
		v, isVisited := l.some[g]
		switch {
		case v != nil:
			vars = append(vars, v)
		case isVisited:
		case g.Kind == formula.And || g.Kind == formula.Or:
			for _, arg := range g.Args {
				visit(arg)
			}
		default:
			vars = append(vars, g.Free()...)
		}
		if len(vars) > before {
			v = vars[before]
		}
		l.some[g] = v
	}
	visit(f)
	return vars
}
