//go:build unix

package cli

import (
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// survivePipe makes a closed pipe an error of the write, and not the end of the process.
func survivePipe() { signal.Ignore(syscall.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// dieBy ends the process by a signal that it had caught, so that a shell sees why, and stops its loop.
func dieBy(caught os.Signal) {
	signal.Reset(caught)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(caught) == nil {
		time.Sleep(time.Second) // it may be delivered to another thread
	}
}

func newFileMode() fs.FileMode {
	mask := unix.Umask(0)
	unix.Umask(mask)
	return 0o666 &^ fs.FileMode(mask)
}

// isReplaceable reports whether a new file can take the place of a regular one, and be the same to all its users.
func isReplaceable(path string, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink == 1 && int(stat.Uid) == os.Geteuid() && unix.Access(filepath.Dir(path), unix.W_OK) == nil
}
