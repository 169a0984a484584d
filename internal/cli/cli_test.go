package cli

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/internal/task/limit"
)

// The tests of the whole command are the scripts of cmd/autohull. These need a
// stream that misbehaves, or an inner function.

func TestBlockedStreamsEndAtTheTimeLimit(t *testing.T) {
	silent, _ := io.Pipe()
	_, unread := io.Pipe()
	defer silent.Close()
	defer unread.Close()
	for phase, streams := range map[string]struct {
		in  io.Reader
		out io.Writer
	}{
		"reading":            {silent, io.Discard},
		"writing the result": {strings.NewReader("x > 0"), unread},
	} {
		var stderr strings.Builder
		status := Run(t.Context(), []string{"hull", "--timeout", "1s", "-"}, streams.in, streams.out, &stderr)
		if want := "autohull: the time limit of 1s was reached while " + phase + "\n"; status != limitReached || stderr.String() != want {
			t.Errorf("status %d and %q, want %d and %q", status, &stderr, limitReached, want)
		}
	}
}

func TestFailedWrite(t *testing.T) {
	_, closed := io.Pipe()
	closed.Close()
	var stderr strings.Builder
	status := Run(t.Context(), []string{"hull", "-e", "x > 0"}, nil, closed, &stderr)
	if status != badInput || !strings.Contains(stderr.String(), "cannot write the result") {
		t.Errorf("status %d and %q", status, &stderr)
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]size{
		"4G": 4 << 30, "512m": 512 << 20, "1.5GiB": 3 << 29, "2 GB": 2 << 30, "1T": 1 << 40, "2048K": 2 << 20, "1048576": 1 << 20,
		"": 0, "4": 0, "G": 0, "-1G": 0, "NaN": 0, "1e30": 0, "4X": 0,
	} {
		var got size
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q is %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestProgressLine(t *testing.T) {
	for want, phase := range map[string]limit.Phase{
		"  12s building: 7 states": {Name: "building", Unit: "states"},
		"  12s drawing":            {Name: "drawing"},
	} {
		if got := progressLine(12*time.Second, phase, 7); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
