package cli

import (
	"os"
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

// collectOftenFor has the collector run early if a file is large. Such a file is an
// automaton, whose arrays hold no pointers and cost next to nothing to collect.
func collectOftenFor(f *os.File) {
	const large, percent = 16 << 20, 10
	if info, err := f.Stat(); err == nil && info.Size() >= large {
		debug.SetGCPercent(percent)
	}
}

// defaultMemory returns three quarters of the least that the machine, the
// container and the process's own limits allow.
func defaultMemory() uint64 {
	available := uint64(1 << 62) // no limit, if none of them is known
	for _, read := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup, addressSpace} {
		if bytes, err := read(); err == nil && bytes > 0 {
			available = min(available, bytes)
		}
	}
	return available / 4 * 3
}
