package solve

import (
	"cmp"

	"github.com/autohull/autohull/internal/formula"
)

// Base returns the base in which the set is compiled.
func (x *Set) Base() int {
	if x.Basis == formula.Default {
		return cmp.Or(x.Set.Base, formula.DefaultBase)
	}
	return cmp.Or(x.Set.Base, x.Options.Base, formula.DefaultBase)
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
