package formula

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
)

// A Set is what every input denotes: the vectors Vars that satisfy Formula.
// It is never changed, and is safe for concurrent use through [Builder.Import].
type Set struct {
	Names   []string
	Sorts   []automaton.Sort // the space in which the set is complemented
	Vars    []*Var           // distinct; the formula has no other free variable
	Formula *Formula
	Base    int // of the automata in the formula, or that was stated for its digits; else 0
	Basis   Basis
	Links   int // how often [Set.Joined] has made it longer

	System *numeration.System // of the first track of an automaton in number systems, if the set was made from one

	Automaton *automaton.Automaton // if the set is just that, as it was read

	// These say how the variables match those of another set. Both may be nil.
	Space *Space // if the set was given in isl's notation
	// Bare reads again, over other names, a set that was given as a formula which declares no variables.
	Bare func(b *Builder, names []string, vars []*Var) (*Formula, error)
	// NeedsNames says that the order of the variables is by chance, so they match only their own names, or x1, x2, ….
	NeedsNames bool
}

// NewSet returns the set of the named variables that satisfy f.
func NewSet(names []string, vars []*Var, f *Formula) *Set {
	s := &Set{Names: names, Vars: vars, Formula: f, Sorts: make([]automaton.Sort, len(vars))}
	for i, v := range vars {
		if !v.Real {
			s.Sorts[i] = automaton.Integer
		}
	}
	return s
}

// A Condition makes a formula on the variables of a set.
type Condition func(b *Builder, vars []*Var) (*Formula, error)

// An Objective makes a ratio of two terms on the variables of a set.
type Objective func(b *Builder, vars []*Var) (num, den Term, err error)

// Objective returns the objective that is a term on the variables of s, for any set
// that has as many. The term may hold floors and conditions.
func (s *Set) Objective(t Term) Objective {
	return func(b *Builder, vars []*Var) (num, den Term, err error) {
		c := substitution{Builder: b, values: map[*Var]Term{}, done: map[*Formula]*Formula{}, foreign: true}
		for i, v := range s.Vars {
			c.values[v] = vars[i].Term()
		}
		return t.Replace(c.value), Constant(exact.NewRat(1)), nil
	}
}

// FromAutomaton returns the set that an automaton represents.
func (b *Builder) FromAutomaton(a *automaton.Automaton) *Set {
	vars := make([]*Var, a.Dim)
	tracks := make([]Term, a.Dim)
	for track := range tracks {
		v := b.NewVar(!a.Integral)
		vars[a.Column(track)], tracks[track] = v, v.Term()
	}
	s := &Set{Names: a.Names, Sorts: a.Sorts, Vars: vars, Formula: b.Member(a.Graph, tracks), Automaton: a}
	if a.Dim > 0 {
		s.Base, s.Basis = a.Base, Inherited
	}
	return s
}

// FromNumerals returns the set of an automaton in number systems, which has a track.
func (b *Builder) FromNumerals(a *numeration.Automaton) *Set {
	s := &Set{Names: automaton.DefaultNames(len(a.Tracks)), System: a.Tracks[0].System}
	for _, t := range a.Tracks {
		sort := automaton.Natural
		if t.Negative {
			sort = automaton.Integer
		}
		s.Sorts, s.Vars = append(s.Sorts, sort), append(s.Vars, b.NewVar(false))
	}
	s.Formula = b.apply(Formula{Kind: Numeral, Numerals: a}, Terms(s.Vars))
	return s
}

// A Goal is a bound to find.
type Goal struct {
	Objective Objective
	// Algebraic, if not nil, returns an objective that has irrational constants
	// in the field of beta, or nil if Objective serves.
	Algebraic func(b *Builder, beta algebraic.Number) (*AlgebraicTerm, error)
	Maximize  bool
	Limit     bool // as members leave every finite set
}

// An AlgebraicTerm is Row + Factor·⌊Floored⌋. A row has a coefficient for each variable, and then a constant.
type AlgebraicTerm struct {
	Row     []algebraic.Number
	Factor  algebraic.Number
	Floored []algebraic.Number // if Factor is not 0
}

// A Constraint is a closed row of a program, with the numbers that its file gives it. Sum has no constant.
type Constraint struct {
	Name  string // or ""
	Sum   Term
	Rel   Relation
	Bound exact.Rat
}

// Row returns a constraint as a primitive homogeneous row on some variables that is at most 0, or is 0.
func (c Constraint) Row(vars []*Var) exact.Vec {
	entries := append(lists.Map(vars, c.Sum.Coef), c.Bound.Neg())
	if c.Rel == GreaterEq {
		return exact.Integral(entries).Primitive().Neg()
	}
	return exact.Integral(entries).Primitive()
}
