package smt2

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/formula"
)

// Models are those of some assertions, as a set without the Bool constants and as one with them.
// In both, the constants come in the order of their declaration.
type Models struct {
	Set     *formula.Set
	Whole   *formula.Set // in which a Bool is 0 or 1; nil if there is none
	Bools   []string     // their names
	Unnamed int          // both sets end with so many variables that are no constants
}

// A bit is the variable that is 1 where a Bool holds and else 0, with the formula that says so.
type bit struct {
	v   *formula.Var
	tie *formula.Formula
}

// bitOf ties a bit to a flag by an equation, so that the flag can be substituted away.
func (r *reader) bitOf(flag *formula.Var) bit {
	z, isKnown := r.bits[flag]
	if !isKnown {
		z.v = r.b.NewVar(false)
		z.tie = r.b.And(
			r.b.Sign(z.v.Term().Add(flag.Term()), formula.Equal),
			r.b.Sign(z.v.Term(), formula.GreaterEq),
			r.b.Compare(z.v.Term(), formula.LessEq, formula.Constant(exact.NewRat(1))),
		)
		r.bits[flag] = z
	}
	return z
}

// models returns those of a check, with more variables after the constants. Flags may be among those.
func (r *reader) models(c *Check, body *formula.Formula, unnamed []*formula.Var) Models {
	isUnnamed := map[*formula.Var]bool{}
	for _, v := range unnamed {
		isUnnamed[v] = true
	}
	z := Models{Unnamed: len(unnamed)}
	bound, ties := slices.Clone(c.hidden), []*formula.Formula{body}
	var numbers, all []constant
	for _, k := range c.constants {
		if k.sort != boolSort {
			numbers, all = append(numbers, k), append(all, k)
			continue
		}
		if !isUnnamed[k.v] {
			bound = append(bound, k.v)
		}
		bit := r.bitOf(k.v)
		all, ties = append(all, constant{k.name, intSort, bit.v}), append(ties, bit.tie)
		z.Bools = append(z.Bools, k.name)
	}
	z.Set = newSet(numbers, unnamed, r.b.Exists(bound, body))
	if z.Bools != nil {
		z.Whole = newSet(all, unnamed, r.b.Exists(bound, r.b.And(ties...)))
	}
	return z
}

func newSet(constants []constant, unnamed []*formula.Var, f *formula.Formula) *formula.Set {
	var names []string
	var vars []*formula.Var
	for _, k := range constants {
		names, vars = append(names, k.name), append(vars, k.v)
	}
	for i := range unnamed {
		names = append(names, fmt.Sprintf("|%d|", i+1)) // no symbol has a bar
	}
	return formula.NewSet(names, append(vars, unnamed...), f)
}
