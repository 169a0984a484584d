package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A system is a model in convex pieces, with the locations that no loop needs merged away.
type system struct {
	*model.Model
	pieces []*piece   // between the locations that are kept
	merged []int      // the others, each after those that lead to it
	into   [][]*piece // by location that is merged: the pieces that lead to it
}

// mostGrowth is how many pieces the merging of one location may add.
const mostGrowth = 8

func newSystem(m *limit.Meter, source *model.Model) (*system, error) {
	s := &system{Model: source, into: make([][]*piece, len(source.Locations))}
	for i := range source.Rules {
		pieces, err := split(m, source, &source.Rules[i])
		if err != nil {
			return nil, err
		}
		s.pieces = append(s.pieces, pieces...)
	}
	for l := s.cheapest(m); l != model.Outside; l = s.cheapest(m) {
		s.merge(m, l)
	}
	return s, nil
}

func (s *system) isKept(location int) bool { return !slices.Contains(s.merged, location) }

// cheapest returns the location without a loop whose merging adds the fewest pieces, or Outside if none is worth it.
func (s *system) cheapest(m *limit.Meter) int {
	m.Spend(len(s.pieces) + len(s.Locations))
	n := len(s.Locations) + 1
	in, out, isNeeded := make([]int, n), make([]int, n), make([]bool, n) // from Outside on
	for _, p := range s.pieces {
		in[p.to+1]++
		out[p.from+1]++
		isNeeded[p.from+1] = isNeeded[p.from+1] || p.from == p.to
	}
	for _, l := range s.merged {
		isNeeded[l+1] = true
	}
	best, least := model.Outside, mostGrowth+1
	for l := range s.Locations {
		if growth := in[l+1]*out[l+1] - in[l+1] - out[l+1]; !isNeeded[l+1] && growth < least {
			best, least = l, growth
		}
	}
	return best
}

// merge puts in place of the pieces to and from a location their sequences.
func (s *system) merge(m *limit.Meter, location int) {
	var pieces []*piece
	for _, p := range s.pieces {
		switch location {
		case p.from:
		case p.to:
			s.into[location] = append(s.into[location], p)
			for _, q := range s.pieces {
				if q.from != location {
					continue
				}
				m.Spend(limit.ItemCost * p.width() * q.width())
				if both := p.then(q); both != nil && both.isFeasible(m, both.width()-1) {
					pieces = append(pieces, both)
				}
			}
		default:
			pieces = append(pieces, p)
		}
	}
	s.pieces, s.merged = pieces, slices.Insert(s.merged, 0, location)
}
