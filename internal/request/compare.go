package request

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/solve"
)

// A Refuter returns a counterexample to a claim about two sets, or nil.
type Refuter func(s *solve.Solver, x, y *formula.Set) (*solve.Counterexample, error)

// Match is [solve.Solver.MatchAs]. Beside a script, a bare formula takes the range of its Booleans too.
func Match(s *solve.Solver, sets [2]Subject, names []string) (matched [2]Subject, err error) {
	matched[0].Set, matched[1].Set, err = s.MatchAs(names, sets[0].Set, sets[1].Set)
	for i := 0; i < len(sets) && err == nil; i++ {
		if sets[i].Bare != nil {
			matched[i].Set, err = sets[1-i].Confine(s, matched[i].Set)
		}
	}
	return matched, err
}
