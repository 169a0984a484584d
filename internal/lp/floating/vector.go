package floating

import (
	"iter"
	"math/bits"
)

// A vector is dense, and has a bit for each place at which it may not be 0. So work on it costs what its entries do,
// and a 64th of its length.
type vector struct {
	values []float64
	used   []uint64
}

const wordLen = 64

func (v *vector) resize(n int) {
	v.values = filled(v.values, n, 0)
	v.used = filled(v.used, (n+wordLen-1)/wordLen, 0)
}

func (v *vector) add(at int32, value float64) {
	v.values[at] += value
	v.used[uint32(at)/wordLen] |= 1 << (uint32(at) % wordLen)
}

// subtract takes a multiple of some entries.
func (v *vector) subtract(factor float64, entries []Entry) {
	for _, e := range entries {
		v.add(e.At, -factor*e.Value)
	}
}

// all yields the places that are in use, in order, with their values.
func (v *vector) all() iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		for w, word := range v.used {
			for ; word != 0; word &= word - 1 {
				if at := w*wordLen + bits.TrailingZeros64(word); !yield(int32(at), v.values[at]) {
					return
				}
			}
		}
	}
}

func (v *vector) clear() {
	for w, word := range v.used {
		if word != 0 {
			clear(v.values[w*wordLen : min((w+1)*wordLen, len(v.values))])
			v.used[w] = 0
		}
	}
}
