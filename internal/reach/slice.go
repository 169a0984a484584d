package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
)

// relevant returns, by location from Outside on, the variables that some guard comes to depend on.
func (s *system) relevant() [][]bool {
	z := make([][]bool, len(s.Locations)+1)
	for l := range s.Locations {
		z[l+1] = make([]bool, s.Dim(l))
	}
	for changed := true; changed; {
		changed = false
		for _, p := range s.pieces {
			rows := slices.Concat(p.equalities, p.inequalities)
			for i, row := range p.update {
				if z[p.to+1][i] {
					rows = append(rows, row)
				}
			}
			for i, isRelevant := range z[p.from+1] {
				if !isRelevant && slices.ContainsFunc(rows, func(row exact.Vec) bool { return !row[i].IsZero() }) {
					z[p.from+1][i], changed = true, true
				}
			}
		}
	}
	return z
}

// sliced returns the system in which the other variables are free, or nil if there are none. It has the
// same runs, so it is safe exactly if s is, and its sets are often far simpler. But its runs do not replay.
func (s *system) sliced() *system {
	relevant, z, isSmaller := s.relevant(), *s, false
	z.pieces = mapped(s.pieces, func(p *piece) *piece {
		q := *p
		q.update, q.isFree = slices.Clone(p.update), make([]bool, len(p.update))
		for i := 0; p.to != model.Outside && i < len(p.update); i++ {
			switch {
			case relevant[p.to+1][i]:
				continue
			case i < p.sources && !relevant[p.from+1][i]:
				q.update[i] = exact.Unit(p.width(), i)
			default:
				q.update[i], q.isFree[i] = make(exact.Vec, p.width()), true
			}
			isSmaller = true
		}
		return &q
	})
	if !isSmaller {
		return nil
	}
	return &z
}
