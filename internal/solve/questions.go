package solve

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
)

// Member returns a member of a set, or nil if it is empty. It has been checked against the set.
func (s *Solver) Member(set *formula.Set) ([]exact.Rat, error) {
	member, err := s.member(set)
	if err == nil {
		err = s.confirm(set, member)
	}
	if err != nil {
		return nil, err
	}
	return member, nil
}

func (s *Solver) member(set *formula.Set) ([]exact.Rat, error) {
	if set.System != nil {
		return s.memberOfWords(set)
	}
	isNone := func(member []exact.Rat) bool { return member == nil }
	return ask(s, set, isNone, func(a *attempt) []exact.Rat { return a.member(a.problem) })
}

func (a *attempt) member(p simplify.Problem) []exact.Rat {
	if g := a.region(p).Attain(a.Meter, make(exact.Vec, len(p.Outputs))); g != nil {
		return g.Coordinates()
	}
	return nil
}

// Missing returns a vector of the set's sorts that is no member, or nil.
func (s *Solver) Missing(set *formula.Set) ([]exact.Rat, error) {
	complement, err := s.Complement(set)
	if err != nil {
		return nil, err
	}
	return s.Member(complement)
}

// A Counterexample is a vector, with the names of the set that it is a member of.
type Counterexample struct {
	Names  []string
	Values []exact.Rat
}

// Excess returns a member of x that is not in y, or nil.
func (s *Solver) Excess(x, y *formula.Set) (*Counterexample, error) {
	difference, err := s.Combine(Difference, x, y)
	if err != nil {
		return nil, err
	}
	member, err := s.Member(difference)
	if member == nil {
		return nil, err
	}
	return &Counterexample{difference.Names, member}, nil
}

// Distinguish returns a vector that is in just one of two sets, or nil.
func (s *Solver) Distinguish(x, y *formula.Set) (*Counterexample, error) {
	x, y, err := s.Match(x, y)
	if err != nil {
		return nil, err
	}
	if member, err := s.Excess(x, y); member != nil || err != nil {
		return member, err
	}
	return s.Excess(y, x)
}

// Affine returns the affine hull of a set, with the congruences of its integer variables.
func (s *Solver) Affine(set *formula.Set) (*affine.Hull, error) {
	if set.System != nil {
		return askWords(s, set, func(g *words.Graph) (*affine.Hull, error) { return g.Affine(s.Meter), nil })
	}
	whole := make([]bool, len(set.Vars))
	for i, v := range set.Vars {
		whole[i] = !v.Real || set.Sorts[i] != automaton.Real
	}
	return ask(s, set, always, func(a *attempt) *affine.Hull {
		span := affine.NewSpan(whole)
		if a.search {
			a.sample(span)
		} else {
			a.propagate(span)
		}
		return span.Hull(a.Meter)
	})
}

// sample adds members from outside the span until there are none. Each raises
// its dimension or divides the determinant of its lattice.
func (a *attempt) sample(span *affine.Span) {
	outputs := a.problem.Outputs
	for outside := a.True; ; {
		member := a.member(simplify.Problem{Formula: a.And(a.problem.Formula, outside), Outputs: outputs})
		if member == nil {
			return
		}
		span.AddMember(member)
		outside = a.Not(a.And(span.Hull(a.Meter).Atoms(a.Builder, outputs)...))
	}
}

func (a *attempt) propagate(span *affine.Span) {
	for _, parts := range a.pieces(a.problem) {
		var origin exact.Vec
		for _, g := range a.compile(parts) {
			var point []exact.Rat
			if g.Dim > 0 {
				point = affine.Propagate(a.Meter, g.Graph, func(d []exact.Rat) { span.AddDifference(g.by.Shift(d)) })
			}
			origin = polyhedron.Add(origin, g.by.Apply(exact.Homogeneous(point)))
		}
		if origin != nil {
			span.AddMember(origin.Coordinates())
		}
	}
}
