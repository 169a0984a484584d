//go:build !amd64 || purego

package sweep

const hasVectors = false

func (c *ceilings) renewVectors(start, end state, out []vector) moves {
	return c.renew(start, end, out)
}
