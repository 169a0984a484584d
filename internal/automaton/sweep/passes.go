package sweep

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// settle passes over a component until it is calm, and returns by how much each lane is still falling.
//
// A fall of 1 can creep along a path for as long as that is. So such a lane soon takes a step down, and rises from
// there.
func (c *ceilings) settle(m *limit.Meter, o *Oracle, component automaton.Component) vector {
	const patience, mostPasses = 6, 64
	last, creeping := c.pass(m, o, component), 0
	for passes := 1; component.Cyclic && !last.isCalm(); passes++ {
		if slices.Max(last.fall[:]) == 1 {
			creeping++
		}
		switch {
		case passes == mostPasses:
			return last.fall
		case creeping == patience:
			creeping++
			c.stepDown(m, component, last.fall)
		}
		last = c.pass(m, o, component)
	}
	return vector{}
}

const stepDown = 2

func (c *ceilings) stepDown(m *limit.Meter, component automaton.Component, falls vector) {
	lanes := lists.Filter(lists.Indices(Lanes), func(lane int) bool { return falls[lane] > 0 })
	c.each(m, component.Start, component.End, func(m *limit.Meter, start, end state) {
		m.Spend(int(end - start))
		for q := start; q < end; q++ {
			step := int16(stepDown)
			if !c.begins[q] {
				step *= int16(c.base)
			}
			for _, lane := range lanes {
				c.values[q][lane] -= step
			}
		}
	})
}

// moves are the most that the ceilings of each lane have risen and fallen in a pass.
type moves struct{ rise, fall vector }

func (x *moves) join(y moves) {
	for lane := range Lanes {
		x.rise[lane], x.fall[lane] = max(x.rise[lane], y.rise[lane]), max(x.fall[lane], y.fall[lane])
	}
}

// isCalm reports whether they are ceilings, and another pass would gain little.
func (x *moves) isCalm() bool {
	const tolerance = 16
	return slices.Max(x.fall[:]) == 0 && slices.Max(x.rise[:]) <= tolerance
}

// pieceEdges is about how many are swept between two reports to the meter, on one thread.
const pieceEdges = 1 << 14

func (c *ceilings) each(m *limit.Meter, start, end state, work func(m *limit.Meter, start, end state)) {
	task.Each(m, int((end-start+c.piece-1)/c.piece), func(m *limit.Meter, i int) {
		work(m, start+state(i)*c.piece, min(start+state(i+1)*c.piece, end))
	})
}

// pass renews the ceilings of a component from its last state to its first.
//
// A large cycle goes in waves, whose states all see the ceilings as they were before the wave. So threads can share
// one, and the result is the same on any number of them.
func (c *ceilings) pass(m *limit.Meter, o *Oracle, component automaton.Component) (all moves) {
	const waves = 12
	kernel := func(m *limit.Meter, start, end state, out []vector) moves {
		m.Spend(1 + int(c.first[end]-c.first[start])/4)
		if o.vectors {
			return c.renewVectors(start, end, out)
		}
		return c.renew(start, end, out)
	}
	if !component.Cyclic || c.first[component.End]-c.first[component.Start] < 2*pieceEdges*waves {
		for end := component.End; end > component.Start; end -= c.piece {
			start := max(end-c.piece, component.Start)
			all.join(kernel(m, start, end, c.values[start:end]))
		}
		return all
	}
	wave := (component.End - component.Start + waves - 1) / waves
	c.spare = slices.Grow(c.spare[:0], int(wave))[:wave]
	parts := make([]moves, wave/c.piece+1)
	for end := component.End; end > component.Start; end -= wave {
		first := max(end-wave, component.Start)
		c.each(m, first, end, func(m *limit.Meter, start, end state) {
			parts[(start-first)/c.piece].join(kernel(m, start, end, c.spare[start-first:end-first]))
		})
		copy(c.values[first:end], c.spare)
	}
	for _, part := range parts {
		all.join(part)
	}
	return all
}

// renew is the plain kernel. It writes the next ceilings of the states from end-1 down to start.
func (c *ceilings) renew(start, end state, out []vector) (all moves) {
	base, bias := int32(c.base), int32(c.bias)
	var lanes [Lanes]int32
	least := lanes[:c.used]
	for q := end - 1; q >= start; q-- {
		for lane := range least {
			least[lane] = laneBound
		}
		for _, e := range c.edges[c.first[q]:c.first[q+1]] {
			to, weight := c.values[e.To][:len(least)], c.weights[e.Letter][:len(least)]
			for lane := range least {
				least[lane] = min(least[lane], int32(to[lane])-int32(weight[lane]))
			}
		}
		for lane, v := range least {
			if c.begins[q] {
				v = (v+base*bias)/base - bias
			}
			rise := int16(v) - c.values[q][lane]
			all.rise[lane], all.fall[lane] = max(all.rise[lane], rise), max(all.fall[lane], -rise)
			out[q-start][lane] = int16(v)
		}
	}
	return all
}
