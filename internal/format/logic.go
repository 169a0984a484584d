package format

import (
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
)

// The adapters of the formats for formulas: isl's notation and SMT-LIB.

func readIsl(q *source.Request) *Input {
	read := isl.Read
	if q.IsCompared {
		read = isl.ReadCompared
	}
	set, err := read(q.Builder, q.Scanner().Text)
	source.Must(err)
	if bare := set.Bare; bare != nil {
		set.Bare = func(b *formula.Builder, names []string, vars []*formula.Var) (*formula.Formula, error) {
			f, err := bare(b, names, vars)
			return f, source.In(q.Name, err)
		}
	}
	return &Input{Set: set}
}

// readScript takes a script for Horn clauses if it is no ordinary one, or could be either and a model is wanted.
func readScript(q *source.Request) *Input {
	text := q.Scanner().Text
	script, err := smt2.Read(q.Builder, text)
	if (err != nil || q.WantsModel) && smt2.IsHorn(text) {
		return hornInput(formula.NewBuilder(q.Meter), text)
	}
	source.Must(err)
	script.Unasserted, script.Elimination = source.In(q.Name, script.Unasserted), source.In(q.Name, script.Elimination)
	return &Input{Set: script.Set, Script: script}
}

type (
	// A Check is one question whether a set has a member, with what else a script asks then.
	Check = smt2.Check
	// ScriptModels are those of a script, with and without its Booleans.
	ScriptModels = smt2.Models
	// An Optimum is what a check is told about one of its objectives.
	Optimum = smt2.Optimum
)

// Checks returns the checks of a script, or else the one that asks about the whole set.
func (in *Input) Checks() []*Check {
	switch {
	case in.Script == nil:
		return []*Check{{Models: smt2.Models{Set: in.Set}}}
	case len(in.Script.Checks) == 0:
		return []*Check{in.Script.End}
	}
	return in.Script.Checks
}

// ParseCondition returns the condition that a bare formula puts on the names of a set.
func ParseCondition(set *formula.Set, text string) formula.Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		f, err := isl.ReadCondition(b, text, set.Names, vars)
		return f, source.In("condition", err)
	}
}

// ParseObjective returns a term on the names of a set, or a ratio of two.
func ParseObjective(set *formula.Set, text string) formula.Objective {
	return func(b *formula.Builder, vars []*formula.Var) (num, den formula.Term, err error) {
		num, den, err = isl.ReadObjective(b, text, set.Names, vars)
		return num, den, source.In("objective", err)
	}
}

// ParseGoal returns the bound of an objective on the names of a set, which may have irrational coefficients where those apply.
func ParseGoal(set *formula.Set, text string) formula.Goal {
	return formula.Goal{
		Objective: ParseObjective(set, text),
		Algebraic: func(b *formula.Builder, beta algebraic.Number) (*formula.AlgebraicTerm, error) {
			term, err := isl.ReadAlgebraic(b, text, set.Names, beta)
			return term, source.In("objective", err)
		},
	}
}
