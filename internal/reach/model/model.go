// Package model describes a counter system: locations that have variables, and
// rules that lead from one to another by a relation of linear arithmetic.
package model

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
)

// A Model is a counter system. It is never changed.
type Model struct {
	Locations []Location
	Rules     []Rule
	HasBad    bool // it says which states are bad, even if no rule leads to Outside
	// HasUnreadBad says that some bad states are in no rule, as their description is not linear.
	HasUnreadBad bool
	// BadFault says why the file gives no one set of bad states, or is nil. Its reachable sets are still defined.
	BadFault error
	// Unasked are the rules after a script's last question. They add states, but have no part in a verdict.
	Unasked []Rule
}

// A Location is a place of control. Its states are vectors of integers, and perhaps of reals.
type Location struct {
	Name      string
	Variables []string
	Bools     []bool // by variable: it stands for a truth value, as 0 or 1. It may be nil if none does.
	Reals     []bool // by variable, or nil if none is real
	// Inlined, unless it is nil, has its states. The file then has rules that were read with those in place of the
	// location, so no larger set solves the file.
	Inlined *formula.Set
	Natural bool // no variable is ever negative
}

// Outside stands for the source of an initial rule, and for the target of a rule that
// holds in bad states. It has no variables.
const Outside = -1

// A Rule leads from a state of one location to states of another.
type Rule struct {
	Name     string // unique in its model
	From, To int    // indices of locations, or Outside
	// Relation is a set over the variables of From, and then those of To. It says all there is
	// to say: which variables keep their values, and that those of To are natural or 0 and 1.
	Relation *formula.Set
}

// Dim returns the number of variables of a location, or of Outside.
func (m *Model) Dim(location int) int {
	if location == Outside {
		return 0
	}
	return len(m.Locations[location].Variables)
}

// Towards returns the model of just the rules, asked about or not, from which a location can be reached.
// It asks nothing about bad states.
func (m *Model) Towards(location int) *Model {
	rules := slices.Concat(m.Rules, m.Unasked)
	leads := map[int]bool{location: true}
	for known := 0; known < len(leads); {
		known = len(leads)
		for _, r := range rules {
			if r.From != Outside && leads[r.To] {
				leads[r.From] = true
			}
		}
	}
	return &Model{Locations: m.Locations, Rules: slices.DeleteFunc(rules, func(r Rule) bool { return !leads[r.To] })}
}

// IsBool reports whether a variable stands for a truth value.
func (l Location) IsBool(i int) bool { return l.Bools != nil && l.Bools[i] }

// IsReal reports whether a variable is real.
func (l Location) IsReal(i int) bool { return l.Reals != nil && l.Reals[i] }

// HasReals reports whether some variable is real.
func (m *Model) HasReals() bool {
	return slices.ContainsFunc(m.Locations, func(l Location) bool { return l.Reals != nil })
}

// NewState returns new variables for those of a location, or of Outside.
func (m *Model) NewState(b *formula.Builder, location int) []*formula.Var {
	vars := make([]*formula.Var, m.Dim(location))
	for i := range vars {
		vars[i] = b.NewVar(m.Locations[location].IsReal(i))
	}
	return vars
}
