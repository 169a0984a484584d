package polyhedron

import (
	"slices"
)

// An incidence says which rays of a cone lie on which rows, with one column of bits
// for each row and one bit for each slot. So one word speaks of 64 rays at once.
type incidence struct {
	columns []bitset // all as long as live; the bits of a ray that was cut off stay
	sizes   []int    // by row: its rays, as of the last index; later only a guide
	live    bitset
	count   int // of the live slots
}

// What one step pays for.
const (
	clearedPerStep  = 16 // words of new columns
	enteredPerStep  = 8  // rows of a ray, entered in their columns
	visitedPerStep  = 4  // rays of a column
	comparedPerStep = 32 // words of two columns; a comparison mostly ends early
)

// living returns the rays that have not been cut off. The slots are void until the next index.
func (c *Cone) living() []element {
	kept := c.rays[:0]
	for i := range c.live.all {
		kept = append(kept, c.rays[i])
	}
	clear(c.rays[len(kept):])
	return kept
}

// index makes the incidence anew, for rays that are all live, with room for more.
func (c *Cone) index(rows, more int) {
	slots := len(c.rays) + more
	words := 1 + (slots+slots/2)/wordSize
	c.meter.Reserve(wordBytes * uint64(rows) * uint64(words))
	c.meter.Spend(rows * (1 + words/clearedPerStep))
	c.columns = slices.AppendSeq(c.columns[:0], slices.Chunk(make(bitset, rows*words), words))
	c.sizes = make([]int, rows)
	c.live, c.count = make(bitset, words), 0
	for i := range c.rays {
		c.enter(i)
	}
}

func (c *Cone) enter(slot int) {
	tight := c.rays[slot].tight
	c.meter.Spend(1 + len(tight)/enteredPerStep)
	for _, row := range tight {
		c.columns[row].add(slot)
		c.sizes[row]++
	}
	c.live.add(slot)
	c.count++
}

func (c *Cone) remove(slot int) {
	c.rays[slot] = element{serial: c.rays[slot].serial}
	c.live.remove(slot)
	c.count--
}

// addColumn makes room for one more row, and returns its number.
func (c *Cone) addColumn() int32 {
	c.columns, c.sizes = append(c.columns, make(bitset, len(c.live))), append(c.sizes, 0)
	return int32(len(c.columns) - 1)
}

// compact closes the gaps between the slots, and forgets the rows that no ray lies on.
// Those are redundant, as each facet has a ray once the cone has two.
func (c *Cone) compact() {
	if c.count >= 2 {
		c.forgetRows()
	}
	c.rays = c.living()
	c.index(len(c.rows), 0)
}

func (c *Cone) forgetRows() {
	numbers, kept := make([]int32, len(c.rows)), c.rows[:0]
	for i, row := range c.rows {
		if c.columns[i].meets(c.live) {
			numbers[i], kept = int32(len(kept)), append(kept, row)
		}
	}
	if len(kept) == len(c.rows) {
		return
	}
	c.rows = kept
	for _, e := range c.rays {
		for j, row := range e.tight {
			e.tight[j] = numbers[row]
		}
	}
}
