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
		if status, err := exitStatus(command.Wait()); status != 3 || stderr.String() != want {
			t.Errorf("%v: status %d, %v, %q; want 3 and %q", signal, status, err, &stderr, want)
		}
	}
}
