package simplify

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A table is a conditional whose branches are constants or tables, as the next state of a program is.
// To compare one with a constant takes no arithmetic: it is a formula of the conditions.
type table struct {
	values   []exact.Rat // in order
	outcomes []outcome   // once needed
}

// An outcome is a constant, or a table that atoms compare too, with the condition under which a table has its value.
type outcome struct {
	value formula.Term
	when  *formula.Formula
}

// mostValues bounds the values of a table.
const mostValues = 1 << 10

// table returns the table that a term is, or nil.
func (l *lowering) table(t formula.Term) *table {
	if t.IsConstant() {
		return &table{values: []exact.Rat{t.Const}}
	}
	v := t.AsVar()
	if v == nil || v.Def == nil || v.Def.If == nil {
		return nil
	}
	z, isKnown := l.tables[v]
	if isKnown {
		return z
	}
	x, y := l.table(v.Def.Then), l.table(v.Def.Else)
	if x != nil && y != nil && max(len(x.values), len(y.values)) < mostValues {
		z = &table{values: l.union(x.values, y.values)}
	}
	l.tables[v] = z
	return z
}

// union returns the sorted values that are in x or y. It may be one of them.
func (l *lowering) union(x, y []exact.Rat) []exact.Rat {
	if len(x) < len(y) {
		x, y = y, x
	}
	l.Meter.Spend(limit.NodeCost * len(y))
	z := x
	for _, value := range y {
		if at, isIn := slices.BinarySearchFunc(z, value, exact.Rat.Cmp); !isIn {
			z = slices.Insert(slices.Clip(z), at, value)
		}
	}
	return z
}

// lookUp returns a comparison of a table with a constant as a formula of conditions, or nil for any other atom.
func (l *lowering) lookUp(f *formula.Formula) *formula.Formula {
	t := l.table(f.Form.Term)
	if t == nil || f.Kind != formula.Compare {
		return nil
	}
	if f.Rel == formula.NotEqual {
		return l.Not(l.formula(l.Not(f)))
	}
	switch possible := t.against(f.Bound); {
	case possible&f.Rel == 0:
		return l.False
	case possible&^f.Rel == 0:
		return l.True
	}
	if t.outcomes == nil {
		t.outcomes = l.outcomes(f.Form.AsVar())
	}
	var cases []*formula.Formula
	l.Meter.Spend(limit.LookupCost * len(t.outcomes))
	for _, o := range t.outcomes {
		if !o.value.IsConstant() || f.HoldsAt(o.value.Const) {
			cases = append(cases, l.And(o.when, l.formula(l.Bound(o.value, f.Rel, f.Bound))))
		}
	}
	return l.Or(cases...)
}

// against returns the relations that the values of a table have to a bound.
func (t *table) against(bound exact.Rat) (possible formula.Relation) {
	at, isValue := slices.BinarySearchFunc(t.values, bound, exact.Rat.Cmp)
	if at > 0 {
		possible |= formula.Less
	}
	if isValue {
		possible, at = possible|formula.Equal, at+1
	}
	if at < len(t.values) {
		possible |= formula.Greater
	}
	return possible
}

// outcomes returns those of a table. The conditions of the paths to them serve every comparison of it.
func (l *lowering) outcomes(root *formula.Var) (outcomes []outcome) {
	inner, isInner := []*formula.Var{root}, varSet{}
	for i := 0; i < len(inner); i++ {
		for _, branch := range []formula.Term{inner[i].Def.Then, inner[i].Def.Else} {
			if v := branch.AsVar(); v != nil && !l.isCompared[v] && !isInner[v] {
				inner, isInner[v] = append(inner, v), true
			}
		}
	}
	type key struct {
		table    *formula.Var
		constant string
	}
	paths := map[key][]*formula.Formula{}
	keyOf := func(t formula.Term) key { return key{t.AsVar(), t.Const.String()} }
	paths[keyOf(root.Term())] = []*formula.Formula{l.True}
	// A conditional is made after its branches, so this order has each before them.
	for _, v := range slices.Backward(formula.Distinct(inner)) {
		reached, holds := l.Or(paths[keyOf(v.Term())]...), l.formula(v.Def.If)
		for i, branch := range []formula.Term{v.Def.Then, v.Def.Else} {
			k := keyOf(branch)
			if paths[k] == nil && !isInner[k.table] {
				outcomes = append(outcomes, outcome{value: branch})
			}
			paths[k] = append(paths[k], l.And(reached, l.NotIf(i == 1, holds)))
		}
	}
	for i, o := range outcomes {
		outcomes[i].when = l.Or(paths[keyOf(o.value)]...)
	}
	return outcomes
}

// within returns the bounds that the auxiliary variable z of v has, if v is a table.
func (l *lowering) within(z, v *formula.Var) *formula.Formula {
	t := l.table(v.Term())
	if t == nil {
		return l.True
	}
	least, greatest := t.values[0], t.values[len(t.values)-1]
	return l.And(l.Bound(z.Term(), formula.GreaterEq, least), l.Bound(z.Term(), formula.LessEq, greatest))
}
