package query

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A list is the oracle of some generators. It keeps silent wherever the cutoff lets it.
type list []exact.Vec

func (l list) Furthest(_ *limit.Meter, c exact.Vec, cutoff *exact.Rat) (best exact.Vec) {
	for _, g := range l {
		switch {
		case !polyhedron.IsPoint(g) && c.Dot(g).Sign() > 0:
			return g
		case polyhedron.IsPoint(g) && (best == nil || polyhedron.Height(c, g).Cmp(polyhedron.Height(c, best)) > 0):
			best = g
		}
	}
	if best != nil && cutoff != nil && polyhedron.Height(c, best).Cmp(*cutoff) <= 0 {
		return nil
	}
	return best
}

// A shy oracle has a first stage that leaves every other constraint open.
type shy struct {
	Staged
	asked int
}

func (*shy) Stages() []int { return []int{2, 16} }

func (s *shy) Ask(m *limit.Meter, stage int, rows []exact.Vec) ([]exact.Vec, []bool) {
	beyond, isOpen := s.Staged.Ask(m, 0, rows)
	for i := 0; i < len(rows) && stage == 0; i++ {
		if s.asked++; s.asked%2 == 1 {
			beyond[i], isOpen[i] = nil, true
		}
	}
	return beyond, isOpen
}

func TestEveryRoundSizeFindsTheHull(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.New(t.Context(), limit.Settings{Threads: 2})
	for range 500 {
		dim := 1 + r.IntN(4)
		generators := make(list, r.IntN(12))
		for i := range generators {
			for range dim {
				generators[i] = append(generators[i], exact.NewInt(r.IntN(7)-3))
			}
			generators[i] = generators[i].With(exact.NewInt(max(r.IntN(9)%5, 1-i))).Primitive()
		}
		want := polyhedron.FromGenerators(m, dim, generators)
		for i, oracle := range []Staged{Rounds(generators, 1), Rounds(generators, 3), &shy{Staged: Rounds(generators, 1)}} {
			loop := Loop{Oracle: oracle}
			if got := loop.Hull(m, dim); !got.Equal(want) {
				t.Fatalf("oracle %d on %v: got %v, want %v", i, generators, got, want)
			}
			if most := 1 + len(generators) + len(want.Constraints()); i == 0 && loop.Questions > most+dim {
				t.Fatalf("%d questions for %v", loop.Questions, want)
			}
		}
	}
}
