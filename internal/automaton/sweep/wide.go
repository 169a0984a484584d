package sweep

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
)

// A wide is an integer in two's complement. All those of one search have the same number of low words, mostly none, so
// that nothing is allocated, and the top word alone settles most comparisons.
type wide struct {
	top int64
	low []uint64 // the least significant first
}

const wordLen = 64

// set makes z equal x·2^shift, which must fit.
func (z *wide) set(x exact.Int, shift int) {
	if v, isWord := x.Int64(); isWord && len(z.low) == 0 {
		z.top = v << shift
		return
	}
	v := x.Big()
	top := new(big.Int).Rsh(v.Lsh(v, uint(shift)), uint(wordLen*len(z.low)))
	z.top = top.Int64()
	text := v.Sub(v, top.Lsh(top, uint(wordLen*len(z.low)))).FillBytes(make([]byte, wordLen/8*len(z.low)))
	for i := range z.low {
		z.low[i] = binary.BigEndian.Uint64(text[len(text)-wordLen/8*(i+1):])
	}
}

// mulAdd sets z to x·k + y, which must fit, for a k that is not negative. They may be the same.
func (z *wide) mulAdd(x wide, k int64, y wide) {
	var carry uint64
	for i := range z.low {
		high, low := bits.Mul64(x.low[i], uint64(k))
		low, first := bits.Add64(low, y.low[i], 0)
		low, second := bits.Add64(low, carry, 0)
		z.low[i], carry = low, high+first+second
	}
	z.top = x.top*k + y.top + int64(carry)
}

func (z *wide) compare(y wide) int {
	order := cmp.Compare(z.top, y.top)
	for i := len(z.low) - 1; i >= 0 && order == 0; i-- {
		order = cmp.Compare(z.low[i], y.low[i])
	}
	return order
}

// ceil returns the least top word that is no less than z by itself.
func (z *wide) ceil() int64 {
	if slices.ContainsFunc(z.low, func(word uint64) bool { return word != 0 }) {
		return z.top + 1
	}
	return z.top
}

// float returns about z·2^shift.
func (z *wide) float(shift int) float64 {
	const enough, most = 1 << 53, 1e300
	sign := z.top >> (wordLen - 1) // a negative number is read by its complement, or its leading ones would cancel
	x, i := float64(z.top^sign), len(z.low)
	for ; i > 0 && x < enough; i-- {
		x = x*(1<<wordLen) + float64(z.low[i-1]^uint64(sign))
	}
	return math.Copysign(min(math.Ldexp(x-float64(sign), shift+wordLen*i), most), float64(sign))
}

func (z *wide) exact() exact.Int {
	if len(z.low) == 0 {
		return exact.NewInt(z.top)
	}
	x, word := big.NewInt(z.top), new(big.Int)
	for _, low := range slices.Backward(z.low) {
		x.Add(x.Lsh(x, wordLen), word.SetUint64(low))
	}
	return exact.FromBig(x)
}

// timesPower returns ⌊x·2^shift⌋.
func timesPower(x exact.Int, shift int) exact.Int {
	if shift < 0 {
		return x.Div(exact.NewInt(2).Pow(-shift))
	}
	return x.Mul(exact.NewInt(2).Pow(shift))
}
