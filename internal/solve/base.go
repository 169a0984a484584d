package solve

import (
	"cmp"
	"fmt"

	"github.com/autohull/autohull/internal/formula"
)

const defaultBase = 2

// Base returns the base in which the set is compiled.
func (x *Set) Base() int {
	if x.Basis == formula.Default {
		return cmp.Or(x.Set.Base, defaultBase)
	}
	return cmp.Or(x.Set.Base, x.Options.Base, defaultBase)
}

// Pinned is Prepare for a set whose power and digit are to keep the meaning that they have under these options,
// whatever set it meets later.
func (o Options) Pinned(set *formula.Set) *Set {
	z := *set
	if z.Formula.DependsOnBase() {
		pin(&z, o.Base)
	}
	return o.Prepare(&z)
}

// pin gives a set that reads digits the base that was stated, which may be 0, unless it has one.
func pin(z *formula.Set, base int) {
	if z.Base != 0 || z.Basis == formula.Default {
		return
	}
	z.Base = base
	if base == 0 {
		z.Basis = formula.Default
	}
}

// shareBase gives z the base, or the number system, that suits both x and y.
func shareBase(z, x, y *formula.Set) error {
	z.System = cmp.Or(x.System, y.System)
	z.Base, z.Basis = x.Base, x.Basis
	if x.Base == 0 && (y.Base != 0 || y.Basis == formula.Default) || y.Basis == formula.Inherited {
		z.Base, z.Basis = y.Base, y.Basis
	}
	for _, operand := range []*formula.Set{x, y} {
		own := operand.Base
		if operand.Basis == formula.Default && z.Basis != formula.Inherited {
			own = defaultBase
		}
		if own != 0 && z.Base != 0 && own != z.Base {
			return clash(min(own, z.Base), max(own, z.Base))
		}
	}
	return nil
}

func clash(r, s int) error {
	return fmt.Errorf("automata in base %d and in base %d cannot be combined, nor can power and digit in those bases; "+
		"convert an automaton to a formula first, or give both sets one base", r, s)
}
