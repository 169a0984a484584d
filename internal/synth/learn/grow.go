package learn

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// grow returns a piece that holds an example. It adds the test that tells most about the examples that
// still pass (Quinlan 1990) until none is negative. Each was chosen before the later ones were known,
// so it then looks for a test that does better than one of them, or the work of two.
func (c *covering) grow(seed int32) piece {
	p := piece{}
	for len(c.passing(p, c.negatives)) > 0 {
		p = append(p, c.choose(p, seed, false))
	}
	for isImproved := true; isImproved; {
		isImproved = false
		for i := 0; i < len(p); i++ {
			for j := i; j < len(p) && (j == i || len(p) <= pairedTests); j++ {
				if q := c.closed(without(p, i, j), seed); q != nil && c.isBetter(q, p) {
					p, isImproved = q, true
				}
			}
		}
	}
	return p
}

func (c *covering) isBetter(q, p piece) bool {
	gain := c.worth(q) - c.worth(p)
	if len(q) < len(p) {
		return gain >= 0
	}
	return gain > 0 || gain == 0 && q.intricacy() < p.intricacy()
}

// closed returns some tests as a piece, with one more if they need it, or nil if no one test will do.
func (c *covering) closed(tests piece, seed int32) piece {
	if len(c.passing(tests, c.negatives)) == 0 {
		return append(piece{}, tests...)
	}
	if t := c.choose(tests, seed, true); t.feature != nil {
		return append(tests, t)
	}
	return nil
}

// choose returns the best test to add to some that negative examples still pass. It lets the seed pass,
// and stops one of those at least, or all of them. If there is none, it has no feature.
func (c *covering) choose(tests piece, seed int32, stopsAll bool) (best test) {
	// Intricacy takes up to a fifth off the gain. Among tests that stop all, it only breaks ties.
	const intricate, tieBreak = 100, 1024
	positives, negatives := c.passing(tests, c.positives), c.passing(tests, c.negatives)
	highest := math.Inf(-1)
	for _, f := range c.features {
		c.Meter.Spend(limit.ScanCost(len(positives) + len(negatives)))
		if stopsAll && slices.ContainsFunc(negatives, func(i int32) bool { return f.ranks[i] == f.ranks[seed] }) {
			continue
		}
		// good and bad count the examples below each rank.
		good, bad := c.count(0, f, positives), c.count(1, f, negatives)
		last := int32(len(f.values))
		before := math.Log(float64(good[last]) / float64(good[last]+newWeight*bad[last]))
		simplicity := 1 - float64(min(f.intricacy, intricate))/(5*intricate)
		f.candidates(f.ranks[seed], good, bad, func(t test) {
			p, n := good[t.high+1]-good[t.low], bad[t.high+1]-bad[t.low]
			if t.isExcluded {
				p, n = good[last]-p, bad[last]-n
			}
			if n == bad[last] || stopsAll && n > 0 || !stopsAll && -float64(p)*before <= highest {
				return
			}
			gain := float64(p) - float64(f.intricacy)/tieBreak
			if !stopsAll {
				gain = simplicity * float64(p) * (math.Log(float64(p)/float64(p+newWeight*n)) - before)
			}
			if gain > highest {
				best, highest = t, gain
			}
		})
	}
	return best
}

// count returns the weight of the examples below each rank of a feature. A negative one weighs 1.
func (c *covering) count(side int, f *feature, examples []int32) []int32 {
	c.Meter.Spend(2 * limit.ScanCost(len(f.values)))
	sums := slices.Grow(c.tally[side][:0], len(f.values)+1)[:len(f.values)+1]
	clear(sums)
	c.tally[side] = sums
	for _, i := range examples {
		sums[f.ranks[i]+1] += max(c.weights[i], 1)
	}
	for rank := range f.values {
		sums[rank+1] += sums[rank]
	}
	return sums
}

// candidates calls try with the tests of a feature that one rank passes and that are worth trying:
// those that end just before a negative example.
func (f *feature) candidates(rank int32, good, bad []int32, try func(test)) {
	const fewResidues = 64 // whose pairs cost about as much as a pass over the examples
	last := int32(len(f.values) - 1)
	try(test{feature: f, low: rank, high: rank})
	if f.modulus.IsZero() {
		// From the rank outwards, a bound is worth trying only if it has let in another positive example.
		for _, step := range []int32{-1, 1} {
			hasGained := true
			for r := rank + step; r >= 0 && r <= last; r += step {
				if count := bad[r+1] - bad[r]; count > 0 {
					if hasGained && step < 0 {
						try(test{feature: f, low: r + 1, high: last})
					} else if hasGained {
						try(test{feature: f, high: r - 1})
					}
					if count > 1 || count == bad[last+1] {
						try(test{feature: f, low: r, high: r, isExcluded: true})
					}
					hasGained = false
				}
				hasGained = hasGained || good[r+1] > good[r]
			}
		}
		return
	}
	// Of many residues, only the nearest negative ones are tried as the ends of a run, and the furthest as those of a gap.
	var ends []int32
	for r := range last + 1 {
		if bad[r+1] > bad[r] && r != rank {
			ends = append(ends, r)
		}
	}
	at, _ := slices.BinarySearch(ends, rank)
	if len(ends) > fewResidues {
		ends = slices.Compact([]int32{ends[0], ends[max(at-1, 0)], ends[min(at, len(ends)-1)], ends[len(ends)-1]})
	}
	for i, low := range ends {
		for _, high := range ends[i:] {
			if low < rank && rank < high {
				try(test{feature: f, low: low + 1, high: high - 1})
			} else {
				try(test{feature: f, low: low, high: high, isExcluded: true})
			}
		}
	}
}
