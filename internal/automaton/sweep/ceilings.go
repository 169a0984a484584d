package sweep

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// Lanes is how many questions share one sweep.
const Lanes = 32

// A vector has a number for each question. It fills one line of the cache.
type vector [Lanes]int16

const (
	// laneBound bounds every ceiling and weight, so that a ceiling with the bias of a divider stays below 2¹⁵.
	laneBound = 15_000
	// laneBase is the largest base for which it does.
	laneBase = 512
)

// ceilings hold, for each state and question, a value up to which a path into that state leads to no gain. Where a
// constraint is nearly right, that leaves a tiny part of the graph to search.
//
// Numbers D are ceilings if they are bounded, and
//
//	scale·D(q) + weight ≤ D(q′)  on every edge from q to q′.
//
// The constants of [gains.floors] are such. They stay so when any is raised to the least ⌊(D(q′) - weight) / scale⌋,
// and each pass that does this at least halves their error, as it divides where the search multiplies. From above, the
// same passes lead to the greatest whole ones, which are ceilings once none falls.
//
// Weights that are rounded up still give ceilings. So each question counts in a unit of its own, in which 16 bits are
// enough: nothing can overflow, and what is lost in precision costs the search time, never an answer.
type ceilings struct {
	first   []int32
	edges   []automaton.Edge
	begins  []bool   // by state: its digits begin a row
	weights []vector // by letter
	values  []vector // by state
	divider
	used  int   // the lanes
	piece state // the states that have about pieceEdges
	spare []vector
}

// A divider holds what the vector kernel needs to divide by the base r:
//
//	⌊n/r⌋ = ⌊(n + r·bias)·magic / 2^(16+shift)⌋ - bias  for |n| ≤ laneBound
//
// by Theorem 4.2 of Granlund and Montgomery (1994).
type divider struct {
	base, bias, magic, shift uint16
}

func newDivider(base int) divider {
	length := exact.NewInt(base - 1).BitLen()
	over := func(n int) uint16 { return uint16((n + base - 1) / base) } // rounded up
	return divider{base: uint16(base), bias: over(laneBound), magic: over(1 << (15 + length)), shift: uint16(length - 1)}
}

// sweep finds the ceilings of up to [Lanes] rows. They last until the next sweep.
// One that does not fit a lane is not known.
func (c *ceilings) sweep(m *limit.Meter, o *Oracle, rows []exact.Vec) []ceiling {
	g, lanes := o.g, make([]ceiling, len(rows))
	if g.Base > laneBase {
		return lanes
	}
	if c.values == nil {
		m.Reserve(uint64(g.Len()) * uint64(unsafe.Sizeof(vector{})))
		*c = ceilings{
			first: g.First, edges: g.Edges, begins: make([]bool, g.Len()), divider: newDivider(g.Base),
			weights: make([]vector, len(g.Letters)), values: pages.Huge(make([]vector, g.Len())),
			piece: state(1 + pieceEdges*g.Len()/len(g.Edges)),
		}
	}
	starts := make([]vector, len(g.Letters))
	clear(c.weights)
	for lane, row := range rows {
		lanes[lane] = c.load(o, lane, o.newGoal(m, row, 0), starts)
	}
	c.used = len(rows)
	c.each(m, 0, state(g.Len()), func(m *limit.Meter, start, end state) {
		m.Spend(int(end - start))
		for q := start; q < end; q++ {
			letter := c.edges[c.first[q]].Letter
			c.values[q], c.begins[q] = starts[letter], isDivided(g.Letters[letter])
		}
	})
	var entries map[state]vector
	for _, component := range slices.Backward(g.Components) {
		if component.End == g.Fraction && !g.Integral {
			entries = c.magnifyEntries(g)
		}
		for lane, fall := range c.settle(m, o, component) {
			if fall > 0 {
				lanes[lane] = ceiling{}
			}
		}
	}
	for q, values := range entries {
		c.values[q] = values
	}
	m.Log().Note("sweeps", 1)
	return lanes
}

// isDivided reports whether a letter counts as one that begins a row. The star before the fraction stands beside such
// letters, so its weight and the ceiling after it are multiplied by the base.
func isDivided(l automaton.Letter) bool { return l.BeginsRow() || isPoint(l) }

func isPoint(l automaton.Letter) bool { return l.IsStar() && l.Part == automaton.IntegerPart }

// magnifyEntries does that for the states at which the fraction begins, and returns what they had.
func (c *ceilings) magnifyEntries(g *automaton.Graph) map[state]vector {
	entries := map[state]vector{}
	for _, e := range g.Edges[:g.First[g.Fraction]] {
		if e.To >= g.Fraction {
			entries[e.To] = c.values[e.To]
		}
	}
	for q, values := range entries {
		for lane, v := range values {
			c.values[q][lane] = int16(min(g.Base*int(v), laneBound))
		}
	}
	return entries
}

// load sets the weights of a lane, and by letter the first ceiling of the states that read it.
func (c *ceilings) load(o *Oracle, lane int, z *goal, starts []vector) ceiling {
	const leastExact = 1 << 7 // the gains of a row that is not rounded, so that its ceilings can rank paths
	g, base := o.g, int64(o.g.Base)
	shift, fits := z.laneShift(o)
	if !fits {
		return ceiling{}
	}
	// A short row needs no rounding. Its ceilings come down from above, and so stop at the very bound.
	exactShift := max(min(-z.exponent, bits.Len64(uint64(max(z.most.sum(), z.least.sum())/leastExact))), 0)
	tops := z.least.coarser(exactShift).floors(g.Base, 0)
	isExact := z.exponent <= 0 && exactShift >= shift && -base*min(tops[whole][0], tops[fraction][0]) <= laneBound
	if isExact {
		shift = exactShift
	}
	most := z.most.coarser(shift)
	most.star = max(most.star, -laneBound/base)
	floors := most.floors(g.Base, 0)
	for id, l := range g.Letters {
		c.weights[id][lane] = int16(max(-laneBound, min(-(-z.weights[id].ceil()>>shift), laneBound)))
		if isPoint(l) {
			c.weights[id][lane] = int16(base * most.star)
		}
		if starts[id][lane] = int16(floors[zoneOf(l.Part)][l.Track]); isExact {
			starts[id][lane] = int16(-tops[zoneOf(l.Part)][l.Track])
		}
	}
	return ceiling{values: c.values, lane: lane, exponent: z.exponent + shift}
}

// laneShift returns the fewest bits that the top words of a goal must lose to fit a lane.
func (z *goal) laneShift(o *Oracle) (shift int, fits bool) {
	base := int64(o.g.Base)
	for shift = max(bits.Len64(uint64(max(z.most.sum(), z.most.star)/laneBound))-1, 0); shift < wordLen-2; shift++ {
		most := z.most.coarser(shift)
		isCutOff := most.star < -laneBound/base
		most.star = max(most.star, -laneBound/base)
		floors := most.floors(o.g.Base, 0)
		lowest := base*min(floors[whole][0], floors[fraction][0]) - most.signs - int64(o.g.Dim) - 2*stepDown*base
		// Where there are few loops, the ceilings are near b. Elsewhere they may be cut off far below it.
		const leastRange = laneBound / 256
		if lowest >= -laneBound && (!isCutOff || 2*o.endless >= o.g.Len() || lowest >= -leastRange) {
			return shift, true
		}
	}
	return 0, false
}

// A ceiling is one lane. The zero value drops no path.
type ceiling struct {
	values   []vector
	lane     int
	exponent int // of its unit
	up, down int // the bits by which that is greater than a goal's, or less
}

// of returns the ceiling in the unit of a goal.
func (c ceiling) of(z *goal) ceiling {
	c.up, c.down = max(c.exponent-z.exponent, 0), max(z.exponent-c.exponent, 0)
	return c
}

func (c *ceiling) isKnown() bool { return c.values != nil }

func (c *ceiling) at(q state) int64 {
	if !c.isKnown() {
		return noCeiling
	}
	return int64(c.values[q][c.lane%Lanes]) << c.up >> c.down
}
