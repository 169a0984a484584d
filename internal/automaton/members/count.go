// Package members counts and lists the members of a set, by the paths of its automaton.
//
// The graph must be minimal, as package compile makes it: serial, deterministic if the
// set is finite, and accepting every encoding of a member. So after each row of signs
// comes a cycle of padding, which reads that row again and again.
package members

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Count returns the number of members, or false if they are infinitely many.
//
// A member has one encoding with no padding in which no track ends in the highest digit
// for ever. Those are the paths that close no cycle of padding, and end in a cycle of the
// fraction that has another digit on each track. Any other cycle gives infinitely many
// words without padding, of which one member has at most two for each track.
func Count(m *limit.Meter, g *automaton.Graph) (count exact.Int, isFinite bool) {
	if !hasFewCycles(m, g) {
		return count, false
	}
	m.Reserve(16 * uint64(g.Len()))
	paths := make(exact.Vec, g.Len()) // into each state
	for _, q := range g.Initial {
		paths[q] = exact.NewInt(1)
	}
	for _, c := range g.Components {
		if c.Cyclic && c.Start >= g.Fraction {
			if isUsual(g, c) {
				for _, n := range paths[c.Start:c.End] {
					count = count.Add(n)
				}
			}
			continue
		}
		for q := c.Start; q < c.End; q++ {
			m.Spend(len(g.Out(q)) * limit.NumberCost(paths[q].BitLen()))
			for _, e := range g.Out(q) {
				if e.To > q {
					paths[e.To] = paths[e.To].Add(paths[q])
				}
			}
			paths[q] = exact.Int{}
		}
	}
	return count, true
}

// hasFewCycles reports whether each cyclic component is one cycle: of padding, which only
// the signs lead to, or else in the fraction, which leads nowhere else.
//
// States are numbered breadth first, so a cycle of padding starts with its first state.
// Its last edge is then the only kind in the integer part that does not lead forwards.
func hasFewCycles(m *limit.Meter, g *automaton.Graph) bool {
	m.Spend(len(g.Edges))
	isPadding := make([]bool, g.Len())
	for _, c := range g.Components {
		for q := c.Start; q < c.End; q++ {
			isPadding[q] = c.Cyclic && q < g.Fraction
		}
	}
	for _, c := range g.Components {
		for q := c.Start; q < c.End; q++ {
			inside := 0
			for _, e := range g.Out(q) {
				switch {
				case c.Cyclic && e.To < c.End:
					inside++
				case c.Cyclic && q >= g.Fraction, isPadding[e.To] && g.Letters[e.Letter].Part != automaton.SignPart:
					return false
				}
			}
			if inside > 1 {
				return false
			}
		}
	}
	return true
}

// isUsual reports whether a cycle of the fraction has a digit below the highest on each track.
func isUsual(g *automaton.Graph, c automaton.Component) bool {
	tracks := map[int]bool{}
	for _, e := range g.Edges[g.First[c.Start]:g.First[c.End]] {
		if int(g.Symbol(e)) < g.Base-1 {
			tracks[g.Letters[e.Letter].Track] = true
		}
	}
	return len(tracks) >= g.Dim
}

// mostRows returns the rows of the longest integer part with no padding, in a finite set.
func mostRows(g *automaton.Graph) (most int) {
	rows := make([]int, g.Len())
	for q := range g.Fraction {
		for _, e := range g.Out(q) {
			begun := rows[q]
			if l := g.Letters[e.Letter]; l.Part == automaton.IntegerPart && l.BeginsRow() {
				begun++
			}
			if e.To > q {
				rows[e.To], most = max(rows[e.To], begun), max(most, begun)
			}
		}
	}
	return most
}
