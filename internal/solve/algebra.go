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
func (x *Set) derive(m *limit.Meter, isReal func(i int) bool, change recipe) (*Set, error) {
	b := formula.NewBuilder(m)
	z := &formula.Set{
		Names: slices.Clone(x.Names), Sorts: slices.Clone(x.Sorts), Space: x.Space,
		Base: x.Set.Base, Basis: x.Basis, System: x.System,
	}
	for i := range x.Vars {
		z.Vars = append(z.Vars, b.NewVar(isReal(i)))
	}
	z.Formula = b.Import(x.Set, formula.Terms(z.Vars))
	return x.Options.Prepare(z), change(b, z)
}

// rewrite is derive for a recipe that cannot fail.
func (x *Set) rewrite(m *limit.Meter, isReal func(i int) bool, change func(*formula.Builder, *formula.Set)) *Set {
	z, _ := x.derive(m, isReal, func(b *formula.Builder, z *formula.Set) error {
		change(b, z)
		return nil
	})
	return z
}

func asItIs(x *Set) func(int) bool { return func(i int) bool { return x.Vars[i].Real } }

func bySort(x *Set) func(int) bool { return func(i int) bool { return x.Sorts[i] == automaton.Real } }

// Where returns the members that satisfy a condition. If that reads digits, they are in the base of x.
func (x *Set) Where(m *limit.Meter, condition formula.Condition) (*Set, error) {
	z, err := x.Joined(m, formula.And, condition)
	if err != nil {
		return nil, err
	}
	if z.Formula.Args[1].DependsOnBase() {
		if base := x.Options.Base; base != 0 && base != x.Base() && x.Basis != formula.Inherited {
			return nil, formula.BaseClash(x.Base(), base)
		}
		pin(z, x.Options.Base)
	}
	return x.Options.Prepare(z), nil
}

// Complement returns the vectors of the sorts of x that are not in it.
func (x *Set) Complement(m *limit.Meter) *Set {
	return x.rewrite(m, bySort(x), func(b *formula.Builder, z *formula.Set) {
		z.Formula = b.And(b.Not(z.Formula), inRange(b, z.Vars, z.Sorts))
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

// Project returns the projection on the named variables, in that order. The parameters that come first stay such.
func (x *Set) Project(m *limit.Meter, names []string) (*Set, error) {
	if err := Distinct(names); err != nil {
		return nil, err
	}
	var kept []int
	for _, name := range names {
		i, err := x.Place(name)
		if err != nil {
			return nil, err
		}
		kept = append(kept, i)
	}
	return x.rewrite(m, asItIs(x), func(b *formula.Builder, z *formula.Set) {
		keep(b, z, kept)
		isParameter := func(i int) bool { return i < x.SomeSpace().Parameters }
		n := 0
		for n < len(kept) && isParameter(kept[n]) {
			n++
		}
		if n > 0 {
			z.Space = &formula.Space{Parameters: n, IsLoose: true}
		}
		if n > 0 && n < len(kept) {
			z.Space.Range = &formula.Tuple{Len: len(kept) - n}
		}
	}), nil
}

// Place returns that of a variable.
func (x *Set) Place(name string) (int, error) {
	if i := slices.Index(x.Names, name); i >= 0 {
		return i, nil
	}
	hint := "the variables are " + strings.Join(x.Names, ", ")
	if near, ok := ident.Nearest(name, x.Names); ok {
		hint = fmt.Sprintf("did you mean %q?", near)
	}
	return 0, fmt.Errorf("the set has no variable %q; %s", name, hint)
}

// keep projects z on its coordinates with those indices.
func keep(b *formula.Builder, z *formula.Set, indices []int) {
	hidden := slices.Clone(z.Vars)
	for _, i := range indices {
		hidden[i] = nil
	}
	reorder(z, indices)
	z.Formula = b.Exists(slices.DeleteFunc(hidden, func(v *formula.Var) bool { return v == nil }), z.Formula)
}

// reorder gives z new lists that hold its coordinates with those indices.
func reorder(z *formula.Set, indices []int) {
	z.Names = pick(z.Names, indices)
	z.Sorts = pick(z.Sorts, indices)
	z.Vars = pick(z.Vars, indices)
	z.Automaton, z.Space, z.Bare = nil, nil, nil
}

func pick[S ~[]T, T any](list S, indices []int) S {
	z := make(S, len(indices))
	for k, i := range indices {
		z[k] = list[i]
	}
	return z
}

// Rename returns the same set, and all that is known of it, with other names for its variables.
func (x *Set) Rename(names []string) (*Set, error) {
	if len(names) != len(x.Names) {
		return nil, fmt.Errorf("got %d names for a set of %d variables", len(names), len(x.Names))
	}
	z := *x.Set
	z.Names = slices.Clone(names)
	if z.Bare = nil; x.Space != nil {
		z.Space = new(*x.Space)
		z.Space.IsLoose = true
	}
	return &Set{&z, x.Options, x.work}, Distinct(names)
}

// Distinct returns an error unless some names can be those of a set's variables.
func Distinct(names []string) error {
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

// Combine applies an operation to two sets, whose variables correspond as [Match] says.
func (x *Set) Combine(m *limit.Meter, op Operation, y *Set) (*Set, error) {
	x, y, err := Match(m, x, y)
	switch {
	case err != nil:
		return nil, err
	case areApart(x, y) && op == Difference:
		return x, nil
	case areApart(x, y):
		return nil, fmt.Errorf("one set has the tuples %s and the other %s; they must have the same",
			x.Space.Shape(), y.Space.Shape())
	}
	isReal := func(i int) bool {
		return x.Vars[i].Real && op != Intersection || y.Vars[i].Real && (op == Union || x.Vars[i].Real)
	}
	// The longer chain is extended, and the other set is copied.
	long, short := x, y
	if op != Difference && y.Links > x.Links {
		long, short = y, x
	}
	for i, v := range long.Vars {
		if v.Real != isReal(i) {
			long = long.rewrite(m, isReal, func(*formula.Builder, *formula.Set) {})
			break
		}
	}
	kind := formula.And
	if op == Union {
		kind = formula.Or
	}
	z, _ := long.Joined(m, kind, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.NotIf(op == Difference, b.Import(short.Set, formula.Terms(vars))), nil
	})
	z.Space, z.Sorts = x.Space, slices.Clone(x.Sorts)
	for i, sort := range y.Sorts {
		z.Sorts[i] = min(z.Sorts[i], sort)
	}
	return x.Options.Prepare(z), z.ShareBase(x.Set, y.Set)
}

// Image returns the y such that (v, y) is in a relation for some member v of x. The first variables of the relation
// match those of x by position. If the others are as many, they take the names of x.
func (x *Set) Image(m *limit.Meter, relation *Set) (*Set, error) {
	n := len(x.Vars)
	if n > len(relation.Vars) {
		return nil, fmt.Errorf("a relation of %d variables cannot apply to a set of %d", len(relation.Vars), n)
	}
	return x.Options.Prepare(relation.Set).derive(m, asItIs(relation), func(b *formula.Builder, z *formula.Set) error {
		z.Formula = b.And(z.Formula, b.Import(x.Set, formula.Terms(z.Vars[:n])))
		var targets []int
		for i := n; i < len(z.Vars); i++ {
			targets = append(targets, i)
		}
		keep(b, z, targets)
		if len(z.Names) == n {
			z.Names = x.Names
		}
		return z.ShareBase(relation.Set, x.Set)
	})
}
