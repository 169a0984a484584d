package formula

import "github.com/autohull/autohull/internal/task/limit"

// Import returns the formula "args is a member of s", which may come from any
// builder. An integer variable of s admits whole values only.
func (b *Builder) Import(s *Set, args []Term) *Formula {
	values := map[*Var]Term{}
	var named []*Var
	var parts []*Formula
	for i, v := range s.Vars {
		values[v] = args[i]
		if !v.Real && !args[i].IsInteger() {
			whole := b.NewVar(false)
			values[v] = whole.Term()
			named, parts = append(named, whole), append(parts, b.Compare(whole.Term(), Equal, args[i]))
		}
	}
	c := substitution{Builder: b, values: values, done: map[*Formula]*Formula{}, foreign: true}
	return b.Exists(named, b.And(append(parts, c.formula(s.Formula))...))
}

// An Importer copies the formulas of another builder, one after another, and gives each variable a copy.
type Importer struct{ substitution }

// NewImporter returns one that copies into b.
func (b *Builder) NewImporter() *Importer {
	c := substitution{Builder: b, values: map[*Var]Term{}, done: map[*Formula]*Formula{}, foreign: true, adopts: true}
	return &Importer{c}
}

// Copy returns that of a formula.
func (im *Importer) Copy(f *Formula) *Formula { return im.formula(f) }

// Var returns the copy of a variable that has no definition, or nil if no formula has had it.
func (im *Importer) Var(v *Var) *Var { return im.values[v].AsVar() }

// Substitute returns f with terms in place of free variables. f must be of this
// builder, and have no defined variables.
func (b *Builder) Substitute(f *Formula, values map[*Var]Term) *Formula {
	c := substitution{Builder: b, values: values, done: map[*Formula]*Formula{}}
	return c.formula(f)
}

// A Replacer copies terms and formulas of one builder with values in place of some variables, inside floors and
// conditionals too. The value of an integer must be whole wherever the copy is used.
type Replacer struct{ substitution }

// NewReplacer returns one that takes over the map.
func (b *Builder) NewReplacer(values map[*Var]Term) *Replacer {
	return &Replacer{substitution{Builder: b, values: values, done: map[*Formula]*Formula{}, foreign: true}}
}

// Formula returns the copy of one.
func (r *Replacer) Formula(f *Formula) *Formula { return r.formula(f) }

// Term returns the copy of one.
func (r *Replacer) Term(t Term) Term { return t.Replace(r.value) }

// A substitution copies a formula, with values in place of variables.
//
// It relies on what all code that makes formulas observes: a variable that a
// quantifier binds is never also free in the whole formula, nor bound again
// inside that quantifier. So nothing is captured.
type substitution struct {
	*Builder
	values  map[*Var]Term
	done    map[*Formula]*Formula
	foreign bool // the source is another builder's: copy all, and fill none of its caches
	adopts  bool // a free variable that has no value gets a copy
}

func (c *substitution) formula(f *Formula) *Formula {
	z, ok := c.done[f]
	if !ok {
		z = f
		if c.foreign || c.touches(f) {
			z = c.copy(f)
		}
		c.done[f] = z
	}
	return z
}

// touches reports whether f may have a variable that gets a value.
func (c *substitution) touches(f *Formula) bool {
	if f.isWide() && f.free == nil {
		return true
	}
	c.Meter.Spend(limit.LookupCost + len(f.Free()))
	for _, v := range f.Free() {
		if _, ok := c.values[v]; ok {
			return true
		}
	}
	return false
}

func (c *substitution) copy(f *Formula) *Formula {
	switch f.Kind {
	case Truth:
		return c.Bool(f.IsTrue())
	case Compare:
		return c.Sign(f.Difference().Replace(c.value), f.Rel)
	case Congruent:
		return c.NotIf(f.Negated, c.Multiple(f.Difference().Replace(c.value), f.Modulus))
	case And, Or:
		args := f.unlinked()
		for i, arg := range args {
			args[i] = c.formula(arg)
		}
		return c.Join(f.Kind, args)
	case Exists:
		return c.NotIf(f.Negated, c.quantifier(f))
	}
	args := make([]Term, len(f.Vars))
	for i, v := range f.Vars {
		args[i] = c.value(v)
	}
	if f.Kind == Generated {
		return c.NotIf(f.Negated, c.generated(f.Generators, args))
	}
	return c.NotIf(f.Negated, c.apply(Formula{Kind: f.Kind, Bound: f.Bound, Graph: f.Graph, Numerals: f.Numerals}, args))
}

// quantifier copies ∃. Quantifiers side by side may bind the same variable, and
// share subformulas, so a foreign variable is renamed once for all of them.
func (c *substitution) quantifier(f *Formula) *Formula {
	if !c.foreign {
		return c.Exists(f.Vars, c.formula(f.Args[0]))
	}
	vars := make([]*Var, len(f.Vars))
	for i, v := range f.Vars {
		if _, ok := c.values[v]; !ok {
			c.values[v] = c.NewVar(v.Real).Term()
		}
		vars[i] = c.values[v].AsVar()
	}
	return c.Exists(vars, c.formula(f.Args[0]))
}

func (c *substitution) value(v *Var) Term {
	t, ok := c.values[v]
	switch {
	case ok:
		return t
	case v.Def == nil && c.adopts:
		t = c.NewVar(v.Real).Term()
	case v.Def == nil:
		return v.Term()
	case v.Def.If == nil:
		t = c.Floor(v.Def.Then.Replace(c.value))
	default:
		t = c.Ite(c.formula(v.Def.If), v.Def.Then.Replace(c.value), v.Def.Else.Replace(c.value))
	}
	c.values[v] = t
	return t
}
