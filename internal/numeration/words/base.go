package words

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// FromMinimal returns the graph of the minimal automaton of a set of integer vectors, with one word
// for each member. That of a negative number starts with the digit -1, which stands for its sign, and
// so is not valid: the graph serves bounds, and no algebra.
func FromMinimal(m *limit.Meter, a *automaton.Graph) *Graph {
	m.Enter(&phase)
	s := numeration.Base(a.Base)
	c, systems := numeration.Common(s), slices.Repeat([]*numeration.System{s}, a.Dim)
	// A state remembers its padding, which is the row of signs, until it has read another row.
	type state struct {
		q       automaton.State
		padding int32
	}
	const start, unpadded = -1, -1
	var rows numeration.Dictionary
	star := func(q automaton.State) int {
		return slices.IndexFunc(a.Out(q), func(e automaton.Edge) bool { return a.Symbol(e) == automaton.Star })
	}
	var starts []Place[state]
	var negatives []state // after each row of signs that is not 0
	for _, q := range a.Initial {
		eachRow(m, a, q, nil, func(row []int32, to automaton.State) {
			after := state{a.Out(to)[0].To, rows.Number(row)}
			if !numeration.IsZero(row) {
				negatives = append(negatives, after)
				return
			}
			starts = append(starts, Place[state]{1, after})
			if star(after.q) >= 0 {
				starts = append(starts, Place[state]{0, after})
			}
		})
	}
	starts = append(starts, Place[state]{1, state{q: start}})
	return Explore(m, c, systems, starts, func(from Place[state], add func([]int32, Place[state])) {
		step := func(row []int32, to state) {
			for _, level := range c.Below(from.Level) {
				if level > 0 || star(to.q) >= 0 {
					add(row, Place[state]{level, to})
				}
			}
		}
		if from.State.q == start {
			for _, to := range negatives {
				step(lists.Map(rows.Lists[to.padding], func(d int32) int32 { return -min(d, 1) }), to)
			}
			return
		}
		eachRow(m, a, from.State.q, nil, func(row []int32, to automaton.State) {
			if n := rows.Number(row); n != from.State.padding {
				step(rows.Lists[n], state{to, unpadded})
			}
		})
	})
}

// eachRow calls visit for each row that goes on from some digits at a state of a serial automaton.
func eachRow(m *limit.Meter, a *automaton.Graph, q automaton.State, digits []int32,
	visit func(row []int32, to automaton.State),
) {
	m.Spend(limit.NodeCost)
	if len(digits) == a.Dim {
		visit(digits, q)
		return
	}
	for _, e := range a.Out(q) {
		if a.Symbol(e) != automaton.Star {
			eachRow(m, a, e.To, append(slices.Clip(digits), a.Symbol(e)), visit)
		}
	}
}
