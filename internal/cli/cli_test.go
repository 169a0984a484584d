package cli

import (
	"context"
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

// No automaton in base 3 has the reachable set, so the work on it goes on until the reader of the verdict ends it.
func TestAVerdictIsPrintedBeforeTheWorkEnds(t *testing.T) {
	const model = `model m { var x; states p; transition t := { from := p; to := p; guard := true; action := x' = 2x + 1; }; }
		strategy s { Region init := { state = p && x = 0 }; Region bad := { state = p && x < 0 }; }`
	ctx, cancel := context.WithCancel(t.Context())
	reader, writer := io.Pipe()
	first := make(chan string)
	go func() {
		buffer := make([]byte, 1024)
		n, _ := reader.Read(buffer)
		cancel()
		reader.Close()
		first <- string(buffer[:n])
	}()
	Run(ctx, []string{"reach", "--base", "3", "-e", model}, nil, writer, io.Discard)
	writer.Close()
	if got := <-first; got != "safe\n" {
		t.Errorf("the first write is %q", got)
	}
}

type panicking struct{}

func (panicking) Read([]byte) (int, error) { panic("the reader has broken") }

func TestAPanicIsOurFault(t *testing.T) {
	var stderr strings.Builder
	status := Run(t.Context(), []string{"hull", "-"}, panicking{}, io.Discard, &stderr)
	if status != 4 || !strings.Contains(stderr.String(), "the reader has broken") {
		t.Errorf("status %d and %q", status, &stderr)
	}
}

func TestTheLastModelServesOnlyWhileItHolds(t *testing.T) {
	const script = `(declare-const x Int)(assert (<= 5 x 6))(check-sat)(assert (> x 0))(check-sat)
		(push)(assert (= x 5))(check-sat)(get-value (x))(pop)(assert (= x 6))(check-sat)(get-value (x))
		(assert (< x 6))(check-sat)`
	var stdout, stderr strings.Builder
	Run(t.Context(), []string{"sat", "--stats", "-e", script}, nil, &stdout, &stderr)
	const want = "sat\n((x 5))\nsat\n((x 6))\nunsat\n"
	if !strings.HasSuffix(stdout.String(), want) || !strings.Contains(stderr.String(), "and evaluation") {
		t.Errorf("got %q and %s", &stdout, &stderr)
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
