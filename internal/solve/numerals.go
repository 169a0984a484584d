package solve

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
)

// A set that was made from an automaton in number systems has one method: its graph of words.

// askWords answers a question about the graph of a set: one in number systems, or one of integers in a base.
func askWords[T any](s *Solver, set *formula.Set, question func(*words.Graph) (T, error)) (T, error) {
	return limit.Do(s.Meter, func() (answer T, err error) {
		if s.Fixpoint {
			return answer, errors.New("the fixpoint engine does not apply to number systems, nor to --limit")
		}
		a := s.begin(s.Meter, set, asItIs(set), simplify.ForAutomata)
		if set.System == nil {
			return question(words.FromMinimal(s.Meter, a.minimal(a.problem)))
		}
		g, err := words.Compile(s.Meter, a.problem.Formula, a.problem.Vars(), set.System)
		if err != nil {
			return answer, err
		}
		stats := Stats{Compiled: true, States: g.Len()}
		for _, out := range g.Out {
			stats.Edges += len(out)
		}
		s.Stats.add(stats)
		return question(g)
	})
}

// InBase returns an error that names something which applies only to sets in a base, if this set is not.
func InBase(set *formula.Set, what string) error {
	if set.System == nil {
		return nil
	}
	return fmt.Errorf("%s needs a set in one base ±r, and does not apply to other number systems, nor to a mixture", what)
}

func (s *Solver) memberOfWords(set *formula.Set) ([]exact.Rat, error) {
	return askWords(s, set, func(g *words.Graph) ([]exact.Rat, error) {
		if g.IsEmpty() {
			return nil, nil
		}
		return coordinates(g.Value(g.Exit(g.Initial...))), nil
	})
}

// coordinates returns nil for nil.
func coordinates(member exact.Vec) []exact.Rat {
	if member == nil {
		return nil
	}
	return member.With(exact.NewInt(1)).Coordinates()
}

// An IrrationalHull is the error for a hull that is no rational polyhedron, with what can be said of it.
type IrrationalHull struct {
	*pisot.Envelope
	System *numeration.System
}

func (*IrrationalHull) Error() string {
	return "the hull is no rational polyhedron, as some of its directions are irrational"
}

func (s *Solver) hullOfWords(set *formula.Set) (*polyhedron.Polyhedron, error) {
	return askWords(s, set, func(g *words.Graph) (*polyhedron.Polyhedron, error) {
		if len(g.Systems) == 0 && g.IsEmpty() {
			return polyhedron.Empty(0), nil
		} else if len(g.Systems) == 0 {
			return polyhedron.FromGenerators(s.Meter, 0, []exact.Vec{exact.NewVec(1)}), nil
		}
		if err := inOneSystem("a hull", g.Systems); err != nil {
			return nil, err
		}
		hull, envelope := pisot.New(s.Meter, g).Hull(s.DecimalPlaces())
		if envelope != nil {
			return nil, &IrrationalHull{envelope, g.Systems[0]}
		}
		return hull, nil
	})
}

func inOneSystem(what string, systems []*numeration.System) error {
	if i := slices.IndexFunc(systems, func(s *numeration.System) bool { return s != systems[0] }); i >= 0 {
		return fmt.Errorf("%s needs variables of one number system, but these are in %s and in %s; choose some with --onto", what, systems[0].Name, systems[i].Name)
	}
	return nil
}

// usualPlaces is how many decimal places an irrational value has, unless the solver says otherwise.
const usualPlaces = 30

// DecimalPlaces returns how many an irrational value has.
func (s *Solver) DecimalPlaces() int { return cmp.Or(s.Places, usualPlaces) }
