package clausal

import (
	"fmt"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Problem is a set as literals. Its first columns are the variables of the set, and the others are hidden. A point is
// a member exactly if all the given literals hold for some values of those.
type Problem struct {
	*Table
	Given []Lit // sorted
}

// Lower returns the problem of a set, or nil if its formula has a universal quantifier or reads digits.
func Lower(m *limit.Meter, set *formula.Set) *Problem {
	w := &lowering{Problem: &Problem{Table: NewTable(nil)}, meter: m, floors: map[string]int{}}
	w.isBound, w.scope = map[*formula.Var]bool{}, newScope(nil)
	for _, v := range set.Vars {
		w.columns[v] = w.newColumn(v.Real)
	}
	root := w.lit(set.Formula, true)
	if w.Given = append(w.Given, root); w.isRefused {
		return nil
	}
	isGiven := map[Lit]bool{}
	for i := 0; i < len(w.Given); i++ { // a conjunction gives its parts
		if l := w.Given[i]; !isGiven[l] && l > 0 {
			w.Given = append(w.Given, w.Symbols[l].Parts...)
		}
		isGiven[w.Given[i]] = true
	}
	w.Given = slices.DeleteFunc(slices.Sorted(maps.Keys(isGiven)), func(l Lit) bool {
		return l > 0 && w.Symbols[l].Form == nil
	})
	return w.Problem
}

type lowering struct {
	*Problem
	*scope
	meter     *limit.Meter
	isBound   map[*formula.Var]bool // by some quantifier so far
	floors    map[string]int        // columns, by their argument
	isRefused bool
}

// A scope is what has been lowered while the bound variables had the same columns. Quantifiers side by side may bind
// one variable, and the later then has a scope of its own.
type scope struct {
	outer   *scope
	columns map[*formula.Var]int
	lits    map[use]Lit
}

// A use of a node is monotone if more solutions of the node give no fewer of the formula. In a condition it is not.
type use struct {
	*formula.Formula
	isMonotone bool
}

func newScope(outer *scope) *scope { return &scope{outer, map[*formula.Var]int{}, map[use]Lit{}} }

func (w *lowering) newColumn(isReal bool) int {
	w.IsReal = append(w.IsReal, isReal)
	return len(w.IsReal) - 1
}

func (w *lowering) lit(f *formula.Formula, isMonotone bool) Lit {
	l, isKnown := w.lits[use{f, isMonotone}]
	if isKnown {
		return l
	}
	w.meter.Spend(limit.AtomCost * (1 + len(f.Monomials()) + len(f.Args)))
	part := func(g *formula.Formula) Lit { return w.lit(g, isMonotone) }
	mayHide := isMonotone && !f.Negated
	switch kind := f.Kind; {
	case kind == formula.Truth:
		l = True
	case kind == formula.Compare:
		l = w.compare(w.sum(f.Difference()), f.Rel)
	case kind == formula.Congruent: // t is whole if t ≤ ⌊t⌋
		t := w.sum(f.Difference().Scale(one.Over(f.Modulus)))
		l = w.compare(t.minus(w.floor(t)), formula.LessEq)
	case kind == formula.And:
		l = w.And(lists.Map(f.Args, part)...)
	case kind == formula.Or:
		l = w.Or(lists.Map(f.Args, part)...)
	case kind == formula.Exists && mayHide:
		l = w.exists(f)
	case kind == formula.Generated && !f.Generators.Convex:
		l = w.listed(f)
	case kind == formula.Generated && mayHide:
		l = w.spanned(f)
	default:
		l, w.isRefused = True, true
	}
	if f.Negated {
		l = -l
	}
	w.lits[use{f, isMonotone}] = l
	return l
}

// exists gives each bound variable a new column.
func (w *lowering) exists(f *formula.Formula) Lit {
	defer func(outer *scope) { w.scope = outer }(w.scope)
	if slices.ContainsFunc(f.Vars, func(v *formula.Var) bool { return w.isBound[v] }) {
		w.scope = newScope(w.scope)
	}
	for _, v := range f.Vars {
		w.isBound[v], w.columns[v] = true, w.newColumn(v.Real)
	}
	return w.lit(f.Args[0], true)
}

// listed says that the variables are one of the points.
func (w *lowering) listed(f *formula.Formula) Lit {
	return w.Or(lists.Map(f.Generators.Rows, func(point exact.Vec) Lit {
		w.meter.Spend(limit.AtomCost * len(point))
		equations := make([]Lit, len(f.Vars))
		for i, x := range point.Coordinates() {
			equations[i] = w.compare(sum{constant: x}.minus(w.column(f.Vars[i])), formula.Equal)
		}
		return w.And(equations...)
	})...)
}

// spanned says that the variables, with a 1 after them, are the sum of the generators times new columns that are at
// least 0.
func (w *lowering) spanned(f *formula.Formula) Lit {
	var parts []Lit
	sums := lists.Map(f.Vars, func(v *formula.Var) sum { return sum{}.minus(w.column(v)) })
	sums = append(sums, sum{constant: exact.NewRat(-1)})
	for _, generator := range f.Generators.Rows {
		w.meter.Spend(limit.AtomCost * len(generator))
		weight := w.newColumn(true)
		parts = append(parts, w.compare(sum{}.minus(weight), formula.LessEq))
		for i, entry := range generator {
			sums[i].columns, sums[i].coefs = append(sums[i].columns, weight), append(sums[i].coefs, entry.Rat())
		}
	}
	for _, s := range sums {
		parts = append(parts, w.compare(s, formula.Equal))
	}
	return w.And(parts...)
}

// column returns that of a variable. A definition has one solution whatever its arguments are, so it is simply given.
func (w *lowering) column(v *formula.Var) int {
	for s := w.scope; s != nil && (s == w.scope || v.Def == nil); s = s.outer {
		if column, isKnown := s.columns[v]; isKnown {
			return column
		}
	}
	if v.Def.If == nil {
		w.columns[v] = w.floor(w.sum(v.Def.Then))
		return w.columns[v]
	}
	condition, column := w.lit(v.Def.If, false), w.newColumn(v.Real)
	is := func(t formula.Term) Lit { return w.compare(w.sum(t).minus(column), formula.Equal) }
	then, otherwise := is(v.Def.Then), is(v.Def.Else)
	w.Given, w.columns[v] = append(w.Given, w.Or(-condition, then), w.Or(condition, otherwise)), column
	return column
}

// floor returns an integer column q, with q ≤ t < q + 1.
func (w *lowering) floor(t sum) int {
	key := fmt.Sprint(t.columns, t.coefs, t.constant)
	column, isKnown := w.floors[key]
	if !isKnown {
		column = w.newColumn(false)
		rest := t.minus(column)
		beyond := sum{rest.columns, rest.coefs, rest.constant.Sub(one.Rat())}
		w.floors[key] = column
		w.Given = append(w.Given, w.compare(rest, formula.GreaterEq), w.compare(beyond, formula.Less))
	}
	return column
}

// A sum is a term on the columns.
type sum struct {
	columns  []int
	coefs    []exact.Rat
	constant exact.Rat
}

func (w *lowering) sum(t formula.Term) sum {
	z := sum{constant: t.Const}
	for _, m := range t.Monomials {
		z.columns, z.coefs = append(z.columns, w.column(m.Var)), append(z.coefs, m.Coef)
	}
	return z
}

func (s sum) minus(column int) sum {
	return sum{append(slices.Clip(s.columns), column), append(slices.Clip(s.coefs), exact.NewRat(-1)), s.constant}
}

// compare returns the literal of s rel 0.
func (w *lowering) compare(s sum, rel formula.Relation) Lit {
	switch rel {
	case formula.Equal:
		return w.And(w.compare(s, formula.LessEq), w.compare(s, formula.GreaterEq))
	case formula.NotEqual, formula.Greater, formula.GreaterEq:
		return -w.compare(s, rel.Not())
	}
	row := exact.Integral(append(slices.Clip(s.coefs), s.constant))
	x := Inequality{make([]Term, len(s.columns)), row.Last().Neg().Rat(), rel == formula.Less}
	for i, column := range s.columns {
		x.Form[i] = Term{column, row[i]}
	}
	return w.Atom(x)
}
