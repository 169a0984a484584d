package step

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A definer finds the variables that some conjuncts give a value, and puts that in their place.
type definer struct {
	*System
	mayGo       func(*formula.Var) bool
	definitions map[*formula.Var]Value // of this round, with no cycle
}

// A definition says that a variable has a value.
type definition struct {
	v *formula.Var
	Value
}

// solve returns what is left of a formula and of some values, once all the variables that may go and can have gone.
func (s *System) solve(f *formula.Formula, values []Value, mayGo func(*formula.Var) bool) (*formula.Formula, []Value) {
	for {
		d := &definer{s, mayGo, map[*formula.Var]Value{}}
		rest := d.take(f.Operands(formula.And))
		if len(d.definitions) == 0 {
			return f, values
		}
		var c *Copier
		c = NewCopier(s.Builder, func(v *formula.Var) Value {
			if value, isDefined := d.definitions[v]; isDefined {
				return c.Value(value)
			}
			return s.Own(v)
		})
		f, values = c.Formula(s.And(rest...)), lists.Map(values, c.Value)
	}
}

// take defines what it can, and returns the conjuncts that it has not used. Plain equations come first, and then pairs
// of clauses that give a variable one value under a condition and another otherwise.
func (d *definer) take(conjuncts []*formula.Formula) []*formula.Formula {
	rest := lists.Filter(conjuncts, func(f *formula.Formula) bool { return !slices.ContainsFunc(d.stated(f), d.define) })
	if len(d.definitions) > 0 {
		return rest
	}
	type place struct {
		v      *formula.Var
		unless *formula.Formula
	}
	type branch struct {
		Value
		conjunct int
	}
	branches := map[place]branch{}
	for i, f := range rest {
		const longest = 8
		cases := f.Operands(formula.Or)
		for k := 0; k < len(cases) && len(cases) <= longest && rest[i] == f; k++ {
			stated := d.stated(cases[k])
			if stated == nil {
				continue
			}
			unless := d.Or(slices.Delete(slices.Clone(cases), k, k+1)...)
			for _, x := range stated {
				y, isPaired := branches[place{x.v, d.Not(unless)}]
				if isPaired && !rest[y.conjunct].IsTrue() && d.define(definition{x.v, d.choose(unless, y.Value, x.Value)}) {
					rest[i], rest[y.conjunct] = d.True, d.True
					break
				}
				branches[place{x.v, unless}] = branch{x.Value, i}
			}
		}
	}
	return rest
}

func (d *definer) choose(condition *formula.Formula, x, y Value) Value {
	if x.Truth != nil {
		return Value{Truth: d.If(condition, x.Truth, y.Truth)}
	}
	return Value{Term: choice(d.Builder, condition, x.Term, y.Term)}
}

// stated returns each way to read a formula as the definition of a variable that may go, the latest variable first.
func (d *definer) stated(f *formula.Formula) (all []definition) {
	literal := func(f, value *formula.Formula) {
		if v := d.flagOf(f); v != nil && d.mayGo(v) {
			all = append(all, definition{v, Value{Truth: d.NotIf(f != d.Flag(v), value)}})
		}
	}
	switch {
	case d.flagOf(f) != nil:
		literal(f, d.True)
	case f.Kind == formula.Compare && f.Rel == formula.Equal:
		for _, m := range f.Monomials() {
			if m.Var.Def != nil || !d.mayGo(m.Var) {
				continue
			}
			if t := f.Difference().Solve(m.Var); m.Var.Real || t.IsInteger() {
				all = append(all, definition{m.Var, Value{Term: t}})
			}
		}
	case len(f.Args) == 2 && len(f.Args[0].Args) == 2 && f.Args[0].Kind == f.Kind.Dual():
		// It may be (x ∧ y) ∨ (¬x ∧ ¬y), or the negation of that.
		x, y := f.Args[0].Args[0], f.Args[0].Args[1]
		if f.Args[1] == d.Join(f.Kind.Dual(), []*formula.Formula{d.Not(x), d.Not(y)}) {
			literal(x, d.NotIf(f.Kind == formula.And, y))
			literal(y, d.NotIf(f.Kind == formula.And, x))
		}
	}
	slices.SortFunc(all, func(x, y definition) int { return y.v.ID - x.v.ID })
	return all
}

// define adds a definition, unless its variable has one or its value depends on that variable.
func (d *definer) define(x definition) bool {
	if _, isDefined := d.definitions[x.v]; isDefined {
		return false
	}
	seen := map[*formula.Var]bool{}
	var reaches func(value Value) bool
	reaches = func(value Value) bool {
		return slices.ContainsFunc(value.vars(), func(v *formula.Var) bool {
			if seen[v] {
				return false
			}
			d.Meter.Spend(limit.NodeCost)
			seen[v] = true
			if def := v.Def; def != nil {
				return reaches(Value{Term: def.Then}) || reaches(Value{Term: def.Else}) || reaches(Value{Truth: def.If})
			}
			return v == x.v || reaches(d.definitions[v])
		})
	}
	if reaches(x.Value) {
		return false
	}
	d.definitions[x.v] = x.Value
	return true
}

// vars returns those of a value. A defined variable counts as one.
func (v Value) vars() []*formula.Var {
	if v.Truth != nil {
		return v.Truth.Free()
	}
	return lists.Map(v.Term.Monomials, func(m formula.Monomial) *formula.Var { return m.Var })
}
