package cli

import (
	"io/fs"
	"os"
)

// A browser has no signals and no pipes, and its files are in memory.

func survivePipe()                           {}
func isClosedPipe(error) bool                { return false }
func dieBy(os.Signal)                        {}
func newFileMode() fs.FileMode               { return 0o666 }
func isReplaceable(string, fs.FileInfo) bool { return false }
