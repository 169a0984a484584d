package solve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

// These operations only write a larger formula. The work comes with a question.

// A recipe gives the formula of a new set, on variables for those of the set that it starts from.
type recipe func(b *formula.Builder, z *formula.Set) error

// derive returns a copy of x, changed by a recipe. Its variables are real where
// isReal says so, which must not lose a member that the recipe needs.
func (s *Solver) derive(x *formula.Set, isReal func(i int) bool, change recipe) (*formula.Set, error) {
	return limit.Do(s.Meter, func() (*formula.Set, error) {
		b := formula.NewBuilder(s.Meter)
		z := &formula.Set{Names: slices.Clone(x.Names), Sorts: slices.Clone(x.Sorts), Base: x.Base, Basis: x.Basis, System: x.System, Space: x.Space}
		for i := range x.Vars {
			z.Vars = append(z.Vars, b.NewVar(isReal(i)))
		}
		z.Formula = b.Import(x, formula.Terms(z.Vars))
		return z, change(b, z)
	})
}

func asItIs(x *formula.Set) func(int) bool { return func(i int) bool { return x.Vars[i].Real } }

func bySort(x *formula.Set) func(int) bool {
	return func(i int) bool { return x.Sorts[i] == automaton.Real }
}

// Where returns the members of x that satisfy a condition.
func (s *Solver) Where(x *formula.Set, condition formula.Condition) (*formula.Set, error) {
	return s.derive(x, asItIs(x), func(b *formula.Builder, z *formula.Set) error {
		f, err := condition(b, z.Vars)
		if err == nil {
			z.Formula = b.And(z.Formula, f)
		}
		return err
	})
}

// Complement returns the vectors of the sorts of x that are not in it.
func (s *Solver) Complement(x *formula.Set) (*formula.Set, error) {
	return s.derive(x, bySort(x), func(b *formula.Builder, z *formula.Set) error {
		z.Formula = b.And(b.Not(z.Formula), inRange(b, z.Vars, z.Sorts))
		return nil
	})
}

// inRange returns "these variables, which are whole where they must be, have values of their sorts".
func inRange(b *formula.Builder, vars []*formula.Var, sorts []automaton.Sort) *formula.Formula {
	var bounds []*formula.Formula
	for i, v := range vars {
		if sorts[i] == automaton.Natural {
			bounds = append(bounds, b.Sign(v.Term(), formula.GreaterEq))
		}
	}
	return b.And(bounds...)
}

// Project returns the projection of x on the named variables, in that order.
func (s *Solver) Project(x *formula.Set, names []string) (*formula.Set, error) {
	if err := distinct(names); err != nil {
		return nil, err
	}
	var kept []int
	for _, name := range names {
		i := slices.Index(x.Names, name)
		if i < 0 {
			hint := "the variables are " + strings.Join(x.Names, ", ")
			if near, ok := ident.Nearest(name, x.Names); ok {
				hint = fmt.Sprintf("did you mean %q?", near)
			}
			return nil, fmt.Errorf("the set has no variable %q; %s", name, hint)
		}
		kept = append(kept, i)
	}
	return s.derive(x, asItIs(x), func(b *formula.Builder, z *formula.Set) error {
		all := z.Vars
		reorder(z, kept)
		z.Formula = b.Exists(slices.DeleteFunc(all, func(v *formula.Var) bool { return slices.Contains(z.Vars, v) }), z.Formula)
		return nil
	})
}

// reorder gives z new lists that hold its coordinates with those indices.
func reorder(z *formula.Set, indices []int) {
	old := *z
	z.Names, z.Sorts, z.Vars = nil, nil, nil
	z.Automaton, z.Space, z.Bare = nil, nil, nil
	for _, i := range indices {
		z.Names, z.Sorts, z.Vars = append(z.Names, old.Names[i]), append(z.Sorts, old.Sorts[i]), append(z.Vars, old.Vars[i])
	}
}

// Rename returns x with other names for its variables.
func Rename(x *formula.Set, names []string) (*formula.Set, error) {
	if len(names) != len(x.Names) {
		return nil, fmt.Errorf("got %d names for a set of %d variables", len(names), len(x.Names))
	}
	z := *x
	z.Names = slices.Clone(names)
	z.Space, z.Bare = nil, nil
	return &z, distinct(names)
}

func distinct(names []string) error {
	seen := map[string]bool{}
	for _, name := range names {
		if name == "" || seen[name] {
			return fmt.Errorf("names must be distinct and not empty, but %q is not", name)
		}
		seen[name] = true
	}
	return nil
}

// An Operation combines two sets.
type Operation uint8

// The operations.
const (
	Union Operation = iota
	Intersection
	Difference
)

// Combine applies an operation to two sets, whose variables match as [Solver.Match] says.
func (s *Solver) Combine(op Operation, x, y *formula.Set) (*formula.Set, error) {
	x, y, err := s.Match(x, y)
	switch {
	case err != nil:
		return nil, err
	case areApart(x, y) && op == Difference:
		return x, nil
	case areApart(x, y):
		return nil, fmt.Errorf("one set has the tuples %s and the other %s; they must have the same", x.Space.Tuple, y.Space.Tuple)
	}
	isReal := func(i int) bool {
		return x.Vars[i].Real && op != Intersection || y.Vars[i].Real && (op == Union || x.Vars[i].Real)
	}
	return s.derive(x, isReal, func(b *formula.Builder, z *formula.Set) error {
		f := b.Import(y, formula.Terms(z.Vars))
		if op == Union {
			z.Formula = b.Or(z.Formula, f)
		} else {
			z.Formula = b.And(z.Formula, b.NotIf(op == Difference, f))
		}
		for i, sort := range y.Sorts {
			z.Sorts[i] = min(z.Sorts[i], sort)
		}
		return shareBase(z, y)
	})
}

// Image returns the y such that (x, y) is in a relation for some member x of a
// set. The first variables of the relation match those of the set by position. If
// the others are as many, they take the names of the set's.
func (s *Solver) Image(set, relation *formula.Set) (*formula.Set, error) {
	n := len(set.Vars)
	if n > len(relation.Vars) {
		return nil, fmt.Errorf("a relation of %d variables cannot apply to a set of %d", len(relation.Vars), n)
	}
	return s.derive(relation, asItIs(relation), func(b *formula.Builder, z *formula.Set) error {
		z.Formula = b.Exists(z.Vars[:n], b.And(z.Formula, b.Import(set, formula.Terms(z.Vars[:n]))))
		z.Names, z.Sorts, z.Vars = z.Names[n:], z.Sorts[n:], z.Vars[n:]
		z.Space = nil
		if len(z.Names) == n {
			z.Names = set.Names
		}
		return shareBase(z, set)
	})
}
