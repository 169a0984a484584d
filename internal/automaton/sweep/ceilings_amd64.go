//go:build !purego

package sweep

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

// renewVectors is renew with two AVX2 registers for all the lanes.
func (c *ceilings) renewVectors(start, end state, out []vector) (all moves) {
	renewAVX2(c, int(start), int(end), &out[0], &all)
	return all
}

//go:noescape
func renewAVX2(c *ceilings, start, end int, out *vector, all *moves)
