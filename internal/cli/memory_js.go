package cli

import "runtime/debug"

// addressSpace returns the value of GOMEMLIMIT, in which a page says what its device can spare.
func addressSpace() (uint64, error) { return uint64(debug.SetMemoryLimit(-1)), nil }

func prepareProcess() {}
