package barvinok

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/autohull/autohull/internal/number/exact"
)

// A field is the integers modulo a prime, which is just above 2^primeBits. Its members are less than that.
type field uint64

const primeBits = 61

var primes struct {
	sync.Mutex
	known []field
}

// fields returns the first so many.
func fields(n int) []field {
	primes.Lock()
	defer primes.Unlock()
	for candidate := field(1<<primeBits + 1); len(primes.known) < n; candidate += 2 {
		if last := len(primes.known) - 1; last >= 0 {
			candidate = max(candidate, primes.known[last]+2)
		}
		if big.NewInt(int64(candidate)).ProbablyPrime(0) { // which makes no mistake below 2⁶⁴
			primes.known = append(primes.known, candidate)
		}
	}
	return primes.known[:n]
}

// of returns the residue of an integer.
func (f field) of(x exact.Int) uint64 {
	residue, _ := x.Mod(exact.NewInt(int64(f))).Int64()
	return uint64(residue)
}

func (f field) plus(x, y uint64) uint64 { return min(x+y, x+y-uint64(f)) } // the wrong one is above 2⁶¹, or wraps

func (f field) sub(x, y uint64) uint64 { return min(x-y, x-y+uint64(f)) }

func (f field) mul(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	_, remainder := bits.Div64(high, low, uint64(f))
	return remainder
}

// quo returns x·y^(p-2), which is x/y by Fermat's theorem.
func (f field) quo(x, y uint64) uint64 {
	for exponent := f - 2; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			x = f.mul(x, y)
		}
		y = f.mul(y, y)
	}
	return x
}

// reciprocals returns those of the numbers up to n, by index. From p = q·k + r follows 1/k = -q/r.
func (f field) reciprocals(n int) []uint64 {
	z := []uint64{0, 1}
	for k := field(2); k <= field(n); k++ {
		z = append(z, f.sub(0, f.mul(uint64(f/k), z[f%k])))
	}
	return z
}
