package smt2

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// An application is a predicate with its arguments.
type application struct {
	at       *node // where it was last met
	name     string
	location int
	args     []*value // or nil for any
}

// place returns the location of a, and Outside for nil.
func (a *application) place() int {
	if a == nil {
		return model.Outside
	}
	return a.location
}

// An implication is "body ∧ constraint ⇒ head" for all values of its variables.
// A nil body is true, and a nil head is false.
type implication struct {
	body, head *application
	more       *conjunct // the other predicates of the body
	constraint *formula.Formula
}

// A conjunct is one of a list of applications.
type conjunct struct {
	*application
	next *conjunct
}

// bodies returns all the predicates of the body.
func (c implication) bodies() (all []*application) {
	for x := (&conjunct{c.body, c.more}); x != nil && x.application != nil; x = x.next {
		all = append(all, x.application)
	}
	return all
}

// A splitter finds the implications that a clause stands for, however it is spelt.
//
// An application evaluates to a flag of its own, so a clause is a formula like any other.
// Its negation, in normal form, is ∃ variables. body ∧ constraint ∧ ¬head, or a disjunction
// of such. Only what holds a predicate is distributed: a constraint stays as it is.
type splitter struct {
	r     *reader
	flags map[string]*formula.Var // by the key of an application
	calls map[*formula.Var]*application

	inFormula map[*formula.Formula]*application // one that it holds, or nil
	inVar     map[*formula.Var]*application     // the same, for a definition
	done      map[*formula.Formula][]implication
}

func newSplitter(r *reader) splitter {
	return splitter{
		r: r, flags: map[string]*formula.Var{}, calls: map[*formula.Var]*application{},
		inFormula: map[*formula.Formula]*application{}, inVar: map[*formula.Var]*application{},
		done: map[*formula.Formula][]implication{},
	}
}

// atomFor returns the flag that stands for a, and for all applications equal to it.
func (s *splitter) atomFor(a *application) *formula.Formula {
	key := binary.AppendUvarint(nil, uint64(a.location))
	for _, arg := range a.args {
		if inner := s.find(arg.truth, arg.term); inner != nil {
			s.notHorn(inner, fmt.Sprintf("inside an argument of %.40q", a.name))
		}
		key = arg.appendKey(key)
	}
	v := s.flags[string(key)]
	if v == nil {
		v = s.r.b.NewVar(false)
		s.flags[string(key)], s.calls[v] = v, a
	}
	s.calls[v].at = a.at
	return s.r.b.Flag(v)
}

func (s *splitter) notHorn(a *application, where string) {
	s.r.fail(a.at, "the predicate %.40q is %s, so this is not a Horn clause", a.name, where)
}

// find returns an application in f, which may be nil, or in one of the terms; or nil if there is none.
func (s *splitter) find(f *formula.Formula, terms ...formula.Term) *application {
	for _, t := range terms {
		s.r.b.Meter.Spend(limit.TermCost * len(t.Monomials))
		for _, m := range t.Monomials {
			if a := s.findInVar(m.Var); a != nil {
				return a
			}
		}
	}
	a, known := s.inFormula[f]
	if known || f == nil {
		return a
	}
	s.r.b.Meter.Spend(limit.TermCost * (1 + len(f.Args)))
	if f.IsLinear() {
		a = s.find(nil, f.Form.Term)
	}
	for i := 0; a == nil && i < len(f.Args); i++ {
		a = s.find(f.Args[i])
	}
	s.inFormula[f] = a
	return a
}

func (s *splitter) findInVar(v *formula.Var) *application {
	if v.Def == nil {
		return s.calls[v]
	}
	a, known := s.inVar[v]
	if !known {
		a = s.find(v.Def.If, v.Def.Then, v.Def.Else)
		s.inVar[v] = a
	}
	return a
}

// split returns the implications whose conjunction is ¬f. The variables of the
// quantifiers around predicates become free. A fault with no better place is at the clause.
func (s *splitter) split(clause *node, f *formula.Formula) []implication {
	if f.IsFalse() {
		return nil
	}
	a := s.find(f)
	if a == nil {
		return []implication{{constraint: f}}
	}
	if z, ok := s.done[f]; ok {
		return z
	}
	var z []implication
	switch {
	case f.Kind == formula.And:
		product := func(x, y []implication) []implication { return s.product(clause, x, y) }
		z = linear.Fold(s.splitArguments(clause, f), product)
	case f.Kind == formula.Or:
		z = s.merge(slices.Concat(s.splitArguments(clause, f)...))
	case f.Kind == formula.Exists && !f.Negated:
		z = s.split(clause, f.Args[0])
	case f.Kind == formula.Exists:
		s.notHorn(a, "under forall in the body or exists in the head")
	case s.calls[f.Form.AsVar()] == nil:
		s.notHorn(a, "inside a term")
	case f.Rel == formula.LessEq:
		z = []implication{{body: a, constraint: s.r.b.True}}
	default:
		z = []implication{{head: a, constraint: s.r.b.True}}
	}
	s.done[f] = z
	return z
}

// splitArguments splits each argument of a conjunction or disjunction that holds a
// predicate, and all the others as one.
func (s *splitter) splitArguments(clause *node, f *formula.Formula) (parts [][]implication) {
	var constraints []*formula.Formula
	for _, arg := range f.Args {
		if s.find(arg) == nil {
			constraints = append(constraints, arg)
		} else {
			parts = append(parts, s.split(clause, arg))
		}
	}
	return append(parts, s.split(clause, s.r.b.Join(f.Kind, constraints)))
}

// product returns the implications of ¬(f ∧ g), given those of ¬f and ¬g.
func (s *splitter) product(clause *node, xs, ys []implication) (z []implication) {
	for _, x := range xs {
		s.r.b.Meter.Spend(limit.NodeCost * len(ys))
		for _, y := range ys {
			both := x
			both.head, both.constraint = s.only(clause, x.head, y.head), s.r.b.And(x.constraint, y.constraint)
			for _, a := range y.bodies() {
				s.r.b.Meter.Spend(limit.NodeCost * len(both.bodies()))
				if both.body == nil {
					both.body = a
				} else if !slices.Contains(both.bodies(), a) {
					both.more = &conjunct{a, both.more}
				}
			}
			z = append(z, both)
		}
	}
	return s.merge(z)
}

// only returns the one of two heads that is not nil, and fails with their names if there are two.
func (s *splitter) only(clause *node, x, y *application) *application {
	switch {
	case x == nil || x == y:
		return y
	case y == nil:
		return x
	case x.at.Offset > y.at.Offset:
		x, y = y, x
	}
	at := source.Word{Offset: max(clause.Offset, y.at.Offset)} // both may be in definitions
	s.r.Failf(at, "this is not a Horn clause: its head has both %.40q and %.40q", x.name, y.name)
	return nil
}

// merge joins the implications that have the same body and head.
func (s *splitter) merge(all []implication) (z []implication) {
	s.r.b.Meter.Spend(limit.NodeCost * len(all))
	constraints := map[implication][]*formula.Formula{}
	for _, c := range all {
		ends := implication{body: c.body, head: c.head, more: c.more}
		if constraints[ends] == nil {
			z = append(z, ends)
		}
		constraints[ends] = append(constraints[ends], c.constraint)
	}
	for i, ends := range z {
		z[i].constraint = s.r.b.Or(constraints[ends]...)
	}
	return z
}
