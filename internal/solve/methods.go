package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/parallel"
)

// A Route says how formulas are answered.
type Route uint8

// The routes.
const (
	Auto      Route = iota // race the methods that apply
	Automaton              // always compile
	Search                 // compile only where search does not apply: for tests, as it may not end
)

// A method is a kind of oracle for the pieces of a formula.
type method struct {
	// isWanted reports whether the settings and the set allow the method.
	isWanted func(s *Solver, set *formula.Set) bool
	// begin starts an attempt, or returns nil if the formula turns out not to suit.
	begin func(s *Solver, m *limit.Meter, set *formula.Set) *attempt
	// handicap, if not nil, says how many steps of the others one of its own is worth, less one.
	handicap func(set *formula.Set) int
}

// methods lists the methods by preference: the first that is wanted has a head
// start in the race. The last answers every question, given time.
var methods = []method{bySearch, byAutomaton}

var bySearch = method{
	isWanted: func(s *Solver, set *formula.Set) bool {
		isAutomaton := func(f *formula.Formula) bool { return f.Kind == formula.Member }
		return s.Via != Automaton && !s.Fixpoint && (set.Base == 0 || !set.Formula.Any(isAutomaton))
	},
	begin: func(s *Solver, m *limit.Meter, set *formula.Set) *attempt {
		a := s.begin(m, set, asItIs(set), simplify.ForSearch)
		a.problem.Formula, a.search = a.Searchable(a.problem.Formula)
		if !a.search {
			return nil
		}
		a.stats.Searched = true
		a.Budget()
		return a
	},
}

var byAutomaton = method{
	isWanted: func(*Solver, *formula.Set) bool { return true },
	begin: func(s *Solver, m *limit.Meter, set *formula.Set) *attempt {
		a := s.begin(m, set, asItIs(set), simplify.ForAutomata)
		a.stats.Compiled = true
		return a
	},
	handicap: func(set *formula.Set) int {
		if n := set.Formula.CountVars(); n > fairTracks {
			return min(n/2, greatestHandicap)
		}
		return 0
	},
}

// An automaton grows exponentially with its tracks, so in a formula of more than fairTracks variables it seldom
// wins. It still runs, ever more slowly, as it alone is sure to end.
const fairTracks, greatestHandicap = 16, 127

// An entrant is one method at work on one question.
type entrant[T any] struct {
	attempt *attempt // once it has begun
	answer  T
}

// ask answers a question about a set by the methods that the settings allow. unique
// reports whether every method would give that very answer, and not just a right one.
func ask[T any](s *Solver, set *formula.Set, unique func(T) bool, question func(*attempt) T) (T, error) {
	var entrants []*entrant[T]
	var runners []parallel.Runner
	for _, way := range methods {
		if !way.isWanted(s, set) {
			continue
		}
		e := new(entrant[T])
		entrants = append(entrants, e)
		run := func(m *limit.Meter) parallel.Result {
			e.attempt = way.begin(s, m, set)
			if e.attempt == nil {
				return parallel.NoAnswer
			}
			e.answer = question(e.attempt)
			if unique(e.answer) {
				return parallel.TheAnswer
			}
			return parallel.SomeAnswer
		}
		runners = append(runners, parallel.Runner{Run: run})
		if way.handicap != nil && len(runners) > 1 {
			runners[len(runners)-1].Handicap = way.handicap(set)
		}
	}
	answer, err := limit.Do(s.Meter, func() (T, error) {
		winner := entrants[s.run(runners)]
		entrants = []*entrant[T]{winner}
		return winner.answer, nil
	})
	for _, e := range entrants {
		if e.attempt != nil {
			s.Stats.add(e.attempt.stats)
		}
	}
	return answer, err
}

// run returns the index of the runner that answers.
func (s *Solver) run(runners []parallel.Runner) int {
	if s.Via == Auto && len(runners) > 1 {
		return parallel.Race(s.Meter, runners...)
	}
	return slices.IndexFunc(runners, func(r parallel.Runner) bool { return r.Run(s.Meter) != parallel.NoAnswer })
}

func always[T any](T) bool { return true }
