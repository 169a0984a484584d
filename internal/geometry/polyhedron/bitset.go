package polyhedron

import (
	"math/bits"
)

// A bitset is a set of numbers below a fixed bound.
type bitset []uint64

const (
	wordSize  = 64 // in bits
	wordBytes = wordSize / 8
)

func bit(i int) uint64 { return 1 << (uint(i) % wordSize) }

func (x bitset) has(i int) bool { return x[uint(i)/wordSize]&bit(i) != 0 }
func (x bitset) add(i int)      { x[uint(i)/wordSize] |= bit(i) }
func (x bitset) remove(i int)   { x[uint(i)/wordSize] &^= bit(i) }

func (x bitset) within(y bitset) bool {
	for i, w := range x {
		if w&^y[i] != 0 {
			return false
		}
	}
	return true
}

func (x bitset) meets(y bitset) bool {
	for i, w := range x {
		if w&y[i] != 0 {
			return true
		}
	}
	return false
}

func (x bitset) all(yield func(int) bool) {
	for i, w := range x {
		for ; w != 0; w &= w - 1 {
			if !yield(wordSize*i + bits.TrailingZeros64(w)) {
				return
			}
		}
	}
}
