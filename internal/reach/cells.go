package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	mostCells = 12
	mostTests = 100
)

// opposite returns the inequality that holds on the integers where one fails.
func opposite(row exact.Vec) exact.Vec { return row.Linear().Neg().With(one.Sub(row.Last())) }

// A partition says which tests cut the states of a location into cells, for as long as those are few.
type partition uint8

const (
	noCells     partition = iota
	byGuards              // and then by the tests for bad states
	byBadStates           // and then by the guards
)

// tests returns the first few inequalities on the state alone that the pieces from a location have, and
// then those that the pieces after them have on variables that are kept.
func (s *system) tests(m *limit.Meter, location int, order partition) (rows []exact.Vec) {
	seen, dim := map[string]bool{}, s.Dim(location)
	add := func(p *piece, isKept func(i int) bool) {
		for _, row := range slices.Concat(p.inequalities, p.equalities, mapped(p.equalities, exact.Vec.Neg)) {
			m.Spend(len(row))
			own, isOwn := make(exact.Vec, dim).With(row.Last()), true
			for i, a := range row.Linear() {
				if i < p.sources && isKept(i) {
					own[i] = a
				} else {
					isOwn = isOwn && a.IsZero()
				}
			}
			if isOwn && !seen[own.Key()] && len(rows) < mostTests {
				rows, seen[own.Key()], seen[opposite(own).Key()] = append(rows, own), true, true
			}
		}
	}
	from := func(location int) []*piece {
		pieces := slices.DeleteFunc(slices.Clone(s.pieces), func(p *piece) bool { return p.from != location })
		isLate := func(p *piece) int {
			if p.to == model.Outside == (order == byBadStates) {
				return 0
			}
			return 1
		}
		slices.SortStableFunc(pieces, func(p, q *piece) int { return isLate(p) - isLate(q) })
		return pieces
	}
	followed := map[int]bool{location: true, model.Outside: true}
	for _, p := range from(location) {
		add(p, func(int) bool { return true })
	}
	for _, p := range from(location) {
		if !followed[p.to] {
			followed[p.to] = true
			for _, q := range from(p.to) {
				add(q, p.keeps)
			}
		}
	}
	return rows
}

// cells returns a partition of the states of a location.
func (s *system) cells(m *limit.Meter, location int, order partition) [][]exact.Vec {
	cells := [][]exact.Vec{nil}
	for _, test := range s.tests(m, location, order) {
		var finer [][]exact.Vec
		for _, cell := range cells {
			var sides [][]exact.Vec
			for _, row := range []exact.Vec{test, opposite(test)} {
				if side := (guard{inequalities: append(slices.Clip(cell), row)}); side.isFeasible(m, len(row)-1) {
					sides = append(sides, side.inequalities)
				}
			}
			if len(sides) == 1 {
				sides[0] = cell
			}
			finer = append(finer, sides...)
		}
		if len(finer) <= mostCells {
			cells = finer
		}
	}
	return cells
}
