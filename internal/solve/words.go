package solve

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// graphOfWords returns that of a set in number systems, or of one of integers in a base.
func (x *Set) graphOfWords(m *limit.Meter) (*words.Graph, error) {
	if x.Options.Fixpoint {
		return nil, errors.New("the fixpoint engine does not apply to number systems, nor to --limit")
	}
	return x.words.get(func() (*words.Graph, error) {
		a := x.newAttempt(plan.Automaton)
		a.begin(m, asItIs(x))
		if x.Applies(plan.Automaton) {
			return words.FromMinimal(m, a.minimal(a.problem)), nil
		}
		g, err := words.Compile(m, a.problem.Formula, a.problem.Vars(), x.System)
		if err == nil {
			note(m, g.Len(), len(slices.Concat(g.Out...)))
		}
		return g, err
	})
}

// A wordsEngine answers for a set in number systems, by its graph of words.
type wordsEngine struct {
	set   *Set
	meter *limit.Meter
}

func (*wordsEngine) method() plan.Method { return plan.Words }

func (e *wordsEngine) resume(t *task.Task) bool {
	e.meter = t.Meter()
	return true
}

func (e *wordsEngine) member() ([]exact.Rat, error) {
	g, err := e.set.graphOfWords(e.meter)
	if err != nil || g.IsEmpty() {
		return nil, err
	}
	return coordinates(g.Value(g.Exit(g.Initial...))), nil
}

func (e *wordsEngine) affine() (*affine.Hull, error) {
	g, err := e.set.graphOfWords(e.meter)
	if err != nil {
		return nil, err
	}
	return g.Affine(e.meter), nil
}

func (e *wordsEngine) shape() (direct.Shape, error) {
	g, err := e.set.graphOfWords(e.meter)
	switch {
	case err != nil:
		return nil, err
	case len(g.Systems) == 0 && g.IsEmpty():
		return direct.Known(polyhedron.Empty(0)), nil
	case len(g.Systems) == 0:
		return direct.Spanned(0, []exact.Vec{exact.NewVec(1)}), nil
	}
	if err := inOneSystem("a hull", g.Systems); err != nil {
		return nil, err
	}
	hull, envelope := pisot.New(e.meter, g).Hull(e.set.Options.DecimalPlaces())
	if envelope != nil {
		return nil, &IrrationalHull{envelope, g.Systems[0]}
	}
	return direct.Known(hull), nil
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

func inOneSystem(what string, systems []*numeration.System) error {
	if i := slices.IndexFunc(systems, func(s *numeration.System) bool { return s != systems[0] }); i >= 0 {
		return fmt.Errorf("%s needs variables of one number system, but these are in %s and in %s; "+
			"choose some with --onto", what, systems[0].Name, systems[i].Name)
	}
	return nil
}
