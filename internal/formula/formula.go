// Package formula represents formulas of FO(R, Z, +, ≤, X_r).
//
// A formula is a graph of immutable nodes in negation normal form. A [Builder]
// makes each distinct node once, so equal subformulas are equal pointers, and
// what an input shares is never expanded into a tree. Floors and conditional
// terms are variables with a [Definition], which keeps every atom linear and
// lets a formula be negated without turning a definition into a quantifier.
package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
)

// A Kind says what a node means, and which of its fields are in use.
type Kind uint8

// The kinds of node. Those marked ¬ may be Negated.
const (
	Truth     Kind = iota // ¬ true
	Compare               //   Form Rel Bound
	Congruent             // ¬ (Form - Bound)/Modulus is whole
	Power                 // ¬ Vars[0] is a power of the base
	Digit                 // ¬ Vars[1] is a power of the base, and the digit of Vars[0] there is Bound
	Member                // ¬ Graph accepts Vars, one for each track
	Numeral               // ¬ Numerals accepts Vars, one for each track
	Generated             // ¬ Vars is in the set of Generators
	And                   //   all of Args
	Or                    //   one of Args
	Exists                // ¬ Args[0] holds for some values of Vars
)

// Dual returns Or for And, and And for Or.
func (k Kind) Dual() Kind {
	if k == And {
		return Or
	}
	return And
}

// A Relation is a comparison, as the set of signs that satisfy it.
type Relation uint8

// The six comparisons.
const (
	Less Relation = 1 << iota
	Equal
	Greater
	LessEq    = Less | Equal
	GreaterEq = Greater | Equal
	NotEqual  = Less | Greater
)

// RelationOf returns Less, Equal or Greater, for the sign of x - y.
func RelationOf(sign int) Relation { return 1 << (sign + 1) }

// Holds reports whether x rel y holds, given the sign of x - y.
func (rel Relation) Holds(sign int) bool { return rel&RelationOf(sign) != 0 }

// Flip returns the relation with its sides exchanged.
func (rel Relation) Flip() Relation { return rel&Equal | rel&Less<<2 | rel&Greater>>2 }

// Not returns the opposite relation.
func (rel Relation) Not() Relation { return rel ^ (Less | Equal | Greater) }

// A Form is the left side of an atom: a term with whole coefficients, the first
// positive, and no constant. Equal forms of one Builder are equal pointers.
//
// In a comparison the coefficients are coprime, and if no variable is real the
// bound is whole and the relation is not Less or Greater.
type Form struct {
	Term
	id int
}

// A Formula is a node. Only its Builder may use it, except as the source of
// [Builder.Import], which any number of builders may do at once.
type Formula struct {
	ID         int // grows in order of making
	Kind       Kind
	Negated    bool
	Rel        Relation
	Form       *Form
	Bound      exact.Rat
	Modulus    exact.Int
	Vars       []*Var
	Args       []*Formula
	Graph      *automaton.Graph
	Numerals   *numeration.Automaton
	Generators *Generators
	memo
}

// A memo is what a node learns of itself when it is asked.
type memo struct {
	negation *Formula
	free     []*Var // not nil once it is known
	wide     bool   // see isWide
	isLink   bool   // see [Set.Joined]
}

// IsTrue reports whether f is the constant true.
func (f *Formula) IsTrue() bool { return f.Kind == Truth && !f.Negated }

// IsFalse reports whether f is the constant false.
func (f *Formula) IsFalse() bool { return f.Kind == Truth && f.Negated }

// IsLinear reports whether f is a comparison or a congruence.
func (f *Formula) IsLinear() bool { return f.Form != nil }

// Monomials returns those of the form of a linear atom, and none for any other node.
func (f *Formula) Monomials() []Monomial {
	if f.Form == nil {
		return nil
	}
	return f.Form.Monomials
}

// ReadsDigits reports whether f is a predicate that depends on the base, or on a number system.
func (f *Formula) ReadsDigits() bool {
	return f.Kind == Power || f.Kind == Digit || f.Kind == Member || f.Kind == Numeral
}

// Row returns a positive multiple of Form - Bound of a linear atom, as a homogeneous
// row over sorted variables that hold its own.
func (f *Formula) Row(vars []*Var) exact.Vec {
	return f.Difference().row(f.Bound.Den(), vars, len(vars))
}

// Difference returns Form - Bound of a linear atom.
func (f *Formula) Difference() Term { return f.Form.Plus(f.Bound.Neg()) }

// Parts returns the arguments of f if it is of that kind, And or Or, and
// otherwise f alone. True has no conjuncts, and false no disjuncts.
func (f *Formula) Parts(kind Kind) []*Formula {
	switch {
	case f.Kind == kind:
		return f.Args
	case kind == And && f.IsTrue(), kind == Or && f.IsFalse():
		return nil
	}
	return []*Formula{f}
}

// Operands is Parts, with those of nested nodes of the same kind spliced in.
func (f *Formula) Operands(kind Kind) (operands []*Formula) {
	f.Walk(func(g *Formula) bool {
		if g.Kind != kind {
			operands = append(operands, g.Parts(kind)...)
		}
		return g.Kind == kind
	})
	return operands
}

// manyFree is the number of free variables above which a node does not list them until it is asked itself.
// If all did, a deep formula of many variables would take quadratic time and space.
const manyFree = 48

// Free returns the free variables in order. A defined variable counts as one,
// and its arguments do not.
func (f *Formula) Free() []*Var {
	if !f.isWide() || f.free != nil {
		return f.free
	}
	var parts []*Formula
	f.Walk(func(g *Formula) bool {
		isOpen := g == f || g.isWide() && g.free == nil && g.Kind != Exists
		if !isOpen {
			parts = append(parts, g)
		}
		return isOpen
	})
	f.free = f.freeIn(parts)
	return f.free
}

// isWide reports whether f, or a part of it, has many free variables. If not, it has listed them.
func (f *Formula) isWide() bool {
	if f.free == nil && !f.wide {
		f.wide = slices.ContainsFunc(f.Args, (*Formula).isWide)
		if !f.wide {
			f.free = f.freeIn(f.Args)
			f.wide = len(f.free) > manyFree
		}
	}
	return f.wide
}

// freeIn returns the free variables of f, given parts that make up its arguments.
func (f *Formula) freeIn(parts []*Formula) []*Var {
	free := []*Var{}
	for _, part := range parts {
		free = append(free, part.Free()...)
	}
	for _, m := range f.Monomials() {
		free = append(free, m.Var)
	}
	if f.Kind == Exists {
		free = slices.DeleteFunc(free, func(v *Var) bool { return Contains(f.Vars, v) })
	} else {
		free = append(free, f.Vars...)
	}
	return slices.Clone(Distinct(free))
}

// Has reports whether v is free in f.
func (f *Formula) Has(v *Var) bool { return Contains(f.Free(), v) }

// Contains reports whether v is among some sorted variables.
func Contains(sorted []*Var, v *Var) bool {
	_, found := slices.BinarySearchFunc(sorted, v, ByID)
	return found
}

// Distinct sorts variables and drops repeats, in place.
func Distinct(vars []*Var) []*Var {
	slices.SortFunc(vars, ByID)
	return slices.Compact(vars)
}

// Walk calls visit once for each distinct node of f, parents first, and goes
// on to the node's arguments if visit returns true.
func (f *Formula) Walk(visit func(*Formula) bool) {
	seen := map[*Formula]bool{}
	var walk func(*Formula)
	walk = func(g *Formula) {
		if seen[g] {
			return
		}
		seen[g] = true
		if visit(g) {
			for _, arg := range g.Args {
				walk(arg)
			}
		}
	}
	walk(f)
}

// WalkAll calls visit once for each distinct node of f and of the conditions in its terms, and note for each variable.
func (f *Formula) WalkAll(visit func(*Formula), note func(*Var)) {
	seen, met := map[*Formula]bool{}, map[*Var]bool{}
	var walk func(*Formula)
	var meet func(*Var)
	meet = func(v *Var) {
		if met[v] {
			return
		}
		met[v] = true
		note(v)
		if v.Def != nil {
			walk(v.Def.If)
			for _, m := range slices.Concat(v.Def.Then.Monomials, v.Def.Else.Monomials) {
				meet(m.Var)
			}
		}
	}
	walk = func(g *Formula) {
		if g == nil || seen[g] {
			return
		}
		seen[g] = true
		visit(g)
		for _, m := range g.Monomials() {
			meet(m.Var)
		}
		for _, v := range g.Vars {
			meet(v)
		}
		for _, arg := range g.Args {
			walk(arg)
		}
	}
	walk(f)
}

// DependsOnBase reports whether f reads digits anywhere, in the conditions of its terms too.
func (f *Formula) DependsOnBase() (depends bool) {
	f.WalkAll(func(g *Formula) { depends = depends || g.ReadsDigits() && g.Kind != Numeral }, func(*Var) {})
	return depends
}

// CountVars returns the number of variables in f: free, bound and defined.
func (f *Formula) CountVars() (n int) {
	f.WalkAll(func(*Formula) {}, func(*Var) { n++ })
	return n
}

// Any reports whether some node of f passes the test.
func (f *Formula) Any(test func(*Formula) bool) bool {
	found := false
	f.Walk(func(g *Formula) bool {
		found = found || test(g)
		return !found
	})
	return found
}
