package pieces

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/task/limit"
)

// patience is how often the polyhedron of a place may grow to a hull. After that it keeps only the rows that still
// hold, so that the work ends (Cousot and Halbwachs 1978).
const patience = 24

// Join returns one polyhedron for each place, by its number, that no jump leads out of. Those may have states that are
// not reachable. It returns nil if they have a bad one.
func Join(m *limit.Meter, g flow.Graph, dead func(*flow.Place) []int) (invariant [][]*Piece) {
	m.Enter(&Phase)
	type site struct {
		*Piece
		entries *convex.Span // that have come since it was last explored, or nil
		growths int
	}
	sites, lines := map[*flow.Place]*site{}, map[*flow.Place][]exact.Vec{}
	root := &site{Piece: &Piece{Set: convex.Whole(g.Root().Dim), Place: g.Root()}}
	for queue := []*site{root}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		if from != root {
			from.Set, from.entries = grown(m, from.Piece, from.entries, from.growths >= patience), nil
			from.growths++
		}
		for j := range g.Jumps(from.Place) {
			if j.To == nil {
				if j.Post(m, from.Set, convex.Rows{}) != nil {
					return nil
				}
				continue
			}
			entry := j.Post(m, from.Set, j.To.Invariant)
			if entry == nil {
				continue
			}
			entry = entry.Swept(deadLines(lines, j.To, dead), nil)
			to := sites[j.To]
			if to == nil {
				to = &site{Piece: &Piece{Place: j.To}}
				invariant = append(invariant, make([][]*Piece, max(j.To.Number+1-len(invariant), 0))...)
				sites[j.To], invariant[j.To.Number] = to, []*Piece{to.Piece}
			}
			switch {
			case to.Set != nil && to.Includes(m, entry):
			case to.entries == nil:
				to.entries, queue = entry, append(queue, to)
			default:
				to.entries = to.entries.Joined(entry).Set(m).Span()
			}
		}
	}
	return append(invariant, nil)
}

// grown returns the polyhedron of a piece with some more states, and all delays from those.
func grown(m *limit.Meter, p *Piece, more *convex.Span, mustWiden bool) *convex.Set {
	at := p.Place
	if p.Set == nil {
		return swept(m, more, at, 0, at.Invariant)
	}
	all := p.Span().Joined(more)
	if mustWiden {
		var kept convex.Rows
		for row, rel := range p.Rows().All {
			for _, half := range []formula.Relation{rel &^ formula.Greater, formula.LessEq, formula.GreaterEq} {
				var one convex.Rows
				if one.Require(row, half); one.Holds(m, all) {
					kept.Require(row, half)
				}
			}
		}
		all = convex.Whole(at.Dim).Cut(m, kept.And(at.Invariant)).Span()
	}
	return swept(m, all, at, 0, at.Invariant)
}
