package transition

import (
	"cmp"
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A System is a model in transitions, with the locations that no loop needs merged away.
type System struct {
	*model.Model
	Base        int             // of the automata of its states
	Transitions []*Transition   // between the locations that are kept
	Merged      []int           // the others, each after those that lead to it
	Into        [][]*Transition // by location that is merged: the transitions that lead to it
}

// NewSystem returns the system of a model.
func NewSystem(m *limit.Meter, source *model.Model, base int) (*System, error) {
	s := &System{Model: source, Base: base, Into: make([][]*Transition, len(source.Locations))}
	for i := range source.Rules {
		transitions, err := split(m, source, &source.Rules[i])
		if err != nil {
			return nil, err
		}
		s.Transitions = append(s.Transitions, transitions...)
	}
	s.mergeAll(m)
	return s, nil
}

// WithLoops returns the transitions, with any number of turns in place of each that is a translation.
func (s *System) WithLoops() (z []*Transition) {
	for _, t := range s.Transitions {
		switch d, isTranslation := t.Shift(); {
		case !isTranslation || t.To == model.Outside:
			z = append(z, t)
		case !d.IsZero():
			z = append(z, cmp.Or(t.Accelerated(d, make(exact.Vec, t.Inputs())), t))
		}
	}
	return z
}

// IsKept reports whether a location has not been merged away.
func (s *System) IsKept(location int) bool { return !slices.Contains(s.Merged, location) }

// Leaving yields those of some transitions that start at a location.
func Leaving(location int, transitions []*Transition) iter.Seq[*Transition] {
	return func(yield func(*Transition) bool) {
		for _, t := range transitions {
			if t.From == location && !yield(t) {
				return
			}
		}
	}
}

type variable struct{ location, index int }

// relevant returns the variables that some guard comes to depend on.
func (s *System) relevant() map[variable]bool {
	z := map[variable]bool{}
	for known := -1; known < len(z); {
		known = len(z)
		for _, t := range s.Transitions {
			rows := slices.Concat(t.Equalities, t.Inequalities)
			for i, row := range t.Update {
				if z[variable{t.To, i}] {
					rows = append(rows, row)
				}
			}
			for i := range t.Parameters {
				if v := (variable{t.From, i}); !z[v] && cell.Uses(rows, i) {
					z[v] = true
				}
			}
		}
	}
	return z
}

// Sliced returns the system in which the other variables are free, or nil if there are none. It has the
// same runs, so it is safe exactly if s is, and its sets are often far simpler. But its runs do not replay.
func (s *System) Sliced() *System {
	relevant, isSmaller := s.relevant(), false
	z := *s
	z.Transitions = nil
	for _, original := range s.Transitions {
		t := *original
		t.Update = slices.Clone(t.Update)
		for i := range t.Update {
			switch {
			case relevant[variable{t.To, i}]:
				continue
			case i < t.Parameters && !relevant[variable{t.From, i}]:
				t.Update[i] = exact.Unit(t.Dim+1, i)
			default:
				t.Update[i] = make(exact.Vec, t.Dim+1)
				t.free = append(t.free, i)
			}
			isSmaller = true
		}
		z.Transitions = append(z.Transitions, &t)
	}
	if !isSmaller {
		return nil
	}
	return &z
}
