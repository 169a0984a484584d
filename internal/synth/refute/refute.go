// Package refute proves that the set of an automaton of integers has no Presburger formula.
//
// A set that has one is periodic in the end along every line, and the automaton of a line shows whether it is. That
// test is complete in one variable. In two, Muchnik's criterion (2003) settles what no line does.
package refute

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/members"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "looking for a line on which the set is not periodic", Unit: "lines"}

// shownChanges is enough of them for a reader to see the pattern.
const shownChanges = 8

// A Line is the points Start + t·Step for t = 0, 1, 2, … .
type Line struct {
	Start, Step exact.Vec
	// Changes has the first few t at which a point is a member and the one before is not, or the other way round.
	Changes []exact.Int
}

// A Refuter is the search for one set's refutation. Its calls may be stopped at a limit, and made again.
type Refuter struct {
	*formula.Builder
	vars    []*formula.Var
	members *dfa.DFA
	random  *rand.Rand
	pending []Line
	tried   map[string]bool
}

// New returns the refuter of a set whose track i carries vars[i]. There is one at least.
func New(b *formula.Builder, vars []*formula.Var, set *dfa.DFA) *Refuter {
	r := &Refuter{Builder: b, vars: vars, members: set, random: rand.New(rand.NewPCG(4, 0)), tried: map[string]bool{}}
	for i := range vars {
		origin, axis := make(exact.Vec, len(vars)), exact.Unit(len(vars), i)
		r.pending = append(r.pending, Line{Start: origin, Step: axis}, Line{Start: origin, Step: axis.Neg()})
	}
	return r
}

// Period returns one that a set of one variable has far out in both directions, or else a half-line without any.
func (r *Refuter) Period() (exact.Int, *Line) {
	both := exact.NewInt(1)
	for _, line := range r.pending {
		period, isPeriodic := r.try(&line)
		if !isPeriodic {
			return exact.Int{}, &line
		}
		both = exact.LCM(both, period)
	}
	return both, nil
}

// Next tries one more line, and returns it if the set is not periodic there. It reports false if none is left.
func (r *Refuter) Next() (_ *Line, hasTried bool) {
	if len(r.pending) == 0 {
		r.pending = r.loops()
	}
	if len(r.pending) == 0 {
		return nil, false
	}
	line := r.pending[0]
	r.pending = r.pending[1:]
	r.tried[line.key()] = true
	if _, isPeriodic := r.try(&line); !isPeriodic {
		return &line, true
	}
	return nil, true
}

func (l Line) key() string { return slices.Concat(l.Start, l.Step).Key() }

// try returns the period of the set along a line. If there is none it fills in the line's changes.
func (r *Refuter) try(line *Line) (_ exact.Int, isPeriodic bool) {
	t := r.NewVar(false)
	section := r.along(*line, t.Term(), t)
	r.Meter.Enter(&phase)
	r.Meter.Count(len(r.tried))
	tracks := []dfa.Track{{ID: len(r.vars)}}
	period, isPeriodic := newRecognizer(r.Meter, section.Graph(r.Meter, tracks)).period(r.Meter)
	if !isPeriodic {
		before := r.along(*line, t.Term().Plus(exact.NewRat(-1)), t)
		changes := dfa.Or(r.Meter, dfa.And(r.Meter, section, dfa.Not(before)), dfa.And(r.Meter, dfa.Not(section), before))
		changes = compile.Restrict(r.Meter, changes, append(slices.Clip(r.vars), t), r.Sign(t.Term(), formula.Greater))
		for change := range members.All(r.Meter, changes.Graph(r.Meter, tracks)) {
			line.Changes = append(line.Changes, change[0])
			if len(line.Changes) == shownChanges {
				break
			}
		}
	}
	return period, isPeriodic
}

// along returns the automaton of the t for which a line has a member at a term of t. Its track is the last.
func (r *Refuter) along(line Line, at formula.Term, t *formula.Var) *dfa.DFA {
	var equations []*formula.Formula
	for i, v := range r.vars {
		coordinate := at.Scale(line.Step[i].Rat()).Plus(line.Start[i].Rat())
		equations = append(equations, r.Compare(v.Term(), formula.Equal, coordinate))
	}
	section := compile.Restrict(r.Meter, r.members, append(slices.Clip(r.vars), t), equations...)
	for i := range r.vars {
		section = dfa.Project(r.Meter, section, i)
	}
	return section
}
