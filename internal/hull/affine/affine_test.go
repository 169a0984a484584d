package affine

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func hullOf(dim int, members []exact.Vec) *Hull {
	s := NewSpan(slices.Repeat([]bool{true}, dim))
	for _, x := range members {
		s.AddMember(x.With(exact.NewInt(1)).Coordinates())
	}
	return s.Hull(limit.None())
}

func TestSpanOfPoints(t *testing.T) {
	h := hullOf(2, []exact.Vec{exact.NewVec(13, 26), exact.NewVec(1, 2), exact.NewVec(-17, -34)})
	if got := fmt.Sprint(h.Equalities, h.Congruences); got != "[[-2 1 0]] [{[1 0] 1 6}]" {
		t.Errorf("got %s, want y = 2x and x ≡ 1 (mod 6)", got)
	}
	if !hullOf(2, nil).Empty {
		t.Error("no member spans something")
	}
}

// An automaton of four states shows its whole lattice in words of a few rows.
func TestOnePassFindsTheLatticeOfTheMembers(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 300 {
		a, members := random.Finite(r, 8)
		if a.IsEmpty() || len(members) > 2000 {
			continue
		}
		for i, x := range members { // in the order of the tracks
			members[i] = nil
			for track := range a.Dim {
				members[i] = append(members[i], x[a.Column(track)])
			}
		}
		s := NewSpan(slices.Repeat([]bool{true}, a.Dim))
		s.AddMember(Propagate(m, a.Graph, s.AddDifference))
		got := s.Hull(m)
		for _, x := range members {
			s.AddMember(x.With(exact.NewInt(1)).Coordinates())
		}
		if !reflect.DeepEqual(s.Hull(m), got) {
			t.Fatalf("%+v lacks some of %v", got, members)
		}
		hasRange := slices.ContainsFunc(a.Letters, func(l automaton.Letter) bool {
			return slices.ContainsFunc(l.Digits, func(s automaton.Span) bool { return s.Low != s.High })
		})
		if want := hullOf(a.Dim, members); !hasRange && !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	}
}
