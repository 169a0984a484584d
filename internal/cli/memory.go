package cli

import (
	"runtime/debug"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// memory returns the limit on memory, and has the collector keep to it.
func (f *flags) memory() uint64 {
	bound := uint64(f.maxMemory)
	if bound == 0 {
		bound = defaultMemory()
	}
	debug.SetMemoryLimit(int64(bound))
	return bound
}

// defaultMemory returns three quarters of the least that the machine, the
// container and the process's own limits allow.
func defaultMemory() uint64 {
	available := uint64(1 << 62)
	for _, read := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup, addressSpace} {
		if bytes, err := read(); err == nil && bytes > 0 {
			available = min(available, bytes)
		}
	}
	return available / 4 * 3
}
