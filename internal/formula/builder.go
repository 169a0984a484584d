package formula

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Builder makes variables and formulas. Each call takes time in proportion to
// its arguments, amortized; deeper simplification is a stage of its own.
// A Builder serves one goroutine, inside a Run of its meter.
type Builder struct {
	Meter       *limit.Meter
	True, False *Formula

	vars     int
	nodes    map[string]*Formula
	forms    map[string]*Form
	defined  map[string]*Var
	graphs   map[*automaton.Graph]int
	numerals map[*numeration.Automaton]int
	lists    map[*Generators]int
	key      []byte
}

// NewBuilder returns an empty builder that reports its work to m.
func NewBuilder(m *limit.Meter) *Builder {
	b := &Builder{
		Meter:    m,
		nodes:    map[string]*Formula{},
		forms:    map[string]*Form{},
		defined:  map[string]*Var{},
		graphs:   map[*automaton.Graph]int{},
		numerals: map[*numeration.Automaton]int{},
		lists:    map[*Generators]int{},
	}
	b.True = b.node(Formula{Kind: Truth})
	b.False = b.Not(b.True)
	return b
}

// NewVar returns a new variable, real or integer.
func (b *Builder) NewVar(isReal bool) *Var {
	b.vars++
	return &Var{ID: b.vars, Real: isReal}
}

// node returns the one node with these fields.
func (b *Builder) node(f Formula) *Formula {
	b.Meter.Spend(limit.AtomCost + limit.ItemCost*(len(f.Args)+len(f.Vars)))
	key := b.key[:0]
	key = append(key, byte(f.Kind), byte(f.Rel), 0)
	if f.Negated {
		key[2] = 1
	}
	number := func(n int) { key = binary.AppendUvarint(key, uint64(n)) }
	if f.Form != nil {
		number(f.Form.id)
	}
	if f.Graph != nil {
		number(serial(b.graphs, f.Graph))
	}
	if f.Numerals != nil {
		number(serial(b.numerals, f.Numerals))
	}
	if f.Generators != nil {
		number(serial(b.lists, f.Generators))
	}
	key = f.Modulus.AppendKey(f.Bound.AppendKey(key))
	for _, v := range f.Vars {
		number(v.ID)
	}
	for _, arg := range f.Args {
		number(arg.ID)
	}
	b.key = key
	if known, ok := b.nodes[string(key)]; ok {
		return known
	}
	made := new(f)
	made.ID, made.memo = len(b.nodes), memo{}
	b.nodes[string(key)] = made
	return made
}

// serial numbers the things that a map has seen, from 1.
func serial[T comparable](seen map[T]int, x T) int {
	if seen[x] == 0 {
		seen[x] = len(seen) + 1
	}
	return seen[x]
}

// Bool returns the constant true or false.
func (b *Builder) Bool(value bool) *Formula {
	if value {
		return b.True
	}
	return b.False
}

// Not returns ¬f, with the negation pushed down to atoms and quantifiers.
func (b *Builder) Not(f *Formula) *Formula {
	if f.negation != nil {
		return f.negation
	}
	var z *Formula
	switch f.Kind {
	case Compare:
		z = b.Bounded(f.Form, f.Rel.Not(), f.Bound)
	case And, Or:
		args := make([]*Formula, len(f.Args))
		for i, arg := range f.Args {
			args[i] = b.Not(arg)
		}
		z = b.Join(f.Kind.Dual(), args)
	default:
		flipped := *f
		flipped.Negated = !f.Negated
		z = b.node(flipped)
	}
	f.negation, z.negation = z, f
	return z
}

// NotIf returns ¬f if negate is set, and otherwise f.
func (b *Builder) NotIf(negate bool, f *Formula) *Formula {
	if negate {
		return b.Not(f)
	}
	return f
}

// And returns the conjunction of any number of formulas.
func (b *Builder) And(args ...*Formula) *Formula { return b.Join(And, args) }

// Or returns the disjunction of any number of formulas.
func (b *Builder) Or(args ...*Formula) *Formula { return b.Join(Or, args) }

// Join returns the conjunction or disjunction of args, which it does not keep.
func (b *Builder) Join(kind Kind, args []*Formula) *Formula {
	neutral, absorbing := b.Bool(kind == And), b.Bool(kind == Or)
	if slices.Contains(args, absorbing) {
		return absorbing
	}
	args = slices.DeleteFunc(slices.Clone(args), func(f *Formula) bool { return f == neutral })
	slices.SortFunc(args, func(x, y *Formula) int { return x.ID - y.ID })
	args = slices.Compact(args)
	switch len(args) {
	case 0:
		return neutral
	case 1:
		return args[0]
	}
	return b.node(Formula{Kind: kind, Args: args})
}

// Implies returns x ⇒ y.
func (b *Builder) Implies(x, y *Formula) *Formula { return b.Or(b.Not(x), y) }

// Iff returns x ⇔ y.
func (b *Builder) Iff(x, y *Formula) *Formula { return b.If(x, y, b.Not(y)) }

// If returns "x if condition, else y".
func (b *Builder) If(condition, x, y *Formula) *Formula {
	if x == y {
		return x
	}
	return b.Or(b.And(condition, x), b.And(b.Not(condition), y))
}

// Exists returns ∃vars. body.
func (b *Builder) Exists(vars []*Var, body *Formula) *Formula {
	if len(vars) == 0 || body.Kind == Truth {
		return body
	}
	return b.node(Formula{Kind: Exists, Vars: Distinct(slices.Clone(vars)), Args: []*Formula{body}})
}

// Forall returns ∀vars. body, which is ¬∃vars. ¬body.
func (b *Builder) Forall(vars []*Var, body *Formula) *Formula {
	return b.Not(b.Exists(vars, b.Not(body)))
}
