package cli

import (
	"syscall"
)

// addressSpace returns the heap that fits under ulimit -v, of which the Go runtime
// reserves a good part for itself.
func addressSpace() (uint64, error) {
	const reserved = 1300 << 20
	var space syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &space)
	return max(space.Cur-min(space.Cur, reserved), space.Cur/16) / 4 * 3, err
}
