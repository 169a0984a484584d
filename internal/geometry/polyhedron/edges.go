package polyhedron

import (
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// Two rays span an edge exactly if no third lies on all the rows that they share, and
// then they share at least as many as the dimension of the cone, less two (Fukuda and
// Prodon 1996). So for a ray x, only its neighbours matter: the rays that share that
// many rows with it. They hold both the other ends of its edges and every third ray.
//
// The neighbours come from counting, for 64 rays at a time, how many rows of x they
// miss. The rarest rows are counted first, and most words are ruled out after a few.

// batchSize is how many words of neighbours are sought in one batch: enough to pay for a thread.
const batchSize = 1 << 14

// crossEdges returns a new ray for each edge from a ray beyond the new row to one within it.
func (c *Cone) crossEdges(beyond, on []int) []element {
	within := slices.Clone(c.live)
	for _, i := range slices.Concat(beyond, on) {
		within.remove(i)
	}
	starts, ends := beyond, within
	if c.count-len(beyond)-len(on) < len(beyond) {
		starts, ends = slices.Collect(within.all), make(bitset, len(within))
		for _, i := range beyond {
			ends.add(i)
		}
	}
	batches := slices.Collect(slices.Chunk(starts, 1+batchSize/(len(c.live)+wordSize)))
	made := make([][]element, len(batches))
	task.Each(c.meter, len(batches), func(m *limit.Meter, b int) {
		s := edgeSearch{Cone: c, meter: m, needed: c.span - len(c.lines) - 2}
		for _, i := range batches[b] {
			made[b] = s.appendEdges(made[b], i, ends)
		}
	})
	return slices.Concat(made...)
}

// An edgeSearch is the working memory of one thread. It does not change the cone.
type edgeSearch struct {
	*Cone
	meter  *limit.Meter
	needed int // the rows that the ends of an edge share, at least

	order      []uint64 // the rows of x in the low halves, and their sizes in the high ones, to sort by
	own        []bitset // their columns, the rarest first
	shared     []bitset // those that the other end lies on too
	neighbours []block
	thirds     []block // the same, with those first that lately showed a pair to be no edge
}

// A block is one word of a sparse bitset.
type block struct {
	index int
	word  uint64
}

// appendEdges appends a new ray for each edge from the ray in slot i to one of ends.
func (s *edgeSearch) appendEdges(made []element, i int, ends bitset) []element {
	x := &s.rays[i]
	s.findNeighbours(i)
	s.thirds = append(s.thirds[:0], s.neighbours...)
	for _, b := range s.neighbours {
		for w := b.word & ends[b.index]; w != 0; w &= w - 1 {
			j := wordSize*b.index + bits.TrailingZeros64(w)
			y := &s.rays[j]
			// A ray on no more rows than it must has an edge for each that is left out.
			isSimple := min(len(x.tight), len(y.tight)) == s.needed+1
			if isSimple || !s.hasThird(i, j) {
				made = append(made, s.cross(i, j))
			}
		}
	}
	return made
}

// cross returns the ray in which the new row meets the edge between two slots.
func (s *edgeSearch) cross(i, j int) element {
	if s.values[i].Sign() < 0 {
		i, j = j, i
	}
	z := element{vec: s.rays[j].vec.Eliminate(s.values[i], s.values[j], &s.rays[i].vec)}
	if len(s.rays[j].tight) < len(s.rays[i].tight) {
		i, j = j, i
	}
	z.tight = make([]int32, 0, len(s.rays[i].tight)+1)
	for _, row := range s.rays[i].tight {
		if s.columns[row].has(j) {
			z.tight = append(z.tight, row)
		}
	}
	z.tight = append(z.tight, int32(len(s.rows)))
	s.meter.Spend(allocationCost + s.length/2)
	return z
}

// usualColumns is how many columns tend to be read after a word has missed all that it may.
const usualColumns = 4

// allocationCost is the steps that the memory of a new ray takes.
const allocationCost = 16

// fewWords is the length of columns up to which it does not pay to sort them by rarity.
const fewWords = 4

// findNeighbours sets own and neighbours for the ray in slot i.
func (s *edgeSearch) findNeighbours(i int) {
	s.order, s.own = s.order[:0], s.own[:0]
	s.neighbours = s.neighbours[:0]
	for _, row := range s.rays[i].tight {
		s.order = append(s.order, uint64(s.sizes[row])<<32|uint64(row))
	}
	if len(s.live) > fewWords {
		slices.Sort(s.order)
	}
	for _, key := range s.order {
		s.own = append(s.own, s.columns[uint32(key)])
	}
	spare := len(s.own) - s.needed
	live := s.live[:(len(s.rays)+wordSize-1)/wordSize]
	for index, word := range live {
		if index == i/wordSize {
			word &^= bit(i)
		}
		word = missAtMost(spare, s.own, index, word)
		if word != 0 {
			s.neighbours = append(s.neighbours, block{index, word})
		}
	}
	s.meter.Spend(len(s.own) + limit.ScanCost(len(live)*(spare+usualColumns)))
}

// hasThird reports whether another neighbour lies on all the rows that those in two slots share.
func (s *edgeSearch) hasThird(i, j int) bool {
	s.shared = s.shared[:0]
	if tight := s.rays[j].tight; 2*len(tight) < len(s.own) {
		for _, row := range slices.Backward(tight) {
			if column := s.columns[row]; column.has(i) {
				s.shared = append(s.shared, column)
			}
		}
	} else {
		for _, column := range s.own {
			if column.has(j) {
				s.shared = append(s.shared, column)
			}
		}
	}
	for k, b := range s.thirds {
		if b.index == j/wordSize {
			b.word &^= bit(j)
		}
		if missNone(s.shared, b.index, b.word) != 0 {
			s.meter.Spend(len(s.shared)/2 + k)
			found := s.thirds[k]
			copy(s.thirds[1:], s.thirds[:k])
			s.thirds[0] = found
			return true
		}
	}
	s.meter.Spend(len(s.shared)/2 + len(s.neighbours))
	return false
}
