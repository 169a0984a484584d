//go:build !amd64 || purego

package sweep

import "github.com/autohull/autohull/internal/automaton"

const hasVectors = false

func (c *ceilings) lowerVectors(start, end automaton.State) bool { return c.lower(start, end) }
