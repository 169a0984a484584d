package request

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/synth"
	"github.com/autohull/autohull/internal/task/limit"
)

// Contains reports whether a point is a member of a set.
//
// On the border of an automaton's set, a run never settles, and a decimal has too long a period to follow. But such
// a border is as a rule a plane. So if the run is long, it takes turns with a search for the set's formula.
func Contains(s *solve.Solver, set *formula.Set, point []exact.Rat) (holds bool, err error) {
	const (
		firstTurn    = 1 << 20 // the steps of the run's first turn; each later one has twice as many
		formulaShare = 16      // the search for a formula gets so many times the steps of the run
	)
	isWhole := !slices.ContainsFunc(point, func(x exact.Rat) bool { return !x.IsInt() })
	if isWhole || set.System != nil || !set.Formula.DependsOnBase() {
		return s.Contains(set, point)
	}
	return limit.Do(s.Meter, func() (bool, error) {
		try := func(steps int, work func(*solve.Solver) error) (hasEnded bool, failure error) {
			hasEnded = s.Meter.Try(steps, func(m *limit.Meter) {
				solver := *s
				solver.Meter = m
				failure = work(&solver)
				m.Poll() // to unwind if it was this turn that ended
			})
			return hasEnded, failure
		}
		for steps := firstTurn; ; steps *= 2 {
			hasEnded, err := try(steps, func(s *solve.Solver) (err error) {
				holds, err = s.Contains(set, point)
				return err
			})
			if hasEnded {
				return holds, err
			}
			var found *formula.Set
			hasEnded, err = try(formulaShare*steps, func(s *solve.Solver) (err error) {
				found, err = synth.Formula(s, set)
				return err
			})
			switch {
			case found != nil:
				return s.Contains(found, point)
			case hasEnded && errors.Is(err, limit.ErrReached):
				return s.Contains(set, point)
			case hasEnded:
				return false, err
			}
		}
	})
}
