package pages

import "golang.org/x/sys/unix"

// advise needs an address on a page boundary, which the runtime gives every large allocation.
// A refusal changes nothing but the speed.
func advise(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
