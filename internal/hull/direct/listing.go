package direct

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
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
	reals   []int     // the indices of the real variables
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
	if !slices.ContainsFunc(s.vars, isInteger) || slices.ContainsFunc(s.others, isBeyondListing) {
		return nil, false
	}
	box := s.box(m)
	l := &lister{system: s, meter: m, point: exact.Unit(len(s.vars)+1, len(s.vars))}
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
	return !f.IsEvaluable() || slices.ContainsFunc(f.Free(), isReal)
}

// arrange makes the levels, with those that an output shows first. It reports false if the box is too large.
func (l *lister) arrange(box []bounds, budget int) bool {
	var hidden []level
	volume, showsReal := 0.0, false
	for i, v := range l.vars {
		isShown := slices.ContainsFunc(l.outputs, func(row exact.Vec) bool { return !row[i].IsZero() })
		if v.Real {
			l.reals, showsReal = append(l.reals, i), showsReal || isShown
			continue
		}
		low := box[i][0].Num()
		width, fits := box[i][1].Num().Sub(low).Int64()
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
	l.shown, l.levels = len(l.levels), append(l.levels, hidden...)
	if showsReal {
		l.shown = len(l.levels) + 1
	}
	return volume <= max(float64(narrowBits*len(l.levels)), math.Log2(float64(budget)))
}

// weigh gives each row its slack and its uses. It reports false if they do not fit in words.
// A row with a real that may fall without bound prunes nothing, and is left to the slices.
func (l *lister) weigh(box []bounds) bool {
	for _, row := range l.rows() {
		l.meter.Spend(len(row))
		least, isBounded := lowest(row, box)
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
		l.slacks = append(l.slacks, clamp(least.Neg().Floor(), -1, ample))
	}
	return true
}

// lowest returns the least value of a row in a box, if it has one.
func lowest(row exact.Vec, box []bounds) (least exact.Rat, isBounded bool) {
	least = row.Last().Rat()
	for i, a := range row.Linear() {
		if a.IsZero() {
			continue
		}
		bound := box[i][side(a)]
		if bound == nil {
			return least, false
		}
		least = least.Add(a.Rat().Mul(*bound))
	}
	return least, true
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
	if len(l.reals) > 0 {
		generators = l.slice()
	}
	l.meter.Spend(pointCost * len(l.point) * len(generators))
	l.members = append(l.members, generators...)
	return len(generators) > 0
}

// slice returns the generators of the polyhedron that the current integers leave for the reals.
func (l *lister) slice() (generators []exact.Vec) {
	restrict := func(rows []exact.Vec) []exact.Vec {
		l.meter.Spend(len(rows) * len(l.point) / 2)
		z := make([]exact.Vec, len(rows))
		for k, row := range rows {
			for _, i := range l.reals {
				z[k] = append(z[k], row[i])
			}
			z[k] = append(z[k], row.Dot(l.point))
		}
		return z
	}
	p := polyhedron.FromConstraints(l.meter, len(l.reals), restrict(l.equalities), restrict(l.inequalities))
	if isVoid(&p.System, restrict(l.strict)) {
		return nil
	}
	for _, g := range p.Generators() {
		whole := l.point.Scale(g.Last())
		for k, i := range l.reals {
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
				lines[key], ends = len(ends), append(ends, [2]exact.Vec{g, g})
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
