package numeration_test

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func TestHasAgreesWithTheListOfMembers(t *testing.T) {
	r, found := rand.New(rand.NewPCG(1, 0)), 0
	for range 300 {
		a := random.Numerals(r, random.System(r))
		members := lists.Set(lists.Map(random.Members(a, 7), exact.Vec.Key))
		for n := range int64(7) {
			x := exact.NewVec(n - 3)
			if got := a.Has(limit.None(), x); members[x.Key()] && !got || got && !members[x.Key()] && a.Tracks[0].Length(x[0])+len(a.Out) < 6 {
				t.Fatalf("%v in %s: got %t", x, a.Tracks[0], got)
			} else if got {
				found++
			}
		}
	}
	if found < 50 {
		t.Errorf("only %d members", found)
	}
}
