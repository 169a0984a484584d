// Package symmetry finds permutations of the columns of a program that keep it and its objective, as those of equal
// machines or bins do, and rows that keep only one of the solutions that they exchange.
//
// It colours columns and rows by their surroundings until that tells no more apart. To map one column to another of
// its colour, it singles out each in a colouring of its own, and goes on so until all are told apart (McKay 1981). It
// never backtracks, and colours are hashes. So it may miss a symmetry, but each that it uses has been checked.
package symmetry

import (
	"encoding/binary"
	"hash/fnv"
	"slices"
	"strconv"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A graph has a node for each column, and then for each row.
type graph struct {
	meter   *limit.Meter
	program *program.Program
	edges   [][]edge
	costs   []string        // by column: its sort and its coefficient in the objective
	rows    map[string]bool // by key
}

type edge struct {
	to     int
	colour uint64
}

// A colouring has a colour for each node.
type colouring []uint64

// A Group is some symmetries of a program and an objective, each as the image of every column.
type Group [][]int

// Find returns those that take a column of two values to the next one like it.
func Find(m *limit.Meter, p *program.Program, objective []simplex.Term) (group Group) {
	g, root := newGraph(m, p, objective)
	isBinary, last := p.Binaries(), map[uint64]int{}
	for j := range p.IsReal {
		before, isMet := last[root[j]]
		last[root[j]] = j
		if !isMet || !isBinary[j] || slices.ContainsFunc(group, func(image []int) bool { return image[before] == j }) {
			continue
		}
		if image := g.mapping(root, before, j); image != nil && g.keeps(image) {
			group = append(group, image)
		}
	}
	return group
}

func hash(key []byte) uint64 {
	h := fnv.New64a()
	h.Write(key)
	return mix(h.Sum64())
}

// mix is the finalizer of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func newGraph(m *limit.Meter, p *program.Program, objective []simplex.Term) (*graph, colouring) {
	n := len(p.IsReal)
	g := &graph{meter: m, program: p, edges: make([][]edge, n+len(p.Rows)), rows: map[string]bool{}}
	g.costs = lists.Map(p.IsReal, strconv.FormatBool)
	for _, t := range objective {
		g.costs[t.Var] += t.Coef.String()
	}
	colours := lists.Map(g.costs, func(cost string) uint64 { return hash([]byte(cost)) })
	for i, row := range p.Rows {
		g.rows[g.key(row, func(j int) int { return j })] = true
		colours = append(colours, hash(boundsKey(row)))
		for _, t := range row.Form {
			colour := hash(t.Coef.AppendKey(nil))
			g.edges[n+i] = append(g.edges[n+i], edge{int(t.Var), colour})
			g.edges[t.Var] = append(g.edges[t.Var], edge{n + i, colour})
		}
	}
	return g, g.refined(colours)
}

func boundsKey(row program.Row) (key []byte) {
	for _, bound := range row.Bound {
		if key = strconv.AppendBool(key, bound != nil); bound != nil {
			key = bound.Delta.AppendKey(bound.Real.AppendKey(key))
		}
	}
	return key
}

// key tells apart the images of rows.
func (g *graph) key(row program.Row, image func(column int) int) string {
	g.meter.Spend(limit.NodeCost * (1 + len(row.Form)))
	key := boundsKey(row)
	byImage := func(s, t simplex.Term) int { return image(int(s.Var)) - image(int(t.Var)) }
	for _, t := range slices.SortedFunc(slices.Values(row.Form), byImage) {
		key = t.Coef.AppendKey(binary.AppendUvarint(key, uint64(image(int(t.Var)))))
	}
	return string(key)
}

// keeps reports whether a permutation of the columns is a symmetry.
func (g *graph) keeps(image []int) bool {
	for j, k := range image {
		if g.costs[j] != g.costs[k] {
			return false
		}
	}
	return !slices.ContainsFunc(g.program.Rows, func(row program.Row) bool {
		return !g.rows[g.key(row, func(j int) int { return image[j] })]
	})
}

// refined adds to each colour those of the neighbours, until that makes no more colours.
func (g *graph) refined(colours colouring) colouring {
	for before := 0; ; {
		next := make(colouring, len(colours))
		for v, edges := range g.edges {
			g.meter.Spend(limit.NodeCost + len(edges))
			next[v] = mix(colours[v] + 1)
			for _, e := range edges {
				next[v] += mix(e.colour + colours[e.to])
			}
		}
		count := len(lists.Set(next))
		if count <= before {
			return next
		}
		colours, before = next, count
	}
}

func (g *graph) singled(colours colouring, column int) colouring {
	colours = slices.Clone(colours)
	colours[column] = mix(colours[column] + 2)
	return g.refined(colours)
}

// mapping guesses a permutation that takes one column to another, and moves as few more as it can. It may return nil.
func (g *graph) mapping(root colouring, from, to int) []int {
	n := len(g.costs)
	for x, y := root, root; ; {
		x, y = g.singled(x, from), g.singled(y, to)
		image, free := make([]int, n), map[uint64][]int{} // the columns whose colour in y is not that in x
		for j := range n {
			if image[j] = j; x[j] != y[j] {
				free[y[j]] = append(free[y[j]], j)
			}
		}
		isSettled := true
		for j := 0; j < n && isSettled; j++ {
			switch choices := free[x[j]]; {
			case x[j] == y[j]:
			case len(choices) == 0:
				return nil
			case len(choices) == 1:
				image[j], free[x[j]] = choices[0], nil
			default:
				from, to = j, choices[0]
				isSettled = false
			}
		}
		if isSettled {
			return image
		}
	}
}
