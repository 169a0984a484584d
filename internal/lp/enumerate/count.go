package enumerate

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// keptBytes bounds the memory of the counts that are kept.
const keptBytes = 32 << 20

// A frontier is all that the levels before some depth hand on to the rest: the slacks of the rows that both use, and
// the values that later checks read. So the count of the rest can be kept by those, as in a decision diagram.
type frontier struct {
	rows    []int
	ample   []int64 // for each of them, the slack that the rest cannot use up
	columns []int
	counts  map[string]exact.Int // or nil, if no two points can meet here
}

type counter struct {
	*Search
	frontiers []frontier
	bytes     int
}

// Count returns the number of points of a cell that has no real column, or nil if its box is infinite or too wide.
func Count(m *limit.Meter, c *cell.Cell, checks []Check) *exact.Int {
	box := Box(m, c)
	if box == nil {
		return nil
	}
	s := New(m, c, box, narrowOrder(m, c, box, checks), checks)
	switch {
	case s == nil:
		return nil
	case s.isEmpty:
		return new(exact.Int)
	}
	return new((&counter{Search: s, frontiers: s.frontiers()}).count(0))
}

// narrowOrder returns an order of the columns in which few conditions are open at once. Each column is the one that
// closes the most and opens the fewest, or else the narrowest: a wide one costs nothing if it comes last.
func narrowOrder(m *limit.Meter, c *cell.Cell, box cell.Box, checks []Check) (order []int) {
	type condition struct{ columns, fixed int }
	conditions := make([][]*condition, c.Dim)
	note := func(columns []int) {
		k := &condition{columns: len(columns)}
		for _, column := range columns {
			conditions[column] = append(conditions[column], k)
		}
	}
	open := lists.Indices(c.Dim)
	for row := range c.Rows() {
		note(lists.Filter(open, func(column int) bool { return !row[column].IsZero() }))
	}
	for _, check := range checks {
		note(check.Columns)
	}
	width := func(column int) exact.Int { _, width := Range(box, column); return width }
	slices.SortStableFunc(open, func(i, j int) int { return width(i).Cmp(width(j)) })
	gain := func(column int) (sum int) {
		m.Spend(1 + len(conditions[column]))
		for _, k := range conditions[column] {
			switch {
			case k.columns == 1:
			case k.fixed == k.columns-1:
				sum += 2
			case k.fixed > 0:
				sum++
			default:
				sum--
			}
		}
		return sum
	}
	for len(open) > 0 {
		next := slices.MaxFunc(open, func(i, j int) int { return gain(i) - gain(j) })
		for _, k := range conditions[next] {
			k.fixed++
		}
		order, open = append(order, next), slices.DeleteFunc(open, func(column int) bool { return column == next })
	}
	return order
}

// frontiers returns that before each level.
func (s *Search) frontiers() []frontier {
	firstUse := make([]int, len(s.slacks))
	for depth, v := range slices.Backward(s.levels) {
		for _, u := range v.uses {
			firstUse[u.row] = depth
		}
	}
	all := make([]frontier, len(s.levels))
	ample, isRead := map[int]int64{}, map[int]bool{}
	for depth, v := range slices.Backward(s.levels) {
		s.meter.Spend(limit.NodeCost * (len(ample) + len(isRead)))
		for _, u := range v.uses {
			ample[u.row] += max(u.coefficient, -u.coefficient) * v.width
			if firstUse[u.row] == depth {
				delete(ample, u.row)
			}
		}
		for _, check := range v.checks {
			for _, column := range check.Columns {
				isRead[column] = true
			}
		}
		delete(isRead, v.column)
		f := &all[depth]
		f.rows, f.columns = slices.Sorted(maps.Keys(ample)), slices.Sorted(maps.Keys(isRead))
		for _, row := range f.rows {
			f.ample = append(f.ample, ample[row])
		}
		if len(f.columns) < depth {
			f.counts = map[string]exact.Int{}
		}
	}
	return all
}

// count returns the number of ways to fix the levels from a depth on.
func (c *counter) count(depth int) (sum exact.Int) {
	if depth == len(c.levels) {
		return exact.NewInt(1)
	}
	v, f := &c.levels[depth], &c.frontiers[depth]
	if depth == len(c.levels)-1 && len(v.checks) == 0 {
		first, last := c.allowed(v)
		return exact.NewInt(max(last-first+1, 0))
	}
	var key string
	if f.counts != nil {
		key = c.key(f)
		if known, isKnown := f.counts[key]; isKnown {
			return known
		}
	}
	c.each(v, func() bool {
		sum = sum.Add(c.count(depth + 1))
		return true
	})
	const entryBytes = 80
	if f.counts != nil && c.bytes < keptBytes {
		f.counts[key] = sum
		c.bytes += entryBytes + len(key)
	}
	return sum
}

func (c *counter) key(f *frontier) string {
	c.meter.Spend(limit.NodeCost + len(f.rows) + len(f.columns))
	key := make([]byte, 0, 64)
	for i, row := range f.rows {
		key = binary.AppendVarint(key, min(c.slacks[row], f.ample[i]))
	}
	for _, column := range f.columns {
		key = c.point[column].AppendKey(key)
	}
	return string(key)
}
