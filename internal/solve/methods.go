package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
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
	var runners []task.Method
	for _, way := range methods {
		if !way.isWanted(s, set) {
			continue
		}
		e := new(entrant[T])
		entrants = append(entrants, e)
		run := func(t *task.Task) bool {
			e.attempt = way.begin(s, t.Meter(), set)
			if e.attempt == nil {
				return false
			}
			e.answer = question(e.attempt)
			return true
		}
		runners = append(runners, task.Method{Work: run, Delay: int64(len(runners)) << 22})
		if way.handicap != nil && len(runners) > 1 {
			runners[len(runners)-1].Stride = int64(1 + way.handicap(set))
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

// run returns the index of the method that answers.
func (s *Solver) run(methods []task.Method) int {
	if s.Via == Auto {
		return task.Race(s.Meter, methods...)
	}
	return slices.IndexFunc(methods, func(method task.Method) bool { return task.Race(s.Meter, method) == 0 })
}

func always[T any](T) bool { return true }
