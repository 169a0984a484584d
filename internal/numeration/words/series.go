package words

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Signed is a graph with no leading zeros, whose first tracks have the sizes of parameters with these signs.
type Signed struct {
	*Graph
	Signs []int32
}

// Representation returns the number of members as a function of the parameters. No value of those may be in two graphs.
//
// In a deterministic graph a member is a path, and the matrix of a row of the parameters' digits counts the edges that
// have it. The other tracks may be longer, so the start is the sum over all paths of zeros. Where those run through a
// cycle there are infinitely many, and a second series tells whether the rest of a word can follow.
func Representation(m *limit.Meter, systems []*numeration.System, graphs []Signed) *numeration.Representation {
	w := &weighted{meter: m, end: exact.Vec{{}}}
	finite, endless := exact.Vec{{}}, exact.Vec{{}} // by node, after one that reads the leading zeros
	for _, signed := range graphs {
		g, offset := signed.Deterministic(m), len(w.end)
		zeros := make([][]Node, g.Len())
		for q, out := range g.Out {
			m.Spend(limit.NodeCost * len(out))
			for _, e := range out {
				row := slices.Clone(e.Row[:len(systems)])
				for i, sign := range signed.Signs {
					row[i] *= sign
				}
				if w.add(row, offset+q, offset+int(e.To), exact.NewInt(1)); numeration.IsZero(row) {
					zeros[q] = append(zeros[q], e.To)
				}
			}
			w.end = append(w.end, exact.NewInt(1-min(g.Level[q], 1)))
		}
		paths, loops := pathsOfZeros(g.Initial, zeros)
		finite, endless = append(finite, paths...), append(endless, loops...)
	}
	zero := make([]int32, len(systems))
	return &numeration.Representation{
		Systems: systems, Finite: w.from(finite, zero).minimal(), Endless: w.from(endless, zero).minimal(),
	}
}

// pathsOfZeros returns how many paths lead to each node, and apart from those a 1 where they are infinitely many.
func pathsOfZeros(initial []Node, next [][]Node) (paths, loops exact.Vec) {
	paths, loops = make(exact.Vec, len(next)), make(exact.Vec, len(next))
	reached := make([][]Node, len(next))
	for _, q := range numeration.Reach(slices.Clone(initial), next) {
		reached[q], loops[q] = next[q], exact.NewInt(1)
	}
	for _, q := range initial {
		paths[q] = exact.NewInt(1)
	}
	for _, q := range numeration.TopologicalOrder(reached) {
		loops[q] = exact.Int{}
		for _, to := range reached[q] {
			paths[to] = paths[to].Add(paths[q])
		}
	}
	return paths, loops
}

// A weighted is a sparse series, which starts at node 0.
type weighted struct {
	meter *limit.Meter
	rows  numeration.Dictionary
	edges [][]weightedEdge // by the number of their row
	end   exact.Vec
}

type weightedEdge struct {
	from, to int
	weight   exact.Int
}

func (w *weighted) add(row []int32, from, to int, weight exact.Int) {
	n := int(w.rows.Number(row))
	if n == len(w.edges) {
		w.edges = append(w.edges, nil)
	}
	w.edges[n] = append(w.edges[n], weightedEdge{from, to, weight})
}

// from returns the series in which node 0 passes over rows of zeros, and then does what a sum of nodes does.
func (w *weighted) from(start exact.Vec, zero []int32) *weighted {
	z := &weighted{meter: w.meter, end: slices.Clone(w.end)}
	z.end[0] = start.Dot(w.end)
	z.add(zero, 0, 0, exact.NewInt(1))
	for n, edges := range w.edges {
		row := w.rows.Lists[n]
		for _, e := range edges {
			if z.add(row, e.from, e.to, e.weight); !start[e.from].IsZero() && !numeration.IsZero(row) {
				z.add(row, 0, e.to, start[e.from])
			}
		}
	}
	return z
}
