package mip

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// An SOS is a special ordered set: with its members in the order of their
// weights, all but Width adjacent ones are 0.
type SOS struct {
	At      source.Word // where it starts
	Width   int
	Members []Member
}

// A Member is a column in a special ordered set.
type Member struct {
	At     source.Word // the name of the column
	Column *Column
	Weight exact.Rat
}

var widths = map[string]int{"S1": 1, "S2": 2}

// AddSOS adds an empty special ordered set of a type, S1 or S2.
func (m *Model) AddSOS(kind source.Word) *SOS {
	width, ok := widths[strings.ToUpper(kind.Text)]
	if !ok {
		m.s.Missing(kind, "the type of a special ordered set: S1 or S2")
	}
	set := &SOS{At: kind, Width: width}
	m.Sets = append(m.Sets, set)
	return set
}

// order sorts the members of a set, and refuses a column that is there twice.
func (m *Model) order(set *SOS) {
	if len(set.Members) == 0 {
		m.Warn(set.At, "starts a special ordered set with no members")
	}
	seen := make(map[*Column]bool, len(set.Members))
	for _, member := range set.Members {
		if seen[member.Column] {
			m.s.Failf(member.At, "the column %.40q is in this set already; keep one", member.At.Text)
		}
		seen[member.Column] = true
	}
	slices.SortStableFunc(set.Members, func(x, y Member) int { return x.Weight.Cmp(y.Weight) })
	if set.Width == 1 || len(set.Members) == set.Width { // the order does not matter
		return
	}
	for i := 1; i < len(set.Members); i++ {
		if member := set.Members[i]; member.Weight.Cmp(set.Members[i-1].Weight) == 0 {
			m.RefuseUnlessRelaxed(member.At, "has the weight of another member of its set, so their order is open; "+
				"give each member its own weight")
		}
	}
}

// holds returns "the members are 0 outside some window of Width adjacent ones".
func (s *SOS) holds(b *formula.Builder) *formula.Formula {
	if len(s.Members) <= s.Width {
		return b.True
	}
	return s.windows(b, 0, len(s.Members)-s.Width+1).some
}

// A run describes consecutive windows, and the members that they cover.
type run struct {
	some   *formula.Formula // these members are 0 outside one of the windows
	firsts *formula.Formula // the first member of every window is 0
	lasts  *formula.Formula // the last member of every window is 0
}

// windows returns the run of the windows that start at the members from i up to j > i.
//
// A disjunct for each window would take n² atoms. Instead the run is halved. The
// members that only the right half covers are the last ones of its windows, and
// those that only the left half covers are the first ones of its windows. So each
// halving adds five nodes, and the formula has size O(n) and depth O(log n).
func (s *SOS) windows(b *formula.Builder, i, j int) run {
	if j == i+1 {
		first, last := s.Members[i], s.Members[i+s.Width-1]
		return run{some: b.True, firsts: first.Column.isZero(b), lasts: last.Column.isZero(b)}
	}
	middle := (i + j) / 2
	left, right := s.windows(b, i, middle), s.windows(b, middle, j)
	return run{
		some:   b.Or(b.And(left.some, right.lasts), b.And(left.firsts, right.some)),
		firsts: b.And(left.firsts, right.firsts),
		lasts:  b.And(left.lasts, right.lasts),
	}
}
