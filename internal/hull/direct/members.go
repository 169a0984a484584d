package direct

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/enumerate"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// The search that lists members for a hull also counts and lists them for their own sake.

// Count returns the number of solutions of a formula without quantifiers by a search of their box, or nil if it has a
// real variable or no box that is narrow enough.
func Count(m *limit.Meter, vars []*formula.Var, f *formula.Formula) *exact.Int {
	s := newSystem(m, vars, f)
	if s.Dim == 0 || len(s.Reals) > 0 {
		return nil
	}
	return enumerate.Count(m, s.Cell, s.checks())
}

// List visits the solutions of a formula of integers without quantifiers in lexicographic order, by a search of their
// box. Each is only lent. It reports false if there is no box that is narrow enough.
func List(m *limit.Meter, vars []*formula.Var, f *formula.Formula, visit func(exact.Vec)) bool {
	if f.Kind == formula.Or {
		return listUnion(m, vars, f.Operands(formula.Or), visit)
	}
	s := newSystem(m, vars, f)
	box := enumerate.Box(m, s.Cell)
	if s.Dim == 0 || box == nil {
		return false
	}
	search := enumerate.New(m, s.Cell, box, nil, s.checks())
	if search != nil {
		search.Visit(s.Dim, func(point exact.Vec) bool {
			visit(point.Linear())
			return true
		})
	}
	return search != nil
}

// listUnion is List for a disjunction. It sorts the members of all the disjuncts, unless they are too many to keep.
func listUnion(m *limit.Meter, vars []*formula.Var, disjuncts []*formula.Formula, visit func(exact.Vec)) bool {
	const steps = 1 << 26
	var all []exact.Vec
	isListed := true
	isInTime := m.Try(steps, func(m *limit.Meter) {
		for i := 0; i < len(disjuncts) && isListed; i++ {
			isListed = List(m, vars, disjuncts[i], func(member exact.Vec) {
				m.Spend(pointCost * len(member))
				all = append(all, slices.Clone(member))
			})
		}
	})
	if !isInTime || !isListed {
		return false
	}
	slices.SortFunc(all, exact.Vec.Cmp)
	for _, member := range slices.CompactFunc(all, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 }) {
		visit(member)
	}
	return true
}
