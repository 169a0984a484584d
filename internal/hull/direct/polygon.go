package direct

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// manySides is the number of rows from which a polygon is cut into strips.
const manySides = 32

func (s *system) isPolygon() bool {
	return s.Dim == 2 && len(s.Inequalities) >= manySides && len(s.others)+len(s.Equalities)+len(s.Strict) == 0
}

// A line is the graph of slope·x + intercept.
type line struct {
	slope, intercept exact.Rat
	row              exact.Vec
	start            *exact.Rat // from where it is the lowest of an envelope, or nil for the first
}

// envelope returns the lines that are the lowest somewhere, from left to right.
func envelope(lines []line) (lowest []line) {
	slices.SortFunc(lines, func(p, q line) int { return cmp.Or(q.slope.Cmp(p.slope), p.intercept.Cmp(q.intercept)) })
	for _, l := range slices.CompactFunc(lines, func(p, q line) bool { return p.slope.Cmp(q.slope) == 0 }) {
		for len(lowest) > 0 {
			last := lowest[len(lowest)-1]
			l.start = new(l.intercept.Sub(last.intercept).Quo(last.slope.Sub(l.slope)))
			if last.start == nil || last.start.Cmp(*l.start) < 0 {
				break
			}
			lowest = lowest[:len(lowest)-1]
		}
		lowest = append(lowest, l)
	}
	return lowest
}

// A strip is the part of a polygon between two values of x, over which it has just one line above and one below.
type strip struct {
	left, right *exact.Rat // or nil for no end
	lines       []line     // the one below is that of -y
}

// polygonGenerators returns generators of the hull of a cell of inequalities in two columns, in time n log n.
//
// It cuts the cell into strips along a column x, which is whole if either is. The first and the last strip that have
// a member are left to generatorsOf. Between those members, the hull's upper side is that of all the points under the
// upper lines, as its vertices lie above the segment that joins the two, and so in the cell. The lower side is alike.
func polygonGenerators(m *limit.Meter, c *cell.Cell, generatorsOf func(*cell.Cell) []exact.Vec) (all []exact.Vec) {
	x, y := 0, 1
	if slices.Equal(c.Reals, []int{0}) {
		x, y = 1, 0
	}
	var walls []exact.Vec
	sides := map[int][]line{}
	for _, row := range c.Inequalities {
		m.Spend(limit.RationalCost * bits.Len(uint(len(c.Inequalities))))
		if size := row[y].Abs().Neg(); size.IsZero() {
			walls = append(walls, row)
		} else {
			l := line{slope: row[x].Over(size), intercept: row.Last().Over(size), row: row}
			sides[row[y].Sign()] = append(sides[row[y].Sign()], l)
		}
	}
	strips := cut(envelope(sides[1]), envelope(sides[-1]))
	solve := func(s strip) []exact.Vec {
		part := &cell.Cell{Dim: 2, Reals: c.Reals, Inequalities: slices.Clone(walls)}
		for _, l := range s.lines {
			part.Append(l.row, cell.LessEq)
		}
		for sign, end := range map[int]*exact.Rat{-1: s.left, 1: s.right} {
			if end != nil {
				part.Append(exact.Unit(2, x).Scale(end.Den()).With(end.Num().Neg()).Scale(exact.NewInt(sign)), cell.LessEq)
			}
		}
		slices.SortFunc(part.Inequalities, exact.Vec.Cmp)
		return generatorsOf(part)
	}
	for ; len(strips) > 0 && len(all) == 0; strips = strips[1:] {
		all = solve(strips[0])
	}
	for first := len(all); len(strips) > 0 && len(all) == first; strips = strips[:len(strips)-1] {
		all = append(all, solve(strips[len(strips)-1])...)
	}
	for _, s := range strips {
		for _, l := range s.lines {
			for _, point := range l.summits(m, *s.left, *s.right, 2-len(c.Reals)) {
				point[1] = point[1].Mul(exact.NewRat(l.row[y].Sign()))
				g := exact.Homogeneous([]exact.Rat{point[x], point[y]})
				if !slices.ContainsFunc(s.lines, func(l line) bool { return l.row.Dot(g).Sign() > 0 }) {
					all = append(all, g)
				}
			}
		}
	}
	return all
}

// cut returns the strips of two envelopes, from left to right.
func cut(above, below []line) (strips []strip) {
	for left := (*exact.Rat)(nil); ; {
		s, ending := strip{left: left}, &above
		for _, side := range []*[]line{&above, &below} {
			lines := *side
			s.lines = append(s.lines, lines[:min(len(lines), 1)]...)
			if len(lines) > 1 && (s.right == nil || lines[1].start.Cmp(*s.right) < 0) {
				s.right, ending = lines[1].start, side
			}
		}
		strips = append(strips, s)
		if s.right == nil {
			return strips
		}
		left, *ending = s.right, (*ending)[1:]
	}
}

// summits returns points that span the upper side of the hull of those under a line, from left to right. The first so
// many of their two coordinates are whole.
func (l line) summits(m *limit.Meter, left, right exact.Rat, whole int) (points [][2]exact.Rat) {
	m.Spend(4 * limit.RationalCost)
	places := []exact.Rat{left, right}
	if first, last := left.Ceil(), right.Floor(); whole > 0 {
		if first.Cmp(last) > 0 {
			return nil
		}
		places = []exact.Rat{first.Rat(), last.Rat()}
	}
	if whole == 2 {
		row := exact.Homogeneous([]exact.Rat{l.slope, l.intercept})
		first, last := left.Ceil(), right.Floor()
		for _, d := range records(m, row[0], row[1].AddMul(row[0], first), row[2], last.Sub(first)) {
			places = append(places, first.Add(d).Rat())
		}
		for _, d := range records(m, row[0].Neg(), row[1].AddMul(row[0], last), row[2], last.Sub(first)) {
			places = append(places, last.Sub(d).Rat())
		}
	}
	for _, x := range places {
		y := l.slope.Mul(x).Add(l.intercept)
		if whole == 2 {
			y = y.Floor().Rat()
		}
		points = append(points, [2]exact.Rat{x, y})
	}
	return points
}

// records returns the d from 1 to most at which (step·d + start) mod modulus is less than ever before, but of those
// that come at equal distances only the last. The vertices under a line are such, from one end or from the other.
//
// It is Euclid's algorithm on two moves, of which one lowers the remainder and the other raises it. The first
// takes on the second until it lowers by no more than is left.
func records(m *limit.Meter, step, start, modulus, most exact.Int) (places []exact.Int) {
	type move struct{ length, change exact.Int }
	one, remainder, at := exact.NewInt(1), start.Mod(modulus), exact.Int{}
	down, up := move{change: modulus}, move{one, step.Mod(modulus)}
	least := func(x, y exact.Int) exact.Int { return slices.MinFunc([]exact.Int{x, y}, exact.Int.Cmp) }
	for !up.change.IsZero() && !remainder.IsZero() {
		m.Spend(limit.RationalCost * limit.NumberCost(modulus.BitLen()))
		switch {
		case down.change.Cmp(remainder) <= 0:
			times := least(remainder.Div(down.change), most.Sub(at).Div(down.length))
			if times.IsZero() {
				return places
			}
			at, remainder = at.AddMul(times, down.length), remainder.Sub(times.Mul(down.change))
			places = append(places, at)
		case up.change.Cmp(down.change) >= 0:
			up = move{up.length.AddMul(up.change.Div(down.change), down.length), up.change.Mod(down.change)}
		default:
			needed := down.change.Sub(remainder).Over(up.change).Ceil()
			times := least(needed, down.change.Sub(one).Div(up.change))
			down = move{down.length.AddMul(times, up.length), down.change.Sub(times.Mul(up.change))}
		}
	}
	return places
}
