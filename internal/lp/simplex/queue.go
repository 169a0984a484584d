package simplex

import "math/bits"

// A queue is a set of variables that knows its least.
type queue struct {
	words []uint64
	size  int // of the universe
	first int // the words before it are 0
}

func (q *queue) grow() {
	if q.size%64 == 0 {
		q.words = append(q.words, 0)
	}
	q.size++
}

func (q *queue) add(v Var) {
	q.words[v/64] |= 1 << (v % 64)
	q.first = min(q.first, int(v/64))
}

func (q *queue) least() (_ Var, found bool) {
	for ; q.first < len(q.words); q.first++ {
		if word := q.words[q.first]; word != 0 {
			return Var(64*q.first + bits.TrailingZeros64(word)), true
		}
	}
	return 0, false
}

// dropLeast removes what least has just returned.
func (q *queue) dropLeast() { q.words[q.first] &= q.words[q.first] - 1 }
