//go:build !js

package cli

import (
	"os/signal"
	"syscall"
)

// survivePipe makes a closed pipe an error of the write, and not the end of the process.
func survivePipe() { signal.Ignore(syscall.SIGPIPE) }
