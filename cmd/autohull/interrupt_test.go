//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// A shell stops its loop only if the command dies by the signal.
func TestSignalsStopABlockedRead(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		var stderr strings.Builder
		command := exec.Command("autohull", "hull", "-")
		command.Stderr = &stderr
		stdin, err := command.StdinPipe()
		if err != nil {
			t.Fatal(err)
		}
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		// More than a pipe holds, so the command is reading when the write returns.
		if _, err := stdin.Write(bytes.Repeat([]byte("# comment\n"), 200_000)); err != nil {
			t.Fatal(err)
		}
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		const want = "autohull: interrupted while reading\n"
		err = command.Wait()
		if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != signal || stderr.String() != want {
			t.Errorf("%v: got %v and %q; want death by the signal, and %q", signal, err, &stderr, want)
		}
	}
}
