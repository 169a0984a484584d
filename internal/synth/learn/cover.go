package learn

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// A piece is a conjunction that no negative example passes.
type piece []test

func (p piece) passes(example int32) bool {
	for i := range p {
		if !p[i].passes(example) {
			return false
		}
	}
	return true
}

func (p piece) intricacy() (sum int) {
	for _, t := range p {
		sum += t.intricacy
	}
	return sum
}

// A covering is the search for pieces that hold the examples on one side, the positive ones.
type covering struct {
	*Learner
	positives, negatives []int32
	weights              []int32 // by example: what it is worth to a piece to hold it
	tally                [2][]int32
}

const (
	// seeds is how many pieces are grown for each that is kept, since the example that it starts from decides much.
	seeds = 5
	// An example that no piece holds yet is worth so many that one does. Those count too, as large pieces are likely.
	newWeight = 64
	// Up to these lengths, two pieces of a union or two tests of a piece may give way to one. Each pair costs a search.
	pairedPieces, pairedTests = 6, 7
)

// cover returns a disjunction of pieces that holds on just the examples that are members, or on just the others.
// It returns nil rather than use many more than so many comparisons.
func (l *Learner) cover(isMember bool, most int) *formula.Formula {
	c := &covering{Learner: l, weights: make([]int32, len(l.examples))}
	for i := range int32(len(l.examples)) {
		if l.isMember[i] == isMember {
			c.positives = append(c.positives, i)
		} else {
			c.negatives = append(c.negatives, i)
		}
	}
	var pieces []piece
	for size := 0; ; {
		left := c.weigh(pieces)
		if len(left) == 0 {
			break
		}
		if size > most+most/2 {
			return nil
		}
		pieces = append(pieces, c.best(left))
		size += len(pieces[len(pieces)-1])
	}
	var disjuncts []*formula.Formula
	for _, p := range c.revise(pieces) {
		var atoms []*formula.Formula
		for i := range p {
			p[i] = c.tightened(p, i)
			atoms = append(atoms, l.atom(p[i]))
		}
		disjuncts = append(disjuncts, l.And(atoms...))
	}
	return l.Or(disjuncts...)
}

// weigh sets the weights, and returns the positive examples that some pieces leave out.
func (c *covering) weigh(pieces []piece) (left []int32) {
	c.Meter.Spend(len(c.positives) * len(pieces))
	for _, i := range c.positives {
		c.weights[i] = 1
		if !slices.ContainsFunc(pieces, func(p piece) bool { return p.passes(i) }) {
			c.weights[i], left = newWeight, append(left, i)
		}
	}
	return left
}

func (c *covering) worth(p piece) (sum int) {
	for _, i := range c.passing(p, c.positives) {
		sum += int(c.weights[i])
	}
	return sum
}

func (c *covering) passing(p piece, examples []int32) (z []int32) {
	c.Meter.Spend(2 * limit.ScanCost(len(examples)))
	for _, i := range examples {
		if p.passes(i) {
			z = append(z, i)
		}
	}
	return z
}

// best returns, of the pieces that grow from a few of some examples, the one that is worth most for its length.
func (c *covering) best(left []int32) (best piece) {
	const overhead = 2 // a piece costs about as much as so many tests
	for range min(seeds, len(left)) {
		p := c.grow(left[c.random.IntN(len(left))])
		order := c.worth(p)*(overhead+len(best)) - c.worth(best)*(overhead+len(p))
		if best == nil || order > 0 || order == 0 && p.intricacy() < best.intricacy() {
			best = p
		}
	}
	return best
}

// revise drops each piece that the others make needless, and grows it anew where it alone is needed, in case
// that is shorter. Two pieces may also give way to one.
func (c *covering) revise(pieces []piece) []piece {
	for i := len(pieces) - 1; i >= 0; i-- {
		for j := i; j < len(pieces) && (j == i || len(pieces) <= pairedPieces); j++ {
			others := without(pieces, i, j)
			length := len(slices.Concat(pieces...)) - len(slices.Concat(others...))
			left := c.weigh(others)
			if len(left) == 0 {
				pieces = others
				break
			}
			if p := c.grow(left[c.random.IntN(len(left))]); len(p) < length && len(c.passing(p, left)) == len(left) {
				pieces = slices.Insert(others, i, p)
			}
		}
	}
	return pieces
}

// without returns a copy of a list that lacks the entries i and j, for i ≤ j.
func without[T any](list []T, i, j int) []T {
	return slices.Concat(list[:i], list[min(i+1, j):j], list[j+1:])
}

// tightened returns a test of a piece with its range shrunk to the positive examples that the piece holds.
func (c *covering) tightened(p piece, i int) test {
	t := p[i]
	if t.isExcluded {
		return t
	}
	low, high := t.high, t.low
	for _, example := range c.passing(p, c.positives) {
		low, high = min(low, t.ranks[example]), max(high, t.ranks[example])
	}
	if t.low > 0 || !t.modulus.IsZero() {
		t.low = low
	}
	if int(t.high) < len(t.values)-1 || !t.modulus.IsZero() {
		t.high = high
	}
	return t
}
