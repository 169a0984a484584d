package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/task/limit"
)

// patience is how often the polyhedron of a place may grow. After that it loses the rows that would have to move, so
// that the work ends (Cousot and Halbwachs 1978).
const patience = 32

// A site is the one piece of a place, or of a jump to it.
type site struct {
	Piece
	entries  *convex.Set // the piece has all delays from these
	growths  int
	isQueued bool
}

// Join returns polyhedra by the number of a place that no jump leads out of, and that have no bad state, or else nil.
// They may have states that are not reachable. It tries one for each place, and then one for each jump.
func Join(m *limit.Meter, g flow.Graph, dead func(*flow.Place) []int) [][]*Piece {
	m.Enter(&Phase)
	if invariant := join(m, g, dead, func(j flow.Jump) flow.Jump { return flow.Jump{To: j.To} }); invariant != nil {
		return invariant
	}
	return join(m, g, dead, func(j flow.Jump) flow.Jump { return j })
}

// join makes one attempt, in which the jumps of one kind share a site.
func join(m *limit.Meter, g flow.Graph, dead func(*flow.Place) []int, kind func(flow.Jump) flow.Jump,
) (invariant [][]*Piece) {
	sites, lines := map[flow.Jump]*site{}, map[*flow.Place][]exact.Vec{}
	for queue := []*site{{Piece: Piece{Set: convex.Whole(g.Root().Dim), Place: g.Root()}}}; len(queue) > 0; {
		from := queue[0]
		queue, from.isQueued = queue[1:], false
		from.growths++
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
			to := sites[kind(j)]
			if to == nil {
				to = &site{Piece: Piece{Place: j.To}}
				invariant = append(invariant, make([][]*Piece, max(j.To.Number+1-len(invariant), 0))...)
				sites[kind(j)], invariant[j.To.Number] = to, append(invariant[j.To.Number], &to.Piece)
			}
			if to.grow(m, entry.Swept(deadLines(lines, j.To, dead), nil)) && !to.isQueued {
				queue, to.isQueued = append(queue, to), true
			}
		}
	}
	return append(invariant, nil)
}

// grow adds some states and all delays from those, and reports whether they were new. The convex hull would soon have
// many rows with long numbers. So it only moves the rows that it has, those of a box, and while they are few, those of
// the new states (Frehse 2008).
func (s *site) grow(m *limit.Meter, entry *convex.Span) bool {
	at := s.Place
	if s.Set != nil && s.Includes(m, entry) {
		return false
	}
	if s.entries == nil {
		s.entries = entry.Set(m)
	} else {
		s.entries = convex.Whole(at.Dim).Cut(m, at.Invariant.And(s.enclosure(m, entry)))
	}
	s.Set = swept(m, s.entries.Span(), at, 0, at.Invariant)
	return true
}

// enclosure returns rows that hold in the entries of a site, and in some more.
func (s *site) enclosure(m *limit.Meter, entry *convex.Span) (rows convex.Rows) {
	all, sides, dim := s.entries.Span().Joined(entry), s.entries.Rows().Sides(), s.Place.Dim
	if s.growths < patience {
		if len(sides) < 2*dim {
			sides = append(sides, entry.Set(m).Rows().Sides()...)
		}
		sides = append(sides, convex.Rows{Equal: convex.Selection(dim, lists.Indices(dim))[:dim]}.Sides()...)
	}
	for _, side := range slices.DeleteFunc(sides, isIntricate) {
		if row, rel := all.Moved(m, side); row != nil && (s.growths < patience || row.Cmp(side.Primitive()) == 0) {
			rows.Require(row, rel)
		}
	}
	return rows
}

// isIntricate reports whether a row has a long coefficient. Its vertices would be longer still.
func isIntricate(row exact.Vec) bool {
	const mostBits = 5
	return slices.ContainsFunc(row.Linear().Primitive(), func(a exact.Int) bool { return a.BitLen() > mostBits })
}
