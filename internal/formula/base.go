package formula

import (
	"cmp"
	"fmt"
)

// A Basis says where the base of a set comes from.
type Basis uint8

// The bases.
const (
	Stated    Basis = iota // by the user, or by nothing if Base is 0
	Inherited              // from an automaton that was read, which lends it to formulas that state none
	Default                // Base is 0, and power and digit mean base 2 until an automaton lends another
)

// DefaultBase is that of power and digit where none is stated.
const DefaultBase = 2

// ShareBase gives s the base, or the number system, that suits both x and y.
func (s *Set) ShareBase(x, y *Set) error {
	s.System = cmp.Or(x.System, y.System)
	s.Base, s.Basis = x.Base, x.Basis
	if x.Base == 0 && (y.Base != 0 || y.Basis == Default) || y.Basis == Inherited {
		s.Base, s.Basis = y.Base, y.Basis
	}
	for _, operand := range []*Set{x, y} {
		own := operand.Base
		if operand.Basis == Default && s.Basis != Inherited {
			own = DefaultBase
		}
		if own != 0 && s.Base != 0 && own != s.Base {
			return BaseClash(min(own, s.Base), max(own, s.Base))
		}
	}
	return nil
}

// BaseClash returns the error for sets in two bases.
func BaseClash(r, s int) error {
	return fmt.Errorf("automata in base %d and in base %d cannot be combined, nor can power and digit in those bases; "+
		"convert an automaton to a formula first, or give both sets one base", r, s)
}
