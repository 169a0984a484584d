package words

import (
	"slices"

	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// Affine returns the affine hull of the members, with their congruences.
//
// An edge is an affine map on the prefixes of all the tracks. So a prefix need be followed
// only if it lies outside the lattice of those that have reached its node before, and each
// lattice grows only a few times (Müller-Olm and Seidl 2004).
func (g *Graph) Affine(m *limit.Meter) *affine.Hull {
	type visit struct {
		node     Node
		prefixes []numeration.Prefix // by track
	}
	rulers := lists.Map(g.Systems, func(s *numeration.System) *numeration.Ruler { return numeration.NewRuler(s, g.Clock) })
	var queue []visit
	for _, q := range g.Initial {
		start := func(r *numeration.Ruler) numeration.Prefix { return r.Start(g.Level[q]) }
		queue = append(queue, visit{q, lists.Map(rulers, start)})
	}
	newSpan := func(dim int) *affine.Span { return affine.NewSpan(slices.Repeat([]bool{true}, dim)) }
	members, spans := newSpan(len(rulers)), make([]*affine.Span, g.Len())
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		point := slices.Concat(v.prefixes...).With(exact.NewInt(1)).Coordinates()
		m.Spend(limit.RationalCost * (1 + len(point)*len(point)))
		switch {
		case g.Level[v.node] == 0:
			spans[v.node] = members
		case spans[v.node] == nil:
			spans[v.node] = newSpan(len(point))
		}
		if !spans[v.node].AddMember(point) {
			continue
		}
		for _, e := range g.Out[v.node] {
			next := visit{node: e.To}
			for track, r := range rulers {
				prefix := r.Advance(v.prefixes[track], g.Level[v.node], g.Level[e.To], exact.NewInt(e.Row[track]))
				next.prefixes = append(next.prefixes, prefix)
			}
			queue = append(queue, next)
		}
	}
	return members.Hull(m)
}
