package convex

import (
	"math/big"
	"math/bits"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// A face is some of the rays of a cone, as a bit for each. It has all the lines.
type face struct{ bits *big.Int }

// faceWhere returns the face of those of some rays that pass a test.
func faceWhere(rays []exact.Vec, test func(exact.Vec) bool) face {
	words := make([]big.Word, 1+len(rays)/bits.UintSize)
	for i, ray := range rays {
		if test(ray) {
			words[i/bits.UintSize] |= 1 << (i % bits.UintSize)
		}
	}
	return face{new(big.Int).SetBits(words)}
}

// faceOf returns the face on which a row is 0.
func faceOf(row exact.Vec, rays []exact.Vec) face {
	return faceWhere(rays, func(ray exact.Vec) bool { return row.Dot(ray).IsZero() })
}

func (f face) has(i int) bool     { return f.bits.Bit(i) == 1 }
func (f face) meet(g face) face   { return face{new(big.Int).And(f.bits, g.bits)} }
func (f face) within(g face) bool { return f.firstBeyond(g) < 0 }

// beside returns the rays of f, which are among the first n, and those of g after these.
func (f face) beside(n int, g face) face {
	z := new(big.Int).Lsh(g.bits, uint(n))
	return face{z.Or(z, f.bits)}
}

// firstBeyond returns a ray of f that g lacks, or -1.
func (f face) firstBeyond(g face) int {
	others := g.bits.Bits()
	for i, word := range f.bits.Bits() {
		if i < len(others) {
			word &^= others[i]
		}
		if word != 0 {
			return i*bits.UintSize + bits.TrailingZeros(uint(word))
		}
	}
	return -1
}

func (f face) size() (n int) {
	for _, word := range f.bits.Bits() {
		n += bits.OnesCount(uint(word))
	}
	return n
}

func (f face) hasPoint(rays []exact.Vec) bool {
	for i, ray := range rays {
		if f.has(i) && polyhedron.IsPoint(ray) {
			return true
		}
	}
	return false
}
