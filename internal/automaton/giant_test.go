package automaton

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/task/limit"
)

// Certificates rest on the order of the components, so the short way to a giant one must keep it.
func TestAGiantComponentKeepsItsPlace(t *testing.T) {
	r, giants := rand.New(rand.NewPCG(1, 0)), 0
	for range 12 {
		const rim = 40 // states before the giant, and after it
		n, exits := largeFrom+2*rim, 1+r.IntN(2)
		g := &Graph{First: []int32{0}}
		for q := range n {
			for i := range 4 {
				to := rim + r.IntN(largeFrom)
				switch {
				case q < rim && i > 0, q >= n-rim:
					to = min(q-1+r.IntN(6), n-1)
					to = max(to, q/(n-rim)*(n-rim))
				case q >= rim && r.IntN(1000) == 0:
					to = n - rim + 9*r.IntN(exits)
				}
				g.Edges = append(g.Edges, Edge{To: State(to)})
			}
			g.First = append(g.First, int32(len(g.Edges)))
		}
		var got, want []string
		into := func(list *[]string) func([]State, bool) {
			return func(members []State, cyclic bool) {
				if least := slices.Min(members); least < rim || len(members) > 1 || int(least) >= n-rim {
					*list = append(*list, fmt.Sprint(least, len(members), cyclic))
				}
			}
		}
		g.components(limit.None(), into(&got))
		if scc.Components(n, g.successor, into(&want)); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if members, _ := g.giant(limit.None()); members != nil {
			giants++
		}
	}
	if giants == 0 {
		t.Error("no graph had a giant component")
	}
}
