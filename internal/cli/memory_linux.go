package cli

import (
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

// spaceLimit returns that of ulimit -v, or 0 if there is none.
func spaceLimit() uint64 {
	var space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) != nil || space.Cur == unix.RLIM_INFINITY {
		return 0
	}
	return space.Cur
}

// prepareProcess starts the program anew with one arena of malloc, if its address space is limited. A build with cgo
// has glibc start its threads, which takes 64 MiB of that space for each, and aborts when there is none left.
func prepareProcess() {
	const arenas = "MALLOC_ARENA_MAX"
	if spaceLimit() > 0 && os.Getenv(arenas) == "" {
		_ = unix.Exec("/proc/self/exe", os.Args, append(os.Environ(), arenas+"=1")) // if it cannot, it goes on as it is
	}
}

// addressSpace returns the heap that fits under ulimit -v, or 0 if there is no such limit. The Go runtime reserves a
// good part for itself, each thread has a stack, and a heap with holes in it takes more space than it holds.
func addressSpace() (uint64, error) {
	const forRuntime, forThread, spareThreads = 1250 << 20, 8 << 20, 6
	space := spaceLimit()
	reserved := uint64(forRuntime + forThread*(runtime.GOMAXPROCS(0)+spareThreads))
	return max(space-min(space, reserved), space/16) / 4 * 3, nil
}
