package sweep

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// Lanes is how many questions share one sweep.
const Lanes = 16

// A vector has a number for each question. It fills one vector register.
type vector [Lanes]int16

const (
	// laneBound bounds every ceiling and weight, so that a ceiling with the bias of a
	// divider stays below 2¹⁵.
	laneBound = 15_000
	// laneBase is the largest base for which it does.
	laneBase = 512
	// stride is how many states are swept between two reports to the meter.
	stride = 1 << 14
)

// ceilings hold, for each state and question, a value up to which a path into that state
// cannot end above the cutoff. Such a path is dropped, and where a facet is nearly right
// that leaves a tiny part of the graph to search.
//
// Numbers D are ceilings if D(q) is at most the cutoff where a word can end, and
//
//	scale·D(q) + weight ≤ D(q′)  on every edge from q to q′.
//
// So they are found backwards, by lowering each to ⌊(D(q′) - weight) / scale⌋ until none
// changes. That divides where the search multiplies, and so stays bounded whatever the
// direction. Weights that are rounded up and cutoffs that are rounded down still give
// ceilings. So each question counts in a unit of its own, in which 16 bits are enough:
// nothing can overflow, and what is lost in precision costs the search time, never an answer.
type ceilings struct {
	first   []int32
	edges   []automaton.Edge
	begins  []bool   // by state: its digits begin a row
	weights []vector // by letter
	values  []vector // by state
	divider
	shifts [Lanes]int // the logarithm of each unit, or -1 for a lane with no ceilings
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

func newCeilings(m *limit.Meter, g *automaton.Graph) *ceilings {
	m.Reserve(2 * Lanes * uint64(g.Len()))
	c := &ceilings{
		first: g.First, edges: g.Edges, begins: make([]bool, g.Fraction), divider: newDivider(g.Base),
		weights: make([]vector, len(g.Letters)), values: pages.Huge(make([]vector, g.Len())),
	}
	for q := range g.Fraction {
		c.begins[q] = slices.ContainsFunc(g.Out(q), func(e automaton.Edge) bool { return g.Letters[e.Letter].BeginsRow() })
	}
	return c
}

// reset starts the questions with these weights by letter and these cutoffs.
func (c *ceilings) reset(o *Oracle, weights []exact.Vec, cutoffs exact.Vec) {
	var top, ends vector
	clear(c.weights)
	for lane := range Lanes {
		c.shifts[lane] = -1
		if lane < len(cutoffs) {
			top[lane], ends[lane] = laneBound, c.scale(o.g, lane, weights[lane], cutoffs[lane])
		}
	}
	for q := range c.values {
		c.values[q] = top
	}
	for _, q := range o.exits {
		c.values[q] = ends
	}
}

// scale chooses the unit of a lane, sets its weights, and returns its cutoff.
//
// If a row gains at most G, then -|cutoff| - G is a ceiling between rows, and G less within
// one. So no ceiling gets lower than that. Upwards they are cut off, which is always allowed.
func (c *ceilings) scale(g *automaton.Graph, lane int, weights exact.Vec, cutoff exact.Int) int16 {
	// Rounding adds at most 1 to the cutoff, and 1 to G for each track.
	room := laneBound - g.Base - 2*g.Dim
	gain := rowGain(g, weights)
	needed := cutoff.Abs().Mul(exact.NewInt(g.Base)).Add(gain).Add(gain)
	shift := needed.Div(exact.NewInt(max(room, 1))).BitLen()
	if room <= 0 || shift > 61-16 {
		return 0
	}
	c.shifts[lane] = shift
	unit := exact.NewInt(int64(1) << shift)
	for id, w := range weights {
		c.weights[id][lane] = -laneBound
		if v, fits := w.Neg().Div(unit).Int64(); fits && v < laneBound {
			c.weights[id][lane] = int16(-v)
		}
	}
	end, _ := cutoff.Div(unit).Int64()
	return int16(end)
}

// rowGain returns a bound on what one row adds, which is never negative.
func rowGain(g *automaton.Graph, weights exact.Vec) (gain exact.Int) {
	most := make(exact.Vec, g.Dim) // by the first track of the letter
	for id, l := range g.Letters {
		if weights[id].Cmp(most[l.Track]) > 0 {
			most[l.Track] = weights[id]
		}
	}
	for _, w := range most {
		gain = gain.Add(w)
	}
	return gain
}

// settle lowers the ceilings until they hold on every edge.
//
// The vector kernel may sweep several stretches of a cycle at once. It reads and writes
// whole lanes, and a stale one only delays the end, which is a pass that changes nothing.
func (c *ceilings) settle(m *limit.Meter, o *Oracle) {
	lower := c.lower
	if o.vectors {
		lower = c.lowerVectors
	}
	for _, component := range slices.Backward(o.g.Components) {
		var changed atomic.Bool
		stretch := func(m *limit.Meter, i int) {
			end := component.End - automaton.State(i*stride)
			start := max(end-stride, component.Start)
			m.Spend(1 + int(c.first[end]-c.first[start])/2)
			if lower(start, end) {
				changed.Store(true)
			}
		}
		stretches := (int(component.End-component.Start) + stride - 1) / stride
		for again := component.Start < o.g.Fraction; again; again = changed.Swap(false) && component.Cyclic {
			if o.vectors && component.Cyclic && stretches > 1 {
				task.Each(m, stretches, stretch)
				continue
			}
			for i := range stretches {
				stretch(m, i)
			}
		}
	}
}

// lower is the plain kernel. It lowers the ceilings from end-1 down to start, and reports whether one changed.
func (c *ceilings) lower(start, end automaton.State) (changed bool) {
	base, bias := int32(c.base), int32(c.bias)
	for q := end - 1; q >= start; q-- {
		var least [Lanes]int32
		for lane := range least {
			least[lane] = laneBound
		}
		for _, e := range c.edges[c.first[q]:c.first[q+1]] {
			to, weight := &c.values[e.To], &c.weights[e.Letter]
			for lane := range least {
				least[lane] = min(least[lane], int32(to[lane])-int32(weight[lane]))
			}
		}
		for lane, v := range least {
			if c.begins[q] {
				v = (v+base*bias)/base - bias
			}
			if v < int32(c.values[q][lane]) {
				c.values[q][lane], changed = int16(v), true
			}
		}
	}
	return changed
}

// A ceiling is one lane of the ceilings. The zero value drops no path.
type ceiling struct {
	values      []vector
	lane, shift uint
}

func (c *ceilings) of(lane int) ceiling {
	if c.shifts[lane] < 0 {
		return ceiling{}
	}
	return ceiling{c.values[:len(c.begins)], uint(lane), uint(c.shifts[lane])}
}

func (c ceiling) isKnown() bool { return c.values != nil }

// fill sets each state's value to the greatest that is not worth having there.
func (c ceiling) fill(values []int64) {
	for q := range c.values {
		values[q] = int64(c.values[q][c.lane%Lanes]) << (c.shift % 64)
	}
	for q := len(c.values); q < len(values); q++ {
		values[q] = math.MinInt64
	}
}
