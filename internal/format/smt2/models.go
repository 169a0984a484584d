package smt2

import (
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// Models are those of some assertions.
type Models = source.Models

// models returns those of a check, with more variables after the constants. Flags may be among those.
func (r *reader) models(c *check, body *formula.Formula, unnamed []*formula.Var) Models {
	isUnnamed := map[*formula.Var]bool{}
	for _, v := range unnamed {
		isUnnamed[v] = true
	}
	z := Models{Unnamed: len(unnamed)}
	ties := []*formula.Formula{body}
	var flags []*formula.Var
	var numbers, all []constant
	for _, k := range c.constants {
		if k.sort != boolSort {
			numbers, all = append(numbers, k), append(all, k)
			continue
		}
		if isUnnamed[k.v] { // a set has no variable twice
			copied := r.b.NewVar(false)
			ties = append(ties, r.b.Compare(copied.Term(), formula.Equal, k.v.Term()))
			k.v = copied
		} else {
			flags = append(flags, k.v)
		}
		all = append(all, k)
		z.Bools = append(z.Bools, k.name)
	}
	z.Set = newSet(numbers, unnamed, r.b.Exists(append(flags, c.hidden...), body))
	if z.Bools != nil {
		z.Flagged = newSet(all, unnamed, r.b.Exists(c.hidden, r.b.And(ties...)))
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
