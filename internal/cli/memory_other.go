//go:build !linux && !js

package cli

// addressSpace returns 0: no limit on it is known here.
func addressSpace() (uint64, error) { return 0, nil }

func prepareProcess() {}
