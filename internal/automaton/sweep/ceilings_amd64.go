//go:build !purego

package sweep

import (
	"golang.org/x/sys/cpu"

	"github.com/autohull/autohull/internal/automaton"
)

var hasVectors = cpu.X86.HasAVX2

// lowerVectors is lower with one AVX2 register for all the lanes.
func (c *ceilings) lowerVectors(start, end automaton.State) bool {
	return lowerAVX2(c, int(start), int(end))
}

//go:noescape
func lowerAVX2(c *ceilings, start, end int) bool
