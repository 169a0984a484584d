package exact

import (
	"math/bits"
	"slices"
)

// A Packed is a vector for inner loops. Where its entries fit, it holds them as bare
// words with a bound on their length, so that one test ahead of a loop rules out
// overflow in all of it. It is never changed.
type Packed struct {
	words []int64
	bits  int // of the longest word, or tooLong if the entries are in wide
	wide  Vec
}

const tooLong = 64

// Pack returns x as a Packed, which may keep it.
func Pack(x Vec) Packed {
	if slices.ContainsFunc(x, func(v Int) bool { return v.wide != nil }) {
		return Packed{bits: tooLong, wide: x}
	}
	words := make([]int64, len(x))
	for i, v := range x {
		words[i] = v.word
	}
	return packWords(words)
}

func packWords(words []int64) Packed {
	var longest uint64
	for _, v := range words {
		longest |= magnitude(v)
	}
	return Packed{words: words, bits: bits.Len64(longest)}
}

// Vec returns the entries of x.
func (x *Packed) Vec() Vec {
	if x.wide != nil {
		return x.wide
	}
	return NewVec(x.words...)
}

// Eliminate is the function [Eliminate] for packed vectors.
func (x *Packed) Eliminate(a, b Int, y *Packed) Packed {
	if max(a.BitLen()+x.bits, b.BitLen()+y.bits) > 62 {
		return Pack(Eliminate(a, x.Vec(), b, y.Vec()))
	}
	z := make([]int64, len(x.words))
	var divisor uint64
	for i, v := range x.words {
		z[i] = a.word*v - b.word*y.words[i]
		if divisor != 1 {
			divisor = gcd(magnitude(z[i]), divisor)
		}
	}
	if divisor > 1 {
		for i := range z {
			z[i] /= int64(divisor)
		}
	}
	return packWords(z)
}

// A Functional is a vector that is to be multiplied with many packed ones. It skips its zeros.
type Functional struct {
	vec   Vec
	terms []term
	bits  int // of the sum of the magnitudes, or more
}

type term struct {
	index  int
	weight int64
}

// NewFunctional returns the function y ↦ x·y, which keeps x.
func NewFunctional(x Vec) *Functional {
	f := &Functional{vec: x, terms: make([]term, 0, len(x))}
	for i, v := range x {
		if !v.IsZero() {
			f.terms, f.bits = append(f.terms, term{i, v.word}), max(f.bits, v.BitLen())
		}
	}
	f.bits += bits.Len(uint(len(f.terms)))
	return f
}

// Terms returns how many entries are not 0.
func (f *Functional) Terms() int { return len(f.terms) }

// At returns the scalar product with y.
func (f *Functional) At(y *Packed) Int {
	if f.bits+y.bits > 63 {
		return f.vec.Dot(y.Vec())
	}
	var sum int64
	for _, t := range f.terms {
		sum += t.weight * y.words[t.index]
	}
	return Int{word: sum}
}
