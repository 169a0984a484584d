package direct

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// narrowBits is the mean length of the variables' ranges up to which a box is searched
	// however large it is, since the rows may leave little of it.
	narrowBits = 3
	// pointCost is the steps that a listed point is charged for each coordinate. It is far
	// more than it takes, so that the budget also bounds the memory and the conversion to come.
	pointCost = 32
)

// A lister searches the box of the integer variables depth first, in machine words.
//
// The slack of a row is what is left of it with each open variable at its cheapest
// bound. Fixing a variable uses up some, and no slack may fall below 0.
type lister struct {
	*system
	meter   *limit.Meter
	levels  []level
	slacks  []int64
	shown   int       // the levels from here on leave the outputs as they are
	point   exact.Vec // of the fixed variables, with 0 for the others
	members []exact.Vec

	checkCost int // of the conjuncts that are no rows
}

// A level is an integer variable, which takes the values low + 0, …, low + width.
type level struct {
	index int
	low   exact.Int
	width int64
	uses  []use
}

type use struct {
	row         int
	coefficient int64
}

// cost returns the slack that a use takes when the variable is low + t.
func (u use) cost(t, width int64) int64 {
	if u.coefficient > 0 {
		return u.coefficient * t
	}
	return u.coefficient * (t - width)
}

// list returns members and rays whose outputs span the hull, or false if the system is not one to list.
func (s *system) list(m *limit.Meter, budget int) (generators []exact.Vec, ok bool) {
	if len(s.Reals) == s.Dim || slices.ContainsFunc(s.others, isBeyondListing) {
		return nil, false
	}
	box := s.box(m)
	l := &lister{system: s, meter: m, point: exact.Unit(s.Dim+1, s.Dim)}
	if box == nil || !l.arrange(box, budget) || !l.weigh(box) {
		return nil, false
	}
	for _, f := range s.others {
		l.checkCost += f.EvaluationCost()
	}
	if !slices.ContainsFunc(l.slacks, func(slack int64) bool { return slack < 0 }) {
		l.visit(0)
	}
	if slices.ContainsFunc(l.levels, func(v level) bool { return v.width > 1 }) {
		l.members = outerOnAxes(m, l.members)
	}
	return l.members, true
}

// isBeyondListing reports whether a conjunct cannot be evaluated once the integers are fixed.
func isBeyondListing(f *formula.Formula) bool {
	return !f.IsEvaluable() || slices.ContainsFunc(f.Free(), func(v *formula.Var) bool { return v.Real })
}

// box returns bounds for the variables: whole ones for every integer, or else nil. Those
// that no row states come from the relaxation.
func (s *system) box(m *limit.Meter) cell.Box {
	box := cell.BoxOf(s.Halves())
	var program *tableau.Relaxation
	for i, v := range s.vars {
		for _, side := range []cell.Side{{Column: i, Sign: -1}, {Column: i, Sign: 1}} {
			if _, isStated := box[side]; isStated || v.Real {
				continue
			}
			if program == nil {
				program = s.relaxation(m)
			}
			if program.IsEmpty() {
				return nil
			}
			outward := exact.Unit(s.Dim, i).Scale(exact.NewInt(side.Sign))
			furthest := program.Furthest(outward)
			if !polyhedron.IsPoint(furthest) {
				return nil
			}
			box[side] = polyhedron.Height(outward, furthest).Floor().Rat()
		}
	}
	return box
}

// arrange makes the levels, with those that an output shows first. It reports false if the box is too large.
func (l *lister) arrange(box cell.Box, budget int) bool {
	var hidden []level
	volume, showsReal := 0.0, false
	for i, v := range l.vars {
		isShown := cell.Uses(l.outputs, i)
		if v.Real {
			showsReal = showsReal || isShown
			continue
		}
		low := box[cell.Side{Column: i, Sign: -1}].Num().Neg()
		width, fits := box[cell.Side{Column: i, Sign: 1}].Num().Sub(low).Int64()
		if !fits || width > int64(budget) {
			return false
		}
		volume += math.Log2(float64(max(width, 0) + 1))
		if isShown {
			l.levels = append(l.levels, level{index: i, low: low, width: width})
		} else {
			hidden = append(hidden, level{index: i, low: low, width: width})
		}
	}
	l.shown = len(l.levels)
	l.levels = append(l.levels, hidden...)
	if showsReal {
		l.shown = len(l.levels) + 1
	}
	return volume <= max(float64(narrowBits*len(l.levels)), math.Log2(float64(budget)))
}

// weigh gives each row its slack and its uses. It reports false if they do not fit in words.
// A row with a real that may fall without bound prunes nothing, and is left to the slices.
func (l *lister) weigh(box cell.Box) bool {
	for _, row := range l.Halves() {
		l.meter.Spend(len(row))
		slack, isBounded := box.Highest(row.Neg())
		if !isBounded {
			continue
		}
		var most exact.Int // that the levels can use
		for k, v := range l.levels {
			if a := row[v.index]; !a.IsZero() {
				coefficient, _ := a.Int64()
				most = most.Add(a.Abs().Mul(exact.NewInt(max(v.width, 1))))
				l.levels[k].uses = append(l.levels[k].uses, use{len(l.slacks), coefficient})
			}
		}
		ample, fits := most.Int64()
		if !fits {
			return false
		}
		l.slacks = append(l.slacks, clamp(slack.Floor(), -1, ample))
	}
	return true
}

func clamp(x exact.Int, low, high int64) int64 {
	v, fits := x.Int64()
	if !fits {
		v = int64(x.Sign()) * math.MaxInt64
	}
	return max(low, min(v, high))
}

// visit lists the members below a level, and reports whether there is one. Of those
// that differ only where no output shows it, one is enough.
func (l *lister) visit(depth int) (found bool) {
	if depth == len(l.levels) {
		return l.record()
	}
	v := &l.levels[depth]
	first, last := int64(0), v.width
	for _, u := range v.uses {
		if u.coefficient > 0 {
			last = min(last, l.slacks[u.row]/u.coefficient)
		} else {
			first = max(first, v.width+l.slacks[u.row]/u.coefficient)
		}
	}
	l.meter.Spend(1 + len(v.uses)/2)
	for t := first; t <= last && (!found || depth < l.shown); t++ {
		l.meter.Spend(1 + limit.ScanCost(len(v.uses)))
		l.point[v.index] = v.low.Add(exact.NewInt(t))
		for _, u := range v.uses {
			l.slacks[u.row] -= u.cost(t, v.width)
		}
		found = l.visit(depth+1) || found
		for _, u := range v.uses {
			l.slacks[u.row] += u.cost(t, v.width)
		}
	}
	return found
}

// record adds the generators of the members that have the current integers, if there are any.
func (l *lister) record() bool {
	value := func(v *formula.Var) exact.Rat {
		i, _ := slices.BinarySearchFunc(l.vars, v, formula.ByID)
		return l.point[i].Rat()
	}
	l.meter.Spend(l.checkCost)
	for _, f := range l.others {
		if !f.Holds(value) {
			return false
		}
	}
	generators := []exact.Vec{slices.Clone(l.point)}
	if len(l.Reals) > 0 {
		generators = l.slice()
	}
	l.meter.Spend(pointCost * len(l.point) * len(generators))
	l.members = append(l.members, generators...)
	return len(generators) > 0
}

// slice returns the generators of the polyhedron that the current integers leave for the reals.
func (l *lister) slice() (generators []exact.Vec) {
	slice := &cell.Cell{Dim: len(l.Reals)}
	for row, rel := range l.Rows() {
		l.meter.Spend(len(row) / 2)
		slice.Append(cell.Select(row, l.Reals).Linear().With(row.Dot(l.point)), rel)
	}
	for _, g := range slice.Closure(l.meter).Generators() {
		whole := l.point.Scale(g.Last())
		for k, i := range l.Reals {
			whole[i] = g[k]
		}
		generators = append(generators, whole)
	}
	return generators
}

// outerOnAxes drops the generators that lie between two others on a parallel to an axis.
func outerOnAxes(m *limit.Meter, generators []exact.Vec) []exact.Vec {
	for axis := 0; len(generators) > 0 && axis < len(generators[0])-1; axis++ {
		m.Spend(len(generators) * len(generators[0]))
		lines := map[string]int{}
		var ends [][2]exact.Vec
		for _, g := range generators {
			key := g[:axis].Key() + g[axis+1:].Key()
			i, seen := lines[key]
			switch {
			case !seen:
				lines[key] = len(ends)
				ends = append(ends, [2]exact.Vec{g, g})
			case g[axis].Cmp(ends[i][0][axis]) < 0:
				ends[i][0] = g
			case g[axis].Cmp(ends[i][1][axis]) > 0:
				ends[i][1] = g
			}
		}
		generators = generators[:0]
		for _, pair := range ends {
			generators = append(generators, pair[0])
			if pair[0][axis].Cmp(pair[1][axis]) != 0 {
				generators = append(generators, pair[1])
			}
		}
	}
	return generators
}
