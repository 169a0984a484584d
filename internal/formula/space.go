package formula

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
)

// A Space is what isl's notation says of the variables of a set, beyond their number. It is never changed.
type Space struct {
	Parameters int    // the first variables
	Domain     *Tuple // the next ones, if the set is a map
	Range      *Tuple // the rest, or nil for a set of values of the parameters
	// IsLoose says that the set has been renamed or projected, and so matches another as if it had no space.
	IsLoose bool
}

// A Tuple is some variables under a name, which may be "". If it is nested, it has those of its pair.
type Tuple struct {
	Name        string
	Len         int
	Left, Right *Tuple
}

// Pair returns the nested tuple of two.
func Pair(name string, left, right *Tuple) *Tuple {
	return &Tuple{name, left.Len + right.Len, left, right}
}

// Size returns the number of variables, which is 0 for nil.
func (t *Tuple) Size() int {
	if t == nil {
		return 0
	}
	return t.Len
}

// Spell writes a tuple with a text for each variable, and another for each name. It gives "" for nil.
func (t *Tuple) Spell(elements []string, name func(string) string) string {
	switch {
	case t == nil:
		return ""
	case t.Left != nil:
		inner := &Space{Domain: t.Left, Range: t.Right}
		return name(t.Name) + "[" + inner.Spell(elements, name) + "]"
	}
	return name(t.Name) + "[" + strings.Join(elements, ", ") + "]"
}

// Spell is [Tuple.Spell] for the tuples of a space, with the texts of all but its parameters.
func (s *Space) Spell(elements []string, name func(string) string) string {
	n := s.Domain.Size()
	if s.Domain == nil || s.Range == nil {
		return cmp.Or(s.Domain, s.Range).Spell(elements, name)
	}
	return s.Domain.Spell(elements[:n], name) + " -> " + s.Range.Spell(elements[n:], name)
}

// Shape returns a text that two spaces share exactly if they have the same tuples, such as "S[*, *] -> [*]".
func (s *Space) Shape() string {
	return s.Spell(slices.Repeat([]string{"*"}, s.Domain.Size()+s.Range.Size()), func(name string) string { return name })
}

// Label returns the tuples of a set as people read them, such as "S[i, j] -> A[k]".
func (s *Set) Label() string {
	space := s.SomeSpace()
	return space.Spell(ident.ShowAll(s.Names[space.Parameters:]), func(name string) string { return name })
}

// SomeSpace returns that of a set, which is one tuple with no name if it has none.
func (s *Set) SomeSpace() *Space { return cmp.Or(s.Space, &Space{Range: &Tuple{Len: len(s.Names)}}) }

// IsPlain reports whether there is no parameter, no name of a tuple and no map.
func (s *Space) IsPlain() bool {
	return s.Parameters == 0 && s.Domain == nil && (s.Range == nil || s.Range.Name == "" && s.Range.Left == nil)
}

// IsNowhere reports whether a set is one such as { }, which is empty in every space.
func (s *Set) IsNowhere() bool { return s.Space != nil && s.Space.Range == nil && s.Formula.IsFalse() }
