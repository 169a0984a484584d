// Package enumerate visits or counts the integer points of a cell by a search of their box, depth first and in
// machine words. It suits small boxes, whatever the dimension and however large the coefficients.
//
// The slack of a row is what is left of it with each open column at its cheapest bound. Fixing a column uses up some,
// and no slack may fall below 0.
package enumerate

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Check is a condition beside the rows, on some whole columns. It is tested as soon as those are fixed.
type Check struct {
	Columns []int
	Cost    int
	Holds   func(point exact.Vec) bool
}

// A Search fixes the whole columns of a cell in a given order. The rows with real columns only prune it.
type Search struct {
	meter   *limit.Meter
	levels  []level
	depthOf []int // by whole column
	slacks  []int64
	point   exact.Vec // of the fixed columns, with 0 for the real ones
	isEmpty bool
}

// A level is a whole column, which takes the values low + 0, …, low + width.
type level struct {
	column int
	low    exact.Int
	width  int64
	uses   []use
	checks []Check
}

type use struct {
	row         int
	coefficient int64
}

// cost returns the slack that a use takes when the column is low + t.
func (u use) cost(t, width int64) int64 {
	if u.coefficient > 0 {
		return u.coefficient * t
	}
	return u.coefficient * (t - width)
}

// wordBits is the most bits of a slack, and widthBits of a width.
const wordBits, widthBits = 62, 56

// New returns the search of a box, or nil if that is too wide. The order has all the whole columns, and at
// least one. Nil stands for all the columns.
func New(m *limit.Meter, c *cell.Cell, box cell.Box, order []int, checks []Check) *Search {
	s := &Search{meter: m, point: exact.Unit(c.Dim+1, c.Dim), depthOf: make([]int, c.Dim)}
	if order == nil {
		order = lists.Indices(c.Dim)
	}
	for depth, column := range order {
		low, width := Range(box, column)
		if width.Sign() > 0 && width.BitLen() > widthBits {
			return nil
		}
		s.levels = append(s.levels, level{column: column, low: low, width: clamp(width, 0, math.MaxInt64)})
		s.depthOf[column] = depth
		s.isEmpty = s.isEmpty || width.Sign() < 0
	}
	for _, row := range c.Halves() {
		s.weigh(row, box, cell.Select(row, c.Reals).Linear().IsZero())
	}
	for _, check := range checks {
		s.require(check)
	}
	return s
}

func (s *Search) require(check Check) {
	depth := 0
	for _, column := range check.Columns {
		depth = max(depth, s.depthOf[column])
	}
	s.levels[depth].checks = append(s.levels[depth].checks, check)
}

// weigh gives a row its slack and its uses. If those do not fit in words they are rounded, so that the row lets
// more pass, and a check makes up for that. A row with a real column that may fall without bound prunes nothing.
func (s *Search) weigh(row exact.Vec, box cell.Box, isWhole bool) {
	s.meter.Spend(len(row))
	slack, isBounded := box.Highest(row.Neg())
	if !isBounded {
		return
	}
	var most exact.Int // that the levels can use
	var columns []int
	for _, v := range s.levels {
		if a := row[v.column]; !a.IsZero() {
			most, columns = most.AddMul(a.Abs(), exact.NewInt(max(v.width, 1))), append(columns, v.column)
		}
	}
	s.isEmpty = s.isEmpty || slack.Sign() < 0
	if slack.Floor().Cmp(most) >= 0 {
		return
	}
	unit := exact.NewInt(2).Pow(max(most.BitLen()-wordBits, 0))
	for _, column := range columns {
		if size, _ := row[column].Abs().Div(unit).Int64(); size > 0 {
			v := &s.levels[s.depthOf[column]]
			v.uses = append(v.uses, use{len(s.slacks), size * int64(row[column].Sign())})
		}
	}
	s.slacks = append(s.slacks, clamp(slack.Floor().Div(unit), 0, math.MaxInt64))
	if !unit.IsOne() && isWhole {
		holds := func(point exact.Vec) bool { return row.Dot(point).Sign() <= 0 }
		s.require(Check{Columns: columns, Cost: len(columns) * limit.NumberCost(most.BitLen()), Holds: holds})
	}
}

func clamp(x exact.Int, low, high int64) int64 {
	v, fits := x.Int64()
	if !fits {
		v = int64(x.Sign()) * math.MaxInt64
	}
	return max(low, min(v, high))
}

// allowed returns the offsets that the slacks leave for a level.
func (s *Search) allowed(v *level) (first, last int64) {
	s.meter.Spend(1 + len(v.uses)/2)
	last = v.width
	for _, u := range v.uses {
		if u.coefficient > 0 {
			last = min(last, s.slacks[u.row]/u.coefficient)
		} else {
			first = max(first, v.width+s.slacks[u.row]/u.coefficient)
		}
	}
	return first, last
}

// each gives a level each value that the slacks and its checks allow, for as long as proceed says so.
func (s *Search) each(v *level, proceed func() bool) {
	fails := func(c Check) bool {
		s.meter.Spend(c.Cost)
		return !c.Holds(s.point)
	}
	first, last := s.allowed(v)
	for t, isWanted := first, true; t <= last && isWanted; t++ {
		s.meter.Spend(1 + limit.ScanCost(len(v.uses)))
		s.point[v.column] = v.low.Add(exact.NewInt(t))
		if slices.ContainsFunc(v.checks, fails) {
			continue
		}
		for _, u := range v.uses {
			s.slacks[u.row] -= u.cost(t, v.width)
		}
		isWanted = proceed()
		for _, u := range v.uses {
			s.slacks[u.row] += u.cost(t, v.width)
		}
	}
}

// Visit offers the points to accept, in lexicographic order and homogeneous. Each is only lent. Once one is accepted,
// those that agree with it in the first so many columns of the order are passed over.
func (s *Search) Visit(shown int, accept func(point exact.Vec) bool) {
	var visit func(depth int) bool
	visit = func(depth int) (isFound bool) {
		if depth == len(s.levels) {
			return accept(s.point)
		}
		s.each(&s.levels[depth], func() bool {
			isFound = visit(depth+1) || isFound
			return !isFound || depth < shown
		})
		return isFound
	}
	if !s.isEmpty {
		visit(0)
	}
}
