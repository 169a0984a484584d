package cli

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/windows"
)

// survivePipe does nothing: a closed pipe is an error of the write already.
func survivePipe() {}

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

// dieBy ends the process with the status by which a shell knows Ctrl-C.
func dieBy(os.Signal) { windows.ExitProcess(uint32(windows.STATUS_CONTROL_C_EXIT)) }

func newFileMode() fs.FileMode { return 0o666 }

func isReplaceable(string, fs.FileInfo) bool { return true }
