package source

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Script is what a file of commands asserts and asks.
type Script struct {
	Models          // of the assertions in force at the end
	Checks []*Check // one for each check-sat that no listener has taken
	End    *Check   // a check-sat after the last command

	Unasserted  error // if the script has formulas but asserts none at the end, so that Models is not what it is about
	Elimination error // if it has a get-qe, whose formula is not that of Models
}

// Models are those of some assertions, as a set without the Bool constants and as one with them.
// In both, the constants come in the order of their declaration.
type Models struct {
	Set     *formula.Set
	Flagged *formula.Set // in which a Bool is an integer that is negative if it holds; nil if there is none
	Bools   []string     // their names
	Unnamed int          // both sets end with so many variables that are no constants
}

// A Check is one question whether a set has a member, with the objectives in force and the requests that follow it.
type Check struct {
	// Models returns none exactly if the answer is unsat. Their unnamed variables hold the
	// value of each objective, and then what the requests need: flags, and the values of terms.
	Models func(m *limit.Meter) Models

	// The check of a script has these at hand, while its models cost as much as all its assertions.
	Asserted   *formula.Stack // what holds just at the models
	Vars       []*formula.Var // of their Set
	Names      []string       // of those that have one
	Objectives []Goal         // in the order of their priority
	Apart      bool           // each is optimized with no regard to the others
	Refusal    error          // why the objectives cannot be followed, or nil; if so, none need be listed

	// ModelsOf is Models for only some of the formulas that are asserted.
	ModelsOf func(m *limit.Meter, formulas []*formula.Formula) Models

	Asks bool // some requests are known to follow it
}

// A Goal is a term to optimize, or a group of soft assertions, whose value is the weight of the broken ones.
type Goal struct {
	Name     string // the text of the term, or the :id of the group
	Maximize bool
}

// An Optimum is the supremum or the infimum of a goal.
type Optimum struct {
	Value    *exact.Rat // or nil if it is unbounded
	Attained bool
}

// A Question is a query or a check-sat among Horn clauses.
type Question struct {
	IsQuery   bool // so sat means unsafe; after check-sat it means safe
	At        Word
	Locations []model.Location
	Clauses   []model.Rule // those before it
	Query     []model.Rule
}

// Model returns the model whose safety is in question.
func (q Question) Model() *model.Model {
	rules := slices.Concat(q.Clauses, q.Query)
	hasBad := slices.ContainsFunc(rules, func(r model.Rule) bool { return r.To == model.Outside })
	return &model.Model{Locations: q.Locations, Rules: rules, HasBad: hasBad}
}

// Checks returns the checks of a script, or else the one that asks about the whole set.
func (in *Input) Checks() []*Check {
	switch {
	case in.Script == nil:
		return []*Check{{Models: func(*limit.Meter) Models { return Models{Set: in.Set} }}}
	case len(in.Script.Checks) == 0:
		return []*Check{in.Script.End}
	}
	return in.Script.Checks
}

// Unanswered returns the steps of a script, or else the one that asks about the whole set.
func (in *Input) Unanswered() []Step {
	if in.Script == nil && in.Model == nil {
		return []Step{{Check: in.Checks()[0]}}
	}
	return slices.Clip(in.Steps)
}
