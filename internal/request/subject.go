package request

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Subject is a set, and the input from which it was made.
//
// The Booleans of a script are projected away from Set. Questions about members, and not
// about their shape, are put to [Subject.Whole], which has them as variables that are 0 or 1.
type Subject struct {
	*formula.Set
	Input *format.Input

	whole    *formula.Set // of which Set is a projection, or nil if that is all
	hasFlags bool         // its Booleans are still as they were read: see [smt2.Models]
	bools    []string     // the names of the Booleans
	unnamed  int          // both sets end with so many variables that hold the values of terms
}

// NewSubject returns the set of an input. It refuses a script whose formulas are all outside its set.
func NewSubject(in *format.Input) (Subject, error) {
	if in.Script == nil {
		return Subject{Set: in.Set, Input: in}, nil
	}
	return subjectOf(in, in.Script.Models), in.Script.Unasserted
}

// Checked returns the set that a check of an input asks about.
func Checked(in *format.Input, c *format.Check) Subject { return subjectOf(in, c.Models) }

func subjectOf(in *format.Input, m smt2.Models) Subject {
	return Subject{Set: m.Set, Input: in, whole: m.Flagged, hasFlags: true, bools: m.Bools, unnamed: m.Unnamed}
}

// Whole returns the subject whose set has the Booleans too.
func (x Subject) Whole(s *solve.Solver) (_ Subject, err error) {
	if x.whole == nil {
		return x, nil
	}
	x.Set, x.whole = x.whole, nil
	if !x.hasFlags {
		return x, nil
	}
	x.Set, err = limit.Do(s.Meter, func() (*formula.Set, error) {
		b, z := formula.NewBuilder(s.Meter), *x.Set
		z.Vars = nil
		for _, v := range x.Vars {
			z.Vars = append(z.Vars, b.NewVar(v.Real))
		}
		args := formula.Terms(z.Vars)
		for _, i := range x.boolColumns() {
			args[i] = args[i].Neg()
		}
		z.Formula = b.And(b.Import(x.Set, args), x.inRange(b, z.Vars))
		return &z, nil
	})
	return x, err
}

// boolColumns returns the places of the Booleans that the set has.
func (x Subject) boolColumns() (columns []int) {
	bools := x.bools // which are in the same order
	for i, name := range x.Names {
		if len(bools) > 0 && name == bools[0] {
			columns, bools = append(columns, i), bools[1:]
		}
	}
	return columns
}

// inRange says of variables for those of the set that each Boolean is 0 or 1.
func (x Subject) inRange(b *formula.Builder, vars []*formula.Var) *formula.Formula {
	var bounds []*formula.Formula
	for _, i := range x.boolColumns() {
		bit, one := vars[i].Term(), formula.Constant(exact.NewRat(1))
		bounds = append(bounds, b.Sign(bit, formula.GreaterEq), b.Compare(bit, formula.LessEq, one))
	}
	return b.And(bounds...)
}

// AllNames returns those of the whole set.
func (x Subject) AllNames() []string { return cmp.Or(x.whole, x.Set).Names }

// Named returns the names that users know, which are those of the first variables of the set.
func (x Subject) Named() []string { return x.Names[:len(x.Names)-x.unnamed] }

// Pin is [solve.Solver.Pin].
func (x Subject) Pin(s *solve.Solver) Subject {
	x.Set = s.Pin(x.Set)
	if x.whole != nil {
		x.whole = s.Pin(x.whole)
	}
	return x
}

// Rename gives names to the variables of the set, or of the whole set if they are that many.
// A Boolean whose name is taken gets a prime.
func (x Subject) Rename(names []string) (_ Subject, err error) {
	old, all := x.Named(), x.AllNames()
	if len(names) == len(all)-x.unnamed {
		old = all[:len(names)]
	}
	if len(names) != len(old) {
		return x, fmt.Errorf("got %d names for a set of %d variables", len(names), len(old))
	}
	given := map[string]string{}
	for i, name := range old {
		given[name] = names[i]
	}
	renamed := func(list []string) (z []string) {
		for _, name := range list {
			next, isGiven := given[name]
			if !isGiven {
				next = name
				for slices.Contains(names, next) || next != name && slices.Contains(all, next) {
					next += "'"
				}
			}
			z = append(z, next)
		}
		return z
	}
	x.bools = renamed(x.bools)
	x.Set, err = solve.Rename(x.Set, renamed(x.Names))
	if x.whole != nil && err == nil {
		x.whole, err = solve.Rename(x.whole, renamed(all))
	}
	return x, err
}

// Where keeps the members that satisfy a condition, which is made for the names of a set and may speak of Booleans.
func (x Subject) Where(s *solve.Solver, condition func(*formula.Set) formula.Condition) (_ Subject, err error) {
	if x.whole != nil {
		whole, err := x.Whole(s)
		if err != nil {
			return x, err
		}
		x.hasFlags = false
		x.whole, err = s.Where(whole.Set, condition(whole.Set))
		if err != nil {
			return x, err
		}
	}
	names := x.Names
	x.Set, err = s.Where(x.Set, condition(x.Set))
	if err != nil && x.whole != nil { // it does speak of them
		x.Set, err = s.Project(x.whole, names)
	}
	return x, err
}

// Project returns the projection on the named variables, which may be Booleans, in that order.
func (x Subject) Project(s *solve.Solver, names []string) (_ Subject, err error) {
	if slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(x.Names, name) }) {
		x, err = x.Whole(s)
		if err != nil {
			return x, err
		}
	}
	isNumber := func(name string) bool { return !slices.Contains(x.bools, name) }
	x.whole, x.bools = nil, slices.DeleteFunc(slices.Clone(names), isNumber)
	x.Set, err = s.Project(x.Set, slices.Concat(names, x.Names[len(x.Named()):]))
	return x, err
}

// Missing returns a vector that the set lacks, though each coordinate is in the range of its variable, or nil.
func (x Subject) Missing(s *solve.Solver) ([]exact.Rat, error) {
	complement, err := s.Complement(x.Set)
	if err == nil {
		complement, err = x.Confine(s, complement)
	}
	if err != nil {
		return nil, err
	}
	return s.Member(complement)
}

// Confine returns the members of another set on the same variables in which each Boolean is 0 or 1.
func (x Subject) Confine(s *solve.Solver, other *formula.Set) (*formula.Set, error) {
	if len(x.bools) == 0 {
		return other, nil
	}
	return s.Where(other, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return x.inRange(b, vars), nil
	})
}
