// Package solving lets a test put each question to a set afresh, so that no answer comes from an earlier one.
package solving

import (
	"context"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Solver has the settings for questions. Its methods are those of [solve.Set].
type Solver struct {
	solve.Options
	Meter *limit.Meter
	Log   *limit.Log
}

// Via returns a solver with no limits, which logs its work.
func Via(route solve.Route) *Solver {
	log := new(limit.Log)
	return &Solver{solve.Options{Via: route}, limit.New(context.Background(), limit.Settings{Log: log}), log}
}

// HasCompiled reports whether an automaton has answered some question.
func (s *Solver) HasCompiled() bool {
	return slices.Contains(s.Log.Entry().AnsweredBy(), string(plan.Automaton))
}

func plain(x *solve.Set, err error) (*formula.Set, error) {
	if err != nil {
		return nil, err
	}
	return x.Set, nil
}

// Hull is [solve.Set.Hull].
func (s *Solver) Hull(x *formula.Set) (*polyhedron.Polyhedron, error) {
	return s.Prepare(x).Hull(s.Meter)
}

// Constraints is [solve.Set.Constraints].
func (s *Solver) Constraints(x *formula.Set) (*polyhedron.System, error) {
	return s.Prepare(x).Constraints(s.Meter)
}

// Affine is [solve.Set.Affine].
func (s *Solver) Affine(x *formula.Set) (*affine.Hull, error) {
	return s.Prepare(x).Affine(s.Meter)
}

// Member is [solve.Set.Member].
func (s *Solver) Member(x *formula.Set) ([]exact.Rat, error) {
	return s.Prepare(x).Member(s.Meter)
}

// Count is [solve.Set.Count].
func (s *Solver) Count(x *formula.Set) (*exact.Int, error) {
	return s.Prepare(x).Count(s.Meter)
}

// Build is [solve.Set.Build].
func (s *Solver) Build(x *formula.Set) (*automaton.Automaton, error) {
	return s.Prepare(x).Build(s.Meter)
}

// Contains is [solve.Set.Contains].
func (s *Solver) Contains(x *formula.Set, point []exact.Rat) (bool, error) {
	return s.Prepare(x).Contains(s.Meter, point)
}

// Bound is [solve.Set.Bound].
func (s *Solver) Bound(x *formula.Set, goal formula.Goal) (*solve.Bound, error) {
	return s.Prepare(x).Bound(s.Meter, goal)
}

// Optimize is [solve.Set.Optimize].
func (s *Solver) Optimize(x *formula.Set, objective formula.Objective, maximize bool) (*solve.Bound, error) {
	return s.Prepare(x).Optimize(s.Meter, objective, maximize)
}

// List is [solve.Set.List].
func (s *Solver) List(x *formula.Set, visit func(exact.Vec) bool) error {
	return s.Prepare(x).List(s.Meter, visit)
}

// Where is [solve.Set.Where].
func (s *Solver) Where(x *formula.Set, condition formula.Condition) (*formula.Set, error) {
	return plain(s.Prepare(x).Where(s.Meter, condition))
}

// Project is [solve.Set.Project].
func (s *Solver) Project(x *formula.Set, names []string) (*formula.Set, error) {
	return plain(s.Prepare(x).Project(s.Meter, names))
}

// Complement is [solve.Set.Complement].
func (s *Solver) Complement(x *formula.Set) (*formula.Set, error) {
	return s.Prepare(x).Complement(s.Meter).Set, nil
}

// Compacted is [solve.Set.Compacted].
func (s *Solver) Compacted(x *formula.Set) (*formula.Set, error) {
	return s.Prepare(x).Compacted(s.Meter).Set, nil
}

// Combine is [solve.Set.Combine].
func (s *Solver) Combine(op solve.Operation, x, y *formula.Set) (*formula.Set, error) {
	return plain(s.Prepare(x).Combine(s.Meter, op, s.Prepare(y)))
}

// Excess is [solve.Set.Excess].
func (s *Solver) Excess(x, y *formula.Set) (*solve.Counterexample, error) {
	return s.Prepare(x).Excess(s.Meter, s.Prepare(y))
}

// Distinguish is [solve.Set.Distinguish].
func (s *Solver) Distinguish(x, y *formula.Set) (*solve.Counterexample, error) {
	return s.Prepare(x).Distinguish(s.Meter, s.Prepare(y))
}
